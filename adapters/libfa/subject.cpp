// libfa, the automata library of Augeas, as a subject. Its symbols are bytes.
extern "C" {
#include <fa.h>
}

#include <algorithm>
#include <bitset>
#include <cstdio>
#include <cstdlib>
#include <memory>
#include <string_view>
#include <utility>

#include "protocol.hpp"

namespace {

using protocol::Answer;
using protocol::Symbol;
using Fa = std::shared_ptr<fa>;
using Subject = protocol::Subject<Fa>;
using Call = Subject::Call;
using Value = Subject::Value;

constexpr int bytes = 256;

Fa owned(fa* automaton) {
  if (automaton == nullptr) {
    throw std::runtime_error("libfa gave no automaton");
  }
  return {automaton, fa_free};
}

int checked(int status) {
  if (status < 0) {
    throw std::runtime_error("libfa gave the status " + std::to_string(status));
  }
  return status;
}

// fa.h has functions that read states and edges, but none that adds one, and the regex of an automaton can be
// exponentially long. So an input is written straight into the library's records, which have this layout in
// Augeas 1.14. The needs keep it to what fa_compile gives: one initial state, no ε-edge, no useless state.
// Everything is read back through fa.h.
namespace layout {

struct State;

struct Edge {
  State* target;
  unsigned char first;
  unsigned char last;
};

struct State {
  State* next;
  unsigned long hash;
  unsigned is_final : 1;
  unsigned is_live : 1;
  unsigned is_reachable : 1;
  std::size_t size;
  std::size_t capacity;
  Edge* edges;
};

struct Automaton {
  /// The initial state heads the list.
  State* states;
  unsigned flags;
};

/// fa_free will free it.
template <class Record>
Record* allocate(std::size_t count) {
  void* const memory = std::calloc(count, sizeof(Record));
  if (memory == nullptr) {
    throw std::bad_alloc();
  }
  return static_cast<Record*>(memory);
}

}  // namespace layout

Fa import_automaton(const protocol::Graph& input) {
  auto* const record = layout::allocate<layout::Automaton>(1);
  Fa automaton = owned(reinterpret_cast<fa*>(record));
  std::map<int, layout::State*> states;
  const auto prepend = [&](int number) {
    auto* const state = layout::allocate<layout::State>(1);
    *state = {record->states, static_cast<unsigned long>(number), 0, 1, 1, 0, 0, nullptr};
    record->states = states[number] = state;
  };
  for (int number = input.states - 1; number >= 0; --number) {
    if (number != input.initial.at(0)) {
      prepend(number);
    }
  }
  prepend(input.initial.at(0));
  for (const int number : input.final) {
    states.at(number)->is_final = 1;
  }
  for (const protocol::Edge& edge : input.edges) {
    ++states.at(edge.source)->capacity;
  }
  for (const protocol::Edge& edge : input.edges) {
    layout::State& source = *states.at(edge.source);
    if (source.edges == nullptr) {
      source.edges = layout::allocate<layout::Edge>(source.capacity);
    }
    source.edges[source.size++] = {states.at(edge.target), static_cast<unsigned char>(edge.symbol),
                                   static_cast<unsigned char>(edge.last)};
  }
  return automaton;
}

protocol::Graph export_automaton(const Fa& automaton, int /*symbols*/) {
  protocol::Graph graph{0, {0}};
  std::map<state*, int> numbers;
  for (state* each = fa_state_initial(automaton.get()); each != nullptr; each = fa_state_next(each)) {
    numbers[each] = graph.states++;
  }
  for (state* each = fa_state_initial(automaton.get()); each != nullptr; each = fa_state_next(each)) {
    if (fa_state_is_accepting(each)) {
      graph.final.push_back(numbers.at(each));
    }
    for (std::size_t edge = 0; edge < fa_state_num_trans(each); ++edge) {
      state* target = nullptr;
      unsigned char first = 0;
      unsigned char last = 0;
      checked(fa_state_trans(each, edge, &target, &first, &last));
      graph.edges.push_back({numbers.at(each), first, numbers.at(target), last});
    }
  }
  return graph;
}

template <fa* (*construction)(fa*, fa*)>
Value binary(const Call& call) {
  return owned(construction(call.a().get(), call.b().get()));
}

/// A `most` of -1 is no bound.
template <int least, int most>
Value repeat(const Call& call) {
  return owned(fa_iter(call.a().get(), least, most));
}

Value power(const Call& call) { return owned(fa_iter(call.a().get(), call.step.n, call.step.n)); }

Value complement(const Call& call) { return owned(fa_complement(call.a().get())); }

Value between(const Call& call) { return owned(fa_iter(call.a().get(), call.step.m, call.step.n)); }

Value at_least(const Call& call) { return owned(fa_iter(call.a().get(), call.step.n, -1)); }

Fa minimal(const Fa& automaton, int algorithm) {
  // fa_minimize works in place. Intersecting an automaton with itself is the one way to a plain copy.
  Fa copy = owned(fa_intersect(automaton.get(), automaton.get()));
  const int usual = std::exchange(fa_minimization_algorithm, algorithm);
  const int status = fa_minimize(copy.get());
  fa_minimization_algorithm = usual;
  checked(status);
  return copy;
}

template <int algorithm>
Value minimize(const Call& call) {
  return minimal(call.a(), algorithm);
}

/// It compares with the minimal automaton's shape.
Value only_empty_word(const Call& call) {
  return Answer{fa_is_basic(minimal(call.a(), FA_MIN_HOPCROFT).get(), FA_EPSILON) != 0};
}

Value ambiguous(const Call& call) {
  for (const Fa& operand : {call.a(), call.b()}) {
    for (const protocol::Edge& edge : export_automaton(operand, 0).edges) {
      if (edge.symbol <= 2 && edge.last >= 1) {
        throw protocol::Unsupported("fa_ambig_example keeps the bytes 1 and 2 for itself");
      }
    }
  }
  char* word = nullptr;
  char* second_part = nullptr;
  char* third_part = nullptr;
  std::size_t size = 0;
  checked(fa_ambig_example(call.a().get(), call.b().get(), &word, &size, &second_part, &third_part));
  const std::unique_ptr<char, void (*)(void*)> owner(word, std::free);
  return Answer{word != nullptr};
}

Value cardinality(const Call& call) {
  char** words = nullptr;
  const int count = fa_enumerate(call.a().get(), 200, &words);
  if (count == -2) {
    throw protocol::Unsupported("fa_enumerate is for a few words");
  }
  std::for_each(words, words + checked(count), std::free);
  std::free(static_cast<void*>(words));
  return protocol::Count{count};
}

Value from_regex(const Call& call) {
  const protocol::Notation notation{"(", ")", "()",
                                    [](Symbol letter) { return std::string{static_cast<char>(letter)}; },
                                    [](const std::string& operand, char sign) { return operand + sign; }};
  const std::string text = spell(call.step.regex, notation);
  fa* automaton = nullptr;
  if (const int status = fa_compile(text.data(), text.size(), &automaton); status != REG_NOERROR) {
    throw std::runtime_error("fa_compile gave the status " + std::to_string(status));
  }
  return owned(automaton);
}

unsigned char take(std::string_view& text) {
  if (text.empty()) {
    throw std::runtime_error("the regex of fa_as_regexp ends too early");
  }
  const auto byte = static_cast<unsigned char>(text.front());
  text.remove_prefix(1);
  return byte;
}

/// Reads a POSIX bracket expression from after its `[`.
std::bitset<bytes> take_class(std::string_view& text) {
  const bool is_negated = text.substr(0, 1) == "^";
  text.remove_prefix(is_negated ? 1 : 0);
  std::bitset<bytes> members;
  do {
    const unsigned char first = take(text);
    unsigned char last = first;
    if (text.substr(0, 1) == "-" && text.substr(0, 2) != "-]") {
      take(text);
      last = take(text);
    }
    for (std::size_t byte = first; byte <= last; ++byte) {
      members.set(byte);
    }
  } while (text.substr(0, 1) != "]");
  take(text);
  return is_negated ? ~members : members;
}

void append_class(protocol::Regex& regex, const std::bitset<bytes>& members) {
  const auto has = [&](int byte) {
    return byte >= 0 && byte < bytes && members[static_cast<std::size_t>(byte)];
  };
  regex.push_back({'['});
  for (int byte = 0; byte < bytes; ++byte) {
    if (has(byte) && !has(byte - 1)) {
      regex.push_back({0, byte});
    } else if (has(byte) && !has(byte + 1)) {
      regex.insert(regex.end(), {{'-'}, {0, byte}});
    }
  }
  regex.push_back({']'});
}

/// The extended POSIX syntax has the operators of the `re:` dialect, so only the symbols are translated.
protocol::Regex translated(std::string_view text) {
  protocol::Regex regex;
  bool is_in_braces = false;
  while (!text.empty()) {
    const auto sign = static_cast<char>(take(text));
    if (is_in_braces || std::string_view("()|*+?{").find(sign) != std::string_view::npos) {
      is_in_braces = sign == '{' || (is_in_braces && sign != '}');
      regex.push_back({sign});
    } else if (sign == '[') {
      append_class(regex, take_class(text));
    } else if (sign == '.') {
      append_class(regex, std::bitset<bytes>().set().reset('\n'));
    } else {
      regex.push_back({0, sign == '\\' ? take(text) : static_cast<unsigned char>(sign)});
    }
  }
  return regex;
}

/// The string that one of the library's functions allocates, if it does.
std::optional<std::string> string_from(int (*function)(fa*, char**, std::size_t*), const Fa& automaton) {
  char* text = nullptr;
  std::size_t size = 0;
  checked(function(automaton.get(), &text, &size));
  const std::unique_ptr<char, void (*)(void*)> owner(text, std::free);
  return text == nullptr ? std::nullopt : std::optional(std::string(text, size));
}

/// POSIX has no regex for ∅, so fa_as_regexp gives none.
Value to_regex(const Call& call) {
  const std::optional<std::string> text = string_from(fa_as_regexp, call.a());
  return text ? translated(*text) : protocol::Regex{{'['}, {']'}};
}

Value is_empty(const Call& call) {
  Answer answer{fa_is_basic(call.a().get(), FA_EMPTY) != 0};
  if (const auto example = answer.value ? std::nullopt : string_from(fa_example, call.a())) {
    answer.evidence.emplace();
    for (const char byte : *example) {
      answer.evidence->push_back(static_cast<unsigned char>(byte));
    }
  }
  return answer;
}

/// It compares with the minimal automaton's shape too.
Value is_universal(const Call& call) {
  return Answer{fa_is_basic(minimal(call.a(), FA_MIN_HOPCROFT).get(), FA_TOTAL) != 0};
}

template <int (*question)(fa*, fa*)>
Value compare(const Call& call) {
  return Answer{checked(question(call.a().get(), call.b().get())) != 0};
}

std::map<std::string, Subject::Operation> operations() {
  return {
      {"union", {binary<fa_union>}},
      {"intersection", {binary<fa_intersect>}},
      {"difference", {binary<fa_minus>}},
      {"concat", {binary<fa_concat>}},
      {"star", {repeat<0, -1>}},
      {"plus", {repeat<1, -1>}},
      {"optional", {repeat<0, 1>}},
      {"power", {power}},
      {"complement", {complement}},
      {"repeat", {between}},
      {"at_least", {at_least}},
      {"overlap", {binary<fa_overlap>}},
      {"minimize/hopcroft", {minimize<FA_MIN_HOPCROFT>}},
      {"minimize/brzozowski", {minimize<FA_MIN_BRZOZOWSKI>}},
      {"only_empty_word", {only_empty_word}},
      {"ambiguous", {ambiguous}},
      {"cardinality", {cardinality, {"deterministic"}}},
      {"from_regex", {from_regex}},
      {"to_regex", {to_regex}},
      {"is_empty", {is_empty}},
      {"is_universal", {is_universal}},
      {"equivalent", {compare<fa_equals>}},
      {"included", {compare<fa_contains>}},
  };
}

}  // namespace

int main() try {
  const protocol::Needs needs = {"single_initial", "no_epsilon", "trimmed"};
  return Subject{"libfa", needs, import_automaton, export_automaton, operations(), bytes - 1}.serve();
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 1;
}

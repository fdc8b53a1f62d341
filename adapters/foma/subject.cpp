// foma as a subject. An automaton is a network whose arcs have the same symbol on both sides.
#include <fomalib.h>
#include <malloc.h>

#include <algorithm>
#include <cstdio>
#include <memory>
#include <set>

#include "protocol.hpp"

namespace {

using protocol::Answer;
using protocol::Symbol;
using Net = std::shared_ptr<fsm>;
using Subject = protocol::Subject<Net>;
using Call = Subject::Call;
using Value = Subject::Value;

/// Symbol i is the character U+4E00 + i. foma gives none of these a meaning, and a word of them splits in
/// only one way.
constexpr int first_character = 0x4E00;

std::string name_of(Symbol symbol) {
  if (symbol == protocol::epsilon) {
    return "@_EPSILON_SYMBOL_@";
  }
  const int code = first_character + symbol;
  return {static_cast<char>(0xE0 | code >> 12), static_cast<char>(0x80 | (code >> 6 & 0x3F)),
          static_cast<char>(0x80 | (code & 0x3F))};
}

Symbol symbol_named(const std::string& name) {
  if (name.size() != 3) {
    throw std::runtime_error("the result has the symbol " + name + ", which no input has");
  }
  return ((name[0] & 0x0F) << 12 | (name[1] & 0x3F) << 6 | (name[2] & 0x3F)) - first_character;
}

Net owned(fsm* net) {
  if (net == nullptr) {
    throw std::runtime_error("foma gave no network");
  }
  return {net, fsm_destroy};
}

/// foma's constructions consume their operands, so its own commands and bindings hand them copies.
fsm* copy(const Net& net) { return fsm_copy(net.get()); }

Net import_automaton(const protocol::Graph& input) {
  // The constructions take state 0 for the initial one, so the two trade numbers.
  const int initial = input.initial.at(0);
  const auto number = [initial](int state) {
    if (state == initial) {
      return 0;
    }
    return state == 0 ? initial : state;
  };
  fsm_construct_handle* const handle = fsm_construct_init(std::string("input").data());
  for (const Symbol symbol : input.alphabet) {
    fsm_construct_add_symbol(handle, name_of(symbol).data());
  }
  for (const protocol::Edge& edge : input.edges) {
    std::string name = name_of(edge.symbol);
    fsm_construct_add_arc(handle, number(edge.source), number(edge.target), name.data(), name.data());
  }
  for (const int state : input.final) {
    fsm_construct_set_final(handle, number(state));
  }
  fsm_construct_set_initial(handle, 0);
  return owned(fsm_construct_done(handle));
}

/// The symbols that each number on an arc stands for.
std::map<int, std::vector<Symbol>> meanings(const fsm& net, int symbols) {
  std::map<int, std::vector<Symbol>> meaning = {{EPSILON, {protocol::epsilon}}, {IDENTITY, {}}};
  std::set<Symbol> known;
  for (const sigma* entry = net.sigma; entry != nullptr; entry = entry->next) {
    if (entry->number > IDENTITY) {
      meaning[entry->number] = {symbol_named(entry->symbol)};
      known.insert(symbol_named(entry->symbol));
    }
  }
  // The wildcard is any symbol that the network's own alphabet lacks.
  for (Symbol symbol = 0; symbol < symbols; ++symbol) {
    if (known.count(symbol) == 0) {
      meaning[IDENTITY].push_back(symbol);
    }
  }
  return meaning;
}

/// Reads the table of lines itself, since the functions for reading trust the network's counts.
protocol::Graph export_automaton(const Net& net, int symbols) {
  const auto meaning = meanings(*net, symbols);
  protocol::Graph graph;
  int previous = -1;
  for (const fsm_state* line = net->states; line->state_no != -1; previous = line++->state_no) {
    graph.states = std::max({graph.states, line->state_no + 1, line->target + 1});
    if (line->state_no != previous && line->start_state != 0) {
      graph.initial.push_back(line->state_no);
    }
    if (line->state_no != previous && line->final_state != 0) {
      graph.final.push_back(line->state_no);
    }
    if (line->target == -1) {
      continue;
    }
    if (line->in != line->out || meaning.count(line->in) == 0) {
      throw std::runtime_error("the result has an arc that is no symbol of its alphabet");
    }
    for (const Symbol symbol : meaning.at(line->in)) {
      graph.edges.push_back({line->state_no, symbol, line->target});
    }
  }
  return graph;
}

/// Σ* for the step's alphabet. foma's own alphabet is open: it has every symbol that there is.
fsm* all_words(const protocol::Step& step) {
  protocol::Graph graph{1, {0}, {0}, {}, step.alphabet};
  for (const Symbol symbol : step.alphabet) {
    graph.edges.push_back({0, symbol, 0});
  }
  return step.alphabet.empty() ? fsm_empty_string() : copy(import_automaton(graph));
}

template <fsm* (*construction)(fsm*)>
Value unary(const Call& call) {
  return owned(construction(copy(call.a())));
}

template <fsm* (*construction)(fsm*, fsm*)>
Value binary(const Call& call) {
  return owned(construction(copy(call.a()), copy(call.b())));
}

Value power(const Call& call) { return owned(fsm_concat_n(copy(call.a()), call.step.n)); }

/// foma takes the prefixes first.
Value left_quotient(const Call& call) { return owned(fsm_quotient_left(copy(call.b()), copy(call.a()))); }

Value complement(const Call& call) {
  return owned(fsm_intersect(fsm_complement(copy(call.a())), all_words(call.step)));
}

/// For a construction whose result has any symbol.
template <fsm* (*construction)(fsm*)>
Value unary_within(const Call& call) {
  return owned(fsm_intersect(construction(copy(call.a())), all_words(call.step)));
}

/// These two copy their operands themselves.
template <fsm* (*construction)(fsm*, fsm*)>
Value order_within(const Call& call) {
  return owned(fsm_intersect(construction(call.a().get(), call.b().get()), all_words(call.step)));
}

Value repeat(const Call& call) { return owned(fsm_concat_m_n(copy(call.a()), call.step.m, call.step.n)); }

Value ignoring(const Call& call) { return owned(fsm_ignore(copy(call.a()), copy(call.b()), OP_IGNORE_ALL)); }

Value relabel(const Call& call) {
  return owned(
      fsm_substitute_symbol(copy(call.a()), name_of(call.step.a).data(), name_of(call.step.b).data()));
}

Value sort_arcs(const Call& call) {
  Net sorted = owned(copy(call.a()));
  fsm_sort_arcs(sorted.get(), 1);
  return sorted;
}

Value cardinality(const Call& call) {
  const long long paths = owned(fsm_topsort(copy(call.a())))->pathcount;
  if (paths == PATHCOUNT_OVERFLOW) {
    throw protocol::Unsupported("the number of paths does not fit");
  }
  return protocol::Count{paths == PATHCOUNT_CYCLIC ? std::nullopt : std::optional(paths)};
}

Value from_regex(const Call& call) {
  const protocol::Notation notation{"[", "]", " 0 ",
                                    [](Symbol symbol) { return ' ' + name_of(symbol) + ' '; },
                                    [](const std::string& operand, char sign) {
                                      return sign == '?' ? '(' + operand + ')' : operand + sign;
                                    }};
  return owned(fsm_parse_regex(spell(call.step.regex, notation).data(), nullptr, nullptr));
}

Value from_words(const Call& call) {
  fsm_trie_handle* const trie = fsm_trie_init();
  for (const protocol::Word& word : call.step.words) {
    for (const Symbol symbol : word) {
      std::string name = name_of(symbol);
      fsm_trie_symbol(trie, name.data(), name.data());
    }
    fsm_trie_end_word(trie);
  }
  return owned(fsm_trie_done(trie));
}

Value accepts(const Call& call) {
  std::string text;
  for (const Symbol symbol : call.step.word) {
    text += name_of(symbol);
  }
  const std::shared_ptr<apply_handle> handle(apply_init(call.a().get()), apply_clear);
  return Answer{apply_down(handle.get(), text.data()) != nullptr};
}

Value is_empty(const Call& call) { return Answer{fsm_isempty(call.a().get()) != 0}; }

Value is_finite(const Call& call) {
  return Answer{owned(fsm_topsort(copy(call.a())))->pathcount != PATHCOUNT_CYCLIC};
}

/// The words with a symbol from outside the step's alphabet are added, since foma asks for those too.
Value is_universal(const Call& call) {
  const Net widened = owned(fsm_union(copy(call.a()), fsm_complement(all_words(call.step))));
  return Answer{fsm_isuniversal(widened.get()) != 0};
}

Value equivalent(const Call& call) { return Answer{fsm_equivalent(copy(call.a()), copy(call.b())) != 0}; }

std::map<std::string, Subject::Operation> operations() {
  return {
      {"union", {binary<fsm_union>}},
      {"intersection", {binary<fsm_intersect>}},
      {"difference", {binary<fsm_minus>}},
      {"concat", {binary<fsm_concat>}},
      {"shuffle", {binary<fsm_shuffle>}},
      {"left_quotient", {left_quotient}},
      {"right_quotient", {binary<fsm_quotient_right>}},
      {"star", {unary<fsm_kleene_star>}},
      {"plus", {unary<fsm_kleene_plus>}},
      {"optional", {unary<fsm_optionality>}},
      {"reverse", {unary<fsm_reverse>}},
      {"power", {power}},
      {"complement", {complement}},
      {"determinize", {unary<fsm_determinize>}},
      {"remove_epsilon", {unary<fsm_epsilon_remove>}},
      {"complete", {unary<fsm_complete>}},
      {"minimize", {unary<fsm_minimize>}},
      // This drops dead states and keeps unreachable ones, so it is no `trim`.
      {"reduce", {unary<fsm_coaccessible>}},
      {"from_regex", {from_regex}},
      {"from_words", {from_words}},
      {"accepts", {accepts}},
      {"is_empty", {is_empty}},
      {"is_universal", {is_universal}},
      // fsm_topsort reports any cycle of the graph, and starts from state 0 alone.
      {"is_finite", {is_finite, {"no_epsilon", "trimmed"}}},
      // fsm_equivalent tests "path equivalence": it follows one arc a symbol, in both networks in step.
      {"equivalent", {equivalent, {"deterministic", "trimmed"}}},
      {"cardinality", {cardinality, {"deterministic", "trimmed"}}},
      {"keeps_language/top_sort", {unary<fsm_topsort>, {"no_epsilon", "trimmed"}}},
      {"keeps_language/sort_arcs", {sort_arcs}},
      {"keeps_language/invert", {unary<fsm_invert>}},
      {"keeps_language/upper", {unary<fsm_upper>}},
      {"keeps_language/lower", {unary<fsm_lower>}},
      {"prefixes", {unary<fsm_markallfinal>, {"trimmed", "no_empty_language"}}},
      // These minimize on their way, so with useless states they would only show the bugs of that again.
      // Some take seconds on six states.
      {"repeat", {repeat, {"trimmed"}, 4}},
      {"relabel", {relabel, {"trimmed"}}},
      {"other_symbols", {unary_within<fsm_term_negation>, {"trimmed"}}},
      {"containing", {unary_within<fsm_contains>, {"trimmed"}}},
      {"containing_once", {unary_within<fsm_contains_one>, {"trimmed"}, 4}},
      {"containing_at_most_once", {unary_within<fsm_contains_opt_one>, {"trimmed"}, 4}},
      {"precedes", {order_within<fsm_precedes>, {"trimmed"}, 4}},
      {"follows", {order_within<fsm_follows>, {"trimmed"}, 4}},
      {"ignoring", {ignoring, {"trimmed"}}},
      {"interleaved_quotient", {binary<fsm_quotient_interleave>, {"trimmed"}, 4}},
  };
}

}  // namespace

int main() try {
  // Each trie has a table of 32 MB. Fetching that from the kernel anew would take most of a run.
  mallopt(M_MMAP_MAX, 0);
  mallopt(M_TRIM_THRESHOLD, 1 << 28);
  return Subject{"foma", {"single_initial"}, import_automaton, export_automaton, operations()}.serve();
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 1;
}

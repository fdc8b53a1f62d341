// Each operation by its definition, on one word. The two tables near the end have a row an operation.
#include <kleenecheck/model/automata/automata.hpp>
#include <kleenecheck/model/graph.hpp>
#include <kleenecheck/properties/oracle/brute_force.hpp>

#include <algorithm>
#include <boost/multiprecision/cpp_int.hpp>
#include <map>
#include <set>

namespace kleenecheck::detail::oracle {
namespace {

constexpr Budget budget{1'000'000};

/// The first word x, by length and then by the alphabet, for which `wanted(x)` holds. That may depend only on
/// where `prefix` x leads in the first of the automata, and where x leads in the others. Then a word need not
/// be extended if an earlier one leads to the same places, and the search ends.
template <typename Wanted>
std::optional<Word> first_word(const Automata& automata, const Word& prefix, const Alphabet& alphabet,
                               Wanted wanted) {
  std::set<std::vector<States>> seen;
  std::vector<Word> words = {{}};
  for (std::size_t next = 0; next < words.size(); ++next) {
    budget.admit_states(words.size());
    const Word word = words[next];
    if (wanted(word)) {
      return word;
    }
    std::vector<States> places;
    for (const Nfa& automaton : automata) {
      places.push_back(reached(automaton, places.empty() ? prefix + word : word));
    }
    if (seen.insert(places).second) {
      for (const std::string& symbol : alphabet.names()) {
        words.push_back(word + Word{symbol});
      }
    }
  }
  return std::nullopt;
}

bool in_concatenation(const Nfa& a, const Nfa& b, const Word& word) {
  for (std::size_t cut = 0; cut <= word.size(); ++cut) {
    if (oracle::accepts(a, part(word, 0, cut)) && oracle::accepts(b, part(word, cut, word.size()))) {
      return true;
    }
  }
  return false;
}

/// Whether `word` is made of `least` to `most` words of `a`.
bool in_powers(const Nfa& a, std::size_t least, std::size_t most, const Word& word) {
  std::set<std::size_t> cuts = {0};  // The lengths of the prefixes that are made of `count` words.
  for (std::size_t count = 0; count <= most; ++count) {
    if (count >= least && cuts.contains(word.size())) {
      return true;
    }
    std::set<std::size_t> next;
    for (const std::size_t cut : cuts) {
      for (std::size_t end = cut; end <= word.size(); ++end) {
        if (!next.contains(end) && oracle::accepts(a, part(word, cut, end))) {
          next.insert(end);
        }
      }
    }
    cuts = next;
  }
  return false;
}

/// Deals each symbol to one operand or the other, in every way.
bool in_shuffle(const Nfa& a, const Nfa& b, const Word& word) {
  std::set<std::pair<States, States>> deals = {{reached(a, {}), reached(b, {})}};
  for (const std::string& symbol : word) {
    std::set<std::pair<States, States>> next;
    for (const auto& [in_a, in_b] : deals) {
      next.emplace(after(a, in_a, {&symbol, 1}), in_b);
      next.emplace(in_a, after(b, in_b, {&symbol, 1}));
    }
    deals = next;
  }
  return std::ranges::any_of(
      deals, [&](const auto& deal) { return has_final(a, deal.first) && has_final(b, deal.second); });
}

/// By the pumping lemma, a language of n states is infinite exactly if it has a word of length n to 2n - 1.
bool is_finite(const Nfa& a) {
  States states = reached(a, {});
  for (std::size_t length = 0; length < 2 * a.state_count(); ++length) {
    if (length >= a.state_count() && has_final(a, states)) {
      return false;
    }
    states = after(a, states, a.alphabet().names());
  }
  return true;
}

/// A step and its operands, of which `a` is the first and `b` the last.
struct Given {
  const Step& step;
  const Automata& operands;

  const Nfa& a() const { return operands.front(); }
  const Nfa& b() const { return operands.back(); }
  bool in(std::size_t operand, const Word& word) const { return oracle::accepts(operands.at(operand), word); }

  /// Yes, unless some word is a counterexample. A step that has an alphabet asks only about words over that.
  template <typename IsCounterexample>
  Answer no_word(IsCounterexample is_counterexample) const {
    const bool has_alphabet = operation(step.op).parameter == Operation::Parameter::alphabet;
    const auto word =
        first_word(operands, {}, has_alphabet ? step.alphabet : all_symbols(operands), is_counterexample);
    return {!word, word};
  }
};

bool in_quotient(const Nfa& a, const Nfa& b, const Word& before, const Word& after) {
  const auto is_the_rest = [&](const Word& x) {
    return oracle::accepts(b, x) && oracle::accepts(a, before + x + after);
  };
  return first_word({a, b}, before, b.alphabet(), is_the_rest).has_value();
}

bool is_over(const Word& word, const Alphabet& alphabet) {
  return std::ranges::all_of(word,
                             [&](const std::string& symbol) { return alphabet.find(symbol).has_value(); });
}

/// Whether w is in the result. An operation that keeps the language needs no row.
constexpr auto languages = std::to_array<Defined<bool(const Given&, const Word&)>>({
    {"union", [](auto& g, auto& w) { return g.in(0, w) || g.in(1, w); }},
    {"intersection", [](auto& g, auto& w) { return g.in(0, w) && g.in(1, w); }},
    {"difference", [](auto& g, auto& w) { return g.in(0, w) && !g.in(1, w); }},
    {"symmetric_difference", [](auto& g, auto& w) { return g.in(0, w) != g.in(1, w); }},
    {"concat", [](auto& g, auto& w) { return in_concatenation(g.a(), g.b(), w); }},
    {"shuffle", [](auto& g, auto& w) { return in_shuffle(g.a(), g.b(), w); }},
    {"left_quotient", [](auto& g, auto& w) { return in_quotient(g.a(), g.b(), {}, w); }},
    {"right_quotient", [](auto& g, auto& w) { return in_quotient(g.a(), g.b(), w, {}); }},
    {"star", [](auto& g, auto& w) { return in_powers(g.a(), 0, w.size(), w); }},
    {"plus", [](auto& g, auto& w) { return in_powers(g.a(), 1, w.size() + 1, w); }},
    {"optional", [](auto& g, auto& w) { return w.empty() || g.in(0, w); }},
    {"reverse", [](auto& g, auto& w) { return g.in(0, Word(w.rbegin(), w.rend())); }},
    {"power", [](auto& g, auto& w) { return in_powers(g.a(), g.step.number, g.step.number, w); }},
    {"complement", [](auto& g, auto& w) { return !g.in(0, w) && is_over(w, g.step.alphabet); }},
    {"from_regex", [](auto& g, auto& w) { return matches(regex_of(g.step.regex, g.step.alphabet), w); }},
    {"from_words", [](auto& g, auto& w) { return std::ranges::count(g.step.words, w) > 0; }},
});

Value states_reached(const Given& g) {
  const States states = reached(g.a(), g.step.word);
  return StateSet{{states.begin(), states.end()}};
}

using Big = boost::multiprecision::cpp_int;

/// The words of a length that are accepted from some states are those of one symbol less from where each
/// symbol leads.
Big words_from_the_start(const Nfa& a, std::size_t length) {
  std::vector<States> sets = {reached(a, {})};
  std::map<States, std::size_t> numbers = {{sets[0], 0}};
  std::vector<std::vector<std::size_t>> successors;
  std::vector<Big> words;
  for (std::size_t next = 0; next < sets.size(); ++next) {
    budget.admit_states(sets.size() * (1 + length) * a.alphabet().size());
    words.emplace_back(has_final(a, sets[next]) ? 1 : 0);
    successors.emplace_back();
    for (const std::string& symbol : a.alphabet().names()) {
      const auto [found, is_new] = numbers.emplace(after(a, sets[next], {&symbol, 1}), sets.size());
      sets.insert(sets.end(), is_new ? 1 : 0, found->first);
      successors.back().push_back(found->second);
    }
  }
  for (; length > 0; --length) {
    const std::vector<Big> shorter = std::exchange(words, std::vector<Big>(sets.size()));
    for (std::size_t set = 0; set < sets.size(); ++set) {
      std::ranges::for_each(successors[set], [&](std::size_t target) { words[set] += shorter[target]; });
    }
  }
  return words[0];
}

Value words_counted(const Given& g) {
  constexpr std::size_t longest_to_list = 12;
  if (g.step.number > longest_to_list && g.a().alphabet().size() > 1) {
    return Count{words_from_the_start(g.a(), g.step.number).str()};
  }
  const auto is_accepted = [&](const Word& x) { return g.in(0, x); };
  return Count{
      std::to_string(std::ranges::count_if(words_of_length(g.a().alphabet(), g.step.number), is_accepted))};
}

Value yes_if(bool answer) { return Answer{answer, std::nullopt}; }

Value shortest_accepted(const Given& g) {
  return ShortestWord{g.no_word([&](const Word& x) { return g.in(0, x); }).word};
}

/// Shortest first. A prefix is followed only while a word can come of it.
std::vector<Word> words_of_a_finite_language(const Nfa& a) {
  std::vector<Word> accepted;
  std::vector<Word> prefixes = {{}};
  const std::vector<bool> live = live_states(a);
  for (std::size_t next = 0, work = 0; next < prefixes.size(); ++next) {
    const Word word = prefixes[next];
    budget.admit_states(work += 1 + word.size());
    const States states = reached(a, word);
    accepted.insert(accepted.end(), has_final(a, states) ? 1 : 0, word);
    for (const std::string& symbol : a.alphabet().names()) {
      if (std::ranges::any_of(after(a, states, {&symbol, 1}),
                              [&](State state) { return live[index(state)]; })) {
        prefixes.push_back(word + Word{symbol});
      }
    }
  }
  return accepted;
}

Value all_counted(const Given& g) {
  return Count{oracle::is_finite(g.a()) ? std::to_string(words_of_a_finite_language(g.a()).size())
                                        : std::string(infinite_count)};
}

Value longest_accepted(const Given& g) {
  const std::vector<Word> words =
      oracle::is_finite(g.a()) ? words_of_a_finite_language(g.a()) : std::vector<Word>();
  return ShortestWord{words.empty() ? std::nullopt : std::optional(std::ranges::max(words, {}, &Word::size))};
}

Value words_listed(const Given& g) {
  WordList list;
  for (std::size_t length = 0; length <= g.step.number; ++length) {
    std::vector<Word> words = words_of_length(g.a().alphabet(), length);
    std::ranges::sort(words);
    std::ranges::copy_if(words, std::back_inserter(list.words), [&](const Word& x) { return g.in(0, x); });
  }
  return list;
}

constexpr auto questions = std::to_array<Defined<Value(const Given&)>>({
    {"accepts", [](auto& g) { return yes_if(g.in(0, g.step.word)); }},
    {"is_empty", [](auto& g) -> Value { return g.no_word([&](auto& x) { return g.in(0, x); }); }},
    {"is_finite", [](auto& g) { return yes_if(oracle::is_finite(g.a())); }},
    {"is_universal", [](auto& g) -> Value { return g.no_word([&](auto& x) { return !g.in(0, x); }); }},
    {"equivalent",
     [](auto& g) -> Value { return g.no_word([&](auto& x) { return g.in(0, x) != g.in(1, x); }); }},
    {"included",
     [](auto& g) -> Value { return g.no_word([&](auto& x) { return g.in(0, x) && !g.in(1, x); }); }},
    {"shortest_word", shortest_accepted},
    {"count_words", words_counted},
    {"list_words", words_listed},
    {"cardinality", all_counted},
    {"longest_word", longest_accepted},
    {"extended_transition", states_reached},
});

}  // namespace

// NOLINTNEXTLINE(misc-no-recursion): a definition asks only about built-in operations.
bool contains(const Step& step, const Automata& operands, const Word& word) {
  if (definition_of(step.op) != nullptr) {
    return read_definition(step, operands, word).holds;
  }
  if (entry_of(step.op).is_associative && operands.size() != 2) {
    return in_many(step.op, operands, word);
  }
  return keeps_language(operation(step.op)) ? oracle::accepts(operands.front(), word)
                                            : row_for(step, languages, "the oracle")({step, operands}, word);
}

Value answer(const Step& step, const Automata& operands) {  // NOLINT(misc-no-recursion)
  if (definition_of(step.op) != nullptr) {
    return yes_if(read_definition(step, operands, {}).holds);
  }
  return row_for(step, questions, "the oracle")({step, operands});
}

bool accepts(const Nfa& automaton, const Word& word) {
  Word named = word;
  for (std::string& symbol :
       std::span(named).first(automaton.alphabet().classes() == nullptr ? 0 : named.size())) {
    const std::optional<Symbol> holder = automaton.alphabet().find(symbol);
    symbol = holder ? automaton.alphabet().name(*holder) : symbol;
  }
  return has_final(automaton, reached(automaton, named));
}

std::vector<Word> words_of_length(const Alphabet& alphabet, std::size_t length) {
  std::vector<Word> words = {{}};
  for (std::size_t position = 0; position < length; ++position) {
    budget.admit_states(words.size() * alphabet.size() * (position + 1));
    std::vector<Word> longer;
    for (const Word& word : words) {
      for (const std::string& symbol : alphabet.names()) {
        longer.push_back(word + Word{symbol});
      }
    }
    words = std::move(longer);
  }
  return words;
}

}  // namespace kleenecheck::detail::oracle

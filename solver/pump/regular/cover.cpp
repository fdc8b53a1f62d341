// Proves that the language has every word that an automaton accepts.
#include <algorithm>

#include <kleenecheck/model/constructions.hpp>
#include <kleenecheck/model/decisions.hpp>
#include <kleenecheck/solver/pump/regular/regular.hpp>

namespace kleenecheck::detail {
namespace {

constexpr Budget cover_budget{.states = 200'000};

/// A part of the language, and how much was given up to get it.
struct Narrowing {
  Description part;
  std::size_t cost;
};

/// What a name can be narrowed to so that it can still have its value, each with a cost. Small values cost
/// less, since there are few of them.
std::vector<std::pair<Node, std::size_t>> narrowings_of(const Node& name, const Values& values,
                                                        bool is_bounded) {
  if (name.kind == Kind::number) {
    const std::int64_t value = values.numbers[name.index()].least;
    return {
        {name, 0},
        {constant(value), is_bounded ? 1 : 2 + static_cast<std::size_t>(std::min<std::int64_t>(value, 20))}};
  }
  const Letters& word = values.words[name.index()].value();
  std::vector<std::pair<Node, std::size_t>> result = {{name, 0},
                                                      {literal(word), is_bounded ? 1 : 3 + 2 * word.size()}};
  for (std::size_t ends = 1; 2 * ends <= word.size() && ends <= 3; ++ends) {
    result.emplace_back(
        node(Kind::sequence, {literal(word.substr(0, ends)), name, literal(word.substr(word.size() - ends))}),
        2 + 4 * ends);
  }
  return result;
}

/// The widest first.
std::vector<Narrowing> parts_with(const Description& language, const Values& values,
                                  const std::vector<bool>& is_bounded) {
  constexpr std::size_t most_parts = 64;
  std::vector<Narrowing> parts = {{language, 0}};
  for (std::size_t place = 0; place < language.numbers.size() + language.words.size(); ++place) {
    const Node name =
        place < language.numbers.size() ? number_at(place) : word_at(place - language.numbers.size());
    std::vector<Narrowing> narrower;
    for (const auto& [value, cost] : narrowings_of(name, values, is_bounded[place])) {
      for (Narrowing narrowing : parts) {
        substitute(narrowing.part, name, value);
        narrower.push_back({std::move(narrowing.part), narrowing.cost + cost});
      }
    }
    std::stable_sort(narrower.begin(), narrower.end(),
                     [](const Narrowing& left, const Narrowing& right) { return left.cost < right.cost; });
    narrower.resize(std::min(narrower.size(), most_parts));
    parts = std::move(narrower);
  }
  return parts;
}

/// All its words, if it has few.
std::optional<std::vector<Letters>> few_words_of(const Dfa& minimal) {
  constexpr std::size_t most_prefixes = 200'000;
  if (!is_finite(minimal)) {
    return std::nullopt;
  }
  std::vector<Letters> words;
  std::vector<std::pair<State, Letters>> open = {{*minimal.start(), ""}};
  for (std::size_t prefixes = 0; !open.empty(); ++prefixes) {
    const auto [state, prefix] = std::move(open.back());
    open.pop_back();
    if (prefixes == most_prefixes) {
      return std::nullopt;
    }
    if (minimal.is_final(state)) {
      words.push_back(prefix);
    }
    for (const Edge& edge : minimal.edges(state)) {
      open.emplace_back(edge.target, prefix + static_cast<char>(edge.symbol));
    }
  }
  return words;
}

}  // namespace

Cover::Cover(const Description& language, Prover& prover)
    : language_(language), prover_(prover), covered_(with_alphabet(Nfa(), language.alphabet)) {
  const Outline whole = outline_of(language, prover);
  for (std::size_t place = 0; place < language.numbers.size() + language.words.size(); ++place) {
    const z3::expr is_large = (Linear(whole.unknowns[place]) - scale_of(language)).is_natural();
    is_bounded_.push_back(prover.decide({whole.condition, is_large}, 0.5).is_unsat());
  }
}

/// A word is surely in the part if it has a run and all its runs meet the condition. The opposite of that
/// needs no quantifier over runs: the word has no run, or one that fails.
Cover::Gap Cover::gap_of(const Outline& outline) {
  CountingAutomaton automaton = outline.automaton;
  const Linear has_no_run = automaton.counters.emplace_back(fresh_integer(prover_, "has_no_run"));
  automaton.add_runs(minimize(complement(outline.automaton.plain(language_.alphabet), cover_budget)),
                     {automaton.counters.size() - 1});
  return {std::move(automaton),
          either((has_no_run - 1).is_zero(), negated(for_some(outline.unknowns, outline.condition)))};
}

bool Cover::try_part(const Description& part, const Letters& word) {
  const Alphabet& alphabet = language_.alphabet;
  const std::pair key(part.pattern, part.condition);
  if (std::find(too_hard_.begin(), too_hard_.end(), key) != too_hard_.end()) {
    return false;
  }
  const std::optional<Outline> outline = inner_outline_of(part, prover_);
  if (!outline || !accepts(outline->automaton.plain(alphabet), language_.spelled(word))) {
    return false;
  }
  const z3::expr fails = negated(for_some(outline->unknowns, outline->condition));
  const auto no_run_fails = [&](const CountingAutomaton& automaton) {
    Formulas formulas = Flow(automaton, prover_).formulas;
    formulas.push_back(fails);
    const Decision decision = prover_.decide(formulas, 1);
    if (decision.result == z3::unknown) {
      too_hard_.push_back(key);
    }
    return decision.is_unsat() ? std::optional(formulas) : std::nullopt;
  };
  if (const std::optional<Formulas> proof = no_run_fails(outline->automaton)) {
    covered_queries_.push_back(prover_.query("every word of this form is in the language", *proof));
    covered_ = minimize(union_of(covered_, outline->automaton.plain(alphabet)), cover_budget);
    return true;
  }
  if (!too_hard_.empty() && too_hard_.back() == key) {
    return false;
  }
  CountingAutomaton only_the_word;
  only_the_word.add_runs(finite_language(std::array{language_.spelled(word)}, alphabet));
  if (!no_run_fails(product(outline->automaton, only_the_word, alphabet))) {
    return false;
  }
  gaps_.push_back(gap_of(*outline));
  return true;
}

void Cover::cover(const Letters& word, const Values& values) {
  for (const Narrowing& narrowing : parts_with(language_, values, is_bounded_)) {
    if (try_part(narrowing.part, word)) {
      return;
    }
  }
  // The oracle vouches for the word itself.
  covered_ =
      minimize(union_of(covered_, finite_language(std::array{language_.spelled(word)}, language_.alphabet)),
               cover_budget);
}

std::optional<Letters> Cover::extra_word(const Dfa& automaton, std::vector<Query>& queries) {
  const Alphabet& alphabet = language_.alphabet;
  for (;;) {
    const Dfa rest = minimize(difference(automaton, covered_, cover_budget), cover_budget);
    if (const std::optional<std::vector<Letters>> words = few_words_of(rest)) {
      const auto extra = std::ranges::find_if(*words, [&](const Letters& word) {
        return certain_membership(language_, word, prover_).truth == Truth::no;
      });
      queries.insert(queries.end(), covered_queries_.begin(), covered_queries_.end());
      return extra == words->end() ? std::nullopt : std::optional(*extra);
    }
    CountingAutomaton runs;
    runs.add_runs(rest);
    Formulas conditions;
    for (const Gap& gap : gaps_) {
      runs = product(runs, gap.automaton, alphabet);
      conditions.push_back(gap.condition);
    }
    std::optional<Letters> word;
    if (!gaps_.empty()) {
      word = word_of_a_run(runs, conditions, "every other word that the DFA accepts is in the language",
                           prover_, queries);
    } else if (const std::optional<Word> shortest = shortest_word(rest)) {
      word = language_.letters_of(*shortest);
    }
    if (!word) {
      queries.insert(queries.end(), covered_queries_.begin(), covered_queries_.end());
      return std::nullopt;
    }
    const Membership found = certain_membership(language_, *word, prover_);
    if (found.truth == Truth::no) {
      return word;
    }
    cover(*word, found.values);
  }
}

}  // namespace kleenecheck::detail

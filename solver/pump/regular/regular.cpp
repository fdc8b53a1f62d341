#include <kleenecheck/solver/pump/regular/regular.hpp>

#include <utility>

#include <kleenecheck/model/constructions.hpp>
#include <kleenecheck/model/decisions.hpp>
#include <kleenecheck/solver/pump/regular/learner.hpp>

namespace kleenecheck::detail {

namespace {

/// A near miss has one copy more or less in one of its parts.
void add_word_and_near_misses(const Description& language, const Values& values,
                              std::vector<Letters>& words) {
  constexpr std::size_t longest = 4000;
  words.push_back(word_of(language.pattern, values, longest).value_or(""));
  for (std::size_t item = 0; item < language.pattern.parts.size(); ++item) {
    for (const Kind step : {Kind::add, Kind::subtract}) {
      if (Node near = language.pattern; near.parts[item].kind == Kind::repeat) {
        near.parts[item].parts[1] = node(step, {near.parts[item].parts[1], constant(1)});
        words.push_back(word_of(near, values, longest).value_or(""));
      }
    }
  }
}

/// Words of the pattern in which one number takes each value up to the description's constants. They spare
/// the learner a round with Z3 for each state of a long chain.
std::vector<Letters> words_along_the_numbers(const Description& language, const Deadline& deadline) {
  constexpr std::int64_t largest_value = 1000;

  std::vector<Letters> words;
  for (std::size_t name = 0; name < language.numbers.size() && language.words.empty(); ++name) {
    for (std::int64_t value = 0; value <= std::min(scale_of(language) / 2, largest_value); ++value) {
      deadline.check();
      // The other numbers are as small as they can be, or about as large.
      for (const std::int64_t floor : {std::int64_t{0}, std::max<std::int64_t>(value - 1, 1)}) {
        Values values{std::vector<Span>(language.numbers.size(), {floor})};
        values.numbers[name] = {value, value};
        std::int64_t steps = 100;
        if (search_numbers({&language.condition}, values, steps) == Truth::yes) {
          add_word_and_near_misses(language, Values::at(values.least_numbers()), words);
        }
      }
    }
  }
  return words;
}

}  // namespace

std::optional<Letters> word_of_a_run(const CountingAutomaton& automaton, const Formulas& conditions,
                                     const std::string& title, Prover& prover, std::vector<Query>& queries) {
  constexpr std::int64_t longest_word = 20'000;
  if (automaton.arcs.empty()) {
    return std::nullopt;
  }
  const Flow flow(automaton, prover);
  Formulas formulas = flow.formulas;
  formulas.insert(formulas.end(), conditions.begin(), conditions.end());
  const Decision decision = prover.decide(formulas, prover.deadline().seconds_left());
  if (decision.is_unsat()) {
    queries.push_back(prover.query(title, formulas));
    return std::nullopt;
  }
  if (!decision.model) {
    throw OutOfReach("Z3 could not compare it with a DFA");
  }
  const bool is_long =
      value_in(*decision.model, flow.length) > static_cast<std::int64_t>(2 * automaton.states + 40);
  const z3::model model =
      is_long ? least_model(prover, formulas, *decision.model, flow.length, 1) : *decision.model;
  if (value_in(model, flow.length) > longest_word) {
    throw OutOfReach("a DFA for it would have to be learnt from words of more than 20,000 symbols");
  }
  return flow.word_in(model);
}

RegularProof prove_regular(const Description& language, Prover& prover) {
  Learner learner(language.alphabet, [&](const Letters& word) {
    return certain_membership(language, word, prover).truth == Truth::yes;
  });
  std::vector<Letters> tests = short_words(language.all_symbols(), language.alphabet.size() == 1 ? 40 : 130);
  for (Letters& word : words_along_the_numbers(language, prover.deadline())) {
    tests.push_back(std::move(word));
  }
  Cases cases(language, prover);
  Cover cover(language, prover);
  for (;;) {
    // A new state can make the hypothesis wrong on a word that it had right.
    for (bool has_grown = true; std::exchange(has_grown, false); prover.deadline().check()) {
      for (const Letters& word : tests) {
        has_grown = learner.learn(word) || has_grown;
      }
      has_grown = has_grown || learner.learn_from_own_words();
    }
    RegularProof proof{minimize(learner.hypothesis()), {}};
    // The cheaper question comes first. The words of a finite hypothesis can simply be tried.
    const bool is_cover_cheaper = is_finite(proof.automaton);
    std::optional<Letters> word;
    for (const bool asks_cover : {is_cover_cheaper, !is_cover_cheaper}) {
      if (!word) {
        word = asks_cover ? cover.extra_word(proof.automaton, proof.queries)
                          : cases.rejected_word(proof.automaton, proof.queries);
      }
    }
    if (!word) {
      return proof;
    }
    tests.push_back(*word);
  }
}

}  // namespace kleenecheck::detail

// Has Z3 find a word of a surplus, or prove that there is none. Against an automaton, these are the two
// halves of the proof that a description is regular.
#include <memory>

#include <kleenecheck/model/automata/automata.hpp>
#include <kleenecheck/model/constructions.hpp>
#include <kleenecheck/model/decisions.hpp>
#include <kleenecheck/solver/compare/direction.hpp>
#include <kleenecheck/solver/pump/encoding/encoding.hpp>
#include <kleenecheck/solver/pump/regular/regular.hpp>

namespace kleenecheck::detail {
namespace {

/// `length` is not 0.
Dfa words_below(std::size_t length, const Nfa& automaton, const Budget& budget) {
  if (length == Surplus::unlimited) {
    return minimize(automaton, budget);
  }
  NfaBuilder chain(automaton.alphabet());
  chain.add_states(length);
  chain.mark_initial(State{0});
  for (std::size_t place = 0; place < length; ++place) {
    chain.mark_final(state_at(place));
    for (const Symbol symbol : automaton.alphabet().symbols()) {
      if (place + 1 < length) {
        chain.add_edge(state_at(place), symbol, state_at(place + 1));
      }
    }
  }
  return minimize(intersection(automaton, std::move(chain).build(), budget), budget);
}

std::optional<Word> spelled(const std::optional<Letters>& letters, const Description& language) {
  return letters ? std::optional(language.spelled(*letters)) : std::nullopt;
}

FindBelow of_an_automaton(const Direction& direction, const Description& into, Prover& prover) {
  const Nfa inside = restricted(direction.candidates, into.alphabet);
  const std::optional<Word> foreign = included(direction.candidates, inside, direction.budget).word;
  return [&, inside, foreign, cover = std::make_shared<Cover>(into, prover)](std::size_t length) {
    std::vector<Query> queries;
    return foreign && foreign->size() < length
               ? foreign
               : spelled(cover->extra_word(words_below(length, inside, direction.budget), queries), into);
  };
}

FindBelow beyond_an_automaton(const Direction& direction, const Description& from, Prover& prover) {
  return [&, cases = std::make_shared<Cases>(from, prover)](std::size_t length) {
    const Dfa wanted = words_below(length, direction.candidates, direction.budget);
    std::vector<Query> queries;
    return spelled(
        cases->rejected_word(minimize(complement(wanted, direction.budget), direction.budget), queries),
        from);
  };
}

bool differ_only_in_names(const Description& left, const Description& right) {
  return left.pattern == right.pattern && left.condition == right.condition &&
         std::ranges::equal(left.words, right.words, {}, &WordName::symbols, &WordName::symbols);
}

/// The words of a pattern without word variables are one symbolic word, of which membership is a formula.
std::optional<Word> between_descriptions(const Description& from, const Description& into, std::size_t length,
                                         Prover& prover) {
  constexpr std::size_t longest_word = 20'000;
  const bool has_same_symbols = std::ranges::equal(from.alphabet.names(), into.alphabet.names());
  if (has_same_symbols && differ_only_in_names(from, into)) {
    return std::nullopt;
  }
  if (!has_same_symbols || !from.words.empty()) {
    throw OutOfReach("there is no encoding of this comparison");
  }
  Nonlinear nonlinear(prover);
  const Cut own = fresh_cut(from, prover);
  const Cut other = fresh_cut(into, prover);
  const Text text = text_of(from, own, nonlinear).first;
  Formulas formulas = {produced(from, text, own, nonlinear).possibly,
                       negated(for_some(exprs_of(other), produced(into, text, other, nonlinear).certainly))};
  formulas.push_back(nonlinear.lemmas());
  if (length != Surplus::unlimited) {
    formulas.push_back(below(text.length, Linear(prover.context(), static_cast<std::int64_t>(length))));
  }
  const Decision decision = prover.decide(formulas, prover.deadline().seconds_left());
  if (decision.is_unsat()) {
    return std::nullopt;
  }
  std::optional<Letters> word;
  if (decision.model) {
    const z3::model least = least_model(prover, formulas, *decision.model, text.length, 1);
    std::vector<std::int64_t> numbers;
    std::ranges::transform(own, std::back_inserter(numbers),
                           [&](const Linear& name) { return value_in(least, name); });
    word = word_of(from.pattern, Values::at(numbers), longest_word);
  }
  return word ? spelled(word, from) : throw OutOfReach("Z3 could not compare the descriptions");
}

}  // namespace

FindBelow solver_for(const Direction& direction, Prover& prover) {
  const Description* from = std::get_if<Description>(&direction.from);
  const Description* into = std::get_if<Description>(&direction.into);
  if (from != nullptr && into != nullptr) {
    return [from, into, &prover](std::size_t length) {
      return between_descriptions(*from, *into, length, prover);
    };
  }
  return from != nullptr ? beyond_an_automaton(direction, *from, prover)
                         : of_an_automaton(direction, *into, prover);
}

}  // namespace kleenecheck::detail

// A description as a counting automaton and a condition on its counters. The automaton reads the pattern's
// parts one after another, and counts in each what the description asks about.
#pragma once

#include <kleenecheck/solver/pump/regular/counting.hpp>

namespace kleenecheck::detail {

/// Every word of the language has a run whose counters meet `condition`, for some values of `unknowns`. Where
/// a word occurs twice, all that is required of the two parts is that their counts agree.
struct Outline {
  CountingAutomaton automaton;
  /// The numbers and the lengths of the words come first.
  Formulas unknowns;
  z3::expr condition;
  z3::expr lemmas;
};

Outline outline_of(const Description& language, Prover& prover);

/// The converse: every run whose counters meet the condition is on a word of the language. Nothing if the
/// outline is not exact enough for that. Each part is at least as long as the condition demands, so that
/// fewer runs fail it.
std::optional<Outline> inner_outline_of(const Description& language, Prover& prover);

/// The words and numbers that keep the outline from being exact.
std::vector<Node> blurring_names(const Description& language);

}  // namespace kleenecheck::detail

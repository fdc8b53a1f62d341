// Guesses what holds wherever a word leads to a state of one party. A guess is never assumed.
#pragma once

#include <kleenecheck/solver/prove/simulation/examples.hpp>

namespace kleenecheck::detail::rules {

/// If w leads to `state`, then `formula`.
struct Clause {
  /// Its kind is the party's own number.
  Tree state;
  Tree formula;
  /// Whether it names a state of another party, and whether that one has just the same places.
  bool has_partner = false;
  bool is_perfect = false;
};

using Clauses = std::vector<Clause>;

/// Which clauses of two alternatives are tried, beside those of one.
enum class Breadth { single, likely_pairs, all_pairs };

/// About the states of `others` that the same word leads to. Without any, about the state's own places.
Clauses guessed_clauses(const Party& party, const Parties& others, Breadth breadth, Examples& examples,
                        Fresh& fresh);

/// That the states which a word leads to are closed under the operands' ε-paths or paths, in one place.
std::vector<Induction> guessed_lifts(const Party& party, Form relation, Examples& examples, Fresh& fresh);

/// What may be said of the places of a state, and of the word. Those about two places come last.
Trees literals_about(const Trees& places, Fresh& fresh);

/// The ways in which a place of another state may follow from `own`. The first is the closest.
Trees ties_between(const Tree& other, const Tree& own, Fresh& fresh);

}  // namespace kleenecheck::detail::rules

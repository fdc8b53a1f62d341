// The proof for operands of every size. Invariants about the states that a word leads to are guessed from a
// pool of languages, sifted on small samples, and proved by induction on the word. The claim and the promises
// then follow from them.
#pragma once

#include <kleenecheck/solver/prove/formulas/formulas.hpp>
#include <kleenecheck/solver/prove/induction/invariants.hpp>
#include <kleenecheck/solver/prove/induction/logic.hpp>
#include <kleenecheck/solver/z3/z3.hpp>

namespace kleenecheck::detail::rules {

struct ProofAttempt {
  bool is_proved = false;
  /// If it is: the obligations, and what was kept true beyond the user's hints.
  std::vector<Query> queries{};
  std::vector<std::string> found{};
  /// The obligations that failed: those of the user's hints, and without a proof the one that it ended at.
  std::vector<std::string> failures{};
};

/// For a plain construction, and without its promises. `effort` is that of Logic. Throws OutOfReach.
ProofAttempt proof_by_languages(const Construction& construction, unsigned effort, Prover& prover);

/// Returns the failure, if there is one.
std::optional<std::string> prove_promises(const Construction& construction, Prover& prover,
                                          std::vector<Query>& queries);

// The languages that hints are guessed from: those that a word is in when a part of the claim has been read.

/// Each is a `has` with a number of its own, and the simplest come first. Throws OutOfReach.
Trees pool_of_languages(Fresh& fresh);

/// An intersection says no more than its parts, which are in the pool too.
bool is_made_of_others(const Tree& pooled);

// Applies the equations of axioms.hpp, so that a formula about any languages speaks only of pieces of w.

/// `formula` speaks of w. The result says the same of ε, of w, or of w followed by `symbol`. In it, each
/// `has` is of w and of a piece without ε. All three throw OutOfReach for a language that has no pieces.
Tree at_the_empty_word(const Tree& formula, Fresh& fresh);
Tree at_the_word(const Tree& formula, Fresh& fresh);
Tree after_symbol(const Tree& formula, const Tree& symbol, Fresh& fresh);

}  // namespace kleenecheck::detail::rules

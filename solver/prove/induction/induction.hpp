// The proof for operands of every size. Invariants about the states that a word leads to are guessed from a
// pool of languages, sifted on small samples, and proved by induction on the word. The claim and the promises
// then follow from them.
#pragma once

#include <kleenecheck/solver/prove/induction/invariants.hpp>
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

ProofAttempt attempt_proof(const Construction& construction, Prover& prover);

}  // namespace kleenecheck::detail::rules

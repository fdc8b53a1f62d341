// The proof for any claim that has nets. What one side can do, the other can: each state of the result stands
// for some state of the claim that the same word leads to, and the other way round. These clauses are guessed
// from small examples, and proved by induction on the runs of the side that they start from.
#pragma once

#include <kleenecheck/solver/prove/induction/induction.hpp>

namespace kleenecheck::detail::rules {

inline constexpr std::uint32_t usual_examples = 80;

/// Without the construction's promises. `effort` is that of Logic. With the usual examples, it gives up at
/// once if the rules fail on one. Fewer give more false guesses, and never a false proof. Throws OutOfReach.
ProofAttempt proof_by_simulation(const Construction& construction, unsigned effort, Prover& prover,
                                 std::uint32_t examples = usual_examples);

}  // namespace kleenecheck::detail::rules

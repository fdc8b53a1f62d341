// `prove`, behind the public prove.hpp. The search in bounded/ races the proofs in induction/ and
// simulation/. A counterexample counts only once the rules have been run on it, and the judge and the oracle
// agree.
#pragma once

#include <kleenecheck/solver/prove.hpp>
#include <kleenecheck/solver/prove/bounded/bounded.hpp>
#include <kleenecheck/solver/prove/simulation/simulation.hpp>

namespace kleenecheck::detail::rules {

/// By each method that fits, first with little effort. The promises are proved too.
ProofAttempt attempt_proof(const Construction& construction, Prover& prover);

// Without Z3 and without the nets: the rules are run, and the judge says whether they are right. That works
// for every claim.

/// Tries some random operands of up to three states, and shrinks those that fail.
std::optional<Suspect> spot_check(const Rules& rules, const SearchLimits& limits, const Deadline& deadline);

/// Tries all operands, the smallest first, and as many random ones. Otherwise like
/// `search_for_counterexample`.
void search_by_trial(const Rules& rules, const SearchLimits& limits, const Deadline& deadline,
                     const std::function<void(const SearchProgress&)>& note);

}  // namespace kleenecheck::detail::rules

// Says what a proof has shown, with each state of the claim as the words that lead to it.
#pragma once

#include <kleenecheck/solver/prove/simulation/examples.hpp>

namespace kleenecheck::detail::rules {

/// `parties` are those of the claim.
std::string worded(const Tree& formula, const std::deque<Party>& parties, const Construction& construction);

/// Each of `proved` is `implies(reached(…), …)`. Two that are each other's converse become one `reach` line.
std::vector<std::string> summary_of(const Trees& proved, const std::deque<Party>& parties, Fresh& fresh);

}  // namespace kleenecheck::detail::rules

// An automaton as a directed graph: reachability and components. Results are indexed by state.
#pragma once

#include <cstdint>
#include <vector>

#include <kleenecheck/model/nfa.hpp>

namespace kleenecheck {

/// The states that a path from an initial state leads to.
std::vector<bool> reachable_states(const Nfa& automaton);

/// The states from which a path leads to a final state. The others are dead.
std::vector<bool> live_states(const Nfa& automaton);

/// The states that are both reachable and live.
std::vector<bool> useful_states(const Nfa& automaton);

/// The number of each state's strongly connected component. An edge lies on a cycle exactly if both of its
/// ends have the same number.
std::vector<std::uint32_t> components(const Nfa& automaton);

}  // namespace kleenecheck

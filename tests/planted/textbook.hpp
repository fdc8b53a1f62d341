// Plain algorithms, each with a place where a slip can be planted.
#pragma once

#include <functional>
#include <set>

#include <kleenecheck/generators/drafts/drafts.hpp>
#include <kleenecheck/model/operations.hpp>

namespace kleenecheck::test {

using StatesOf = std::set<State>;

/// Follows ε-edges for at most `rounds` rounds.
StatesOf closure_in(const Nfa& automaton, StatesOf states, std::size_t rounds = SIZE_MAX);

StatesOf start_of(const Nfa& automaton);
StatesOf targets_of(const Nfa& automaton, const StatesOf& states, Symbol symbol);
bool has_final_state(const Nfa& automaton, const StatesOf& states);

/// The subset construction, which takes two sets with one key for the same.
Nfa subsets_by_key(const Nfa& automaton, const std::function<std::string(const StatesOf&)>& key);

/// The product, which takes two pairs with one key for the same.
Nfa pairs_by_key(Operands operands, const std::function<std::string(State, State)>& key);

/// Merges the states that have one key.
Nfa merged_by_key(const Nfa& automaton, const std::function<std::string(State)>& key);

/// Each state gets the edges and the final marks of the states that `closure` gives for it.
Nfa without_epsilon_by(const Nfa& automaton, const std::function<StatesOf(State)>& closure);

/// Moore's rounds on a complete DFA, up to `rounds`. Gives each state's class.
std::vector<std::size_t> moore_classes(const Nfa& dfa, std::size_t rounds = SIZE_MAX);

/// The DFA of those classes that the start reaches.
Nfa dfa_of_classes(const Nfa& dfa, const std::vector<std::size_t>& classes);

}  // namespace kleenecheck::test

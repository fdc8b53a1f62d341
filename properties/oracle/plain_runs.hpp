// Words, and the states that they lead to, as plainly as can be.
#pragma once

#include <algorithm>
#include <set>

#include <kleenecheck/model/nfa.hpp>

namespace kleenecheck::detail::oracle {

using States = std::set<State>;

inline Word operator+(Word left, const Word& right) {
  left.insert(left.end(), right.begin(), right.end());
  return left;
}

inline Word part(const Word& word, std::size_t first, std::size_t end) {
  return {word.begin() + static_cast<std::ptrdiff_t>(first), word.begin() + static_cast<std::ptrdiff_t>(end)};
}

inline States closed(const Nfa& automaton, States states) {
  for (std::vector<State> pending(states.begin(), states.end()); !pending.empty();) {
    const State state = pending.back();
    pending.pop_back();
    for (const Edge& edge : automaton.edges(state)) {
      if (edge.symbol == epsilon && states.insert(edge.target).second) {
        pending.push_back(edge.target);
      }
    }
  }
  return states;
}

/// The states that one of `symbols` leads to from `states`.
inline States after(const Nfa& automaton, const States& states, std::span<const std::string> symbols) {
  States next;
  for (const State state : states) {
    for (const Edge& edge : automaton.edges(state)) {
      if (edge.symbol != epsilon && std::find(symbols.begin(), symbols.end(),
                                              automaton.alphabet().name(edge.symbol)) != symbols.end()) {
        next.insert(edge.target);
      }
    }
  }
  return closed(automaton, next);
}

inline States reached(const Nfa& automaton, const Word& word) {
  States states = closed(automaton, {automaton.initial().begin(), automaton.initial().end()});
  for (const std::string& symbol : word) {
    states = after(automaton, states, {&symbol, 1});
  }
  return states;
}

inline bool has_final(const Nfa& automaton, const States& states) {
  return std::ranges::any_of(states, [&](State state) { return automaton.is_final(state); });
}

}  // namespace kleenecheck::detail::oracle

// Whether a language is finite.
#include <kleenecheck/model/decisions.hpp>
#include <kleenecheck/model/graph.hpp>

namespace kleenecheck {

bool is_finite(const Nfa& automaton) {
  // A cycle pumps only if it reads a symbol, and lies on a path from an initial state to a final one.
  const std::vector<bool> useful = useful_states(automaton);
  const std::vector<std::uint32_t> component = components(automaton);
  for (const Edge& edge : automaton.edges()) {
    if (edge.symbol != epsilon && useful[index(edge.source)] &&
        component[index(edge.source)] == component[index(edge.target)]) {
      return false;
    }
  }
  return true;
}

}  // namespace kleenecheck

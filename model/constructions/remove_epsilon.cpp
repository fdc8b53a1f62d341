// Removes ε-edges, by closures.
#include <kleenecheck/model/constructions.hpp>
#include <kleenecheck/model/subroutines/subroutines.hpp>

namespace kleenecheck {

Nfa remove_epsilon(const Nfa& operand, const Budget& budget) {
  NfaBuilder result(operand.alphabet());
  result.add_states(operand.state_count());
  result.set_names(operand.names());
  for (const State start : operand.initial()) {
    result.mark_initial(start);
  }

  // A state takes over the edges and the final mark of every state in its ε-closure.
  detail::Closure closure(operand);
  for (const State state : operand.states()) {
    closure.clear();
    closure.add(state);
    for (const std::uint32_t member : closure.members()) {
      if (operand.is_final(state_at(member))) {
        result.mark_final(state);
      }
      for (const Edge& edge : operand.edges(state_at(member))) {
        if (edge.symbol != epsilon) {
          result.add_edge(state, edge.symbol, edge.target);
        }
      }
    }
    budget.admit_edges(result.edge_count());
  }
  return std::move(result).build();
}

}  // namespace kleenecheck

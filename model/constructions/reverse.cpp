// Reversal: every edge flipped.
#include <kleenecheck/model/constructions.hpp>

namespace kleenecheck {

Nfa reverse(const Nfa& operand) {
  NfaBuilder result(operand.alphabet());
  result.add_states(operand.state_count());
  result.set_names(operand.names());
  for (const Edge& edge : operand.edges()) {
    result.add_edge(edge.target, edge.symbol, edge.source);
  }
  for (const State end : operand.final()) {
    result.mark_initial(end);
  }
  for (const State start : operand.initial()) {
    result.mark_final(start);
  }
  return std::move(result).build();
}

}  // namespace kleenecheck

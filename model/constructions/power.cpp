// Exactly n words of the operand.
#include <kleenecheck/model/constructions.hpp>

namespace kleenecheck {

Nfa power(const Nfa& operand, std::size_t n, const Budget& budget) {
  budget.admit_states(n);  // First, so that the products below cannot overflow.
  budget.admit_states(n * (operand.state_count() + 1));
  budget.admit_edges(n * operand.edges().size());

  NfaBuilder result(operand.alphabet());
  State joint = result.add_state("start");
  result.mark_initial(joint);
  for (std::size_t factor = 0; factor < n; ++factor) {
    const StateMap copy = result.add_copy(operand);
    for (const State start : operand.initial()) {
      result.add_edge(joint, epsilon, copy[start]);
    }
    joint = result.add_state();
    for (const State end : operand.final()) {
      result.add_edge(copy[end], epsilon, joint);
    }
  }
  result.mark_final(joint);
  return std::move(result).build();
}

}  // namespace kleenecheck

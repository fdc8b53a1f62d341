#include <kleenecheck/model/constructions.hpp>
#include <kleenecheck/model/shape.hpp>

namespace kleenecheck {

Nfa complete(const Nfa& operand, const Budget& budget) {
  if (has_shape(operand, Shape::complete)) {
    return operand;
  }
  budget.admit_cells(3 * operand.state_count() * operand.alphabet().size());

  NfaBuilder result(operand.alphabet());
  const StateMap old = result.add_copy(operand);
  result.copy_marks(operand, old);

  const State dead = result.add_state();
  if (operand.initial().empty()) {
    result.mark_initial(dead);
  }
  for (const Symbol symbol : operand.alphabet().symbols()) {
    result.add_edge(dead, symbol, dead);
    for (const State state : operand.states()) {
      if (operand.edges(state, symbol).empty()) {
        result.add_edge(old[state], symbol, dead);
      }
    }
  }
  return std::move(result).build();
}

}  // namespace kleenecheck

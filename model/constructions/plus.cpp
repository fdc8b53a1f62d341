// One or more words of the operand.
#include <kleenecheck/model/constructions.hpp>

namespace kleenecheck {

Nfa plus(const Nfa& operand) {
  NfaBuilder result(operand.alphabet());
  const StateMap old = result.add_copy(operand);
  result.copy_marks(operand, old);

  // One state on the way back saves an edge from every end to every start.
  const State again = result.add_state("again");
  for (const State end : operand.final()) {
    result.add_edge(old[end], epsilon, again);
  }
  for (const State start : operand.initial()) {
    result.add_edge(again, epsilon, old[start]);
  }
  return std::move(result).build();
}

}  // namespace kleenecheck

// Kleene's star.
#include <kleenecheck/model/constructions.hpp>

namespace kleenecheck {

Nfa star(const Nfa& operand) {
  NfaBuilder result(operand.alphabet());

  // The start is a new state, because an old one may be entered again in the middle of a word.
  const State hub = result.add_state("start");
  result.mark_initial(hub);
  result.mark_final(hub);

  const StateMap old = result.add_copy(operand);
  for (const State start : operand.initial()) {
    result.add_edge(hub, epsilon, old[start]);
  }
  for (const State end : operand.final()) {
    result.mark_final(old[end]);
    result.add_edge(old[end], epsilon, hub);
  }
  return std::move(result).build();
}

}  // namespace kleenecheck

// The same language from a single, new initial state.
#include <kleenecheck/model/constructions/constructions.hpp>

namespace kleenecheck::detail {

Nfa with_fresh_start(const Nfa& automaton) {
  NfaBuilder result(automaton.alphabet());
  const State fresh = result.add_state("start");
  result.mark_initial(fresh);
  const StateMap old = result.add_copy(automaton);
  for (const State start : automaton.initial()) {
    result.add_edge(fresh, epsilon, old[start]);
  }
  for (const State end : automaton.final()) {
    result.mark_final(old[end]);
  }
  return std::move(result).build();
}

Nfa with_one_start(const Nfa& automaton) {
  return automaton.initial().size() == 1 ? automaton : with_fresh_start(automaton);
}

}  // namespace kleenecheck::detail

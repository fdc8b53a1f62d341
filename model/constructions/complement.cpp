// Complement: a complete DFA with its final states swapped.
#include <kleenecheck/model/constructions.hpp>
#include <kleenecheck/model/constructions/constructions.hpp>

namespace kleenecheck {

Dfa complement(const Nfa& operand, const Budget& budget) {
  // Swapping the final states is right only where every word has exactly one run.
  const Nfa total = detail::complete_dfa(operand, budget);

  NfaBuilder result(total.alphabet());
  const StateMap old = result.add_copy(total);
  result.mark_initial(old[total.initial().front()]);
  for (const State state : total.states()) {
    if (!total.is_final(state)) {
      result.mark_final(old[state]);
    }
  }
  return Dfa(std::move(result).build());
}

}  // namespace kleenecheck

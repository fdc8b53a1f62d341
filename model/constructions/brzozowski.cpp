// The subset construction on the reverse of a DFA without unreachable states gives a minimal DFA. So two
// rounds of reversing and determinizing minimize any automaton.
#include <kleenecheck/model/automata/automata.hpp>
#include <kleenecheck/model/constructions.hpp>
#include <kleenecheck/model/constructions/constructions.hpp>

namespace kleenecheck::detail {

Dfa minimize_by_brzozowski(const Nfa& operand, const Budget& budget, const Narrator& narrate) {
  Nfa backwards = determinize(reverse(operand), budget);
  narrate_table("reversed and determinized", backwards, narrate);
  if (!backwards.names().empty()) {
    backwards = renumbered(backwards);
    narrate_table("renamed, to be reversed and determinized again", backwards, narrate);
  }
  return determinize(reverse(backwards), budget);
}

}  // namespace kleenecheck::detail

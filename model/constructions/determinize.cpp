#include <kleenecheck/model/constructions.hpp>
#include <kleenecheck/model/detail/subset_automaton.hpp>

namespace kleenecheck {

Dfa determinize(const Nfa& operand, const Budget& budget) {
  using detail::SubsetAutomaton;
  SubsetAutomaton subsets(operand, budget);
  NfaBuilder result(operand.alphabet());
  result.mark_initial(result.add_state());

  // Set 0 is the empty set and gets no state, so set i is state i - 1.
  for (SubsetAutomaton::Set set = 1; set < subsets.size(); ++set) {
    const State source = state_at(set - 1);
    if (subsets.accepts(set)) {
      result.mark_final(source);
    }
    for (const Symbol symbol : operand.alphabet().symbols()) {
      const SubsetAutomaton::Set target = subsets.next(set, symbol);
      if (target > result.state_count()) {
        result.add_states(target - result.state_count());
      }
      if (target != SubsetAutomaton::empty) {
        result.add_edge(source, symbol, state_at(target - 1));
      }
    }
    budget.admit_cells(3 * result.edge_count());
  }
  return Dfa(std::move(result).build());
}

}  // namespace kleenecheck

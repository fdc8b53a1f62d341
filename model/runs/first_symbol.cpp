// The recursion is unrolled from the end of the word: a table holds δ̂(q, x) for every q and one suffix x.
#include <set>

#include <kleenecheck/model/runs.hpp>
#include <kleenecheck/model/subroutines/subroutines.hpp>

namespace kleenecheck {

std::vector<State> states_by_first_symbol(const Nfa& automaton, const Word& word, const Budget& budget) {
  budget.admit_states(automaton.state_count() * automaton.state_count());
  using Table = std::vector<std::set<State>>;
  Table closures(automaton.state_count());
  detail::Closure closure(automaton);
  for (const State state : automaton.states()) {
    closure.clear();
    closure.add(state);
    for (const std::uint32_t member : closure.members()) {
      closures[index(state)].insert(state_at(member));
    }
  }

  Table after_suffix = closures;
  for (std::size_t position = word.size(); position-- > 0;) {
    const std::optional<Symbol> symbol = automaton.alphabet().find(word[position]);
    Table longer(automaton.state_count());
    for (std::size_t state = 0; symbol && state < longer.size(); ++state) {
      for (const State source : closures[state]) {
        for (const Edge& edge : automaton.edges(source, *symbol)) {
          longer[state].insert(after_suffix[index(edge.target)].begin(),
                               after_suffix[index(edge.target)].end());
        }
      }
    }
    after_suffix = std::move(longer);
  }

  std::set<State> reached;
  for (const State start : automaton.initial()) {
    reached.merge(after_suffix[index(start)]);
  }
  return {reached.begin(), reached.end()};
}

}  // namespace kleenecheck

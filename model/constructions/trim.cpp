// Drops the states that are on no accepting path.
#include <kleenecheck/model/constructions.hpp>
#include <kleenecheck/model/constructions/constructions.hpp>
#include <kleenecheck/model/graph.hpp>
#include <kleenecheck/model/subroutines/subroutines.hpp>

namespace kleenecheck {

Nfa detail::restricted_to(const Nfa& automaton, const std::vector<bool>& wanted) {
  std::vector<std::uint32_t> numbers(automaton.state_count());
  std::uint32_t kept = 0;
  for (std::size_t state = 0; state < wanted.size(); ++state) {
    numbers[state] = wanted[state] ? kept++ : no_class;
  }
  return kept == automaton.state_count() ? automaton : quotient(automaton, numbers, kept);
}

Nfa trim(const Nfa& operand) { return detail::restricted_to(operand, useful_states(operand)); }

}  // namespace kleenecheck

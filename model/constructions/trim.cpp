#include <kleenecheck/model/constructions.hpp>
#include <kleenecheck/model/detail/quotient.hpp>
#include <kleenecheck/model/graph.hpp>

namespace kleenecheck {

Nfa trim(const Nfa& operand) {
  const std::vector<bool> useful = useful_states(operand);
  std::vector<std::uint32_t> renumbered(operand.state_count());
  std::uint32_t kept = 0;
  for (std::size_t state = 0; state < useful.size(); ++state) {
    renumbered[state] = useful[state] ? kept++ : detail::no_class;
  }
  return kept == operand.state_count() ? operand : detail::quotient(operand, renumbered, kept);
}

}  // namespace kleenecheck

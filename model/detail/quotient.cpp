#include <kleenecheck/model/detail/quotient.hpp>

namespace kleenecheck::detail {

Nfa quotient(const Nfa& automaton, std::span<const std::uint32_t> class_of, std::size_t count) {
  NfaBuilder result(automaton.alphabet());
  result.add_states(count);
  std::vector<std::string> names(automaton.names().empty() ? 0 : count);
  for (const State state : automaton.states()) {
    if (class_of[index(state)] == no_class) {
      continue;
    }
    const State merged = state_at(class_of[index(state)]);
    if (automaton.is_initial(state)) {
      result.mark_initial(merged);
    }
    if (automaton.is_final(state)) {
      result.mark_final(merged);
    }
    if (!names.empty() && names[index(merged)].empty()) {
      names[index(merged)] = automaton.name(state);
    }
    for (const Edge& edge : automaton.edges(state)) {
      if (class_of[index(edge.target)] != no_class) {
        result.add_edge(merged, edge.symbol, state_at(class_of[index(edge.target)]));
      }
    }
  }
  result.set_names(names);
  return std::move(result).build();
}

}  // namespace kleenecheck::detail

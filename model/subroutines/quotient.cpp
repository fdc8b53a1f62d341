// Merges and drops states.
#include <kleenecheck/model/subroutines/subroutines.hpp>

#include <kleenecheck/model/automata/automata.hpp>

namespace kleenecheck::detail {
namespace {

std::vector<std::string> names_of_classes(const Nfa& automaton, std::span<const std::uint32_t> class_of,
                                          std::size_t count) {
  const std::size_t most_listed = passes_names_on(automaton) ? most_named_states : 1;
  std::vector<std::vector<std::uint32_t>> members(count);
  for (std::uint32_t state = 0; state < class_of.size(); ++state) {
    if (class_of[state] != no_class && members[class_of[state]].size() < most_listed) {
      members[class_of[state]].push_back(state);
    }
  }
  std::vector<std::string> names;
  names.reserve(count);
  for (const std::vector<std::uint32_t>& states : members) {
    names.push_back(states.size() == 1 ? automaton.name(state_at(states.front()))
                                       : set_name(automaton, states));
  }
  if (most_listed > 1) {
    make_distinct(names);
  }
  return names;
}

}  // namespace

Nfa quotient(const Nfa& automaton, std::span<const std::uint32_t> class_of, std::size_t count) {
  NfaBuilder result(automaton.alphabet());
  result.add_states(count);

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

    for (const Edge& edge : automaton.edges(state)) {
      if (class_of[index(edge.target)] != no_class) {
        result.add_edge(merged, edge.symbol, state_at(class_of[index(edge.target)]));
      }
    }
  }
  if (!automaton.names().empty()) {
    result.set_names(names_of_classes(automaton, class_of, count));
  }
  return std::move(result).build();
}

}  // namespace kleenecheck::detail

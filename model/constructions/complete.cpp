// Leads every missing edge to a dead state.
#include <algorithm>

#include <kleenecheck/model/constructions.hpp>
#include <kleenecheck/model/shape.hpp>

namespace kleenecheck {
namespace {

/// A state that is not final and cannot be left. Adding a second would spoil a minimal DFA.
std::optional<State> find_sink(const Nfa& automaton) {
  for (const State state : automaton.states()) {
    const std::span<const Edge> edges = automaton.edges(state);
    if (!automaton.is_final(state) &&
        std::ranges::all_of(edges, [&](const Edge& edge) { return edge.target == state; })) {
      return state;
    }
  }
  return std::nullopt;
}

}  // namespace

Nfa complete(const Nfa& operand, const Budget& budget) {
  if (has_shape(operand, Shape::complete)) {
    return operand;
  }
  budget.admit_edges(operand.state_count() * operand.alphabet().size());

  NfaBuilder result(operand.alphabet());
  const StateMap old = result.add_copy(operand);
  result.copy_marks(operand, old);

  const std::optional<State> sink = find_sink(operand);
  const State dead = sink ? old[*sink] : result.add_state("dead");
  if (operand.initial().empty()) {
    result.mark_initial(dead);
  }
  for (const Symbol symbol : operand.alphabet().symbols()) {
    result.add_edge(dead, symbol, dead);
    for (const State state : operand.states()) {
      if (operand.edges(state, symbol).empty()) {
        result.add_edge(old[state], symbol, dead);
      }
    }
  }
  return std::move(result).build();
}

}  // namespace kleenecheck

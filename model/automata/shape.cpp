// Whether an automaton has a shape.
#include <kleenecheck/model/shape.hpp>

#include <algorithm>

#include <kleenecheck/model/graph.hpp>

namespace kleenecheck {
namespace {

bool same_cell(const Edge& left, const Edge& right) {
  return left.source == right.source && left.symbol == right.symbol;
}

bool has_choice(const Nfa& automaton) {
  const std::span<const Edge> edges = automaton.edges();
  return automaton.initial().size() > 1 ||
         std::adjacent_find(edges.begin(), edges.end(), same_cell) != edges.end();
}

bool is_complete(const Nfa& automaton) {
  std::size_t cells = 0;
  const Edge* last = nullptr;
  for (const Edge& edge : automaton.edges()) {
    cells += edge.symbol != epsilon && (last == nullptr || !same_cell(*last, edge)) ? 1U : 0U;
    last = &edge;
  }
  return cells == automaton.state_count() * automaton.alphabet().size() && !automaton.initial().empty();
}

bool is_trimmed(const Nfa& automaton) {
  if (automaton.state_count() == 1 && automaton.initial().size() == 1 && automaton.edges().empty()) {
    return true;
  }
  const std::vector<bool> useful = useful_states(automaton);
  return std::find(useful.begin(), useful.end(), false) == useful.end();
}

}  // namespace

bool has_shape(const Nfa& automaton, Shape shape) {
  return !(includes(shape, Shape::no_epsilon) && automaton.has_epsilon()) &&
         !(includes(shape, Shape::single_initial) && automaton.initial().size() != 1) &&
         !(includes(shape, Shape::deterministic) && has_choice(automaton)) &&
         !(includes(shape, Shape::complete) && !is_complete(automaton)) &&
         !(includes(shape, Shape::trimmed) && !is_trimmed(automaton));
}

}  // namespace kleenecheck

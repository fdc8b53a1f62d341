// Valmari's minimization of a partial DFA, in O(m log n): states and edges are partitioned side by side,
// and each partition refines the other.
#include <algorithm>
#include <numeric>

#include <kleenecheck/model/automata/automata.hpp>
#include <kleenecheck/model/constructions.hpp>
#include <kleenecheck/model/constructions/constructions.hpp>
#include <kleenecheck/model/shape.hpp>
#include <kleenecheck/model/subroutines/subroutines.hpp>

namespace kleenecheck {
namespace {

using detail::Partition;

Partition edges_by_symbol(std::span<const Edge> edges) {
  std::vector<std::uint32_t> order(edges.size());
  std::iota(order.begin(), order.end(), 0U);
  std::sort(order.begin(), order.end(), [&](std::uint32_t left, std::uint32_t right) {
    return edges[left].symbol < edges[right].symbol;
  });

  Partition partition(edges.size());
  for (std::size_t position = 0; position < order.size(); ++position) {
    partition.mark(order[position]);
    if (position + 1 == order.size() || edges[order[position + 1]].symbol != edges[order[position]].symbol) {
      partition.split();
    }
  }
  return partition;
}

/// The classes of states that accept the same words. `dfa` must have no dead state, or a missing edge and
/// an edge to that state would be told apart.
Partition equivalent_states(const Nfa& dfa) {
  Partition states(dfa.state_count());
  for (const State end : dfa.final()) {
    states.mark(index(end));
  }
  states.split();

  // In the reversed automaton, the edges into a state lie side by side.
  const Nfa reversed = reverse(dfa);
  const std::span<const Edge> flipped = reversed.edges();
  Partition edges = edges_by_symbol(flipped);

  // Block 0 is never a splitter: the edges into it are those left when the others are split off.
  std::size_t block = 1;
  for (std::size_t bundle = 0; bundle < edges.size(); ++bundle) {
    for (const std::uint32_t edge : edges.members(bundle)) {
      states.mark(index(flipped[edge].target));
    }
    states.split();
    for (; block < states.size(); ++block) {
      for (const std::uint32_t state : states.members(block)) {
        for (const Edge& edge : reversed.edges(state_at(state))) {
          edges.mark(static_cast<std::uint32_t>(&edge - flipped.data()));
        }
      }
      edges.split();
    }
  }
  return states;
}

}  // namespace

Dfa minimize(const Nfa& operand, const Budget& budget) {
  std::optional<Dfa> tuned = detail::tuned_minimal(operand, budget);
  return tuned ? *std::move(tuned) : detail::minimize_by_valmari(operand, budget);
}

Dfa detail::minimize_by_valmari(const Nfa& operand, const Budget& budget) {
  // Sets of sets would be unreadable, so only a DFA passes its names on.
  const bool drops_names = detail::passes_names_on(operand) && !has_shape(operand, Shape::deterministic);
  const Nfa dfa =
      trim(plain_subsets(drops_names ? with_names(operand, {}) : operand, EmptySet::left_out, budget));
  if (dfa.state_count() == 0) {
    return plain_subsets(dfa, EmptySet::left_out, budget);
  }

  // The states of `dfa` are in breadth-first order, so numbering the classes as they come keeps that order.
  const Partition classes = equivalent_states(dfa);
  std::vector<std::uint32_t> number_of(classes.size(), detail::no_class);
  std::vector<std::uint32_t> class_of(dfa.state_count());
  std::uint32_t count = 0;
  for (const State state : dfa.states()) {
    std::uint32_t& number = number_of[classes.block_of(index(state))];
    if (number == detail::no_class) {
      number = count++;
    }
    class_of[index(state)] = number;
  }
  return Dfa(detail::quotient(dfa, class_of, count));
}

}  // namespace kleenecheck

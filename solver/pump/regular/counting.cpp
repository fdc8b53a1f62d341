#include <kleenecheck/solver/pump/regular/counting.hpp>

#include <map>

#include <kleenecheck/model/graph.hpp>

namespace kleenecheck::detail {
namespace {

using Arc = CountingAutomaton::Arc;

std::vector<std::vector<const Arc*>> arcs_by_source(const CountingAutomaton& automaton) {
  std::vector<std::vector<const Arc*>> result(automaton.states);
  for (const Arc& arc : automaton.arcs) {
    result[arc.source].push_back(&arc);
  }
  return result;
}

/// Pairs an arc that reads nothing with a stay of the other automaton.
std::vector<std::pair<Arc, Arc>> joint_moves(const std::vector<const Arc*>& left,
                                             const std::vector<const Arc*>& right,
                                             std::pair<std::size_t, std::size_t> states) {
  std::vector<std::pair<Arc, Arc>> moves;
  for (const Arc* first : left) {
    if (first->symbol == epsilon) {
      moves.emplace_back(*first, Arc{states.second, epsilon, states.second});
    }
    for (const Arc* second : right) {
      if (first->symbol != epsilon && first->symbol == second->symbol) {
        moves.emplace_back(*first, *second);
      }
    }
  }
  for (const Arc* second : right) {
    if (second->symbol == epsilon) {
      moves.emplace_back(Arc{states.first, epsilon, states.first}, *second);
    }
  }
  return moves;
}

}  // namespace

void CountingAutomaton::add_runs(const Nfa& automaton, const std::vector<std::size_t>& marks) {
  for (const State state : automaton.initial()) {
    arcs.push_back({start, epsilon, states + index(state), marks});
  }
  for (const Edge& edge : automaton.edges()) {
    arcs.push_back({states + index(edge.source), edge.symbol, states + index(edge.target)});
  }
  for (const State state : automaton.final()) {
    arcs.push_back({states + index(state), epsilon, end});
  }
  states += automaton.state_count();
}

Nfa CountingAutomaton::plain(const Alphabet& alphabet) const {
  NfaBuilder builder(alphabet);
  builder.add_states(states);
  builder.mark_initial(state_at(start));
  builder.mark_final(state_at(end));
  for (const Arc& arc : arcs) {
    builder.add_edge(state_at(arc.source), arc.symbol, state_at(arc.target));
  }
  return std::move(builder).build();
}

CountingAutomaton product(const CountingAutomaton& left, const CountingAutomaton& right,
                          const Alphabet& alphabet) {
  constexpr std::size_t most_arcs = 200'000;
  const auto left_arcs = arcs_by_source(left);
  const auto right_arcs = arcs_by_source(right);
  CountingAutomaton result{.counters = left.counters};
  result.counters.insert(result.counters.end(), right.counters.begin(), right.counters.end());
  std::vector<std::pair<std::size_t, std::size_t>> pairs = {
      {CountingAutomaton::start, CountingAutomaton::start}, {CountingAutomaton::end, CountingAutomaton::end}};
  std::map<std::pair<std::size_t, std::size_t>, std::size_t> numbers = {{pairs[0], 0}, {pairs[1], 1}};
  for (std::size_t source = 0; source < pairs.size(); ++source) {
    const auto [p, q] = pairs[source];
    for (auto& [first, second] : joint_moves(left_arcs[p], right_arcs[q], {p, q})) {
      const auto [known, is_new] = numbers.emplace(std::pair(first.target, second.target), pairs.size());
      if (is_new) {
        pairs.push_back(known->first);
      }
      for (const std::size_t counter : second.counters) {
        first.counters.push_back(left.counters.size() + counter);
      }
      result.arcs.push_back({source, first.symbol, known->second, std::move(first.counters)});
    }
    if (result.arcs.size() > most_arcs) {
      throw OutOfReach("a product of automata is too large");
    }
  }
  result.states = pairs.size();
  const std::vector<bool> is_useful = useful_states(result.plain(alphabet));
  std::erase_if(result.arcs, [&](const Arc& arc) { return !is_useful[arc.target]; });
  return result;
}

}  // namespace kleenecheck::detail

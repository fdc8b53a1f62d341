// Orders the states for the writers that have to place them.
#include <kleenecheck/model/formats/formats.hpp>

namespace kleenecheck::detail {

std::vector<std::vector<State>> layers_of(const Nfa& automaton) {
  std::vector<bool> placed(automaton.state_count());
  std::vector<std::vector<State>> layers = {{automaton.initial().begin(), automaton.initial().end()}};
  for (const State start : automaton.initial()) {
    placed[index(start)] = true;
  }
  while (!layers.back().empty()) {
    std::vector<State> next;
    for (const State state : layers.back()) {
      for (const Edge& edge : automaton.edges(state)) {
        if (!placed[index(edge.target)]) {
          placed[index(edge.target)] = true;
          next.push_back(edge.target);
        }
      }
    }
    layers.push_back(std::move(next));
  }
  for (const State state : automaton.states()) {
    if (!placed[index(state)]) {
      layers.back().push_back(state);
    }
  }
  layers.resize(layers.size() - (layers.back().empty() ? 1 : 0));
  return layers;
}

}  // namespace kleenecheck::detail

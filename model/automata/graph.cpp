// Reachability and components, by Boost.Graph.
#include <kleenecheck/model/graph.hpp>

#include <absl/container/inlined_vector.h>

#include <boost/graph/breadth_first_search.hpp>
#include <boost/graph/strong_components.hpp>
#include <stack>

#include <kleenecheck/model/automata/boost_graph.hpp>
#include <kleenecheck/model/constructions.hpp>

namespace kleenecheck {

std::vector<bool> reachable_states(const Nfa& automaton) {
  using Vertices = absl::InlinedVector<std::uint32_t, 32>;
  Vertices sources;
  for (const State start : automaton.initial()) {
    sources.push_back(index(start));
  }
  // The order of the visit does not matter here, and a stack of few states needs no allocation.
  std::stack<std::uint32_t, Vertices> pending;
  absl::InlinedVector<boost::default_color_type, 32> colours(automaton.state_count(), boost::white_color);
  boost::breadth_first_visit(detail::BoostGraph{&automaton}, sources.begin(), sources.end(), pending,
                             boost::default_bfs_visitor(), colours.data());

  std::vector<bool> reached(automaton.state_count());
  for (std::size_t state = 0; state < reached.size(); ++state) {
    reached[state] = colours[state] != boost::white_color;
  }
  return reached;
}

std::vector<bool> live_states(const Nfa& automaton) { return reachable_states(reverse(automaton)); }

std::vector<bool> useful_states(const Nfa& automaton) {
  std::vector<bool> useful = reachable_states(automaton);
  const std::vector<bool> live = live_states(automaton);
  for (std::size_t state = 0; state < useful.size(); ++state) {
    useful[state] = useful[state] && live[state];
  }
  return useful;
}

std::vector<std::uint32_t> components(const Nfa& automaton) {
  const std::size_t count = automaton.state_count();
  std::vector<std::uint32_t> component(count);
  if (count > 0) {
    std::vector<boost::default_color_type> colours(count);
    boost::strong_components(detail::BoostGraph{&automaton}, component.data(),
                             boost::color_map(colours.data())
                                 .vertex_index_map(boost::typed_identity_property_map<std::uint32_t>()));
  }
  return component;
}

}  // namespace kleenecheck

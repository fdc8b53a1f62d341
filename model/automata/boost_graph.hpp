// Shows an automaton's flat arrays to Boost.Graph, without a copy, as an IncidenceGraph and VertexListGraph.
#pragma once

#include <boost/graph/graph_traits.hpp>
#include <boost/iterator/counting_iterator.hpp>
#include <utility>

#include <kleenecheck/model/nfa.hpp>

namespace kleenecheck::detail {

struct BoostGraph {
  struct Category : boost::incidence_graph_tag, boost::vertex_list_graph_tag {};

  using vertex_descriptor = std::uint32_t;
  using edge_descriptor = const Edge*;
  using vertex_iterator = boost::counting_iterator<vertex_descriptor>;
  using out_edge_iterator = boost::counting_iterator<edge_descriptor>;
  using directed_category = boost::directed_tag;
  using edge_parallel_category = boost::allow_parallel_edge_tag;
  using traversal_category = Category;
  using vertices_size_type = std::size_t;
  using degree_size_type = std::size_t;

  static vertex_descriptor null_vertex() { return UINT32_MAX; }

  const Nfa* automaton;
};

inline std::size_t num_vertices(const BoostGraph& graph) { return graph.automaton->state_count(); }

inline std::pair<BoostGraph::vertex_iterator, BoostGraph::vertex_iterator> vertices(const BoostGraph& graph) {
  return {0U, static_cast<std::uint32_t>(num_vertices(graph))};
}

inline std::pair<BoostGraph::out_edge_iterator, BoostGraph::out_edge_iterator> out_edges(
    std::uint32_t vertex, const BoostGraph& graph) {
  const std::span<const Edge> row = graph.automaton->edges(state_at(vertex));
  return {row.data(), row.data() + row.size()};
}

inline std::size_t out_degree(std::uint32_t vertex, const BoostGraph& graph) {
  return graph.automaton->edges(state_at(vertex)).size();
}

inline std::uint32_t source(const Edge* edge, const BoostGraph& /*graph*/) { return index(edge->source); }

inline std::uint32_t target(const Edge* edge, const BoostGraph& /*graph*/) { return index(edge->target); }

}  // namespace kleenecheck::detail

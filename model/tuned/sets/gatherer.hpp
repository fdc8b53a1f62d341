// Computes all successors of a set of states in one pass over its members' moves.
#pragma once

#include <kleenecheck/model/tuned/sets/move_graph.hpp>

namespace kleenecheck::detail {

class Gatherer {
 public:
  explicit Gatherer(const MoveGraph& graph) : graph_(graph) {}

  /// The union of the members' moves, which is valid until the next call.
  Chunks moves_of(Chunks set);

  /// How many moves have been read.
  std::size_t work() const { return work_; }

 private:
  Chunks by_scattering();

  const MoveGraph& graph_;
  std::size_t work_ = 0;
  Buffer<Chunk> moves_;
  Buffer<std::uint32_t> groups_;
  // Both are all zeros between two calls.
  Buffer<std::uint32_t> bits_;  // By a move's word.
  Buffer<std::uint64_t> used_;  // One bit for each of these.
};

}  // namespace kleenecheck::detail

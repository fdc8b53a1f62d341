// The sets of states that a subset construction meets, each stored once as its chunks. This suits automata of
// any size, and sets of any density.
#pragma once

#include <kleenecheck/model/tuned/sets/gatherer.hpp>
#include <kleenecheck/model/tuned/sets/id_index.hpp>

namespace kleenecheck::detail {

/// An edge of a DFA over classes.
struct Arc {
  std::uint32_t label;
  std::uint32_t target;
};

/// Sets are numbered in the order of their discovery, from the start as 0.
class PackedSets {
 public:
  explicit PackedSets(const MoveGraph& graph);

  std::uint32_t size() const { return static_cast<std::uint32_t>(ends_.size() - 1); }
  /// Valid until the next set is found.
  Chunks operator[](std::uint32_t set) const { return arena_.between(ends_[set], ends_[set + 1]); }
  bool accepts(std::uint32_t set) const { return graph_.accepts((*this)[set]); }

  std::uint32_t empty_set() { return intern({}, 0); }

  /// Appends an arc for each class that leads from `set` to a set with members.
  void expand(std::uint32_t set, Buffer<Arc>& arcs);

  /// Memory, in 32-bit cells.
  std::size_t cells() const { return 2 * arena_.size(); }
  std::size_t work() const { return gatherer_.work(); }

 private:
  struct Candidate {
    std::uint32_t end;
    std::uint32_t tag;
  };

  /// `moves` are those of one class.
  std::uint32_t intern(Chunks moves, std::uint32_t tag);

  const MoveGraph& graph_;
  Gatherer gatherer_;
  Buffer<Chunk> arena_;
  Buffer<std::size_t> ends_{1, 0};
  IdIndex ids_;
  Buffer<Candidate> candidates_;
};

}  // namespace kleenecheck::detail

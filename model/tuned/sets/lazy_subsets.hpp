// The subset automaton of a MoveGraph, as far as searches ask for it, with a quick test for subsets.
#pragma once

#include <kleenecheck/model/tuned/sets/packed_sets.hpp>

namespace kleenecheck::detail {

class LazySubsets {
 public:
  struct Note {
    /// All chunks' bits, folded into one word. A subset's has no other bits.
    std::uint64_t signature;
    std::uint32_t members;
    bool accepts;
    /// For the set `compared_with`: whether the smaller of the two lies within the larger.
    bool is_nested;
    std::uint32_t compared_with;
    std::uint32_t first_arc;
    std::uint32_t end_arc;
  };

  static constexpr std::uint32_t start = 0;

  explicit LazySubsets(const MoveGraph& graph);

  std::uint32_t empty_set() const { return empty_; }
  Chunks members(std::uint32_t set) const { return sets_[set]; }
  const Note& note(std::uint32_t set) const { return notes_[set]; }

  /// Valid until the next call. The labels that are missing lead to the empty set.
  std::span<const Arc> arcs_of(std::uint32_t set) {
    if (notes_[set].first_arc == unexpanded) {
      expand(set);
    }
    return arcs_.between(notes_[set].first_arc, notes_[set].end_arc);
  }

  /// Whether the smaller of two sets of different sizes lies within the larger. It is quickest if many calls
  /// in a row have the same `fresh`.
  bool are_nested(std::uint32_t fresh, std::uint32_t old, std::size_t& work) {
    Note& note = notes_[old];
    if (note.compared_with != fresh) {
      note.compared_with = fresh;
      note.is_nested = compare(fresh, old, work);
    }
    return note.is_nested;
  }

  std::size_t size() const { return notes_.size(); }
  std::size_t cells() const { return sets_.cells() + 2 * arcs_.size(); }
  std::size_t work() const { return sets_.work() + 8 * arcs_.size(); }

 private:
  static constexpr std::uint32_t unexpanded = UINT32_MAX;

  void expand(std::uint32_t set);
  void note_new_sets();
  bool compare(std::uint32_t fresh, std::uint32_t old, std::size_t& work);

  PackedSets sets_;
  std::uint32_t empty_;
  Buffer<Note> notes_;
  Buffer<Arc> arcs_;
  std::uint32_t spread_set_;
  Buffer<std::uint32_t> spread_;  // That set, as one bit a state.
};

}  // namespace kleenecheck::detail

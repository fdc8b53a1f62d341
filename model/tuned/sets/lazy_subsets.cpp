#include <algorithm>

#include <kleenecheck/model/tuned/sets/lazy_subsets.hpp>

#include <kleenecheck/model/errors.hpp>

namespace kleenecheck::detail {

LazySubsets::LazySubsets(const MoveGraph& graph)
    : sets_(graph), empty_(sets_.empty_set()), spread_set_(empty_), spread_(graph.final.size(), 0) {
  note_new_sets();
}

void LazySubsets::note_new_sets() {
  for (auto set = static_cast<std::uint32_t>(notes_.size()); set < sets_.size(); ++set) {
    Note note{0, 0, sets_.accepts(set), false, set, unexpanded, 0};
    for (const Chunk chunk : sets_[set]) {
      note.signature |= std::rotl(std::uint64_t{chunk.bits}, static_cast<int>(chunk.word * 37 % 64));
      note.members += count_of(chunk.bits);
    }
    notes_.push_back(note);
  }
}

void LazySubsets::expand(std::uint32_t set) {
  Budget{UINT32_MAX / 8}.admit_edges(arcs_.size());
  notes_[set].first_arc = static_cast<std::uint32_t>(arcs_.size());
  sets_.expand(set, arcs_);
  notes_[set].end_arc = static_cast<std::uint32_t>(arcs_.size());
  note_new_sets();
}

bool LazySubsets::compare(std::uint32_t fresh, std::uint32_t old, std::size_t& work) {
  if (fresh != spread_set_) {
    for (const Chunk chunk : sets_[std::exchange(spread_set_, fresh)]) {
      spread_[chunk.word] = 0;
    }
    for (const Chunk chunk : sets_[fresh]) {
      spread_[chunk.word] = chunk.bits;
    }
  }
  work += 4 + sets_[old].size() / 4;
  if (notes_[old].members < notes_[fresh].members) {
    const Chunks chunks = sets_[old];
    return std::ranges::all_of(chunks, [&](Chunk chunk) { return (chunk.bits & ~spread_[chunk.word]) == 0; });
  }
  std::size_t covered = 0;
  for (const Chunk chunk : sets_[old]) {
    const std::uint32_t bits = spread_[chunk.word];
    covered += static_cast<std::size_t>(bits != 0) & static_cast<std::size_t>((bits & ~chunk.bits) == 0);
  }
  return covered == sets_[fresh].size();
}

}  // namespace kleenecheck::detail

#include <kleenecheck/model/tuned/sets/gatherer.hpp>

#include <cstring>

namespace kleenecheck::detail {

// The rows are short and of any length, so the loops are laid out for few mispredicted branches.
Chunks Gatherer::moves_of(Chunks set) {
  if (set.size() == 1 && std::has_single_bit(set[0].bits)) {
    const Chunks row =
        graph_.moves_of(32 * set[0].word + static_cast<std::uint32_t>(std::countr_zero(set[0].bits)));
    work_ += row.size() + 1;
    return row;
  }
  moves_.clear();
  for_each_member(set, [&](std::uint32_t state) {
    const Chunks row = graph_.moves_of(state);
    Chunk* const end = moves_.room_for(row.size() + MoveGraph::overhang);
    std::size_t copied = 0;
    do {
      std::memcpy(end + copied, row.data() + copied, MoveGraph::overhang * sizeof(Chunk));
      copied += MoveGraph::overhang;
    } while (copied < row.size());
    moves_.end_at(end + row.size());
  });
  work_ += moves_.size() + set.size();
  // Scattering must look at all of `used_` afterwards, which pays unless that is long beside the moves.
  // Nor may the table be far larger than the graph.
  const std::size_t words = std::size_t{graph_.classes} << graph_.shift;
  if (words / 64 <= 16 * moves_.size() && !moves_.empty() && words <= 8 * graph_.moves.size() + 250'000) {
    return by_scattering();
  }
  work_ += 4 * moves_.size();
  return {moves_.begin(), tidy(moves_.begin(), moves_.end())};
}

Chunks Gatherer::by_scattering() {
  if (bits_.empty()) {
    bits_ = Buffer<std::uint32_t>(std::size_t{graph_.classes} << graph_.shift, 0);
    used_ = Buffer<std::uint64_t>(bits_.size() / 64 + 1, 0);
    groups_ = Buffer<std::uint32_t>(used_.size() + 1);
  }
  for (const Chunk move : moves_) {
    bits_[move.word] |= move.bits;
    used_[move.word / 64] |= std::uint64_t{1} << (move.word % 64);
  }
  std::uint32_t* last_group = groups_.begin();
  for (std::uint32_t group = 0; group < used_.size(); ++group) {
    *last_group = group;
    last_group += used_[group] != 0 ? 1 : 0;
  }
  Chunk* end = moves_.begin();
  for (const std::uint32_t group : std::span(groups_.begin(), last_group)) {
    for (std::uint64_t used = std::exchange(used_[group], 0); used != 0; used &= used - 1) {
      const std::uint32_t word = 64 * group + static_cast<std::uint32_t>(std::countr_zero(used));
      *end++ = {word, std::exchange(bits_[word], 0)};
    }
  }
  return {moves_.begin(), end};
}

}  // namespace kleenecheck::detail

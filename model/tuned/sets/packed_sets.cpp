#include <kleenecheck/model/tuned/sets/packed_sets.hpp>

namespace kleenecheck::detail {
namespace {

/// The terms do not wait for each other, as they would in a running hash.
std::uint64_t term_of(Chunk chunk) { return mixed(0, std::uint64_t{chunk.word + 1} << 32U | chunk.bits); }

}  // namespace

PackedSets::PackedSets(const MoveGraph& graph) : graph_(graph), gatherer_(graph) {
  std::uint64_t hash = 0;
  for (const Chunk chunk : graph.start) {
    hash += term_of(chunk);
  }
  intern(graph.start.all(), tag_of(hash));
}

std::uint32_t PackedSets::intern(Chunks moves, std::uint32_t tag) {
  const std::uint32_t mask = (1U << graph_.shift) - 1;
  const std::uint32_t set = ids_.find_or_add(tag, [&](std::uint32_t known) {
    const Chunks chunks = (*this)[known];
    if (chunks.size() != moves.size()) {
      return false;
    }
    std::uint32_t difference = 0;
    for (std::size_t place = 0; place < moves.size(); ++place) {
      difference |=
          ((moves[place].word & mask) ^ chunks[place].word) | (moves[place].bits ^ chunks[place].bits);
    }
    return difference == 0;
  });
  if (set == size()) {
    Chunk* chunk = arena_.extend(moves.size());
    for (const Chunk move : moves) {
      *chunk++ = {move.word & mask, move.bits};
    }
    ends_.push_back(arena_.size());
  }
  return set;
}

void PackedSets::expand(std::uint32_t set, Buffer<Arc>& arcs) {
  const Chunks moves = gatherer_.moves_of((*this)[set]);
  if (moves.empty()) {
    return;
  }
  // All hashes come first, without a branch, so that the lookups find their slots in the cache.
  const std::uint32_t mask = (1U << graph_.shift) - 1;
  Candidate* const first = candidates_.room_for(moves.size());
  Candidate* last = first;
  std::uint64_t hash = 0;
  std::uint32_t previous = moves[0].word;
  for (std::uint32_t place = 0; place < moves.size(); ++place) {
    const Chunk move = moves[place];
    const std::uint64_t is_new_class = (move.word ^ previous) > mask ? 1 : 0;
    previous = move.word;
    last += is_new_class;
    hash = (hash & (is_new_class - 1)) + term_of({move.word & mask, move.bits});
    *last = {place + 1, tag_of(hash)};
  }
  const std::span<const Candidate> candidates(first, last + 1);
  for (const Candidate candidate : candidates) {
    ids_.prefetch(candidate.tag);
  }
  Arc* arc = arcs.extend(candidates.size());
  std::uint32_t begin = 0;
  for (const Candidate candidate : candidates) {
    *arc++ = {graph_.class_of(moves[begin]),
              intern(moves.subspan(begin, candidate.end - begin), candidate.tag)};
    begin = candidate.end;
  }
}

}  // namespace kleenecheck::detail

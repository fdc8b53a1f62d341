// An automaton as the tuned algorithms read it: over classes of symbols, without ε-edges, and with the
// targets of a state packed 32 to a word.
#pragma once

#include <bit>
#include <optional>

#include <kleenecheck/model/tuned/sets/symbol_classes.hpp>

namespace kleenecheck::detail {

/// Bit i stands for state 32·word + i. In a move, the high bits of `word` hold the class.
struct Chunk {
  std::uint32_t word;
  std::uint32_t bits;

  bool operator==(const Chunk&) const = default;
};

/// Ascending by word, with no word twice and none without bits. So equal sets have equal chunks.
using Chunks = std::span<const Chunk>;

constexpr Chunk chunk_of(std::uint32_t state) { return {state / 32, 1U << (state % 32)}; }

/// std::popcount is a call, unless the build is for one processor.
constexpr std::uint32_t count_of(std::uint32_t bits) {
  bits -= bits >> 1U & 0x55555555U;
  bits = (bits & 0x33333333U) + (bits >> 2U & 0x33333333U);
  return ((bits + (bits >> 4U)) & 0x0F0F0F0FU) * 0x01010101U >> 24U;
}

template <typename Visit>
void for_each_member(Chunks set, Visit visit) {
  for (const Chunk chunk : set) {
    for (std::uint32_t bits = chunk.bits; bits != 0; bits &= bits - 1) {
      visit(32 * chunk.word + static_cast<std::uint32_t>(std::countr_zero(bits)));
    }
  }
}

/// Makes Chunks of chunks in any order, and returns their end.
Chunk* tidy(Chunk* first, Chunk* end);

struct MoveGraph {
  /// So many chunks past the last move may be read.
  static constexpr std::size_t overhang = 8;

  std::uint32_t states = 0;
  std::uint32_t classes = 0;
  /// A move's word is its class, shifted by this, plus the word of its targets.
  std::uint32_t shift = 0;
  Buffer<std::uint32_t> offsets;
  Buffer<Chunk> moves;
  Buffer<Chunk> start;
  Buffer<std::uint32_t> final;  // One bit a state.

  /// How many ways there are to go on from a state with a label, on average: forwards, and backwards. Sets of
  /// states tend to stay small in the direction with fewer. Zeros for an automaton with ε-edges.
  std::array<float, 2> branching{};

  Chunks moves_of(std::uint32_t state) const { return moves.between(offsets[state], offsets[state + 1]); }
  std::uint32_t class_of(Chunk move) const { return move.word >> shift; }
  Chunk targets_of(Chunk move) const { return {move.word & ((1U << shift) - 1), move.bits}; }

  /// Splits off the moves of the first one's class.
  Chunks take_class(Chunks& rest) const {
    std::size_t count = 1;
    while (count < rest.size() && class_of(rest[count]) == class_of(rest.front())) {
      ++count;
    }
    return std::exchange(rest, rest.subspan(count)).first(count);
  }

  bool accepts(Chunks set) const {
    std::uint32_t found = 0;
    for (const Chunk chunk : set) {
      found |= chunk.bits & final[chunk.word];
    }
    return found != 0;
  }
};

/// The start and all targets are ε-closed. `led` is the automaton's row of SymbolClasses::led. Gives nothing
/// if the closures would be far larger than the automaton, or a move would not fit its word.
std::optional<MoveGraph> move_graph(const Nfa& automaton, const Buffer<std::uint32_t>& led,
                                    std::size_t classes);

/// Accepts the same words, read backwards.
MoveGraph reversed(const MoveGraph& graph);

}  // namespace kleenecheck::detail

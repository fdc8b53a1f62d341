// The judge's sets of states of a large automaton: lists in one arena, each stored once, with the
// successors of a set worked out in one pass when the first is asked for. It shares no code with the
// constructions.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

namespace kleenecheck::detail {

class ListedSets {
 public:
  static constexpr std::uint32_t silent = UINT32_MAX;

  struct Move {
    std::uint32_t source;
    std::uint32_t symbol;
    std::uint32_t target;
  };

  /// Forgets all sets but the empty one, which is 0. `is_final` has an entry for each state.
  void load(std::span<const Move> moves, std::vector<bool> is_final, std::size_t symbols);

  /// Whether the sets may take 200 MB rather than 12.
  void set_roomy(bool is_roomy) { most_cells_ = is_roomy ? 50'000'000 : usual_cells; }

  /// These states, and all that ε-edges lead to. Throws BudgetExceeded if the sets take too much room.
  std::uint32_t closure_of(std::span<const std::uint32_t> states);

  std::uint32_t step(std::size_t set, std::size_t symbol) {
    if (sets_[set].row == unknown) {
      expand(set);
    }
    return successors_[sets_[set].row + symbol];
  }

  std::uint32_t join(std::size_t left, std::size_t right);
  bool accepts(std::size_t set) const { return sets_[set].accepts; }

  /// In no order, and valid until the next set is made.
  std::span<const std::uint32_t> members(std::size_t set) const {
    return {arena_.data() + sets_[set].first, sets_[set].size};
  }

  std::size_t held_bytes() const {
    return moves_.capacity() * sizeof(Move) + sets_.capacity() * sizeof(Listed) +
           (arena_.capacity() + successors_.capacity()) * sizeof(std::uint32_t);
  }

 private:
  static constexpr std::size_t usual_cells = 3'000'000;
  static constexpr std::uint32_t unknown = UINT32_MAX;

  struct Listed {
    std::uint64_t hash;
    std::uint32_t first;
    std::uint32_t size;
    std::uint32_t row;
    bool accepts;
  };

  std::span<const Move> moves_in(std::size_t row) const {
    return {moves_.data() + rows_[row], rows_[row + 1] - rows_[row]};
  }
  void expand(std::size_t set);
  std::uint32_t& slot_for(std::uint64_t hash, std::size_t size);

  std::vector<Move> moves_;
  std::vector<std::uint32_t> rows_;  // Row 2q has the moves of q on symbols, and row 2q + 1 its silent ones.
  bool has_silent_move_ = false;
  std::vector<bool> is_final_;
  std::size_t most_cells_ = usual_cells;

  std::vector<Listed> sets_;
  std::vector<std::uint32_t> arena_;
  std::vector<std::uint32_t> successors_;
  std::vector<std::uint32_t> slots_;  // A set's number plus one, or 0 for a free slot.

  std::vector<std::uint64_t> taken_in_;  // By state: the latest round that has it.
  std::uint64_t round_ = 0;
  std::vector<std::uint32_t> closed_;
  std::vector<std::uint32_t> both_;
  std::vector<std::vector<std::uint32_t>> targets_;  // By symbol, while a set is expanded.
};

}  // namespace kleenecheck::detail

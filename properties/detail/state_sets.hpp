// The judge's own view of an automaton, as ε-closed sets of states. It shares no code with the
// constructions. Up to 64 states, a set is a bit mask; above, it is a number in a table. Loading the next
// automaton reuses the buffers.
#pragma once

#include <bit>
#include <cstdint>
#include <map>
#include <vector>

#include <kleenecheck/model/nfa.hpp>

namespace kleenecheck::detail {

/// Equal sets are equal numbers, and 0 is the empty set.
using Set = std::uint64_t;

class StateSets {
 public:
  enum class Direction { forwards, backwards };

  /// Symbols are then positions in `over`, which must hold the automaton's alphabet. Backwards, the edges are
  /// flipped and the initial and final states swapped.
  void load(const Nfa& automaton, const Alphabet& over, Direction direction = Direction::forwards);

  std::size_t state_count() const { return count_; }
  Set start() const { return start_; }
  Set closure_of(std::size_t state) { return is_small() ? closures_[state] : intern({state}); }
  bool accepts(Set set) const { return is_small() ? (set & final_mask_) != 0 : listed_[set].accepts; }

  Set step(Set set, std::size_t symbol) {
    if (!is_small()) {
      return step_listed(set, symbol);
    }
    Set next = 0;
    for (const Set* row = successors_.data() + symbol * count_; set != 0; set &= set - 1) {
      next |= row[std::countr_zero(set)];
    }
    return next;
  }

  Set join(Set left, Set right) { return is_small() ? left | right : join_listed(left, right); }

  template <typename Visit>
  void for_each_state(Set set, Visit visit) const {
    if (!is_small()) {
      for (const std::size_t state : *listed_[set].states) {
        visit(state);
      }
      return;
    }
    for (; set != 0; set &= set - 1) {
      visit(static_cast<std::size_t>(std::countr_zero(set)));
    }
  }

 private:
  static constexpr std::size_t silent = SIZE_MAX;

  struct Move {
    std::size_t source;
    std::size_t symbol;
    std::size_t target;
  };
  struct Listed {
    const std::vector<std::size_t>* states;
    bool accepts;
    std::vector<Set> successors;  // Empty until first asked for.
  };

  bool is_small() const { return count_ <= 64; }
  void load_masks(std::span<const State> starts, std::span<const State> ends);
  void load_lists(std::span<const State> starts, std::span<const State> ends);
  Set intern(std::vector<std::size_t> states);
  Set step_listed(Set set, std::size_t symbol);
  Set join_listed(Set left, Set right);

  std::size_t count_ = 0;
  std::size_t symbols_ = 0;
  Set start_ = 0;
  std::vector<std::size_t> positions_;
  std::vector<Move> moves_;

  Set final_mask_ = 0;
  std::vector<Set> closures_;
  std::vector<Set> successors_;  // By symbol, then by state.

  std::vector<std::vector<Move>> moves_from_;
  std::vector<bool> is_final_;
  std::vector<bool> taken_;
  std::map<std::vector<std::size_t>, Set> numbers_;
  std::vector<Listed> listed_;
  std::size_t work_ = 0;
};

}  // namespace kleenecheck::detail

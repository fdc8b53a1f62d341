// The judge's own view of an automaton, as ε-closed sets of states. It shares no code with the
// constructions. Up to 64 states, a set is a bit mask; above, it is a number in a table. Loading the next
// automaton reuses the buffers.
#pragma once

#include <array>
#include <bit>
#include <cstdint>
#include <vector>

#include <kleenecheck/model/nfa.hpp>
#include <kleenecheck/properties/judge/listed_sets.hpp>

namespace kleenecheck::detail {

/// Equal sets are equal numbers, and 0 is the empty set.
using Set = std::uint64_t;

class StateSets {
 public:
  enum class Direction { forwards, backwards };

  /// Symbols are then positions in `over`, which must hold the automaton's alphabet. Backwards, the edges are
  /// flipped and the initial and final states swapped.
  void load(const Nfa& automaton, const Alphabet& over, Direction direction = Direction::forwards);

  void set_roomy(bool is_roomy) { listed_.set_roomy(is_roomy); }
  std::size_t held_bytes() const { return moves_.capacity() * sizeof(Move) + listed_.held_bytes(); }

  std::size_t state_count() const { return count_; }
  Set start() const { return start_; }
  Set closure_of(std::size_t state) {
    return is_small() ? closures_[state] : listed_.closure_of(std::array{static_cast<std::uint32_t>(state)});
  }
  bool accepts(Set set) const { return is_small() ? (set & final_mask_) != 0 : listed_.accepts(set); }

  Set step(Set set, std::size_t symbol) {
    if (!is_small()) {
      return listed_.step(set, symbol);
    }
    Set next = 0;
    for (const Set* row = successors_.data() + symbol * count_; set != 0; set &= set - 1) {
      next |= row[std::countr_zero(set)];
    }
    return next;
  }

  Set join(Set left, Set right) { return is_small() ? left | right : listed_.join(left, right); }

  template <typename Visit>
  void for_each_state(Set set, Visit visit) const {
    if (!is_small()) {
      // The visit may make new sets, which moves the members.
      for (std::size_t place = 0; place < listed_.members(set).size(); ++place) {
        visit(std::size_t{listed_.members(set)[place]});
      }
      return;
    }
    for (; set != 0; set &= set - 1) {
      visit(static_cast<std::size_t>(std::countr_zero(set)));
    }
  }

 private:
  using Move = ListedSets::Move;
  static constexpr std::uint32_t silent = ListedSets::silent;

  bool is_small() const { return count_ <= 64; }
  template <typename MoveOf>
  void load_masks(const Nfa& automaton, MoveOf move_of, std::span<const State> starts,
                  std::span<const State> ends);
  void load_lists(std::span<const State> starts, std::span<const State> ends);

  /// What the masks are of.
  Nfa loaded_;
  Alphabet over_;
  Direction direction_{};

  std::size_t count_ = 0;
  std::size_t symbols_ = 0;
  Set start_ = 0;
  std::vector<std::uint32_t> positions_;
  std::vector<Move> moves_;

  Set final_mask_ = 0;
  std::array<Set, 64> closures_{};
  std::vector<Set> successors_;  // By symbol, then by state.

  ListedSets listed_;
};

}  // namespace kleenecheck::detail

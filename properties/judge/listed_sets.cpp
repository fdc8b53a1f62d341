// The judge's sets of states of a large automaton.
#include <kleenecheck/properties/judge/listed_sets.hpp>

#include <algorithm>
#include <numeric>
#include <utility>

#include <kleenecheck/model/errors.hpp>

namespace kleenecheck::detail {

void ListedSets::load(std::span<const Move> moves, std::vector<bool> is_final, std::size_t symbols) {
  is_final_ = std::move(is_final);
  const auto row_of = [](const Move& move) {
    return 2 * std::size_t{move.source} + (move.symbol == silent ? 1 : 0);
  };
  rows_.assign(2 * is_final_.size() + 2, 0);
  has_silent_move_ = false;
  for (const Move& move : moves) {
    ++rows_[row_of(move) + 2];
    has_silent_move_ = has_silent_move_ || move.symbol == silent;
  }
  std::partial_sum(rows_.begin(), rows_.end(), rows_.begin());
  moves_.resize(moves.size());
  for (const Move& move : moves) {
    moves_[rows_[row_of(move) + 1]++] = move;
  }

  sets_.clear();
  arena_.clear();
  successors_.clear();
  slots_.assign(64, 0);
  taken_in_.resize(is_final_.size());
  targets_.resize(symbols);
  closure_of({});
}

/// The slot of the set of this round's states, or the free slot where it belongs.
std::uint32_t& ListedSets::slot_for(std::uint64_t hash, std::size_t size) {
  const auto is_taken = [&](std::uint32_t state) { return taken_in_[state] == round_; };
  for (std::size_t place = hash;; ++place) {
    std::uint32_t& slot = slots_[place & (slots_.size() - 1)];
    if (slot == 0 || (sets_[slot - 1].hash == hash && sets_[slot - 1].size == size &&
                      std::ranges::all_of(members(slot - 1), is_taken))) {
      return slot;
    }
  }
}

std::uint32_t ListedSets::closure_of(std::span<const std::uint32_t> states) {
  ++round_;
  closed_.clear();
  std::uint64_t hash = 0;  // A sum, so that the order does not matter.
  const auto take = [&](std::uint32_t state) {
    if (std::exchange(taken_in_[state], round_) != round_) {
      closed_.push_back(state);
      const std::uint64_t spread = (state + std::uint64_t{1}) * 0x9E3779B97F4A7C15U;
      hash += (spread ^ (spread >> 31U)) * 0xBF58476D1CE4E5B9U >> 16U;
    }
  };
  std::ranges::for_each(states, take);
  for (std::size_t next = 0; has_silent_move_ && next < closed_.size(); ++next) {
    for (const Move& move : moves_in(2 * std::size_t{closed_[next]} + 1)) {
      take(move.target);
    }
  }
  std::uint32_t& slot = slot_for(hash, closed_.size());
  if (slot != 0) {
    return slot - 1;
  }

  constexpr std::size_t cells_a_set = 12;
  if (arena_.size() + successors_.size() + cells_a_set * sets_.size() > most_cells_) {
    throw BudgetExceeded("a value has too many sets of states to judge");
  }
  sets_.push_back({hash, static_cast<std::uint32_t>(arena_.size()),
                   static_cast<std::uint32_t>(closed_.size()), unknown,
                   std::ranges::any_of(closed_, [&](std::uint32_t state) { return is_final_[state]; })});
  arena_.insert(arena_.end(), closed_.begin(), closed_.end());
  slot = static_cast<std::uint32_t>(sets_.size());
  if (2 * sets_.size() > slots_.size()) {
    slots_.assign(4 * slots_.size(), 0);
    for (std::uint32_t set = 0; set < sets_.size(); ++set) {
      slot_for(sets_[set].hash, SIZE_MAX) = set + 1;
    }
  }
  return static_cast<std::uint32_t>(sets_.size() - 1);
}

void ListedSets::expand(std::size_t set) {
  for (std::vector<std::uint32_t>& targets : targets_) {
    targets.clear();
  }
  for (const std::uint32_t state : members(set)) {
    for (const Move& move : moves_in(2 * std::size_t{state})) {
      targets_[move.symbol].push_back(move.target);
    }
  }
  const auto row = static_cast<std::uint32_t>(successors_.size());
  for (std::size_t symbol = 0; symbol < targets_.size(); ++symbol) {
    // Neighbours in a wide alphabet mostly go the same way.
    const bool repeats = symbol > 0 && targets_[symbol] == targets_[symbol - 1];
    successors_.push_back(repeats ? successors_.back() : closure_of(targets_[symbol]));
  }
  if (successors_.size() > most_cells_) {
    throw BudgetExceeded("a value has too many sets of states to judge");
  }
  sets_[set].row = row;
}

std::uint32_t ListedSets::join(std::size_t left, std::size_t right) {
  if (left == 0 || right == 0 || left == right) {
    return static_cast<std::uint32_t>(std::max(left, right));
  }
  both_.assign(members(left).begin(), members(left).end());
  both_.insert(both_.end(), members(right).begin(), members(right).end());
  return closure_of(both_);
}

}  // namespace kleenecheck::detail

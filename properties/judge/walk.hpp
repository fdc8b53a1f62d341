// A breadth-first search over rows of state sets. Each word leads to one row, and there are finitely many
// rows, so a search that meets no bad row has covered all words.
#pragma once

#include <algorithm>
#include <optional>
#include <span>
#include <vector>

#include <kleenecheck/model/errors.hpp>
#include <kleenecheck/properties/judge/state_sets.hpp>

namespace kleenecheck::detail {

class Walk {
 public:
  /// Returns the first word, by length and then by the alphabet, whose row `is_wanted`. `next(from, symbol,
  /// to)` fills the row `to`, which starts out as zeros. Throws BudgetExceeded if there are too many rows.
  template <typename Next, typename IsWanted>
  std::optional<Word> search(std::span<const Set> start, const Alphabet& alphabet, Next next,
                             IsWanted is_wanted) {
    width_ = start.size();
    links_.clear();
    slots_.clear();
    make_room();
    std::copy(start.begin(), start.end(), row(0));
    admit({0, 0});
    if (is_wanted(row(0))) {
      return Word();
    }
    const auto symbols = static_cast<std::uint32_t>(alphabet.size());
    for (std::uint32_t from = 0; from < links_.size(); ++from) {
      for (std::uint32_t symbol = 0; symbol < symbols; ++symbol) {
        make_room();
        Set* const to = row(links_.size());
        for (std::size_t column = 0; column < width_; ++column) {
          to[column] = 0;
        }
        next(row(from), symbol, to);
        if (admit({from, symbol}) && is_wanted(to)) {
          return last_word(alphabet);
        }
      }
    }
    return std::nullopt;
  }

  std::size_t held_bytes() const { return cells_.capacity() * sizeof(Set); }

 private:
  static constexpr std::size_t few_rows = 8;

  struct Link {
    std::uint32_t parent;
    std::uint32_t symbol;
  };

  Set* row(std::size_t number) { return cells_.data() + number * width_; }

  bool are_equal(const Set* left, const Set* right) const {
    std::size_t column = 0;
    while (column < width_ && left[column] == right[column]) {
      ++column;
    }
    return column == width_;
  }

  void make_room() {
    if (const std::size_t needed = (links_.size() + 1) * width_; needed > cells_.size()) [[unlikely]] {
      grow_to(needed);
    }
  }

  [[gnu::noinline]] void grow_to(std::size_t needed) {
    constexpr std::size_t most_cells = 2'000'000;
    if (needed > most_cells) {
      throw BudgetExceeded("a step has too many sets of states to judge");
    }
    cells_.resize(std::min(2 * needed, most_cells));
  }

  /// The slot that holds a row equal to this one, or the free slot where it belongs.
  std::uint32_t& slot_for(const Set* wanted) {
    std::uint64_t hash = 0;
    for (std::size_t column = 0; column < width_; ++column) {
      hash = (hash ^ wanted[column]) * 0x9E3779B97F4A7C15U;
      hash ^= hash >> 32U;
    }
    for (;; ++hash) {
      std::uint32_t& slot = slots_[hash & (slots_.size() - 1)];
      if (slot == 0 || are_equal(wanted, row(slot - 1))) {
        return slot;
      }
    }
  }

  /// Keeps the row after the last if it is new.
  bool admit(Link link) {
    const Set* const fresh = row(links_.size());
    if (slots_.empty()) {
      // Most walks have a few rows, and a table would cost more than a look at each.
      for (const Set* known = row(0); known != fresh; known += width_) {
        if (are_equal(known, fresh)) {
          return false;
        }
      }
      links_.push_back(link);
      if (links_.size() <= few_rows) {
        return true;
      }
    } else {
      std::uint32_t& slot = slot_for(fresh);
      if (slot != 0) {
        return false;
      }
      links_.push_back(link);
      slot = static_cast<std::uint32_t>(links_.size());
    }
    if (2 * links_.size() > slots_.size()) {
      slots_.assign(std::max(4 * slots_.size(), 8 * few_rows), 0);
      for (std::uint32_t number = 0; number < links_.size(); ++number) {
        slot_for(row(number)) = number + 1;
      }
    }
    return true;
  }

  Word last_word(const Alphabet& alphabet) const {
    Word word;
    for (std::size_t number = links_.size() - 1; number != 0; number = links_[number].parent) {
      word.push_back(alphabet.names()[links_[number].symbol]);
    }
    std::reverse(word.begin(), word.end());
    return word;
  }

  std::size_t width_ = 0;
  std::vector<Set> cells_;
  std::vector<Link> links_;
  std::vector<std::uint32_t> slots_;  // A row's number plus one, or 0 for a free slot.
};

}  // namespace kleenecheck::detail

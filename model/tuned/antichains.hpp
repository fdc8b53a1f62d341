// For each state of one automaton, the least sets of states of another that it has been paired with.
#pragma once

#include <kleenecheck/model/tuned/sets/sets.hpp>

namespace kleenecheck::detail {

class Antichains {
 public:
  Antichains(std::size_t states, LazySubsets& sets) : sets_(sets), chains_(states, {0, 0}) {}

  /// False only if the state has been admitted with this set or a subset of it. Where looking for subsets has
  /// not been paying, some are overlooked, so that incomparable sets do not take quadratic time.
  bool admit(std::uint32_t state, std::uint32_t set, std::uint32_t ticket);

  /// After an admission: tickets of the state's earlier pairs, whose sets hold the new one.
  std::span<const std::uint32_t> outdone() const { return outdone_.all(); }

  std::size_t work() const { return work_; }
  std::size_t cells() const { return 4 * entries_.size() + 6 * asked_.size(); }

 private:
  struct Entry {
    std::uint64_t signature;
    std::uint32_t set;
    std::uint32_t ticket;
  };
  /// A range of `entries_`, with room up to the next power of two.
  struct Chain {
    std::uint32_t first;
    std::uint32_t size;
  };

  bool was_asked_before(std::uint32_t state, std::uint32_t set);
  bool has_subset(std::span<const Entry> entries, std::uint32_t set);
  void enlarge(Chain& chain);
  void insert(Chain& chain, std::size_t reach, Entry entry);

  LazySubsets& sets_;
  Buffer<Chain> chains_;
  Buffer<Entry> entries_;
  /// By the logarithm of its size: a range that is free, plus one. Its first entry's ticket is the next.
  std::array<std::uint32_t, 32> free_{};
  Buffer<std::uint32_t> outdone_;
  Buffer<std::uint64_t> asked_;  // The pairs of states with long chains.
  IdIndex ids_;
  std::int64_t credit_ = 1'000'000;  // How much work may go into long chains.
  std::size_t work_ = 0;
};

}  // namespace kleenecheck::detail

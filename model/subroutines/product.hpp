// The reachable part of a product of two automata. The constructions that use it differ only in how a pair
// of states moves.
#pragma once

#include <absl/container/flat_hash_map.h>
#include <absl/container/inlined_vector.h>

#include <array>

#include <kleenecheck/model/errors.hpp>
#include <kleenecheck/model/nfa.hpp>

namespace kleenecheck::detail {

class Product {
 public:
  struct Pair {
    State left;
    State right;
  };

  /// Which of a pair's states must be final for the pair to be.
  enum class Final { both, either };

  /// Starts from the pairs of initial states. Both operands are put over one alphabet.
  Product(const Nfa& left, const Nfa& right, const Budget& budget, Final final = Final::both);

  /// Adds the unreachable pairs too.
  void add_all_pairs();

  /// Adds every pair that one word leads to in both operands.
  void move_together();

  /// Adds every pair that is reached when the operands take turns.
  void move_in_turns();

  const Nfa& left() const { return left_; }
  const Nfa& right() const { return right_; }
  std::span<const Pair> pairs() const { return {pairs_.data(), pairs_.size()}; }

  /// The automaton on the pairs.
  Nfa build() &&;

 private:
  State state_of(Pair pair);
  void add_edge(std::size_t source, Symbol symbol, Pair target);

  Nfa left_;
  Nfa right_;
  Budget budget_;
  Final final_;
  NfaBuilder result_;
  absl::InlinedVector<Pair, 32> pairs_;
  /// The state of a pair: plus one in the table if both of its states are below 8, and else in the map.
  std::array<std::uint32_t, 64> of_low_pairs_{};
  absl::flat_hash_map<std::uint64_t, State> states_;
};

}  // namespace kleenecheck::detail

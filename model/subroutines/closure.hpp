// Collects a set of states together with its ε-closure. Starting the next set takes constant time.
#pragma once

#include <absl/container/inlined_vector.h>

#include <algorithm>
#include <span>

#include <kleenecheck/model/nfa.hpp>

namespace kleenecheck::detail {

class Closure {
 public:
  explicit Closure(const Nfa& automaton) : automaton_(automaton), seen_in_(automaton.state_count(), 0) {}

  void clear() {
    members_.resize(0);  // Unlike clear(), this keeps the capacity.
    ++round_;
  }

  /// Adds `state` and all that its ε-edges lead to.
  void add(State state) {
    std::size_t next = members_.size();
    admit(state);
    for (; automaton_.has_epsilon() && next < members_.size(); ++next) {
      const std::span<const Edge> row = automaton_.edges(state_at(members_[next]));
      for (auto edge = row.rbegin(); edge != row.rend() && edge->symbol == epsilon; ++edge) {
        admit(edge->target);
      }
    }
  }

  /// The states' indices, in the order of their discovery.
  std::span<const std::uint32_t> members() const { return {members_.data(), members_.size()}; }

  std::span<const std::uint32_t> sorted() {
    std::sort(members_.begin(), members_.end());
    return members();
  }

 private:
  void admit(State state) {
    if (seen_in_[index(state)] != round_) {
      seen_in_[index(state)] = round_;
      members_.push_back(index(state));
    }
  }

  const Nfa& automaton_;
  absl::InlinedVector<std::uint64_t, 32> seen_in_;
  absl::InlinedVector<std::uint32_t, 32> members_;
  std::uint64_t round_ = 1;
};

}  // namespace kleenecheck::detail

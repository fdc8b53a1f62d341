// What each random case of a law aims at. The kinds come in a fixed pattern, so that even a short run gets
// its share of each.
#pragma once

#include <kleenecheck/properties/laws/programs.hpp>

namespace kleenecheck::detail {

inline constexpr std::size_t most_turns = 36;

class Aims {
 public:
  /// `options` must outlive it.
  Aims(const Law& law, const Plan& plan, const CheckOptions& options);

  /// Identities find little that the definitions miss, and programs have the most ground to cover.
  std::size_t turns() const { return turns_; }

  Aim aim_at(std::uint64_t number) const;

 private:
  Aim small(std::uint64_t number) const;
  Aim hard(std::uint64_t count) const;
  Aim scattered(std::uint64_t count) const;
  Aim from_corpus(std::uint64_t count) const;
  Aim by_pattern(std::uint64_t count) const;

  Law::Family family_;
  const CheckOptions* options_;
  std::size_t small_states_;
  std::optional<Op> op_;  // Of a defining equation.
  bool uses_corpus_;
  std::size_t turns_ = 1;
};

}  // namespace kleenecheck::detail

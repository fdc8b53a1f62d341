// One law's cases, in their fixed order.
#pragma once

#include <kleenecheck/generators/cases/cases.hpp>
#include <kleenecheck/properties/laws/aims.hpp>

namespace kleenecheck::detail {

class LawCases {
 public:
  /// Throws NotApplicable.
  LawCases(const Law& law, const Capabilities& capabilities, const CheckOptions& options,
           Catalogue& catalogue);

  const Law& law() const { return *law_; }

  /// How many cases it gets in a round of the laws. This divides `most_turns`.
  std::size_t turns() const { return schedule_.turns(); }

  /// Its case `number` aims at this, unless that is an enumerated one.
  Aim aim_at(std::uint64_t number) const { return schedule_.aim_at(number); }

  /// Even numbers are the enumerated cases, as long as there are any. All others are random. Nothing if the
  /// case has an automaton of the corpus on which the steps would blow up.
  std::optional<Case> case_at(std::uint64_t number);

  /// Whether the case is this shard's.
  bool is_ours(std::uint64_t number) const;

  /// The law's name, methods and measure.
  LawReport blank_report() const;

  /// What the even cases before case `number` cover.
  std::vector<Reach> reach_before(std::uint64_t number);

 private:
  const Law* law_;
  Plan plan_;
  Aims schedule_;
  std::optional<SmallCases> small_;
  std::uint64_t seed_;
  std::uint64_t name_hash_;
  Shard shard_;
};

}  // namespace kleenecheck::detail

// One law's cases, in their fixed order.
#pragma once

#include <kleenecheck/properties/laws/laws.hpp>

namespace kleenecheck::detail {

class LawCases {
 public:
  /// Throws NotApplicable.
  LawCases(const Law& law, const Capabilities& capabilities, const CheckOptions& options,
           Catalogue& catalogue);

  const Law& law() const { return *law_; }

  /// How many cases it gets in a round of the laws. This divides `most_turns`.
  std::size_t turns() const { return generator_->turns(); }

  /// Its case `number` aims at this, unless that is an enumerated one.
  Aim aim_at(std::uint64_t number) const { return generator_->aim_at(number); }

  /// Even numbers are the enumerated cases, as long as there are any. All others come from the law's
  /// RapidCheck generator, with the number for its size. Throws rc::GenerationFailure if the case has an
  /// automaton of the corpus on which the steps would blow up.
  Case case_at(std::uint64_t number);

  /// Without the law that it may end with.
  Case sent_at(std::uint64_t number);

  bool is_enumerated(std::uint64_t number) { return small_ && number % 2 == 0 && small_->at(number / 2); }

  /// If each of its cases is one step.
  std::optional<Op> only_operation() const;

  /// Whether the case is this shard's.
  bool is_ours(std::uint64_t number) const;

  /// The law's name, methods and measure.
  LawReport blank_report() const;

  /// What the even cases before case `number` cover.
  std::vector<Reach> reach_before(std::uint64_t number);

 private:
  const Law* law_;
  std::shared_ptr<const LawGenerator> generator_;
  rc::Gen<Case> random_cases_ = generator_of(generator_);
  std::optional<SmallCases> small_;
  std::uint64_t seed_;
  std::uint64_t name_hash_;
  Shard shard_;
};

}  // namespace kleenecheck::detail

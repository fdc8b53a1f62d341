// One law's cases, by their numbers.
#pragma once

#include <kleenecheck/properties/laws/laws.hpp>

namespace kleenecheck::detail {

/// The first so many cases of a law are no part of a level. In a sample, every law gets them before any gets
/// more, since a slow subject may not get much further.
inline constexpr std::uint64_t opening_cases = 48;

/// From there on, the even numbers are for the small cases, in the order of their levels.
inline std::uint64_t number_of_listed(std::uint64_t position) { return opening_cases + 2 * position; }
inline std::uint64_t position_of_listed(std::uint64_t number) { return (number - opening_cases) / 2; }

/// Case `number` of the law at that place among the run's.
struct Turn {
  std::size_t law;
  std::uint64_t number;
  /// Grows with the order of a run's turns, from 1.
  std::uint64_t place = 0;
};

/// The levels of a run's laws, which its jobs share.
struct SharedLevels {
  Catalogue catalogue;
  std::map<std::string, Levels> by_law;
};

class LawCases {
 public:
  /// Throws NotApplicable, and InputError if the level that `options` ask for is too large.
  LawCases(const Law& law, const Capabilities& capabilities, const CheckOptions& options,
           SharedLevels& shared);

  const Law& law() const { return *law_; }

  /// How many numbers it gets in a round of the laws. This divides `most_turns`.
  std::size_t turns() const { return generator_->turns(); }

  /// Null if all of its cases are random.
  Levels* levels() const { return levels_; }

  bool is_listed(std::uint64_t number) const {
    return levels_ != nullptr && number % 2 == 0 && number >= opening_cases;
  }

  /// Its case `number` aims at this.
  Aim aim_at(std::uint64_t number) const;

  /// A listed case must lie in an open level. All others come from the law's RapidCheck generator, with the
  /// number for its size. Throws rc::GenerationFailure if the case has an automaton of the corpus on which
  /// the steps would blow up.
  Case case_at(std::uint64_t number) const;

  /// The random case of that number, if it had another aim.
  std::optional<Case> case_aimed_at(const Aim& aim, std::uint64_t number) const;

  /// Without the law that it may end with.
  Case sent_at(std::uint64_t number) const;

  /// If each of its cases is one step.
  std::optional<Op> only_operation() const;

  /// Whether the case is this shard's.
  bool is_ours(std::uint64_t number) const { return shard_.count == 1 || shard_of(number) == shard_.index; }

  /// The law's name, methods and measure.
  LawReport blank_report() const;

  /// Says in `report` what the listed cases before case `number` cover.
  void claim_levels(std::uint64_t number, LawReport& report) const;

 private:
  std::uint64_t shard_of(std::uint64_t number) const;

  const Law* law_;
  std::shared_ptr<const LawGenerator> generator_;
  rc::Gen<Case> random_cases_ = generator_of(generator_);
  Levels* levels_ = nullptr;
  std::size_t most_states_;
  std::uint64_t seed_;
  std::uint64_t name_hash_;
  Shard shard_;
};

/// Whether a run goes out of its way to finish the law's levels: it is a defining equation, or the user's.
inline bool deserves_levels(const Law& law) {
  return law.family == Law::Family::definition || !is_builtin(law);
}

}  // namespace kleenecheck::detail

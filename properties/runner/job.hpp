// One subject, and all that it takes to generate a case, put it to that subject and screen the reply.
#pragma once

#include <deque>

#include <kleenecheck/properties/outcome/outcome.hpp>
#include <kleenecheck/properties/runner/extent.hpp>
#include <kleenecheck/properties/runner/law_cases.hpp>
#include <kleenecheck/properties/runner/time_limits.hpp>

namespace kleenecheck::detail {

/// Case `number` of the law at that place among the run's.
struct Turn {
  std::size_t law;
  std::uint64_t number;
};

/// In a sample, every law gets so many cases before any gets more. A slow subject may not get much further.
inline constexpr std::uint64_t opening_cases = 48;

/// A crash, a hang or a breach of the protocol. Each case that repeats it costs a restart or a whole timeout.
struct Ban {
  /// The cases that lack its conditions go on, since they may show another fault. But if it keeps coming back
  /// all the same, its operation is retired: first from the other laws, and later from its own.
  enum class Level { by_conditions, from_other_laws, from_all_laws };

  Failure failure;
  Level level;
};

/// What the failures so far have ruled out.
struct Bans {
  std::vector<bool> stopped_laws;
  std::vector<Ban> failures{};
};

struct Screened {
  Turn turn;

  Outcome outcome{};
  Extent extent{};
  /// For the statistics, if they are asked for.
  std::unique_ptr<Case> request{};
  bool is_law_bounded = false;
};

class Job {
 public:
  /// All of `laws` must be applicable.
  Job(Subject& subject, std::span<const Law* const> laws, const CheckOptions& options, TimeLimits& limits);

  /// Generates the case, and lets the subject start on it if that can do no harm.
  void submit(Turn turn, const Bans& bans, TimeLimits::Progress progress);

  /// Whether another turn may be submitted before the oldest is collected.
  bool has_room() const { return pending_.empty() || (!is_held_up_ && pending_.size() < depth_); }
  bool is_idle() const { return pending_.empty(); }

  /// Screens the oldest turn.
  Screened collect();

  /// Forgets the turns that were submitted and not collected.
  void drop_pending();

  /// The turn's case, unless the limits or the bans leave it out.
  std::optional<Case> case_for(Turn turn, const Bans& bans) {
    return prepare(turn, bans, std::nullopt).request;
  }

  /// That operation has been shown to be too slow for the turn's case.
  void note_too_slow(Turn turn, Op op);

  /// Whether it passes over cases to make the most of the time. A run of a number of cases must not.
  bool takes_a_sample() { return !options_.cases && session().is_process(); }

  Session& session() { return examiner_.session(); }
  Examiner& examiner() { return examiner_; }
  std::vector<LawCases>& laws() { return laws_; }

 private:
  struct Pending {
    Screened screened;
    /// Nothing if the turn is settled without the subject.
    std::optional<Case> request{};
    TimeLimits::Loads loads{};
    bool may_hang = false;
  };

  /// Without `progress`, nothing is passed over.
  Pending prepare(Turn turn, const Bans& bans, std::optional<TimeLimits::Progress> progress);
  std::optional<Skip> apply_limits(const TimeLimits::Loads& loads,
                                   std::optional<TimeLimits::Progress> progress);
  Outcome put(const Pending& pending);

  const CheckOptions& options_;
  TimeLimits& limits_;

  Examiner examiner_;
  Catalogue catalogue_;
  std::vector<LawCases> laws_;
  std::deque<Pending> pending_;
  std::size_t requests_ = 0;  // Among `pending_`.
  bool is_held_up_ = false;   // Whether some of those have not been announced.
  /// It starts again from 1 after a fault, since what was sent ahead of one is sent in vain.
  std::size_t depth_ = 1;
};

}  // namespace kleenecheck::detail

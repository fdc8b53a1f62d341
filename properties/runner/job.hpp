// One subject, and all that it takes to generate a case, put it to that subject and screen the reply.
#pragma once

#include <deque>

#include <kleenecheck/properties/outcome/outcome.hpp>
#include <kleenecheck/properties/runner/extent.hpp>
#include <kleenecheck/properties/runner/law_cases.hpp>
#include <kleenecheck/properties/runner/time_limits.hpp>

namespace kleenecheck::detail {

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
  /// It may stand for several listed cases of this shard in a row. All before the last have then passed.
  std::size_t count = 1;
  std::uint64_t first_number = turn.number;
  Extent extent_of_the_rest{};
};

class Job {
 public:
  /// All of `laws` must be applicable.
  Job(Subject& subject, std::span<const Law* const> laws, const CheckOptions& options, TimeLimits& limits,
      SharedLevels& levels);

  /// Generates the case, and lets the subject start on it if that can do no harm.
  void submit(Turn turn, const Bans& bans, TimeLimits::Progress progress);

  /// Whether another turn may be submitted before the oldest is collected.
  bool has_room() const { return pending_.empty() || (!is_held_up_ && pending_.size() < depth_); }
  bool is_idle() const { return pending_.empty(); }

  /// Screens the oldest turn.
  Screened collect();

  /// Whether the turn is a listed one that needs none of the care of `submit` and `collect`.
  bool can_run_through(Turn turn, const Bans& bans);

  /// Screens such turns of one law, up to the first that does not pass, or for as long as that is quick.
  Screened run_through(std::span<const Turn> turns);

  /// Forgets the turns that were submitted and not collected.
  void drop_pending();

  /// The turn's case, unless the limits or the bans leave it out.
  std::optional<Case> case_for(Turn turn, const Bans& bans) {
    return prepare(turn, bans, std::nullopt).request;
  }

  /// That operation has been shown to be too slow for the turn's case.
  void note_too_slow(Turn turn, Op op);

  /// Whether it passes over cases to make the most of the time. A run of a number of cases must not.
  bool takes_a_sample() { return !options_.cases && !options_.exhaustive && session().is_process(); }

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
    std::optional<Aim> far{};
  };

  std::optional<Screened> skip_by_aim(Turn turn, const Aim& aim,
                                      std::optional<TimeLimits::Progress> progress);

  /// Without `progress`, nothing is passed over.
  Pending prepare(Turn turn, const Bans& bans, std::optional<TimeLimits::Progress> progress);
  std::optional<Skip> apply_limits(const TimeLimits::Loads& loads,
                                   std::optional<TimeLimits::Progress> progress);
  Outcome put(const Pending& pending);
  bool can_take(Turn turn, const Aim& far);

  const CheckOptions& options_;
  TimeLimits& limits_;

  Examiner examiner_;
  SmallCases small_cases_;
  std::vector<LawCases> laws_;
  std::deque<Pending> pending_;
  std::size_t requests_ = 0;  // Among `pending_`.
  bool is_held_up_ = false;   // Whether some of those have not been announced.
  /// It starts again from 1 after a fault, since what was sent ahead of one is sent in vain.
  std::size_t depth_ = 1;
};

}  // namespace kleenecheck::detail

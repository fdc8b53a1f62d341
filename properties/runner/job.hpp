// One subject, and all that it takes to generate a case, put it to that subject and screen the reply.
#pragma once

#include <deque>
#include <set>

#include <kleenecheck/properties/outcome/outcome.hpp>
#include <kleenecheck/properties/runner/law_cases.hpp>
#include <kleenecheck/properties/runner/time_limits.hpp>

namespace kleenecheck::detail {

/// Case `number` of the law at that place among the run's.
struct Turn {
  std::size_t law;
  std::uint64_t number;
};

/// What the failures so far have ruled out.
struct Bans {
  std::vector<bool> stopped_laws;
  /// The operations that have crashed, hung or broken the protocol. Each case with one could cost a restart
  /// or a whole timeout, and show nothing new.
  std::set<Op> retired{};
  /// Known failures of those kinds. Their operations' own laws go on, without the cases that could hang.
  std::vector<Failure> avoided{};
};

struct Screened {
  Turn turn;

  Outcome outcome{};
  /// For the statistics, if they are asked for.
  std::unique_ptr<Case> request{};
};

class Job {
 public:
  /// All of `laws` must be applicable.
  Job(Subject& subject, std::span<const Law* const> laws, const CheckOptions& options, TimeLimits& limits);

  /// Generates the case, and lets the subject start on it if that can do no harm. `seconds` is the age of the
  /// run.
  void submit(Turn turn, const Bans& bans, double seconds);

  /// Whether another turn may be submitted before the oldest is collected.
  bool has_room() const { return pending_.empty() || (!is_held_up_ && pending_.size() < depth_); }
  bool is_idle() const { return pending_.empty(); }

  /// Screens the oldest turn.
  Screened collect();

  /// Forgets the turns that were submitted and not collected.
  void drop_pending();

  Session& session() { return examiner_.session(); }
  Examiner& examiner() { return examiner_; }
  std::vector<LawCases>& laws() { return laws_; }

 private:
  struct Pending {
    Screened screened;
    /// Nothing if the turn is settled without the subject.
    std::optional<Case> request{};
    std::optional<TimeLimits::Rung> rung{};
  };

  Pending prepare(Turn turn, const Bans& bans, double seconds);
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

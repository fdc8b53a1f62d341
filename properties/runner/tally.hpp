// What has become of a run's cases. It gets them in their fixed order, one at a time.
#pragma once

#include <kleenecheck/properties/failures/failures.hpp>
#include <kleenecheck/properties/runner/job.hpp>
#include <kleenecheck/properties/runner/runner.hpp>
#include <kleenecheck/properties/runner/statistics.hpp>

namespace kleenecheck::detail {

class Tally {
 public:
  /// `report` has the run's settings, and the laws that cannot be put to the subject.
  Tally(Report report, Job& job, const CheckOptions& options);

  /// Runs the known failures and the saved witnesses again.
  void recall(std::span<const Saved> witnesses, Job& job);

  /// A fault is followed up on `job`, which must be the one that screened it.
  void enter(const Screened& screened, Job& job);

  /// A new object after each change.
  const std::shared_ptr<const Bans>& bans() const { return bans_; }

  /// Why the run should end now, if it should.
  std::optional<Report::End> ending() const;

  Report& report() { return report_; }
  Report close(Report::End end, Job& job) &&;

 private:
  Outcome follow_up(const Fault& seen, Turn turn, Job& job);
  void count_fault(const Failure& failure, Turn turn, bool is_program);
  void count_skip(const Skip& skip, Turn turn, bool is_program);
  void count_right(Turn turn, Job& job);
  void stop(std::size_t law);
  void renew_bans();

  const CheckOptions& options_;
  Report report_;
  Triage triage_;
  Statistics statistics_;
  std::vector<LawTally> tallies_;
  /// By law: the first of this shard's even cases that is not known to be right.
  std::vector<std::uint64_t> frontiers_;
  std::vector<bool> stopped_;
  std::shared_ptr<const Bans> bans_;
};

}  // namespace kleenecheck::detail

// What has become of a run's cases. It gets them in their fixed order, one at a time.
#pragma once

#include <kleenecheck/properties/failures/failures.hpp>
#include <kleenecheck/properties/runner/exits.hpp>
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

  /// Takes what `job`'s subject had to say at its exit. A sanitizer's report is traced to the cases that
  /// cause it.
  void enter_exit(const Reply& farewell, Job& job);

  /// A process that crashes or is killed takes its leaks with it.
  void make_up_for_lost_exits(Job& job);

  /// A new object after each change.
  const std::shared_ptr<const Bans>& bans() const { return bans_; }

  /// Those that can finish no more levels, since the last call.
  std::vector<std::size_t> take_laws_with_gaps() { return std::exchange(laws_with_gaps_, {}); }

  /// Why the run should end now, if it should.
  std::optional<Report::End> ending() const;

  Report& report() { return report_; }
  Report close(Report::End end, Job& job) &&;

 private:
  Outcome follow_up(const Fault& seen, Turn turn, Job& job);
  void count_fault(const Failure& failure, Turn turn);
  void count_skip(const Skip& skip, Turn turn, Job& job);
  void count_right(std::size_t law, std::uint64_t count);
  void follow_levels(const Screened& screened, const Outcome& outcome, Job& job);
  void doubt_if_cut_short(std::size_t law, Report::End end, Job& job);
  void count_restart(Failure::Kind kind, std::optional<Op> op, const std::string& method, Turn turn,
                     Job& job);
  void stop(std::size_t law);
  void renew_bans();

  const CheckOptions& options_;
  Report report_;
  Triage triage_;
  Statistics statistics_;
  std::vector<LawTally> tallies_;
  /// By law: the first of this shard's listed cases that is not known to be right.
  std::vector<std::uint64_t> frontiers_;
  std::vector<std::size_t> laws_with_gaps_;
  /// By law.
  std::vector<Ends> ends_;
  /// What the cases that cost a restart have cost: by operation, in the other laws and in its own, and by law
  /// where no operation can be retired for them.
  std::map<std::pair<Op, std::string>, std::array<int, 2>> cost_by_method_;
  std::map<std::size_t, int> cost_by_law_;
  bool has_lost_an_exit_ = false;
  bool has_traced_an_exit_ = false;
  std::vector<bool> stopped_;
  std::shared_ptr<const Bans> bans_;
};

}  // namespace kleenecheck::detail

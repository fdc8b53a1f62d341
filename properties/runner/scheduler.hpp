// Runs the turns of all laws on several jobs, with the result that one job would get. Jobs screen stretches
// of turns ahead, side by side. The tally gets the stretches in order, from whichever job completes the next
// one. A job with a fault waits until its stretch is next, so that it can follow up on the subject that
// showed it.
#pragma once

#include <atomic>
#include <condition_variable>
#include <exception>
#include <mutex>

#include <kleenecheck/model/base/base.hpp>
#include <kleenecheck/properties/runner/plan.hpp>
#include <kleenecheck/properties/runner/tally.hpp>

namespace kleenecheck::detail {

class Scheduler {
 public:
  Scheduler(std::span<const std::unique_ptr<Job>> jobs, Tally& tally, const CheckOptions& options,
            const Stopwatch& watch);

  /// The first job runs on the calling thread, and begins with the saved witnesses.
  Report::End run(std::span<const Saved> saved);

 private:
  struct Stretch : Plan::Part {
    /// Its place among the stretches.
    std::uint64_t number = 0;
    std::shared_ptr<const Bans> bans{};
    /// The first turn that has not been screened.
    std::size_t next = 0;
    std::vector<Screened> screened{};
    bool has_fault = false;

    /// The first turn from there on whose law goes on.
    std::size_t first_from(std::size_t turn) const;
  };

  void work(Job& job);
  std::optional<Stretch> claim(Plan::Lengths lengths);

  /// The seconds since the start. Ends the run if its time is up.
  double age();
  TimeLimits::Progress progress_at(Turn turn, double now) const;

  /// Up to the stretch's end. After a fault, or at the end of the run, only what has been sent ahead.
  void screen(Stretch& stretch, Job& job);

  /// Its screening took `seconds`.
  void hand_in(Stretch stretch, Job& job, double seconds);
  void enter(Stretch& stretch, Job& job);
  void show_progress();

  /// No more is screened. With `at_once`, no more is entered either. The first reason counts.
  void finish(Report::End end, bool at_once);

  /// Ends the run if `action` throws.
  template <typename Action>
  void guarded(Action action);

  std::span<const std::unique_ptr<Job>> jobs_;
  Tally& tally_;  // Belongs to the job whose stretch has the number `entered_`.
  const CheckOptions& options_;
  const Stopwatch& watch_;
  double next_progress_ = 0;

  std::atomic<bool> is_finishing_ = false;
  std::atomic<bool> is_closed_ = false;

  std::mutex mutex_;  // For all below.
  Plan plan_;
  std::condition_variable moved_on_;
  std::uint64_t claimed_ = 0;
  std::uint64_t entered_ = 0;
  std::shared_ptr<const Bans> bans_;
  std::map<std::uint64_t, Stretch> waiting_;
  std::optional<Report::End> end_;
  std::vector<std::string> problems_;
  std::map<Job*, Reply> farewells_;
  std::exception_ptr error_;
};

}  // namespace kleenecheck::detail

// How the searches end: at a deadline, or at a limit of their own. Neither says anything of the answer.
// Searches that race each other share a deadline, and the first to settle the question calls it off.
#pragma once

#include <algorithm>
#include <atomic>
#include <chrono>
#include <functional>
#include <memory>
#include <stdexcept>
#include <vector>

#include <kleenecheck/model/base/base.hpp>
#include <kleenecheck/properties/subject.hpp>

namespace kleenecheck::detail {

class OutOfTime : public std::runtime_error {
 public:
  OutOfTime() : runtime_error("the time ran out") {}
};

/// A method has met something that it cannot handle. Another method may still succeed.
class OutOfReach : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// Copies, and the deadlines made by `within`, are called off together.
class Deadline {
 public:
  explicit Deadline(double seconds) : end_(after(seconds)) {}

  /// The earlier of this and `seconds` from now.
  Deadline within(double seconds) const {
    Deadline result = *this;
    result.end_ = std::min(end_, after(seconds));
    return result;
  }

  double seconds_left() const { return std::chrono::duration<double>(end_ - Stopwatch::now()).count(); }
  bool has_passed() const { return *called_off_ || Stopwatch::now() >= end_; }
  void call_off() const { *called_off_ = true; }

  void check() const {
    if (has_passed()) {
      throw OutOfTime();
    }
  }

 private:
  using Clock = Stopwatch::Clock;

  static Clock::time_point after(double seconds) {
    constexpr double a_year = 3e7;
    const std::chrono::duration<double> span(std::min(seconds, a_year));
    return Stopwatch::now() + std::chrono::duration_cast<Clock::duration>(span);
  }

  Clock::time_point end_;
  std::shared_ptr<std::atomic<bool>> called_off_ = std::make_shared<std::atomic<bool>>(false);
};

/// Returns whether it has settled the question, which calls off the others.
using Runner = std::function<bool(const Deadline&)>;

/// Gives each runner a thread, and waits until all have ended. Z3 does not always stop when told, so one that
/// is still going soon after the deadline is left behind: a runner must own all that it uses. Rethrows any
/// exception but OutOfTime.
void race(std::vector<Runner> runners, const Patience& patience);

/// Whether a runner was left behind and is still going. The program must then end without running
/// destructors.
bool has_stragglers();

}  // namespace kleenecheck::detail

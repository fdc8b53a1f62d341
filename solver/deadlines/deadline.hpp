// The time that a search has, and the two ways in which it gives up.
#pragma once

#include <algorithm>
#include <atomic>
#include <chrono>
#include <stdexcept>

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

class Deadline {
 public:
  /// It has also passed once `interrupt` is set.
  explicit Deadline(double seconds, const std::atomic<bool>* interrupt = nullptr)
      : end_(after(seconds)), interrupt_(interrupt) {}

  /// The earlier of this and `seconds` from now.
  Deadline within(double seconds) const {
    Deadline result = *this;
    result.end_ = std::min(end_, after(seconds));
    return result;
  }

  /// The same interrupt, and `seconds` more.
  Deadline extended(double seconds) const { return Deadline(seconds_left() + seconds, interrupt_); }

  double seconds_left() const { return std::chrono::duration<double>(end_ - Stopwatch::now()).count(); }
  Patience patience() const { return {seconds_left(), interrupt_}; }
  bool is_interrupted() const { return interrupt_ != nullptr && *interrupt_; }
  bool has_passed() const { return is_interrupted() || Stopwatch::now() >= end_; }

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
  const std::atomic<bool>* interrupt_;
};

}  // namespace kleenecheck::detail

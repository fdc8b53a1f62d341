// A clock that moves only when a test says so. While one exists, it is the time of every stopwatch and
// deadline.
#pragma once

#include <atomic>
#include <cstdint>

#include <kleenecheck/model/base/stopwatch.hpp>

namespace kleenecheck::test {

class SimulatedClock {
 public:
  SimulatedClock() {
    current = this;
    detail::Stopwatch::now = [] { return current->read(); };
  }
  SimulatedClock(const SimulatedClock&) = delete;
  SimulatedClock& operator=(const SimulatedClock&) = delete;
  ~SimulatedClock() { detail::Stopwatch::now = detail::Stopwatch::Clock::now; }

  void advance(double seconds) { seconds_ += seconds; }

  /// For code that gives a test no chance to step in.
  void advance_at_reading(std::uint64_t reading, double seconds) {
    jump_at_ = reading;
    jump_ = seconds;
  }

  std::uint64_t readings() const { return readings_; }

 private:
  detail::Stopwatch::Clock::time_point read() {
    advance(++readings_ == jump_at_ ? jump_ : 0);
    return detail::Stopwatch::Clock::time_point(
        std::chrono::duration_cast<detail::Stopwatch::Clock::duration>(
            std::chrono::duration<double>(seconds_.load())));
  }

  static inline SimulatedClock* current = nullptr;
  std::atomic<double> seconds_ = 0;
  std::atomic<std::uint64_t> readings_ = 0;
  std::uint64_t jump_at_ = 0;
  double jump_ = 0;
};

}  // namespace kleenecheck::test

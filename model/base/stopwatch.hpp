// Time that has passed.
#pragma once

#include <chrono>

namespace kleenecheck::detail {

class Stopwatch {
 public:
  using Clock = std::chrono::steady_clock;

  /// Tests put a simulated clock here, so that they do not depend on the speed of the machine.
  static inline Clock::time_point (*now)() = Clock::now;

  double seconds() const { return std::chrono::duration<double>(now() - start_).count(); }

 private:
  Clock::time_point start_ = now();
};

}  // namespace kleenecheck::detail

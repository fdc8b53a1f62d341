// A right subject that takes simulated time, and acts as a process does.
#pragma once

#include <kleenecheck/properties/subject.hpp>

#include "tests/support/clock.hpp"

namespace kleenecheck::test {

class TimedSubject : public Subject {
 public:
  /// The seconds that a step takes on an operand of that many states.
  explicit TimedSubject(std::function<double(std::size_t)> seconds_for)
      : seconds_for_(std::move(seconds_for)) {}

  const Capabilities& capabilities() const override { return capabilities_; }
  bool can_restart() const override { return true; }

  Reply run(const Case& request, const Patience& patience) override {
    const double seconds = request.steps.empty() ? 0 : seconds_for_(request.inputs.at(0).state_count());
    clock_.advance(std::min(seconds, patience.seconds));
    return seconds > patience.seconds ? Reply{Reply::Status::timeout} : right_->run(request, patience);
  }

 private:
  SimulatedClock clock_;
  std::function<double(std::size_t)> seconds_for_;
  std::unique_ptr<Subject> right_ = builtin_subject();
  Capabilities capabilities_{.name = "timed", .ops = {{Op::star, {}}}};
};

}  // namespace kleenecheck::test

// Carries out a request step by step, and moves the clock by what its conduct says.
#include "tests/planted/simulated.hpp"

#include <kleenecheck/generators/cases/cases.hpp>
#include <kleenecheck/properties/protocol/protocol.hpp>

namespace kleenecheck::test {

std::size_t Call::states() const {
  std::size_t sum = 0;
  for (const Nfa& operand : operands) {
    sum += operand.state_count();
  }
  return sum;
}

SimulatedProcess::SimulatedProcess(SimulatedClock& clock, const std::vector<Op>& ops, Conduct conduct,
                                   double seconds_to_start)
    : clock_(clock), conduct_(std::move(conduct)), seconds_to_start_(seconds_to_start) {
  for (const Operation& row : operations()) {
    if (ops.empty() ? row.is_in_protocol() : std::ranges::count(ops, row.op) > 0) {
      capabilities_.ops[row.op] = {};
    }
  }
}

void SimulatedProcess::start(const Patience& patience) {
  if (is_running_) {
    return;
  }
  clock_.advance(std::clamp(patience.seconds, 0.0, seconds_to_start_));
  if (patience.seconds < seconds_to_start_) {
    throw InputError("the subject does not start");
  }
  is_running_ = true;
  has_leaked_ = false;
  ++starts_;
  calls_at_start_ = calls_;
}

Reply SimulatedProcess::answer(const Case& request, double& seconds, double patience) try {
  Reply reply{.values = {request.inputs.begin(), request.inputs.end()}};
  for (const Step& step : request.steps) {
    ++calls_;
    Call call{
        step.op,
        detail::operands_by(step, [&](std::size_t value) { return std::get<Nfa>(reply.values[value]); }),
        {},
        calls_,
        calls_ - calls_at_start_};
    for (const std::uint32_t value : detail::arguments(step)) {
      if (value >= request.inputs.size()) {
        call.makers.push_back(request.steps[value - request.inputs.size()].op);
      }
    }
    Deed deed{detail::carry_out(step, call.operands, Budget{20'000})};
    conduct_(call, deed);
    seconds += deed.seconds;
    has_leaked_ = has_leaked_ || deed.leaks;
    if (seconds > patience) {
      return {Reply::Status::timeout, {}, "no answer in time"};
    }
    if (deed.reply) {
      return *deed.reply;
    }
    reply.values.push_back(std::move(deed.value));
  }
  return reply;
} catch (const BudgetExceeded& error) {
  return {Reply::Status::unsupported, {}, error.what()};
}

Reply SimulatedProcess::run(const Case& request, const Patience& patience) {
  start({for_ever});
  double seconds = 0;
  Reply reply = answer(request, seconds, patience.seconds);
  clock_.advance(std::min(seconds, patience.seconds));
  is_running_ = !detail::needs_restart(reply.status);
  return reply;
}

Reply SimulatedProcess::finish() {
  const bool reports = std::exchange(is_running_, false) && has_leaked_;
  return reports ? Reply{.status = Reply::Status::crash, .message = "a leak", .cause = "a leak"} : Reply();
}

}  // namespace kleenecheck::test

// The accounts of time that the limits go by.
#include <kleenecheck/properties/runner/time_limits.hpp>

#include <algorithm>
#include <bit>

#include <kleenecheck/properties/outcome/outcome.hpp>

namespace kleenecheck::detail {

std::size_t TimeLimits::rung_of(std::size_t size) {
  const std::size_t width = size < fine_sizes ? 1 : std::bit_floor(size) / 2;
  return size / width * width;
}

TimeLimits::Loads TimeLimits::loads_of(const Case& request, const Aim& aim) {
  absl::InlinedVector<std::size_t, 12> states;
  for (const Nfa& input : request.inputs) {
    states.push_back(input.state_count());
  }
  Loads loads;
  for (const Step& step : request.steps) {
    const Operation& row = operation(step.op);
    std::size_t sum = row.arity == 0 ? size_of_parameter(step) / 2 : 0;
    std::size_t product = 1;
    for (const std::uint32_t value : arguments(step)) {
      sum += states[value];
      product *= states[value];
    }
    const std::size_t copies = row.parameter == Operation::Parameter::n ? step.number : 1;
    const std::size_t made = row.growth == Operation::Growth::product ? product : sum * copies + 1;
    states.push_back(std::min<std::size_t>(row.arity == 0 ? states_made_by(step) : made, 1000));
    const bool is_aimed =
        aim.kind != Aim::Kind::small && aim.kind != Aim::Kind::given && request.steps.size() == 1;
    loads.push_back({step.op, request.steps.size() == 1, aim.kind, is_aimed ? aim.size : sum, sum});
  }
  return loads;
}

const TimeLimits::Ladder* TimeLimits::ladder(Op op, bool is_alone, Aim::Kind kind) const {
  const auto record = records_.find(op);
  if (record == records_.end()) {
    return nullptr;
  }
  const auto found = record->second.ladders.find({is_alone, kind});
  return found == record->second.ladders.end() ? nullptr : &found->second;
}

const TimeLimits::Account* TimeLimits::account_of(const Load& load) const {
  const Ladder* own = ladder(load.op, load.is_alone, load.kind);
  return own == nullptr || !own->rungs.contains(rung_of(load.size)) ? nullptr
                                                                    : &own->rungs.at(rung_of(load.size));
}

void TimeLimits::Account::add(double seconds) {
  ++cases;
  spent += seconds;
  longest = std::max(longest, seconds);
}

double TimeLimits::cheap_seconds(const Loads& loads) const {
  return std::max(always_cheap, smallest_.mean() * (2 + static_cast<double>(loads.size()) / 2));
}

void TimeLimits::note_alone(const Loads& loads, double seconds, double answer) {
  const Load& load = loads.front();
  Record& record = records_[load.op];
  of_all_operations_[{load.kind, rung_of(load.size)}].add(seconds);
  if (load.kind != Aim::Kind::wide) {
    record.by_states[rung_of(load.states)].add(seconds);
    record.largest = std::max(record.largest, load.size);
  }
  ++record.answers;
  record.quickest = std::min(record.quickest, answer);
  if (load.size <= smallest_size) {
    smallest_.add(smallest_.cases < 2 ? answer : std::min(answer, 2 * cheap_seconds(loads)));
  }
}

void TimeLimits::note(const Loads& loads, double seconds, double answer) {
  const std::lock_guard lock(mutex_);
  excess_ += std::max(0.0, seconds - cheap_seconds(loads));
  long_answers_ += answer > 5 * worth_a_try ? 1 : 0;
  if (loads.front().is_alone) {
    note_alone(loads, seconds, answer);
  }
  // Of several steps, the largest is the likeliest to have been slow.
  const std::size_t largest = std::ranges::max(loads, {}, &Load::size).size;
  for (const Load& load : loads) {
    Record& record = records_[load.op];
    Ladder& own = record.ladders[{load.is_alone, load.kind}];
    const std::size_t rung = rung_of(load.size);
    Account& account = own.rungs[rung];
    account.add(seconds);
    if (load.is_alone) {
      account.slow_cases += answer >= std::max(slow_seconds(timeout_), 3 * record.quickest) ? 1 : 0;
    }
    // One slow answer may be a pause, and must not keep a hang at the next size out of sight.
    if ((account.slow_cases >= 2 && 4 * account.slow_cases >= account.cases) ||
        (answer > timeout_ && load.size == largest)) {
      own.first_out_of_reach = std::min(own.first_out_of_reach, rung + (answer < timeout_ / 2 ? 1 : 0));
    }
  }
}

bool TimeLimits::has_been_slow(const Loads& loads) const {
  const std::lock_guard lock(mutex_);
  return std::ranges::any_of(loads, [&](const Load& load) {
    const auto record = records_.find(load.op);
    return record != records_.end() && std::ranges::any_of(record->second.ladders, [&](const auto& entry) {
             return entry.second.first_out_of_reach <= 2 * load.size;
           });
  });
}

TimeLimits::Climb TimeLimits::climb_of(Op op, Aim::Kind kind) const {
  const std::lock_guard lock(mutex_);
  const auto found = climbs_.find({op, kind});
  return found == climbs_.end() ? Climb() : found->second;
}

void TimeLimits::note_climb(Op op, Aim::Kind kind, std::size_t size, bool was_quick) {
  const std::lock_guard lock(mutex_);
  Climb& climb = climbs_[{op, kind}];
  climb = was_quick ? Climb{std::max(climb.quick_size, size), climb.slow_size}
                    : Climb{climb.quick_size, std::min(climb.slow_size, size)};
}

bool TimeLimits::is_sluggish() const {
  const std::lock_guard lock(mutex_);
  return smallest_.mean() >= sluggish;
}

void TimeLimits::note_too_slow(const Load& load) {
  const std::lock_guard lock(mutex_);
  Ladder& own = records_[load.op].ladders[{load.is_alone, load.kind}];
  own.first_out_of_reach = std::min(own.first_out_of_reach, rung_of(load.size));
}

bool TimeLimits::is_out_of_reach(const Loads& loads) const {
  const std::lock_guard lock(mutex_);
  return std::ranges::any_of(loads, [&](const Load& load) {
    const auto is_beyond = [&](bool is_alone, Aim::Kind kind) {
      const Ladder* found = ladder(load.op, is_alone, kind);
      return found != nullptr && rung_of(load.size) >= found->first_out_of_reach;
    };
    return is_beyond(load.is_alone, load.kind) || is_beyond(true, Aim::Kind::small);
  });
}

bool TimeLimits::is_brisk(const Loads& loads) const {
  const std::lock_guard lock(mutex_);
  return std::ranges::all_of(loads, [&](const Load& load) {
    const Account* account = account_of(load);
    return account != nullptr && account->mean() < timeout_ / 100;
  });
}

}  // namespace kleenecheck::detail

// The accounts of time that the limits go by.
#include <kleenecheck/properties/runner/time_limits.hpp>

#include <algorithm>
#include <bit>
#include <cmath>

#include <kleenecheck/properties/outcome/outcome.hpp>

namespace kleenecheck::detail {
namespace {

/// Every subject is taken to be quick up to this size.
constexpr std::size_t smallest_size = 4;

/// Below this size, a state more may cost an exponential method several times as much.
constexpr std::size_t fine_sizes = 16;

constexpr double share_of_costly_cases = 0.4;

/// The least size of its rung. Beyond the fine sizes there are two rungs to an octave.
std::size_t rung_of(std::size_t size) {
  const std::size_t width = size < fine_sizes ? 1 : std::bit_floor(size) / 2;
  return size / width * width;
}

}  // namespace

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
    states.push_back(
        std::min<std::size_t>(row.growth == Operation::Growth::product ? product : sum * copies, 1000));
    const bool is_aimed =
        aim.kind != Aim::Kind::small && aim.kind != Aim::Kind::given && request.steps.size() == 1;
    loads.push_back({step.op, request.steps.size() == 1, aim.kind, is_aimed ? aim.size : sum});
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

double TimeLimits::cheap_seconds(const Loads& loads) const {
  constexpr double always_cheap = 0.0005;
  const double usual = smallest_.cases == 0 ? 0 : smallest_.mean();
  return std::max(always_cheap, usual * (2 + static_cast<double>(loads.size()) / 2));
}

void TimeLimits::note(const Loads& loads, double seconds, double answer) {
  const std::lock_guard lock(mutex_);
  excess_ += std::max(0.0, seconds - cheap_seconds(loads));
  for (const Load& load : loads) {
    Record& record = records_[load.op];
    Ladder& own = record.ladders[{load.is_alone, load.kind}];
    Account& account = own.rungs[rung_of(load.size)];
    ++account.cases;
    account.spent += seconds;
    if (!load.is_alone) {
      continue;  // Which step was slow is not known.
    }
    ++record.answers;
    record.largest = std::max(record.largest, load.size);
    record.quickest = std::min(record.quickest, answer);
    // One slow answer may be a pause, and must not keep a hang at the next size out of sight.
    account.slow_cases += answer >= std::max(slow_seconds(timeout_), 3 * record.quickest) ? 1 : 0;
    if (account.slow_cases >= 2 && 4 * account.slow_cases >= account.cases) {
      own.first_out_of_reach =
          std::min(own.first_out_of_reach, rung_of(load.size) + (answer < timeout_ / 2 ? 1 : 0));
    }
    if (load.size <= smallest_size && load.kind == Aim::Kind::small) {
      smallest_.spent += smallest_.cases == 0 ? answer : std::min(seconds, 4 * cheap_seconds(loads));
      ++smallest_.cases;
    }
  }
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

// Each answer allows a little more, but not far more than the largest so far. That bound gives way in time,
// since the sizes that are drawn may have a gap.
bool TimeLimits::has_grown_to(const Load& load) const {
  const auto found = records_.find(load.op);
  const auto answers = static_cast<double>(found == records_.end() ? 0 : found->second.answers);
  const std::size_t largest = found == records_.end() ? 0 : found->second.largest;
  const double next =
      largest < fine_sizes - 4 ? static_cast<double>(largest + 2) : 2.2 * static_cast<double>(largest);
  // An operation that has no law of its own in the run never stands alone.
  const bool is_measured = load.is_alone || answers > 0;
  return load.size <= smallest_size || load.kind == Aim::Kind::given || !is_measured ||
         static_cast<double>(load.size) <=
             std::min(static_cast<double>(smallest_size) * std::pow(1.02, answers),
                      next * (1 + answers / 1000));
}

// At a new size, twice the time of the one below. A step among others takes as long as it does alone.
double TimeLimits::expected_seconds(const Load& load) const {
  const auto on = [&](const Ladder* steps) {
    const std::size_t rung = rung_of(load.size);
    if (steps == nullptr || steps->rungs.upper_bound(rung) == steps->rungs.begin()) {
      return 0.0;
    }
    const auto& [size, account] = *std::prev(steps->rungs.upper_bound(rung));
    return account.mean() * (size == rung ? 1 : 2);
  };
  const double own = on(ladder(load.op, load.is_alone, load.kind));
  return load.is_alone && account_of(load) != nullptr
             ? own
             : std::max(own, on(ladder(load.op, true, Aim::Kind::small)));
}

// A rung may have spent as much as is left of the share. So the rungs get equal times, and what the cheaper
// ones leave piles up for the costliest.
bool TimeLimits::can_afford(const Loads& loads, double age, double left) const {
  const std::lock_guard lock(mutex_);
  const double unspent = share_of_costly_cases * age * static_cast<double>(jobs_) - excess_;
  return std::ranges::all_of(loads, [&](const Load& load) {
    if (!has_grown_to(load)) {
      return false;
    }
    const double expected = expected_seconds(load);
    const Account* account = account_of(load);
    return expected <= cheap_seconds(loads) ||
           (expected < left && expected + (account == nullptr ? 0 : account->spent) <= unspent);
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

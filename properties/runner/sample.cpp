// Which cases a run that the clock ends can afford, by the accounts of time_limits.cpp.
#include <algorithm>
#include <cmath>

#include <kleenecheck/properties/runner/time_limits.hpp>

namespace kleenecheck::detail {

namespace {

/// Of the time on the clock, however many jobs there are: outcomes count in order, so one slow case holds up
/// all.
constexpr double share_of_costly_cases = 0.4;

}  // namespace

// By what a time may be multiplied from one size to another. Where a few states already take `seconds` that
// can be felt, the method is taken to be exponential.
double TimeLimits::growth(std::size_t from, std::size_t to, double seconds) {
  const double ratio = static_cast<double>(to) / static_cast<double>(std::max<std::size_t>(from, 1));
  if (from < 2 * fine_sizes && seconds > worth_a_try / 2) {
    return std::pow(to < fine_sizes ? 3 : 2, std::min<std::size_t>(to - from, 12));
  }
  return std::min(std::pow(ratio, to < fine_sizes ? 5 : 2), 27.0);
}

bool TimeLimits::has_grown_to(const Load& load, Progress progress) const {
  if (load.size <= smallest_size) {
    return true;
  }
  const auto size = static_cast<double>(load.size);
  // One large case may take a sluggish subject all that is left, so it first gets many small ones.
  const double share = progress.age / std::min(progress.age + progress.left, CheckOptions::default_seconds);
  if (smallest_.mean() >= sluggish && share < 1 && size > smallest_size * std::pow(150, share * share)) {
    return false;
  }
  const auto found = records_.find(load.op);
  const auto answers = static_cast<double>(found == records_.end() ? 0 : found->second.answers);
  const auto largest = static_cast<double>(found == records_.end() ? 0 : found->second.largest);
  if (!load.is_alone) {
    // Large results of earlier steps are what a slow method runs out of time on, and to explain that takes
    // long.
    const bool is_safe = load.size < fine_sizes || long_answers_ < 2 ||
                         (progress.age > 2 * timeout_ && progress.left > 5 * timeout_);
    return is_safe &&
           (size <= largest || answers == 0);  // The operation's own law leads, if it is in the run.
  }
  // Each answer allows a little more, but not far more than the largest so far. That bound gives way in time,
  // since the sizes that are drawn may have a gap.
  const double next = largest + 4 < fine_sizes ? largest + 2 : 2.2 * largest;
  return size <= std::min(smallest_size * std::pow(1.03, answers), next * (1 + answers / 1000));
}

// By the nearest number of states that has been tried, in any kind of case, even if that may have been a
// pause.
bool TimeLimits::may_time_out(const Load& load) const {
  const auto record = records_.find(load.op);
  if (record == records_.end()) {
    return false;
  }
  const std::map<std::size_t, Account>& rungs = record->second.by_states;
  const auto above = rungs.upper_bound(load.states);
  if (above == rungs.begin() || rungs.contains(rung_of(load.states))) {
    return false;
  }
  const auto& [rung, account] = *std::prev(above);
  const double extra = account.mean() - 2 * smallest_.mean();
  return extra > worth_a_try / 2 && extra * std::pow(growth(rung, load.states, extra), 1.5) > timeout_ / 2;
}

// At a new size, what the sizes below take beyond the smallest cases is carried on steeply. The lower of two
// such guesses counts, so that one pause bars nothing.
double TimeLimits::expected_on(const Ladder* sizes, std::size_t size) const {
  if (sizes == nullptr) {
    return 0;
  }
  const std::size_t rung = rung_of(size);
  std::optional<double> least;
  auto below = std::make_reverse_iterator(sizes->rungs.upper_bound(rung));
  for (int guesses = 0; guesses < 2 && below != sizes->rungs.rend(); ++guesses, ++below) {
    const auto& [lower, account] = *below;
    const double extra = std::max(0.0, account.mean() - 2 * smallest_.mean());
    const double guess = account.mean() + (lower == rung ? 0 : extra * (growth(lower, size, extra) - 1));
    least = std::min(least.value_or(guess), guess);
    if (lower == rung || account.cases > 1) {
      return *least;
    }
  }
  return least.value_or(0);
}

// A step among others takes as long as it does alone.
double TimeLimits::expected_seconds(const Load& load) const {
  const double own = expected_on(ladder(load.op, load.is_alone, load.kind), load.size);
  const bool is_measured =
      load.is_alone && (account_of(load) != nullptr || (load.size >= fine_sizes && own > 0));
  return is_measured ? own : std::max(own, expected_on(ladder(load.op, true, Aim::Kind::small), load.size));
}

// A rung may have spent as much as is left of the share. So the rungs get equal times, and what the cheaper
// ones leave piles up for the costliest.
bool TimeLimits::can_afford(const Loads& loads, Progress progress) const {
  const std::lock_guard lock(mutex_);
  const double unspent = share_of_costly_cases * progress.age - excess_;
  const double for_an_opening = progress.is_opening ? (progress.age + progress.left) / 250 : 0;
  if (progress.is_enumerated) {
    const Account* account = account_of(std::ranges::max(loads, {}, &Load::size));
    const double allowed = std::max({worth_a_try, 2 * cheap_seconds(loads), for_an_opening});
    return account == nullptr || account->cases < 2 || account->mean() <= allowed ||
           account->mean() + account->spent <= unspent;
  }
  return std::ranges::all_of(loads, [&](const Load& load) {
    if (!has_grown_to(load, progress) || (progress.is_late && may_time_out(load))) {
      return false;
    }
    const Account* account = account_of(load);
    double expected = expected_seconds(load);
    const auto others = of_all_operations_.find({load.kind, rung_of(load.size)});
    if (load.is_alone && others != of_all_operations_.end() && (account == nullptr || account->cases < 20)) {
      expected = std::max({expected, others->second.mean(), others->second.longest / 2});
    }
    const bool is_new =
        load.is_alone && account == nullptr &&
        (unspent > 0 || others == of_all_operations_.end() || others->second.longest < worth_a_try);
    return expected <= std::max({cheap_seconds(loads), is_new ? worth_a_try : 0,
                                 load.is_alone ? 0 : for_an_opening}) ||
           (expected < progress.left && expected + (account == nullptr ? 0 : account->spent) <= unspent);
  });
}

}  // namespace kleenecheck::detail

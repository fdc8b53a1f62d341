// The accounts of time that the limits go by.
#include <kleenecheck/properties/runner/time_limits.hpp>

#include <algorithm>
#include <bit>

namespace kleenecheck::detail {

std::optional<TimeLimits::Rung> TimeLimits::rung_of(const Law& law, const Aim& aim) {
  if (aim.kind == Aim::Kind::small) {
    return std::nullopt;
  }
  const std::size_t size = aim.kind == Aim::Kind::given ? aim.automata[0]->state_count() : aim.size;
  return Rung{
      &law, aim.kind,
      aim.kind == Aim::Kind::hard ? size / 3 : static_cast<std::size_t>(std::bit_width(size + size / 4))};
}

void TimeLimits::note(const Rung& rung, double seconds) {
  const std::lock_guard lock(mutex_);
  Account& account = accounts_[rung];
  account.spent += seconds;
  account.slowest = std::max(account.slowest, seconds);
  spent_by_all_laws_[{rung.kind, rung.height}] += seconds;
  spent_ += seconds;
}

bool TimeLimits::is_out_of_reach(const Rung& rung) const {
  const std::lock_guard lock(mutex_);
  return std::any_of(
      accounts_.lower_bound({rung.law, rung.kind, 0}), accounts_.upper_bound(rung),
      [&](const auto& entry) { return entry.second.slowest > timeout_ / (entry.first == rung ? 2 : 10); });
}

bool TimeLimits::has_had_its_share(const Rung& rung, double seconds) const {
  const std::lock_guard lock(mutex_);
  seconds *= static_cast<double>(jobs_);
  if (spent_ < seconds / 2) {
    return false;
  }
  const auto account = accounts_.find(rung);
  const double own = account == accounts_.end() ? 0 : account->second.spent;
  const auto total = spent_by_all_laws_.find({rung.kind, rung.height});
  const double of_all_laws = total == spent_by_all_laws_.end() ? 0 : total->second;
  return own > spent_ / 60 || (spent_ > seconds * 0.6 && of_all_laws > spent_ / 3);
}

bool TimeLimits::is_brisk(const Rung& rung) const {
  const std::lock_guard lock(mutex_);
  const auto account = accounts_.find(rung);
  return account != accounts_.end() && account->second.slowest < timeout_ / 100;
}

bool TimeLimits::has_been_quick(const Law& law) const {
  const std::lock_guard lock(mutex_);
  return std::ranges::none_of(accounts_, [&](const auto& entry) {
    return entry.first.law == &law && entry.second.slowest > timeout_ / 25;
  });
}

}  // namespace kleenecheck::detail

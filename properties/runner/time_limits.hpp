// Keeps large cases from using up a run. It notes how long each kind has taken, and says which are not worth
// sending.
#pragma once

#include <map>
#include <mutex>
#include <tuple>

#include <kleenecheck/generators/cases/cases.hpp>
#include <kleenecheck/properties/check.hpp>

namespace kleenecheck::detail {

class TimeLimits {
 public:
  /// Cases that cost about the same: one law, one kind, and a range of sizes.
  struct Rung {
    const Law* law;
    Aim::Kind kind;
    std::size_t height;

    bool operator==(const Rung&) const = default;
    bool operator<(const Rung& other) const {
      return std::tie(law, kind, height) < std::tie(other.law, other.kind, other.height);
    }
  };

  /// Nothing for a small case.
  static std::optional<Rung> rung_of(const Law& law, const Aim& aim);

  TimeLimits(double timeout, std::size_t jobs) : timeout_(timeout), jobs_(jobs) {}

  void note(const Rung& rung, double seconds);

  /// Whether a lower rung has taken a tenth of the timeout, or this one half of it.
  bool is_out_of_reach(const Rung& rung) const;

  /// Whether large cases have had half of the run's `seconds`, and this rung, in this law or in all, a good
  /// part of that.
  bool has_had_its_share(const Rung& rung, double seconds) const;

  /// Whether this rung has had cases, and none has taken a hundredth of the timeout.
  bool is_brisk(const Rung& rung) const;

  /// Whether every case of the law has been answered in a small fraction of the timeout.
  bool has_been_quick(const Law& law) const;

 private:
  struct Account {
    double spent = 0;
    double slowest = 0;
  };

  double timeout_;
  std::size_t jobs_;
  mutable std::mutex mutex_;
  double spent_ = 0;
  std::map<Rung, Account> accounts_;
  std::map<std::pair<Aim::Kind, std::size_t>, double> spent_by_all_laws_;
};

}  // namespace kleenecheck::detail

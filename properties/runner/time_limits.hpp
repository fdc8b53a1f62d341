// Keeps slow cases from using up a run. It notes how long each operation has taken at each size, and says
// which cases are not worth sending.
//
// A run that the clock ends is a sample anyway. There, sizes grow as the subject proves quick, and the cases
// that cost far more than the smallest get a fixed share of the time. A run of a given number of cases leaves
// out only what lies beyond a size at which the subject is slow again and again.
#pragma once

#include <map>
#include <mutex>
#include <tuple>

#include <kleenecheck/generators/cases/cases.hpp>
#include <kleenecheck/properties/check.hpp>

namespace kleenecheck::detail {

class TimeLimits {
 public:
  /// One step of a case. Those that agree in all this, and roughly in size, cost about the same.
  struct Load {
    Op op;
    bool is_alone;
    Aim::Kind kind;
    /// The states of its operands, as far as they can be foreseen, or whatever else is large.
    std::size_t size;
    /// The states alone, once the case is drawn.
    std::size_t states = 0;
  };
  using Loads = absl::InlinedVector<Load, 6>;

  static Loads loads_of(const Case& request, const Aim& aim);

  explicit TimeLimits(double timeout) : timeout_(timeout) {}

  /// `seconds` are all that the case took, and `answer` those of the subject's slowest answer.
  void note(const Loads& loads, double seconds, double answer);

  /// A time-out of that step has been explained.
  void note_too_slow(const Load& load);

  bool is_out_of_reach(const Loads& loads) const;

  /// Whether one of the operations is known to be slow not far from this size.
  bool has_been_slow(const Loads& loads) const;

  /// Where a run that the clock ends stands, in seconds.
  struct Progress {
    double age;
    double left;
    /// A gap among the enumerated cases ends their reach, so these go unless they have proved costly.
    bool is_enumerated = false;
    /// The law still needs cases to be decided at all.
    bool is_opening = false;
    /// No time would be left to explain a time-out.
    bool is_late = false;
  };

  bool can_afford(const Loads& loads, Progress progress) const;

  /// How far an operation has got towards the far aims of one kind.
  struct Climb {
    std::size_t quick_size = 0;
    std::size_t slow_size = SIZE_MAX;
  };
  Climb climb_of(Op op, Aim::Kind kind) const;
  void note_climb(Op op, Aim::Kind kind, std::size_t size, bool was_quick);

  /// Whether even the smallest cases take it a while.
  bool is_sluggish() const;

  /// Whether such cases have been answered so quickly that this one can be sent ahead.
  bool is_brisk(const Loads& loads) const;

 private:
  /// Every subject is taken to be quick up to this size.
  static constexpr std::size_t smallest_size = 4;

  /// Below this size, a state more may cost an exponential method several times as much.
  static constexpr std::size_t fine_sizes = 16;

  // In seconds. A case below the first is never costly. One below the second is worth trying at a new size,
  // whatever has been spent. The third is for the smallest cases of a sluggish subject.
  static constexpr double always_cheap = 0.002;
  static constexpr double worth_a_try = 0.02;
  static constexpr double sluggish = 0.001;

  /// The least size of its rung. Beyond the fine sizes there are two rungs to an octave.
  static std::size_t rung_of(std::size_t size);
  static double growth(std::size_t from, std::size_t to, double seconds);

  struct Account {
    std::uint64_t cases = 0;
    std::uint64_t slow_cases = 0;
    double spent = 0;
    double longest = 0;

    void add(double seconds);

    /// Without the longest of several, which may have been a pause.
    double mean() const { return cases < 2 ? spent : (spent - longest) / static_cast<double>(cases - 1); }
  };

  /// The sizes of one operation, alone or not, in one kind of case.
  struct Ladder {
    std::map<std::size_t, Account> rungs;
    std::size_t first_out_of_reach = SIZE_MAX;
  };

  struct Record {
    std::map<std::pair<bool, Aim::Kind>, Ladder> ladders;
    // Of the cases in which it stands alone.
    std::map<std::size_t, Account> by_states;
    std::uint64_t answers = 0;
    std::size_t largest = 0;
    double quickest = 1e9;
  };

  void note_alone(const Loads& loads, double seconds, double answer);
  const Ladder* ladder(Op op, bool is_alone, Aim::Kind kind) const;
  const Account* account_of(const Load& load) const;
  bool has_grown_to(const Load& load, Progress progress) const;
  bool may_time_out(const Load& load) const;
  double expected_on(const Ladder* sizes, std::size_t size) const;
  double expected_seconds(const Load& load) const;
  double cheap_seconds(const Loads& loads) const;

  double timeout_;
  mutable std::mutex mutex_;
  std::map<Op, Record> records_;
  /// Large cases cost much the same whatever the operation, if only to read them in.
  std::map<std::pair<Aim::Kind, std::size_t>, Account> of_all_operations_;
  std::map<std::pair<Op, Aim::Kind>, Climb> climbs_;
  Account smallest_;
  std::uint64_t long_answers_ = 0;
  /// What cases have taken beyond `cheap_seconds`.
  double excess_ = 0;
};

}  // namespace kleenecheck::detail

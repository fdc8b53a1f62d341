// Which turn comes next. The laws get their random cases in rounds. A level of small cases is run in one go,
// or not at all: when it is due, and only if the budget can finish it.
//
// A level is due once its law has had as many random cases as the levels up to it have cases. A run that the
// clock ends also has sweeps, in which the laws that deserve it get their levels early, for up to half of the
// time. With a number of cases and no time, the plan is the same on every machine and for every shard.
#pragma once

#include <kleenecheck/properties/runner/law_cases.hpp>

namespace kleenecheck::detail {

class Plan {
 public:
  /// Either random cases, or listed ones of one law.
  struct Part {
    /// Those of this shard.
    std::vector<Turn> turns{};
    /// How many there are with those of other shards.
    std::uint64_t length = 0;
    std::optional<std::size_t> listed_law{};
  };

  /// How long a part may be.
  struct Lengths {
    std::uint64_t random = 1;
    std::uint64_t listed = 1;
  };

  /// With `has_opening`, every law gets its opening cases before any gets more.
  Plan(std::span<const LawCases> laws, const CheckOptions& options, bool has_opening, std::size_t jobs);

  /// The limits of the run. Either may be endless.
  double seconds() const { return seconds_; }
  std::uint64_t cases() const { return cases_; }

  /// Nothing at the end. `age` is the run's, in seconds.
  std::optional<Part> next(Lengths lengths, double age);

  /// One job has taken so long for a part of listed cases.
  void note(std::size_t law, std::uint64_t length, double seconds);

  /// The law can finish no more levels, since one of its cases has failed or was skipped.
  void note_gap(std::size_t law) { courses_[law].has_gap = true; }

  /// Of the turns, from 0 to 1.
  double share_dealt() const;

 private:
  /// How far one law has got.
  struct Course {
    const LawCases* cases;
    bool deserves_levels;
    std::uint64_t number = 0;
    std::uint64_t drawn = 0;
    std::uint64_t listed = 0;
    /// The levels that have been begun.
    std::size_t levels = 0;
    bool has_gap = false;
    // What its listed cases have cost.
    std::uint64_t timed = 0;
    double seconds = 0;
  };

  bool is_through(const Course& course) const;
  std::optional<std::size_t> next_law(double age);
  void deal(Part& part, std::size_t law, std::uint64_t number);
  void take_number(Part& part, std::size_t law, double age);
  static std::optional<std::uint64_t> next_end(const Course& course, std::uint64_t most);
  double seconds_for(const Course& course, std::uint64_t end, double age) const;
  void begin_level(std::size_t law, std::uint64_t end);
  std::optional<std::uint64_t> end_in_a_sweep(const Course& course, double age) const;
  void sweep_on(double age);
  void tell_forecast(double age);

  const CheckOptions& options_;
  std::uint64_t cases_;
  double seconds_;
  double jobs_;
  std::vector<Course> courses_;
  std::uint64_t dealt_ = 0;

  /// The laws of a round, in which the turns of each are spread evenly. The opening has rounds of its own.
  std::vector<std::size_t> round_;
  std::size_t place_in_round_ = 0;
  std::uint64_t opening_left_;
  std::uint64_t rounds_ = 0;

  /// The level that is being dealt.
  std::optional<std::size_t> listing_;
  std::uint64_t end_of_level_ = 0;

  std::optional<double> sweep_since_;
  double seconds_of_sweeps_ = 0;
  bool has_swept_at_the_end_ = false;
  bool owes_a_forecast_ = false;
  std::optional<double> first_age_;
};

}  // namespace kleenecheck::detail

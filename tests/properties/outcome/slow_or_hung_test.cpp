// Slow subjects and hanging ones, on a simulated clock.
#include <fmt/format.h>

#include <cmath>

#include <kleenecheck/generators/cases/cases.hpp>
#include <kleenecheck/properties/check.hpp>

#include "tests/planted/simulated.hpp"
#include "tests/support/rounds.hpp"

namespace kleenecheck::test {
namespace {

using Timing = std::function<double(const Call&)>;

Report timed_run(const Timing& timing, const CheckOptions& options, const std::vector<Op>& ops = {Op::star},
                 double seconds_to_start = 0.02) {
  SimulatedClock clock;
  SimulatedProcess subject(
      clock, ops, [&](const Call& call, Deed& deed) { deed.seconds = timing(call); }, seconds_to_start);
  return check(subject, options);
}

Report star_of(const Timing& timing) {
  return timed_run(timing, {.laws = {"star"}, .seed = 1, .cases = 44, .patience = {4}});
}

/// All that is drawn for a round, but the misbehaviour itself.
struct Setting {
  explicit Setting(detail::Random& random)
      : op(random.pick(std::array{Op::star, Op::union_of, Op::reverse})),
        seconds_a_call(random.pick(std::array{0.002, 0.01})),
        seconds_to_start(random.pick(std::array{0.02, 0.2, 1.0})),
        pause(random.pick(std::array{0.0, 0.25, 1.5})),
        pause_at(random.between(1, random.one_in(2) ? 4 : 40)),
        pauses_after_each_start(random.one_in(2)),
        options{.seed = random.below(1000)} {
    if (const std::size_t budget = random.below(3); budget == 0) {
      options.cases = 100;
    } else if (budget == 1) {
      options.seconds = random.between(3, 30);
    }
  }

  std::string name() const {
    return fmt::format("{}; {} s a call, {} s to start, {} s at call {}{}; --cases {} --time {}",
                       operation(op).name, seconds_a_call, seconds_to_start, pause, pause_at,
                       pauses_after_each_start ? " of each process" : "", options.cases.value_or(0),
                       options.seconds.value_or(0));
  }

  /// `timing` is added to the calls of `op`. Whatever the subject does, --time bounds the run.
  Report run(const Timing& timing) const {
    const auto whole = [&](const Call& call) {
      const bool pauses = (pauses_after_each_start ? call.since_start : call.number) == pause_at;
      return seconds_a_call + (pauses ? pause : 0) + (call.op == op ? timing(call) : 0);
    };
    Report report = timed_run(whole, options, {Op::star, Op::union_of, Op::reverse}, seconds_to_start);
    EXPECT_LE(report.seconds, options.seconds.value_or(for_ever) + 4.5) << name();
    return report;
  }

  Op op;
  double seconds_a_call;
  double seconds_to_start;
  double pause;
  std::size_t pause_at;
  bool pauses_after_each_start;
  CheckOptions options;
};

TEST(SlowOrHung, ASubjectThatIsSlowOnLargeCasesIsNotSaidToHang) {
  const Report report =
      star_of([](const Call& call) { return std::pow(static_cast<double>(call.states()) / 100, 3); });
  EXPECT_EQ(report.verdict, Verdict::holds);
  EXPECT_GT(report.laws.at(0).skipped, 0);
}

TEST(SlowOrHung, AHangThatBeginsAtSomeSizeIsFoundThere) {
  const Failure failure =
      star_of([](const Call& call) { return call.states() > 9 ? 600 : 0.001; }).failures.at(0);
  EXPECT_EQ(failure.kind, Failure::Kind::timeout);
  EXPECT_TRUE(failure.confirmed);
  EXPECT_EQ(failure.witness.inputs.at(0).state_count(), 10);
}

TEST(SlowOrHung, AnEarlierPauseDoesNotExcuseAHang) {
  for (const double pause : {0.25, 0.6, 3.0}) {
    const auto timing = [&](const Call& call) {
      return call.states() > 64 ? for_ever : 0.0002 + (call.number == 4 ? pause : 0);
    };
    const Report report = timed_run(timing, {.laws = {"star"}, .seed = 1});
    EXPECT_EQ(report.verdict, Verdict::refuted) << pause;
    EXPECT_EQ(report.failures.at(0).witness.inputs.at(0).state_count(), 65) << pause;
  }
}

TEST(SlowOrHung, NoRunInWhichTheSubjectHasHungHolds) {
  std::size_t refuted = 0;
  std::size_t undecided = 0;
  for_rounds(24, [&](detail::Random& random) {
    const Setting setting(random);
    const std::size_t limit = random.between(1, random.one_in(2) ? 12 : 100);
    const std::size_t one_in = random.one_in(2) ? 1 : random.between(20, 200);
    std::size_t such_calls = 0;
    const Report report = setting.run(
        [&](const Call& call) { return call.states() > limit && ++such_calls % one_in == 0 ? for_ever : 0; });
    EXPECT_EQ(report.verdict == Verdict::holds, such_calls < one_in && report.verdict != Verdict::undecided)
        << "one in " << one_in << " above " << limit << ": " << setting.name() << "\n"
        << format_text(report);
    refuted += report.verdict == Verdict::refuted ? 1U : 0U;
    undecided += report.verdict == Verdict::undecided ? 1U : 0U;
  });
  EXPECT_GE(refuted, 5);
  EXPECT_GE(undecided, 5);
}

TEST(SlowOrHung, NoSubjectThatIsMerelySlowIsRefuted) {
  std::size_t holding = 0;
  for_rounds(24, [&](detail::Random& random) {
    const Setting setting(random);
    // Each curve reaches a second at `knee` states. The last is a step, up to 13.5 s.
    const auto knee = static_cast<double>(random.between(7, random.one_in(2) ? 14 : 150));
    const std::size_t curve = random.below(4);
    const Report report = setting.run([&](const Call& call) {
      const auto states = static_cast<double>(call.states());
      return std::array{std::pow(states / knee, 3), std::pow(2, states - knee), std::pow(8, states - knee),
                        states < knee ? 0 : 13.5}
          .at(curve);
    });
    EXPECT_NE(report.verdict, Verdict::refuted)
        << "curve " << curve << " at " << knee << ": " << setting.name() << "\n"
        << format_text(report);
    holding += report.verdict == Verdict::holds ? 1U : 0U;
  });
  EXPECT_GE(holding, 16);
}

TEST(Time, GoesToSmallCasesUntilTheSubjectIsShownQuick) {
  // Each takes 13.5 s somewhere: one operation on two operands of 6 states, or all on 100 states.
  const Timing exponential = [](const Call& call) {
    return call.op == Op::equivalent ? 13.5 * std::pow(3, static_cast<double>(call.states()) - 12) : 0;
  };
  const Timing cubic = [](const Call& call) {
    return 13.5 * std::pow(static_cast<double>(call.states()) / 100, 3);
  };
  for (const Timing& timing : {exponential, cubic}) {
    SimulatedClock clock;
    SimulatedProcess subject(
        clock, {Op::union_of, Op::concat, Op::star, Op::reverse, Op::minimize, Op::equivalent, Op::accepts},
        [&](const Call& call, Deed& deed) { deed.seconds = 0.002 + timing(call); }, 1);
    const Report report = check(subject, {.seed = 1, .seconds = 30});
    EXPECT_THAT(report.failures, testing::IsEmpty());
    EXPECT_GE(report.cases, 3000) << format_text(report);
    EXPECT_LE(subject.starts(), 2);
  }
}

TEST(Time, ThatStopsALawAfterAHandfulOfCasesLeavesItUndecided) {
  const auto verdict = [](double seconds) {
    return timed_run([](const Call& /*call*/) { return 0.1; },
                     {.laws = {"star"}, .seconds = seconds, .states = 2})
        .verdict;
  };
  EXPECT_EQ(verdict(1), Verdict::undecided);
  EXPECT_EQ(verdict(10), Verdict::holds);
}

TEST(Time, AloneGoesOnUntilItIsUp) {
  // The default number of cases would be reached after 20 s.
  const Report report = timed_run([](const Call& /*call*/) { return 1.0 / 1024; },
                                  {.laws = {"star"}, .seconds = 25, .states = 2});
  EXPECT_EQ(report.end, Report::End::time);
  EXPECT_GT(report.cases, CheckOptions::default_cases);
  EXPECT_NEAR(report.seconds, 25, 0.1);
}

}  // namespace
}  // namespace kleenecheck::test

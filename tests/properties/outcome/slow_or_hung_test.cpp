// Slow subjects and hanging ones, on a simulated clock.
#include <gmock/gmock.h>

#include <cmath>

#include <kleenecheck/properties/check.hpp>

#include "tests/planted/timed.hpp"

namespace kleenecheck::test {
namespace {

Report star_of(TimedSubject&& subject) {
  return check(subject, {.laws = {"star"}, .seed = 1, .cases = 44, .patience = {4}});
}

TEST(SlowOrHung, ASubjectThatIsSlowOnLargeCasesIsNotSaidToHang) {
  const Report report = star_of(
      TimedSubject([](std::size_t states) { return std::pow(static_cast<double>(states) / 100, 3); }));
  EXPECT_EQ(report.verdict, Verdict::holds);
  EXPECT_GT(report.laws.at(0).skipped, 0);
}

TEST(SlowOrHung, AHangThatBeginsAtSomeSizeIsFoundThere) {
  const Failure failure =
      star_of(TimedSubject([](std::size_t states) { return states > 9 ? 600 : 0.001; })).failures.at(0);
  EXPECT_EQ(failure.kind, Failure::Kind::timeout);
  EXPECT_TRUE(failure.confirmed);
  EXPECT_EQ(failure.witness.inputs.at(0).state_count(), 10);
}

TEST(Time, AloneGoesOnUntilItIsUp) {
  // A power of two, so that the sum is exact. The default number of cases would be reached after 20 s.
  TimedSubject subject([](std::size_t /*states*/) { return 1.0 / 1024; });
  const Report report = check(subject, {.laws = {"star"}, .seconds = 25, .states = 2});
  EXPECT_EQ(report.end, Report::End::time);
  EXPECT_GT(report.cases, CheckOptions::default_cases);
  EXPECT_NEAR(report.seconds, 25, 0.1);
}

}  // namespace
}  // namespace kleenecheck::test

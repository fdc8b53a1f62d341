// A longer run has larger cases, for a subject that can take them.
#include <gmock/gmock.h>

#include <cmath>

#include <kleenecheck/generators/cases/cases.hpp>
#include <kleenecheck/properties/check.hpp>

#include "tests/planted/bugs.hpp"
#include "tests/planted/simulated.hpp"

namespace kleenecheck::test {
namespace {

TEST(FarCases, FindEveryPlantedBugBeyondTheUsualSizes) {
  for (const Bug& bug : far_bugs()) {
    const SimulatedClock stopped;
    const std::string law(operation(bug.blamed.at(0)).name);
    const Report report =
        check(*subject_with(bug), {.laws = {law}, .seed = 1, .cases = 12'000, .fail_fast = true});
    EXPECT_EQ(report.verdict, Verdict::refuted) << bug.name;
  }
}

TEST(FarCases, AreOnlyForARunThatSetsNoLimit) {
  const auto largest_with = [](bool sizes_grow) {
    SimulatedClock clock;
    std::size_t largest = 0;
    SimulatedProcess subject(clock, {Op::reverse},
                             [&](const Call& call, Deed&) { largest = std::max(largest, call.states()); });
    check(subject, {.laws = {"reverse"}, .cases = 2000, .sizes_grow = sizes_grow});
    return largest;
  };
  EXPECT_GT(largest_with(true), 1024);
  EXPECT_LE(largest_with(false), 300);
}

TEST(FarCases, SpareASubjectThatIsSlowOnTheWayThere) {
  SimulatedClock clock;
  SimulatedProcess subject(clock, {Op::reverse}, [&](const Call& call, Deed& deed) {
    deed.seconds = 0.01 * std::pow(static_cast<double>(call.states()) / 300, 6);
  });
  const Report report = check(subject, {.laws = {"reverse"}, .cases = 2000});
  EXPECT_EQ(report.verdict, Verdict::holds);
  EXPECT_THAT(report.problems, testing::IsEmpty());
  EXPECT_TRUE(report.laws.at(0).untested.contains("states"));
}

TEST(FarCases, SpareASubjectThatListsTheWordsToCountThem) {
  SimulatedClock clock;
  SimulatedProcess subject(clock, {Op::count_words}, [&](const Call&, Deed& deed) {
    deed.seconds = 1e-6 * std::stod(std::get<Count>(deed.value).count);
  });
  const Report report = check(subject, {.laws = {"count_words"}, .cases = 1000, .states = 8});
  EXPECT_EQ(report.verdict, Verdict::holds);
  EXPECT_THAT(report.problems, testing::IsEmpty());
  EXPECT_LT(report.seconds, 10);
}

}  // namespace
}  // namespace kleenecheck::test

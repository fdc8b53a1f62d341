// Bugs in defined operations, in methods and with many operands are found and blamed, and a right library
// passes.
#include <gmock/gmock.h>

#include <kleenecheck/generators/cases/cases.hpp>

#include "tests/planted/defined_bugs.hpp"

namespace kleenecheck::test {
namespace {

class EveryPlantedBugOfADefinition : public testing::TestWithParam<DefinedBug> {};

TEST_P(EveryPlantedBugOfADefinition, IsFoundBlamedAndShrunk) {
  const DefinedBug& bug = GetParam();
  const Report report = check(*usual_library(bug.slip).subject(),
                              {.laws = {bug.op}, .seed = 1, .cases = 3000, .fail_fast = true});
  ASSERT_EQ(report.verdict, Verdict::refuted) << format_text(report);
  const Failure& failure = report.failures.at(0);
  EXPECT_EQ(blamed_name(failure), bug.op);
  EXPECT_EQ(failure.method(), bug.method);
  EXPECT_EQ(failure.witness.steps.size(), 1);
  EXPECT_LE(detail::largest_input(failure.witness), 4) << format_text(report);
}

INSTANTIATE_TEST_SUITE_P(Slips, EveryPlantedBugOfADefinition, testing::ValuesIn(defined_bugs()),
                         [](const auto& test) { return test.param.slip; });

TEST(UsualLibrary, HasEachShippedDefinitionAndPassesEveryLaw) {
  const auto subject = usual_library().subject();
  for (const auto& [name, op] : Definitions().registry().ops) {
    EXPECT_TRUE(detail::definition_of(op) == nullptr || detail::is_law(op) ||
                subject->capabilities().ops.contains(op))
        << name;
  }
  const Report report = check(*subject, {.seed = 1, .cases = 120});
  EXPECT_EQ(report.verdict, Verdict::holds) << format_text(report);
  EXPECT_THAT(report.laws, testing::Each(testing::Field(&LawReport::length, std::nullopt)));
}

}  // namespace
}  // namespace kleenecheck::test

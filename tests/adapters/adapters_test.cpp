// The subjects of real libraries, which scripts/test has built.
#include <gmock/gmock.h>

#include <kleenecheck/properties/check.hpp>

#include "tests/support/sandbox.hpp"

namespace kleenecheck::test {
namespace {

void expect_to_hold(const std::string& command, std::size_t operations) {
  const std::unique_ptr<Subject> subject = process_subject(command, {60});
  EXPECT_EQ(subject->capabilities().ops.size(), operations);
  const Report report = check(*subject, {.seed = 1, .cases = 150, .patience = {60}});
  EXPECT_EQ(report.verdict, Verdict::holds) << format_json(report);
  EXPECT_GT(report.laws.size(), operations);
}

std::string adapter(const std::string& name) { return "'" + source("build/adapters/" + name) + "'"; }

Verdict replayed(const std::string& witness, const std::string& name) {
  return replay(read_witness(source("tests/data/" + witness)), *process_subject(adapter(name), {60}), {60})
      .verdict;
}

// Both are bugs in Debian 12's versions, which an adapter must not hide.
TEST(Adapters, OpenFstsMinimizeChangesTheLanguageOfAnNfa) {
  EXPECT_EQ(replayed("openfst-reduce.json", "openfst"), Verdict::refuted);
}

TEST(Adapters, BricsKeepsAStaleHashCodeAfterReversing) {
  EXPECT_EQ(replayed("brics-reverse.json", "brics"), Verdict::refuted);
}

TEST(Adapters, OpenFstPassesAShortRun) { expect_to_hold(adapter("openfst"), 13); }

TEST(Adapters, BricsPassesAShortRun) { expect_to_hold(adapter("brics"), 23); }

TEST(Adapters, TheTemplatePassesAShortRun) {
  expect_to_hold("python3 '" + source("examples/subject.py") + "'", 3);
}

}  // namespace
}  // namespace kleenecheck::test

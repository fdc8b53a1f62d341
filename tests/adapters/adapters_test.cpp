// The subjects of real libraries, which scripts/test has built, have the findings of docs/libraries.md and no
// others.
#include <gmock/gmock.h>

#include <regex>

#include <kleenecheck/model/base/text.hpp>
#include <kleenecheck/properties/check.hpp>

#include "tests/support/sandbox.hpp"

namespace kleenecheck::test {
namespace {

struct Finding {
  std::string witness;
  std::set<std::string> operations;
};

std::vector<Finding> documented_findings(const std::string& library) {
  const std::regex row(R"(\]\(\.\./(adapters/)" + library + R"(/findings/[^)]*)\) \| ([^|]*) \|)");
  std::vector<Finding> findings;
  for (const std::string& line : detail::split(contents_of(source("docs/libraries.md")), "\n")) {
    if (std::smatch match; std::regex_search(line, match, row)) {
      Word names = detail::split(match.str(2), "`, ");
      std::erase_if(names, [](const std::string& name) { return find_operation(name) == nullptr; });
      findings.push_back({source(match.str(1)), {names.begin(), names.end()}});
    }
  }
  return findings;
}

std::unique_ptr<Subject> adapter(const std::string& name) {
  return process_subject("'" + source("build/adapters/" + name) + "'", {60});
}

struct RealLibrary {
  const char* name;
  std::size_t operations;
  /// The documented operations in which a short run does not show a finding.
  std::set<std::string> unmet;
  /// Laws whose findings cost a timeout, or damage the cases of others.
  std::set<std::string> left_out{};
};

class Adapter : public testing::TestWithParam<RealLibrary> {};

TEST_P(Adapter, HasEachDocumentedFinding) {
  const std::vector<Finding> findings = documented_findings(GetParam().name);
  std::size_t files = 0;
  for (const auto& entry :
       std::filesystem::directory_iterator(source("adapters/") + GetParam().name + "/findings")) {
    files += entry.path().extension() == ".json" ? 1U : 0U;
  }
  EXPECT_EQ(findings.size(), files);
  for (const Finding& finding : findings) {
    const Report report = replay(read_witness(finding.witness), *adapter(GetParam().name), {3});
    ASSERT_EQ(report.verdict, Verdict::refuted) << finding.witness;
    EXPECT_THAT(finding.operations, testing::Contains(blamed_name(report.failures.at(0)))) << finding.witness;
  }
}

TEST_P(Adapter, ShowsExactlyThoseInAShortRun) {
  std::set<std::string> expected;
  for (const Finding& finding : documented_findings(GetParam().name)) {
    std::copy_if(finding.operations.begin(), finding.operations.end(),
                 std::inserter(expected, expected.end()), [](const std::string& op) {
                   return !GetParam().unmet.contains(op) && !GetParam().left_out.contains(op);
                 });
  }
  const std::unique_ptr<Subject> subject = adapter(GetParam().name);
  EXPECT_EQ(subject->capabilities().ops.size(), GetParam().operations);
  CheckOptions options{.seed = 1, .cases = 400, .states = 12, .patience = {60}};
  for (const Law* law : laws_for(subject->capabilities())) {
    const bool is_wanted =
        law->family == Law::Family::definition || (law->name == "stale_state" && GetParam().left_out.empty());
    if (is_wanted && !GetParam().left_out.contains(law->name)) {
      options.laws.push_back(law->name);
    }
  }
  const Report report = check(*subject, options);
  std::set<std::string> blamed;
  for (const Failure& failure : report.failures) {
    blamed.emplace(blamed_name(failure));
  }
  EXPECT_EQ(blamed, expected) << format_text(report);
  EXPECT_EQ(report.verdict, expected.empty() ? Verdict::holds : Verdict::refuted);
}

INSTANTIATE_TEST_SUITE_P(
    Libraries, Adapter,
    testing::Values(RealLibrary{"openfst", 13, {"reduce"}}, RealLibrary{"brics", 23, {}},
                    RealLibrary{"lucene", 21, {}},
                    RealLibrary{
                        "foma", 25, {"star", "complement"}, {"equivalent", "accepts", "remove_epsilon"}},
                    RealLibrary{"libfa", 16, {"included", "to_regex"}}, RealLibrary{"refa", 21, {}}),
    [](const auto& test) { return test.param.name; });

}  // namespace
}  // namespace kleenecheck::test

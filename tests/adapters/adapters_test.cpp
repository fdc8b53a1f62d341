// The subjects of real libraries, which scripts/test has built, have the findings of docs/libraries.md and
// docs/regex-tools.md, and no others.
#include <gmock/gmock.h>

#include <regex>

#include <kleenecheck/model/base/text.hpp>
#include <kleenecheck/properties/check.hpp>

#include "tests/support/sandbox.hpp"

namespace kleenecheck::test {
namespace {

const Definitions& definitions() {
  static const Definitions all = read_definitions(Word{source("adapters/libraries.laws")});
  return all;
}

struct Finding {
  std::string witness;
  std::set<std::string> operations;
};

std::vector<Finding> documented_findings(const std::string& library) {
  const std::regex row(R"(\]\(\.\./(adapters/)" + library + R"(/findings/[^)]*)\) \| ([^|]*) \|)");
  std::vector<Finding> findings;
  for (const std::string& line : detail::split(
           contents_of(source("docs/libraries.md")) + contents_of(source("docs/regex-tools.md")), "\n")) {
    if (std::smatch match; std::regex_search(line, match, row)) {
      Word names = detail::split(match.str(2), "`, ");
      std::erase_if(names, [](const std::string& name) { return definitions().find(name) == nullptr; });
      findings.push_back({source(match.str(1)), {names.begin(), names.end()}});
    }
  }
  return findings;
}

std::unique_ptr<Subject> adapter(const std::string& name) {
  return process_subject("'" + source("build/adapters/" + name) + "'", {60}, {}, definitions());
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

void expect_each_documented_finding(const std::string& name) {
  const std::vector<Finding> findings = documented_findings(name);
  std::error_code none;
  std::size_t files = 0;
  for (const auto& entry :
       std::filesystem::directory_iterator(source("adapters/") + name + "/findings", none)) {
    files += entry.path().extension() == ".json" ? 1U : 0U;
  }
  EXPECT_EQ(findings.size(), files);
  for (const Finding& finding : findings) {
    const Report report = replay(read_witness(finding.witness), *adapter(name), {3});
    ASSERT_EQ(report.verdict, Verdict::refuted) << finding.witness;
    EXPECT_THAT(finding.operations, testing::Contains(blamed_name(report.failures.at(0)))) << finding.witness;
  }
}

TEST_P(Adapter, HasEachDocumentedFinding) { expect_each_documented_finding(GetParam().name); }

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
  std::set<std::string> blamed;
  const auto run = [&](const Word& laws, std::uint64_t cases, std::size_t states, bool fail_fast = false) {
    const Report report = check(*subject, {.laws = laws,
                                           .seed = 1,
                                           .cases = cases,
                                           .states = states,
                                           .fail_fast = fail_fast,
                                           .patience = {60}});
    for (const Failure& failure : report.failures) {
      EXPECT_TRUE(expected.contains(*blamed.emplace(blamed_name(failure)).first)) << format_text(report);
    }
    EXPECT_NE(report.verdict, Verdict::undecided) << format_text(report);
  };
  Word equations;
  for (const Law* law : laws_for(subject->capabilities())) {
    if (law->family == Law::Family::definition && !GetParam().left_out.contains(law->name)) {
      equations.push_back(law->name);
    }
  }
  run(equations, 400, 12);
  if (GetParam().left_out.empty()) {
    run({"stale_state"}, 3000, 4);
    run({"random_programs"}, 600, 12);
  }
  // Some findings take a few thousand cases of their own law.
  for (const std::string& op : expected) {
    if (!blamed.contains(op)) {
      run({op}, 10'000, 12, true);
    }
  }
  EXPECT_EQ(blamed, expected);
}

INSTANTIATE_TEST_SUITE_P(
    Libraries, Adapter,
    testing::Values(RealLibrary{"openfst", 15, {"reduce"}}, RealLibrary{"brics", 37, {}},
                    RealLibrary{"lucene", 31, {}},
                    RealLibrary{"foma", 38, {"star"}, {"equivalent", "accepts", "remove_epsilon"}},
                    RealLibrary{"libfa", 22, {}}, RealLibrary{"refa", 29, {}}),
    [](const auto& test) { return test.param.name; });

struct RegexTool {
  const char* name;
  /// What the regexes of its findings have in them. Empty if it has none.
  std::string signs;
  /// Enough for a wrong result.
  std::uint64_t cases;
};

class Tool : public testing::TestWithParam<RegexTool> {
 protected:
  void SetUp() override {
    if (std::string_view(GetParam().name) == "v8" &&
        !Sandbox().run("node --version").out.starts_with("v20.")) {
      GTEST_SKIP() << "the findings are those of Node 20";
    }
  }
};

TEST_P(Tool, HasEachDocumentedFinding) { expect_each_documented_finding(GetParam().name); }

TEST_P(Tool, ShowsOnlyThoseKindsInAShortRun) {
  const Report report = check(*adapter(GetParam().name),
                              {.seed = 1, .cases = GetParam().cases, .fail_fast = true, .patience = {60}});
  EXPECT_EQ(report.verdict, GetParam().signs.empty() ? Verdict::holds : Verdict::refuted)
      << format_text(report);
  for (const Failure& failure : report.failures) {
    EXPECT_TRUE(std::regex_search(failure.witness.steps.at(0).regex, std::regex(GetParam().signs)))
        << format_text(report);
    EXPECT_LE(failure.witness.steps.at(0).regex.size(), 20) << format_text(report);
  }
}

INSTANTIATE_TEST_SUITE_P(
    RegexTools, Tool,
    testing::Values(RegexTool{"re2", "", 2000}, RegexTool{"pcre2", R"(\\[WSDP]|\(\?=)", 20'000},
                    RegexTool{"python-re", R"(\\B|𐐀)", 20'000}, RegexTool{"v8", R"(\[\^.*v$|\\B|!)", 20'000},
                    RegexTool{"glibc", "[$^]", 20'000}, RegexTool{"tre", R"([$^]|\}.*\{)", 20'000},
                    RegexTool{"stdregex", R"(\(\?[=!].*(\^|\\[bB]))", 20'000},
                    RegexTool{"regexp-tree", R"(\{0|\[|\\[bB]|\(\?)", 20'000}),
    [](const auto& test) { return detail::replaced(test.param.name, "-", "_"); });

}  // namespace
}  // namespace kleenecheck::test

// A report as the tests of a test runner: for JUnit, pytest and node --test alike.
#include <fmt/format.h>

#include <algorithm>

#include <kleenecheck/model/base/base.hpp>
#include <kleenecheck/properties/check.hpp>
#include <kleenecheck/properties/reports/reports.hpp>

namespace kleenecheck::detail {
namespace {

void add_law(std::vector<TestCase>& tests, const LawReport& law, const Report& report, bool skips_echoes) {
  const std::string counts =
      fmt::format("{}\n{} judged{}, {} skipped", equation_of(law), counted(law.cases, "case"),
                  law.length ? fmt::format(" on words up to length {}", *law.length) : "", law.skipped);
  if (const std::string met = met_only(law, report); skips_echoes && !met.empty()) {
    tests.push_back({law.name, "skipped", met, counts});
    return;
  }
  if (law.verdict != Verdict::refuted) {
    tests.push_back(
        {law.name, law.verdict == Verdict::holds ? "" : "error", "undecided: " + law.note, counts});
    return;
  }
  // A report need not say what its laws have met. Such a law shows all that may be the cause.
  const auto is_its_own = [&](const Failure& failure) { return is_filed_under(failure, law, report); };
  const bool has_its_own = std::ranges::any_of(report.failures, is_its_own);
  std::string text;
  Word messages;
  for (const Failure& failure : report.failures) {
    if (failure.known.empty() && (!has_its_own || is_its_own(failure))) {
      text += account_of(failure, report) + "\n";
      messages.push_back(fmt::format("{} {}", blamed_name(failure), failure.message));
    }
  }
  tests.push_back({law.name, "failure", join(messages, "; "), text + counts});
}

/// An echo is a law that has met only the fault of another.
std::vector<TestCase> tests_of(const Report& report, bool skips_echoes) {
  std::vector<TestCase> tests;
  for (const LawReport& law : report.laws) {
    add_law(tests, law, report, skips_echoes);
  }
  for (const LawReport& law : report.not_applicable) {
    if (law.omission == LawReport::Omission::known_failures) {
      tests.push_back({law.name, "skipped", law.note, ""});
    }
  }
  if (!report.problems.empty()) {
    tests.push_back({"warnings", "skipped", report.problems.front(), join(report.problems, "\n")});
  }
  std::size_t known = 0;
  for (const Failure& failure : report.failures) {
    if (!failure.known.empty()) {
      tests.push_back({fmt::format("known failure {}: {}", ++known, blamed_name(failure)), "skipped",
                       failure.known, account_of(failure, report)});
    }
  }
  return tests;
}

TestCase test_of_run(const Report& report, const std::string& name) {
  if (report.verdict == Verdict::holds) {
    return {name, "", "", ""};
  }
  std::string text;
  for (const Failure& failure : report.failures) {
    text += account_of(failure, report) + "\n";
  }
  return {name, report.verdict == Verdict::refuted ? "failure" : "error", summary_of(report),
          text + join(report.problems, "\n")};
}

}  // namespace

std::vector<TestCase> test_cases(const Report& report) {
  std::vector<TestCase> tests = tests_of(report, true);
  // A run that does not hold must never look green.
  if (const TestCase run = test_of_run(report, "run");
      !run.outcome.empty() && std::ranges::count(tests, run.outcome, &TestCase::outcome) == 0) {
    tests.push_back(run);
  }
  return tests;
}

std::string format_test_cases(const Report& report,
                              const std::function<std::string(const std::string&)>& again) {
  std::vector<TestCase> tests = tests_of(report, false);
  for (const std::string& notice : notices_of(report)) {
    tests.push_back({"a notice", "skipped", notice, ""});
  }
  tests.push_back(test_of_run(report, whole_run));
  for (TestCase& test : tests) {
    for (const Failure& failure : report.failures) {
      const bool is_shown = !failure.file.empty() && test.text.find(failure.file) != std::string::npos;
      test.text += is_shown ? "\n" + again(failure.file) : "";
    }
  }
  Json list = Json::array();
  for (const TestCase& test : tests) {
    list.push_back({{"name", test.name},
                    {"outcome", test.outcome.empty() ? "passed" : test.outcome},
                    {"message", test.outcome.empty() ? "" : printable(test.message)},
                    {"text", printable_lines(test.text)}});
  }
  return to_line({{"tests", list}}) + "\n";
}

}  // namespace kleenecheck::detail

// Native subjects under the real sanitizers, and what is kept of their reports.
#include <gmock/gmock.h>

#include <nlohmann/json.hpp>

#include <kleenecheck/model/base/text.hpp>
#include <kleenecheck/properties/subjects/error_log.hpp>

#include "tests/support/sandbox.hpp"

namespace kleenecheck::test {
namespace {

using nlohmann::json;
using testing::HasSubstr;

/// For the subject that `init` writes. Its `reverse` does what MISDEED says, if the operand has an edge.
constexpr const char* misdeeds_of_reverse = R"(
void misbehave(int edges) {
  const std::string misdeed = std::getenv("MISDEED");
  int* volatile block = new int[2]{};
  volatile int sum = 2147483647;
  sum = misdeed == "overflow" ? sum + edges : sum;
  sum = misdeed == "overrun" ? block[2] : sum;
  if (misdeed != "leak") delete[] block;
  block = nullptr;
}

Nfa reverse(Nfa automaton) {
  if (!automaton.edges.empty()) misbehave(automaton.edges.size());
)";

struct Finding {
  const char* variables;
  const char* cause;
  bool is_at_exit;
};

void expect_witness(const Sandbox& box, const Finding& finding) {
  SCOPED_TRACE(finding.variables);
  const std::string subject = " --timeout 60 --subject '" + std::string(finding.variables) + " ./subject'";
  const Ran ran =
      box.run("rm -rf .kleenecheck; kleenecheck check --seed 1 --cases 30 --fail-fast --json" + subject);
  ASSERT_EQ(ran.status, 1) << ran.out << ran.error;
  const json failures = json::parse(ran.out)["failures"];
  ASSERT_EQ(failures.size(), 1) << ran.out;
  const json& failure = failures[0];
  EXPECT_EQ(failure["op"], "reverse");
  EXPECT_EQ(failure["cause"], finding.cause);
  EXPECT_EQ(failure.value("at_exit", false), finding.is_at_exit);
  EXPECT_EQ(failure["inputs"][0]["states"], 1);
  EXPECT_EQ(failure["inputs"][0]["transitions"].size(), 1);
  EXPECT_THAT(failure["stderr"].get<std::string>(),
              testing::AllOf(HasSubstr("in misbehave"), testing::Not(HasSubstr("legend"))));
  EXPECT_EQ(box.run("kleenecheck replay .kleenecheck/*.json" + subject).status, 1);
  EXPECT_EQ(box.run("kleenecheck replay .kleenecheck/*.json --subject 'MISDEED=none ./subject'").status, 0);
}

TEST(Sanitizers, EachReportIsAFailureThatIsBlamedAndShrunk) {
  const Sandbox box;
  box.write("subject.cpp", detail::replaced(contents_of(source("cli/templates/subject.cpp")),
                                            "Nfa reverse(Nfa automaton) {", misdeeds_of_reverse));
  const Ran built = box.run("g++ -std=c++20 -g1 -fsanitize=address,undefined subject.cpp -o subject");
  ASSERT_EQ(built.status, 0) << built.error;
  const Ran right = box.run("kleenecheck check --cases 30 --states 8 --subject 'MISDEED=none ./subject'");
  EXPECT_EQ(right.status, 0) << right.out;

  const char* overflow = "UndefinedBehaviorSanitizer: signed integer overflow";
  expect_witness(box, {"MISDEED=overflow", overflow, false});
  expect_witness(box, {"MISDEED=overflow UBSAN_OPTIONS=print_stacktrace=1", overflow, false});  // It goes on.
  expect_witness(box, {"MISDEED=overrun", "AddressSanitizer: heap-buffer-overflow", false});
  expect_witness(box, {"MISDEED=leak", "LeakSanitizer: detected memory leaks", true});
}

TEST(Exit, ThatFailsWithoutAReportGetsAWarning) {
  const Ran ran = Sandbox().run(
      "kleenecheck check --cases 20 --subject 'python3 examples/subject.py; echo no disk >&2; exit 4'");
  EXPECT_EQ(ran.status, 0);
  EXPECT_THAT(ran.error, HasSubstr("did not end well: it exited with status 4, after it wrote \"no disk\""));
}

TEST(Exit, WithAReportThatNoCaseCausesIsNoPass) {
  const Ran ran = Sandbox().run(
      "kleenecheck check --cases 20 --law star --subject 'python3 examples/subject.py; mkdir once && "
      "echo \"==1==ERROR: LeakSanitizer: detected memory leaks\" >&2'");
  EXPECT_EQ(ran.status, 3);
  EXPECT_THAT(ran.out, HasSubstr("LeakSanitizer: detected memory leaks"));
}

TEST(ErrorLog, TellsAReportFromTalkOfOne) {
  const auto finding = [](const std::string& text) {
    detail::ErrorLog log;
    log.append(text + "\n");
    return log.finding();
  };
  EXPECT_EQ(finding("WARNING: ThreadSanitizer: data race (pid=7)"), "ThreadSanitizer: data race");
  EXPECT_EQ(finding("==7==WARNING: MemorySanitizer: use-of-uninitialized-value"),
            "MemorySanitizer: use-of-uninitialized-value");
  EXPECT_EQ(finding("a.cpp:3:9: runtime error: shift exponent 64 is too large for 64-bit type 'long'"),
            "UndefinedBehaviorSanitizer: shift exponent is too large for type");
  for (const char* talk : {"built with AddressSanitizer: yes", "panic: runtime error: index out of range",
                           "==7==WARNING: ASan doesn't fully support makecontext"}) {
    EXPECT_EQ(finding(talk), "") << talk;
  }
}

}  // namespace
}  // namespace kleenecheck::test

// Subjects that misbehave, through the real command and real processes.
#include <gmock/gmock.h>

#include <nlohmann/json.hpp>

#include "tests/support/sandbox.hpp"

namespace kleenecheck::test {
namespace {

using nlohmann::json;
using testing::HasSubstr;

std::string unruly(const std::string& mode) {
  return " --subject 'python3 tests/planted/unruly.py " + mode + " ids'";
}

/// The processes that the subject has noted and that are still there.
std::string survivors(const Sandbox& box) {
  EXPECT_NE(box.read("ids"), "");
  return box.run("for id in $(cat ids); do test -e /proc/$id && echo $id; done").out;
}

struct Misdeed {
  const char* mode;
  const char* kind;
  const char* message;
};

class UnrulySubject : public testing::TestWithParam<Misdeed> {};

TEST_P(UnrulySubject, IsReportedWithAShrunkCaseAndLeavesNoProcess) {
  const Sandbox box;
  const bool hangs = GetParam().kind == std::string("timeout");
  const std::string flags = unruly(GetParam().mode) + (hangs ? " --timeout 1" : " --timeout 60");
  const Ran ran = box.run("kleenecheck check --law star --law union --seed 1 --cases 40 --json" + flags);
  ASSERT_EQ(ran.status, 1) << ran.error;
  const json report = json::parse(ran.out);
  ASSERT_EQ(report["failures"].size(), 1) << ran.out;
  const json& failure = report["failures"][0];
  EXPECT_EQ(failure["kind"], GetParam().kind);
  EXPECT_EQ(failure["op"], "star");
  EXPECT_THAT(failure["message"].get<std::string>(), HasSubstr(GetParam().message));
  EXPECT_EQ(failure["inputs"][0]["states"], 1);
  EXPECT_EQ(failure["inputs"][0]["transitions"].size(), 1);
  EXPECT_EQ(report["laws"][0]["name"], "union");
  EXPECT_EQ(report["laws"][0]["cases"], 40);
  EXPECT_EQ(box.run("kleenecheck replay .kleenecheck/*.json" + flags).status, 1);
  EXPECT_EQ(survivors(box), "");
}

INSTANTIATE_TEST_SUITE_P(Misdeeds, UnrulySubject,
                         testing::Values(Misdeed{"crash", "crash", "SIGKILL"},
                                         Misdeed{"exit", "crash", "status 0"},
                                         Misdeed{"hang", "timeout", "within 1 s"},
                                         Misdeed{"stop_reading", "timeout", "within 1 s"},
                                         Misdeed{"endless_log", "timeout", "within 1 s"},
                                         Misdeed{"debug_print", "bad_reply", "entering star"},
                                         Misdeed{"binary", "bad_reply", "not a JSON object"},
                                         Misdeed{"deep_json", "bad_reply", "values"},
                                         Misdeed{"missing_field", "bad_reply", "values[0]"},
                                         Misdeed{"endless_line", "bad_reply", "does not end"},
                                         Misdeed{"endless_lines", "bad_reply", "\"y\""},
                                         Misdeed{"error", "error", "ZeroDivisionError"},
                                         Misdeed{"mutate", "changed_operand", "changes the language of A"}),
                         [](const auto& test) { return test.param.mode; });

TEST(Process, ACrashShowsTheSubjectsLastWords) {
  EXPECT_THAT(Sandbox().run("kleenecheck check --law star" + unruly("crash")).out,
              HasSubstr("| about to fall over"));
}

TEST(Process, AChildInTheSubjectsGroupIsKilledWithIt) {
  // The child holds the pipe open, so `cat` ends only when the child does.
  const Ran ran = Sandbox().run(
      "mkfifo pipe; kleenecheck check --jobs 1 --law star --cases 5 --subject "
      "'exec 7>pipe; echo here >&7; sleep 3000 >/dev/null & python3 examples/subject.py' >/dev/null & "
      "timeout 600 cat pipe");
  EXPECT_EQ(ran.status, 0);
  EXPECT_EQ(ran.out, "here\n");
}

TEST(Process, AFailureThatDoesNotRepeatIsUndecided) {
  const Ran ran = Sandbox().run("kleenecheck check --law star --seed 1 --cases 40" + unruly("once"));
  EXPECT_EQ(ran.status, 3);
  EXPECT_THAT(ran.out, HasSubstr("did not happen again"));
}

TEST(Process, AFailureThatNeedsAnEarlierRequestKeepsIt) {
  const Sandbox box;
  const Ran ran = box.run("kleenecheck check --law star --law reverse --seed 1 --cases 40 --json" +
                          unruly("after_reverse"));
  ASSERT_EQ(ran.status, 1) << ran.out;
  const json history = json::parse(ran.out)["failures"][0]["history"];
  ASSERT_EQ(history.size(), 1);
  EXPECT_EQ(history[0]["steps"][0]["op"], "reverse");
  EXPECT_EQ(box.run("kleenecheck replay .kleenecheck/*.json" + unruly("after_reverse")).status, 1);
}

TEST(Process, AnAdapterThatLosesFinalStatesIsBlamedOnce) {
  const json failures = json::parse(
      Sandbox().run("kleenecheck check --seed 1 --cases 40 --json" + unruly("lossy")).out)["failures"];
  ASSERT_EQ(failures.size(), 1);
  EXPECT_EQ(failures[0]["op"], "round_trip");
}

TEST(Process, ASubjectThatSupportsNothingIsUndecided) {
  const Ran ran = Sandbox().run("kleenecheck check --cases 20" + unruly("unsupported"));
  EXPECT_EQ(ran.status, 3);
  EXPECT_THAT(ran.out, HasSubstr("not today"));
}

TEST(Process, ASubjectThatDoesNotStartIsBadInput) {
  const Sandbox box;
  for (const char* subject :
       {"./no-such-program", "true", "echo hello", "cat", R"(echo "{\"protocol\": 2}"; cat)",
        R"(echo "{\"protocol\": 1, \"needs\": [\"pretty\"], \"ops\": {}}"; cat)"}) {
    const Ran ran = box.run("kleenecheck check --subject '" + std::string(subject) + "'");
    EXPECT_EQ(ran.status, 2) << subject;
    EXPECT_THAT(ran.error, HasSubstr("does not start")) << subject;
  }
}

/// Sends the signal while the subject hangs.
Ran signalled(const Sandbox& box, const std::string& signal) {
  return box.run("kleenecheck check --law union --law star --timeout 500 --json" + unruly("hang") +
                 " & until test -e ids.hanging; do sleep 0.05; done; kill -" + signal + " $!; wait $!");
}

TEST(Process, CtrlCPrintsWhatWasJudgedAndLeavesNoProcess) {
  const Sandbox box;
  const Ran ran = signalled(box, "INT");
  EXPECT_EQ(ran.status, 3);
  const json report = json::parse(ran.out);
  EXPECT_EQ(report["ended_by"], "interrupt");
  EXPECT_GT(report["cases"], 0);
  EXPECT_EQ(survivors(box), "");
}

TEST(Process, CtrlCPrintsTheFailuresFoundSoFar) {
  const Ran ran = Sandbox().run(
      "kleenecheck check --time 500 --subject 'python3 examples/wrong_star.py' &"
      " until ls .kleenecheck/star-*.json; do sleep 0.05; done >&2; kill -INT $!; wait $!");
  EXPECT_EQ(ran.status, 1);
  EXPECT_THAT(ran.out, testing::AllOf(HasSubstr("which is not in L(A)*"), HasSubstr("Interrupted")));
}

TEST(Process, NoProcessOutlivesEvenAKilledRunner) {
  const Sandbox box;
  signalled(box, "KILL");
  box.run("for id in $(cat ids); do timeout 20 tail --pid=$id -s 0.05 -f /dev/null; done");
  EXPECT_EQ(survivors(box), "");
}

}  // namespace
}  // namespace kleenecheck::test

// Requests that are sent before the earlier ones are answered.
#include <gmock/gmock.h>

#include <nlohmann/json.hpp>

#include <kleenecheck/properties/check.hpp>

#include "tests/support/automata.hpp"
#include "tests/support/sandbox.hpp"

namespace kleenecheck::test {
namespace {

/// It reads whatever has come, and notes how many lines that was. `fault` sees each request first.
std::string batch_subject(const std::string& fault) {
  return R"(import json, os, sys
sys.path.insert(0, "examples")
import subject
rest = b""
while data := os.read(0, 1 << 20):
    *lines, rest = (rest + data).split(b"\n")
    print(len(lines), file=open("batches", "a"))
    for line in lines:
        request = json.loads(line)
        )" +
         fault + R"(
        print(json.dumps(subject.answer(request)), flush=True)
)";
}

constexpr const char* on_batches =
    "kleenecheck check --subject 'python3 -B s.py' --law star --law union --seed 1 --cases 1500 --states 8 "
    "--jobs 1 --json";

TEST(Pipeline, SendsSeveralRequestsAhead) {
  const Sandbox box;
  box.write("s.py", batch_subject("pass"));
  EXPECT_EQ(nlohmann::json::parse(box.run(on_batches).out)["cases"], 3000);
  EXPECT_GT(std::stoi(box.run("sort -n batches | tail -1").out), 1);
}

TEST(Pipeline, BlamesACrashOnTheRequestThatCausedIt) {
  const Sandbox box;
  box.write("s.py",
            batch_subject(
                R"(if '"star"' in str(line) and request["inputs"][0]["states"] == 7: sys.exit("seven"))"));
  const nlohmann::json report = nlohmann::json::parse(box.run(on_batches).out);
  ASSERT_EQ(report["failures"].size(), 1);
  EXPECT_EQ(report["failures"][0]["op"], "star");
  EXPECT_EQ(report["failures"][0]["inputs"][0]["states"], 7);
  EXPECT_EQ(report["laws"][0]["name"], "union");
  EXPECT_EQ(report["laws"][0]["cases"], 1500);
}

TEST(Pipeline, SkipsALargeCaseWhoseRightReplyIsTooLongAndGoesOn) {
  const Sandbox box;
  box.write(
      "s.py",
      batch_subject(
          R"(if "id" in request and request["inputs"][0]["states"] > 200: print(" " * (40 << 20), end=""))"));
  const nlohmann::json report =
      nlohmann::json::parse(box.run("kleenecheck check --subject 'python3 -B s.py' --law star --seed 1 "
                                    "--cases 64 --jobs 1 --timeout 60 --json")
                                .out);
  EXPECT_EQ(report["verdict"], "holds");
  EXPECT_GT(report["laws"][0]["skipped"], 0);
  EXPECT_GT(report["cases"], 50);
}

TEST(Pipeline, LeavesNoAnswerBehindForTheSubjectsNextUser) {
  const std::unique_ptr<Subject> subject =
      process_subject("python3 -B '" + source("examples/subject.py") + "'");
  const Nfa operand = nfa("z", 2, "0", "1", "0z1");
  for (int round = 0; round < 3; ++round) {
    check(*subject, {.laws = {"union"}, .seed = 1, .seconds = 0.2, .states = 4});
    const Reply reply = subject->run({{operand}, {}}, {});
    ASSERT_EQ(reply.values.size(), 1) << reply.message;
    EXPECT_EQ(std::get<Nfa>(reply.values[0]), operand);
  }
}

}  // namespace
}  // namespace kleenecheck::test

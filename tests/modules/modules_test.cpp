// What the modules for Python and JavaScript do for a subject, and for a test runner.
#include <gmock/gmock.h>

#include <nlohmann/json.hpp>
#include <sstream>

#include "tests/support/sandbox.hpp"

namespace kleenecheck::test {
namespace {

using nlohmann::json;
using testing::AllOf;
using testing::HasSubstr;
using testing::Not;

/// The same subject is in tests/modules in both languages.
class Module : public testing::TestWithParam<const char*> {
 protected:
  /// The subject's lines for these requests.
  std::vector<json> replies_to(const std::string& requests) const {
    box.write("requests", requests);
    const std::string modules = source("modules");
    const Ran ran = box.run("PYTHONPATH='" + modules + "/python' NODE_PATH='" + modules + "/javascript' " +
                            GetParam() + " <requests");
    EXPECT_EQ(ran.status, 0) << ran.error;
    std::vector<json> replies;
    std::istringstream lines(ran.out);
    for (std::string line; std::getline(lines, line);) {
      replies.push_back(json::parse(line));
    }
    return replies;
  }

  json reply_to(const std::string& steps) const {
    return replies_to(R"({"id": 7, "inputs": [)" + input + R"(], "steps": [)" + steps + "]}\n").at(0);
  }

  json value_of(const std::string& step) const { return reply_to(step).at("values").at(1); }

  const std::string input =
      R"({"states": 2, "initial": [0], "final": [1], "transitions": [[0, "\u2028", 1]]})";
  const Sandbox box;
};

TEST_P(Module, DeclaresMethodsNeedsAndPromises) {
  const json greeting = replies_to("{\"protocol\": 1}\n").at(0);
  EXPECT_EQ(greeting["name"], "sample");
  EXPECT_EQ(greeting["needs"], json({"no_epsilon"}));
  EXPECT_EQ(greeting["ops"]["reduce"], json::parse(R"({"methods": {"idle": {"promises": []},
                                                       "spoiling": {"needs": ["complete"]}}})"));
}

TEST_P(Module, GivesEachKindOfValueItsField) {
  EXPECT_EQ(value_of(R"({"op": "accepts", "args": [0], "word": ["a"]})"), json::parse(R"({"answer": true})"));
  EXPECT_EQ(value_of(R"({"op": "is_empty", "args": [0]})"),
            json::parse(R"({"answer": false, "word": ["a", "b"]})"));
  EXPECT_EQ(value_of(R"({"op": "prefix_free", "args": [0]})"), json::parse(R"({"answer": false})"));
  EXPECT_EQ(value_of(R"({"op": "count_words", "args": [0], "length": 70})")["count"],
            "1180591620717411303424");
  EXPECT_EQ(value_of(R"({"op": "cardinality", "args": [0]})")["count"], "infinite");
  EXPECT_EQ(value_of(R"({"op": "shortest_word", "args": [0]})"), json::parse(R"({"word": []})"));
  EXPECT_EQ(value_of(R"({"op": "longest_word", "args": [0]})"), json::parse(R"({"word": null})"));
  EXPECT_EQ(value_of(R"({"op": "reduce", "method": "idle", "args": [0]})"), json::parse(input));
}

TEST_P(Module, SavesAfterTheLastStep) {
  EXPECT_EQ(reply_to(R"({"op": "reduce", "method": "spoiling", "args": [0]})")["values"][0]["final"],
            json::array());
}

TEST_P(Module, TellsADeclinedCaseFromAnError) {
  EXPECT_EQ(reply_to(R"({"op": "star", "args": [0]})"), json({{"unsupported", "not today"}}));
  EXPECT_THAT(reply_to(R"({"op": "plus", "args": [0]})")["error"], HasSubstr("half of ?"));
  EXPECT_THAT(reply_to(R"({"op": "is_finite", "args": [0]})")["error"], HasSubstr("TypeError: expected"));
  EXPECT_THAT(reply_to(R"({"op": "trim", "args": [0]})")["error"],
              HasSubstr("is not among the automaton's states"));
}

TEST_P(Module, BearsALibraryThatPrintsFromTheStart) {
  const Ran ran =
      box.run(std::string("NOISY=1 kleenecheck check --law keeps_language --cases 50 --subject '") +
              GetParam() + "'");
  EXPECT_EQ(ran.status, 0) << ran.out << ran.error;
}

INSTANTIATE_TEST_SUITE_P(Languages, Module,
                         testing::Values("python3 tests/modules/sample.py", "node tests/modules/sample.cjs"));

TEST(Noise, BeforeAGreetingThatDoesNotOwnItIsAnError) {
  const Ran ran = Sandbox().run("kleenecheck check --subject 'echo hello; python3 examples/subject.py'");
  EXPECT_EQ(ran.status, 2);
  EXPECT_THAT(ran.error, HasSubstr("hello"));
}

TEST(Options, ThatAreMisspeltKeepASubjectFromStarting) {
  const Sandbox box;
  box.write("s.py", "import kleenecheck\nkleenecheck.serve({}, need=[])\n");
  EXPECT_THAT(box.run("kleenecheck check --subject 'python3 s.py'").error, HasSubstr("argument 'need'"));
  for (const auto& [options, cause] : {std::pair{"{ops: {}, need: []}", "unknown option need"},
                                       {"{ops: {star: {run: Array, promise: []}}}", "unknown option promise"},
                                       {"{ops: {star: undefined}}", "ops.star is neither"},
                                       {"{ops: new Map()}", "plain object"}}) {
    box.write("s.cjs", std::string("require('kleenecheck').serve(") + options + ");\n");
    EXPECT_THAT(box.run("kleenecheck check --subject 'node s.cjs'").error, HasSubstr(cause));
  }
}

class Pytest : public testing::Test {
 protected:
  Ran pytest(const std::string& subject, const std::string& flags) const {
    box.write("kleenecheck.toml",
              "subject = '" + subject + "'\nseed = 1\ncases = 100\nstates = 8\njunit = 'j.xml'\n");
    return box.run("PYTHONPATH='" + source("modules/python") +
                   "' python3 -m pytest -p kleenecheck.pytest_plugin -v kleenecheck.toml " + flags);
  }

  const Sandbox box;
};

TEST_F(Pytest, FailsTheLawThatIsBrokenAndShowsItsWitness) {
  const Ran ran = pytest("python3 examples/wrong_star.py", "");
  EXPECT_EQ(ran.status, 1);
  EXPECT_THAT(ran.out, AllOf(HasSubstr("::star FAILED"), HasSubstr("::union PASSED"), HasSubstr("-> "),
                             HasSubstr("example's star(A) accepts")));
}

TEST_F(Pytest, RunsOnlyTheLawsThatAreChosen) {
  EXPECT_EQ(pytest("python3 examples/wrong_star.py", "-k double_reverse").status, 0);
  EXPECT_THAT(box.read("j.xml"), Not(HasSubstr(R"(name="star")")));
  EXPECT_EQ(pytest("python3 examples/wrong_star.py", "--collect-only").status, 0);
  EXPECT_THAT(box.read("j.xml"), HasSubstr("double_reverse"));
  EXPECT_EQ(pytest("python3 examples/wrong_star.py", "-k star_of_star").status, 1);
}

TEST_F(Pytest, IsRedWhicheverFailingTestsAreChosen) {
  EXPECT_EQ(pytest("python3 examples/wrong_star.py", "-k 'star_of_star or whole'").status, 1);
  EXPECT_THAT(pytest("python3 examples/wrong_star.py", "-k whole").out,
              AllOf(HasSubstr("1 failed"), HasSubstr("Again: ")));
}

TEST_F(Pytest, ShowsTheWarningForAMisspeltOperation) {
  box.write("s.py", "import kleenecheck\nkleenecheck.serve({'unoin': max, 'keeps_language': lambda a: a})\n");
  EXPECT_THAT(pytest("python3 s.py", "").out, HasSubstr("did you mean union"));
}

TEST_F(Pytest, IsRedIfTheSubjectDoesNotStart) {
  const Ran ran = pytest("python3 nowhere.py", "");
  EXPECT_EQ(ran.status, 2);
  EXPECT_THAT(ran.out, HasSubstr("does not start"));
}

TEST(NodeTest, IsRedIfTheSubjectDoesNotStart) {
  const Sandbox box;
  box.write("kleenecheck.toml", "subject = 'python3 nowhere.py'\n");
  box.write("laws.cjs", "require('kleenecheck').testLaws();\n");
  const Ran ran = box.run("NODE_PATH='" + source("modules/javascript") +
                          "' node --test --test-name-pattern=star laws.cjs");
  EXPECT_EQ(ran.status, 1);
  EXPECT_THAT(ran.out, HasSubstr("does not start"));
}

}  // namespace
}  // namespace kleenecheck::test

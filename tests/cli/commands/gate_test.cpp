// Starting with the gate, and living with it.
#include <gmock/gmock.h>

#include <nlohmann/json.hpp>

#include <kleenecheck/model/base/text.hpp>

#include "tests/support/sandbox.hpp"

namespace kleenecheck::test {
namespace {

using testing::HasSubstr;

class Init : public testing::TestWithParam<const char*> {};

TEST_P(Init, WritesASubjectThatPassesAndOverwritesNothing) {
  const Sandbox box;
  const nlohmann::json written =
      nlohmann::json::parse(box.run(std::string("kleenecheck init --json ") + GetParam()).out);
  const Ran built = box.run(written["build"]);
  ASSERT_EQ(built.status, 0) << built.error;
  const Ran checked = box.run("kleenecheck check --cases 100");
  EXPECT_EQ(checked.status, 0) << checked.out << checked.error;
  EXPECT_THAT(checked.error, HasSubstr("Checking example with --seed 1"));
  EXPECT_THAT(box.read(".github/workflows/kleenecheck.yml"),
              testing::Not(testing::ContainsRegex("@[A-Z]+@")));

  box.run("rm kleenecheck.toml");
  box.write(written["files"][0], "mine");
  EXPECT_EQ(box.run(std::string("kleenecheck init ") + GetParam()).status, 2);
  EXPECT_EQ(box.read(written["files"][0]), "mine");
  EXPECT_EQ(box.run("test -e kleenecheck.toml").status, 1);
}

INSTANTIATE_TEST_SUITE_P(Languages, Init, testing::Values("python", "javascript", "java", "cpp"));

TEST(InitsJob, HoldsItsAddressAsText) {
  const Sandbox box;
  EXPECT_EQ(box.run("kleenecheck init python --url 'https://a.invalid/b c'").status, 2);
  EXPECT_EQ(box.run("kleenecheck init python --url=--help").status, 2);
  ASSERT_EQ(box.run(R"(kleenecheck init python --url "https://a.invalid/b?c='\${{d}}'&e=@BUILD@")").status,
            0);
  EXPECT_THAT(box.read(".github/workflows/kleenecheck.yml"),
              HasSubstr("KLEENECHECK_URL: 'https://a.invalid/b?c=%27%24{{d}}%27&e=@BUILD@'\n"));
}

TEST(WrongAdapter, ThatKeepsOnlyOneStartIsBlamedInThePlaceOfTheOperations) {
  const Sandbox box;
  box.write("s.py", detail::replaced(contents_of(source("examples/subject.py")), "value._asdict()",
                                     "value._replace(initial=value.initial[:1])._asdict()"));
  const Ran ran = box.run("kleenecheck check --subject 'python3 s.py' --seed 1 --cases 100");
  EXPECT_EQ(ran.status, 1);
  EXPECT_THAT(ran.out, testing::AllOf(testing::StartsWith("\n✗ round_trip"), HasSubstr("the adapter"),
                                      HasSubstr("1 failure;")));
}

constexpr const char* on_wrong_star =
    "kleenecheck check --subject 'python3 examples/wrong_star.py' --states 8 ";

TEST(SavedWitnesses, RunFirst) {
  const Sandbox box;
  // One case is too few to find it.
  EXPECT_EQ(box.run(std::string(on_wrong_star) + "--law star --seed 3 --cases 1").status, 0);
  box.run(std::string(on_wrong_star) + "--seed 1 --cases 50");
  box.write(".kleenecheck/new.json", "{\"format\": 7}");
  const Ran again = box.run(std::string(on_wrong_star) + "--law star --seed 3 --cases 1");
  EXPECT_EQ(again.status, 1);
  EXPECT_THAT(again.error, HasSubstr("new.json:1: format: this file has format 7"));
  const Ran fixed =
      box.run("kleenecheck check --subject 'python3 examples/subject.py' --law star --cases 10");
  EXPECT_EQ(fixed.status, 0);
  EXPECT_THAT(fixed.out, HasSubstr("1 saved witness ran first"));
}

TEST(KnownFailure, IsShownPassesLetsOthersFailAndIsMissedWhenGone) {
  const Sandbox box;
  box.run(std::string(on_wrong_star) + "--seed 1 --cases 50; mv .kleenecheck/star-*.json star.json");
  box.write("kleenecheck.toml", "cases = 200\nstates = 8\n[known]\n\"star.json\" = \"until 2.0\"\n");
  for (const std::string seed : {"1", "2", "3"}) {
    const Ran known = box.run(on_wrong_star + ("--seed " + seed));
    EXPECT_EQ(known.status, 0) << known.out;
    EXPECT_THAT(known.out,
                testing::AllOf(HasSubstr("known: until 2.0"), HasSubstr("apart from 1 known failure")));
  }

  // The same slip, and another that accepts too much as well.
  box.run("cp examples/subject.py .");
  box.write("twice.py", detail::replaced(contents_of(source("examples/wrong_star.py")), "a.final + initial,",
                                         "a.final + initial + [2] * (a.states > 2),"));
  const Ran other = box.run("kleenecheck check --subject 'python3 twice.py' --seed 1");
  EXPECT_EQ(other.status, 1);
  EXPECT_THAT(other.out, testing::AllOf(HasSubstr("known: until 2.0"), HasSubstr("✗ star   L(star")));

  const Ran gone = box.run("kleenecheck check --subject 'python3 subject.py' --seed 1");
  EXPECT_EQ(gone.status, 0);
  EXPECT_THAT(gone.out, HasSubstr("star.json (until 2.0) has gone away"));
}

TEST(KnownFailure, ThatCrashesDoesNotLeaveItsLawsUndecided) {
  const Sandbox box;
  const std::string check =
      "kleenecheck check --subject 'python3 tests/planted/unruly.py crash ids' --law star --law star_of_star "
      "--seed 1 --cases 20 ";
  ASSERT_EQ(box.run(check).status, 1);
  const Ran ran = box.run(check + "--known $(ls .kleenecheck/*.json)=soon");
  EXPECT_EQ(ran.status, 0) << ran.out;
}

TEST(KnownFailure, FirstSeenInAProgramKeepsItsConditionAndHidesNoBroaderFault) {
  const Sandbox box;
  const std::string right = contents_of(source("examples/subject.py"));
  const std::string check = "kleenecheck check --subject 'python3 -B s.py' --seed 1 --cases 200 --states 8 ";
  box.write("s.py", detail::replaced(right, "for q in a.initial] + [(q, None",
                                     "for q in a.initial[:1]] + [(q, None"));
  EXPECT_THAT(box.run(check + "--law stale_state").out, HasSubstr("only with several initial states"));
  box.write("s.py", detail::replaced(right, "    fresh = a.states", "    return Nfa(1, [0], [], [])"));
  EXPECT_EQ(box.run(check + "--known $(ls .kleenecheck/*.json)=narrow").status, 1);
}

TEST(KnownFailure, ThatLeavesNoCaseIsUndecidedAndShowsInJunit) {
  const Sandbox box;
  box.write("s.py", detail::replaced(contents_of(source("examples/subject.py")), "    fresh = a.states",
                                     "    return Nfa(1, [0], [], [])"));
  const std::string check = "kleenecheck check --subject 'python3 s.py' --seed 1 --cases 20 --law star ";
  ASSERT_EQ(box.run(check).status, 1);
  const Ran ran = box.run(check + "--known $(ls .kleenecheck/*.json)=all --junit j.xml");
  EXPECT_EQ(ran.status, 3);
  EXPECT_THAT(ran.out, HasSubstr("every case met a known failure: star"));
  EXPECT_THAT(box.read("j.xml"), HasSubstr("every case met a known failure"));
}

TEST(Shard, ThatDoesNotStartLeavesNoOldReport) {
  const Sandbox box;
  const std::string check = "kleenecheck check --law star --cases 20 --report 'r{shard}.json' --shard ";
  ASSERT_EQ(box.run(check + "0/2 && " + check + "1/2 && kleenecheck merge r?.json").status, 0);
  EXPECT_EQ(box.run(check + "1/2 --subject false").status, 2);
  EXPECT_EQ(box.run("kleenecheck merge r?.json").status, 3);
}

TEST(Run, ThatDoesNotStartLeavesNoOldReportAndRemovesNothingElse) {
  const Sandbox box;
  const std::string files = " --report r.json --junit r.xml --html r.html";
  for (const std::string command :
       {"check --subject false", "check --law stra", "check --known gone.json=why", "check --corpus gone",
        "merge gone.json", "check --cases abc", "check --csaes 1", "check --config gone.toml",
        "check --shard 2/2", "check --shard auto", "merge --csaes"}) {
    ASSERT_EQ(box.run("kleenecheck check --law star --cases 20" + files).status, 0);
    EXPECT_EQ(box.run(detail::join(std::vector<std::string>{"kleenecheck", command, files}, " ")).status, 2)
        << command;
    EXPECT_EQ(box.run("ls r.*").out, "") << command;
  }
  box.write("notes.txt", "mine");
  EXPECT_EQ(box.run("kleenecheck check --subject false --report notes.txt").status, 2);
  EXPECT_EQ(box.read("notes.txt"), "mine");
}

TEST(SavedWitnesses, InAFolderThatCannotBeListedAreNotPassedOver) {
  const Sandbox box;
  // Permissions would not stop root.
  box.run("touch file; ln -s loop loop; ln -s unmounted/witnesses dangling");
  for (const std::string folder : {"file", "loop", "dangling"}) {
    const Ran ran = box.run("kleenecheck check --law star --cases 20 --witnesses " + folder);
    EXPECT_EQ(ran.status, 2) << folder;
    EXPECT_THAT(ran.error, HasSubstr(folder + ": cannot list the saved witnesses"));
  }
}

TEST(Config, GivesFlagsThatTheCommandLineOverrides) {
  const Sandbox box;
  box.write("kleenecheck.toml",
            "\xEF\xBB\xBFlaw = [\"star\", \"plus\"]\r\nseed = 5\r\ncases = 10\r\nfail_fast = true\r\ntimeout "
            "= 2.5\r\n");
  const nlohmann::json report = nlohmann::json::parse(box.run("kleenecheck check --seed 6 --json").out);
  EXPECT_EQ(report["seed"], 6);
  EXPECT_EQ(report["cases"], 20);
}

TEST(Config, AMistakeIsNamedWithItsLine) {
  const Sandbox box;
  for (const std::string line : {"csaes = 1", "cases = \"many\"", "cases = [1, 2]", "subject = python3 x",
                                 "stats = 'maybe'", "law = [[1]]", "known = {'w.json' = false}"}) {
    box.write("c.toml", "seed = 1\n" + line + "\n");
    const Ran ran = box.run("kleenecheck check --config c.toml");
    EXPECT_EQ(ran.status, 2) << line;
    EXPECT_THAT(ran.error, HasSubstr("c.toml:2: ")) << line;
  }
}

TEST(Manual, HasEveryFlagAndBashCompletesThem) {
  const Sandbox box;
  const Ran page = box.run("kleenecheck --man > k.1 && LC_ALL=C.UTF-8 MANWIDTH=200 man --warnings -l k.1");
  EXPECT_EQ(page.error, "");
  EXPECT_THAT(page.out, testing::AllOf(HasSubstr("--shard I/N"), HasSubstr("kleenecheck pump")));
  const auto completed = [&](const std::string& words) {
    return box
        .run("source <(kleenecheck --completion bash); COMP_WORDS=(kleenecheck " + words +
             "); COMP_CWORD=$((${#COMP_WORDS[@]} - 1)); _kleenecheck; echo ${COMPREPLY[*]}")
        .out;
  };
  EXPECT_EQ(completed("me"), "merge\n");
  EXPECT_EQ(completed("check --jun"), "--junit\n");
  EXPECT_EQ(completed("check --law is_f"), "is_finite\n");
}

}  // namespace
}  // namespace kleenecheck::test

// The commands as a user runs them: help, usage errors, output and exit status.
#include <gmock/gmock.h>

#include <nlohmann/json.hpp>

#include <kleenecheck/model/formats.hpp>

#include "tests/support/automata.hpp"
#include "tests/support/sandbox.hpp"

namespace kleenecheck::test {
namespace {

using nlohmann::json;
using testing::HasSubstr;
using testing::Not;

class Command : public testing::Test {
 protected:
  std::string text_of(const std::string& command, int status) {
    const Ran ran = box.run(command);
    EXPECT_EQ(ran.status, status) << command << "\n" << ran.error;
    return status == 2 ? ran.error : ran.out;
  }

  json json_of(const std::string& arguments, int status) {
    return json::parse(text_of("kleenecheck " + arguments + " --json", status));
  }

  Sandbox box;
};

TEST_F(Command, EachTakesOperandsAfterTwoDashes) {
  box.run("cp examples/m1.fa ./-m.fa; kleenecheck check --law star --cases 5 --report ./-r.json");
  for (const char* arguments : {"run 're:-?x' -- -x", "run 're:--' -- --", "run -- -m.fa 1", "info -- -m.fa",
                                "equiv ./-m.fa -- -m.fa", "include -- -m.fa -m.fa", "build star -- -m.fa",
                                "convert --to dot --word -- -- -m.fa", "merge -- -r.json", "laws --",
                                "check --law star --cases 5 --", "pump -- '{ a^n | n >= 0 }'"}) {
    text_of(std::string("kleenecheck ") + arguments, 0);
  }
  EXPECT_THAT(text_of("kleenecheck info -- -m.fa --json", 2),
              HasSubstr("no place for the operand \"--json\""));
}

TEST_F(Command, AFileOfWordsTellsOfWhatCannotBeSeen) {
  box.write("w", "a\na \t\n\n");
  const Ran ran = box.run("kleenecheck run 're:a*' --words w");
  EXPECT_EQ(ran.out, "✓ accepts \"a\"\n✓ accepts \"a\"\n✓ accepts ε\n");
  EXPECT_THAT(ran.error, testing::AllOf(HasSubstr("w:2: blanks at the end of a line are dropped"),
                                        HasSubstr("w:3: the last line is empty")));
  box.write("w", "a \n");
  EXPECT_EQ(text_of("kleenecheck run 're:a\\ ' --words w", 0), "✓ accepts \"a \"\n");
}

TEST_F(Command, AKeyOfManyDotsIsRefused) {
  std::string key = "\na";
  for (int dots = 0; dots < 50'000; ++dots) {
    key += ".a";
  }
  box.write("c.toml", key + " = 1\n");
  EXPECT_THAT(text_of("kleenecheck check --config c.toml", 2),
              HasSubstr("c.toml:2: a config file has at most 10,000 dots"));
}

TEST_F(Command, JunitHasOnlyTheAttributesOfJenkinsSchemaOnItsRoot) {
  const std::string root = text_of(
      "kleenecheck check --law star --cases 5 --junit r.xml >/dev/null; grep '<testsuites' r.xml | grep -o "
      "'[a-z]*=' | sort | xargs",
      0);
  EXPECT_EQ(root, "errors= failures= name= tests= time=\n");
}

TEST_F(Command, EachHasHelpWithAnExample) {
  for (const std::string name :
       {"check", "replay", "laws", "equiv", "include", "run", "build", "convert", "info"}) {
    EXPECT_THAT(text_of("kleenecheck --help", 0), HasSubstr("  " + name + " "));
    EXPECT_THAT(text_of("kleenecheck " + name + " --help", 0), HasSubstr("\n  kleenecheck " + name));
  }
  EXPECT_THAT(text_of("kleenecheck --version", 0), testing::MatchesRegex("kleenecheck [0-9.]+\n"));
}

TEST_F(Command, BadUsageExits2AndNamesTheCause) {
  const std::vector<std::pair<std::string, std::string>> mistakes = {
      {"", "a command is missing"},
      {"chek", "no command \"chek\""},
      {"check --sed 1", "no flag \"--sed\""},
      {"check --seed -1", "--seed: "},
      {"check --cases 1e3", "--cases: "},
      {"check --time nan", "--time: "},
      {"check --law stra", "no law \"stra\""},
      {"equiv examples/m1.fa", "B is required"},
      {"equiv - -", "standard input"},
      {"info missing.json", "missing.json: "},
      {"build star examples/m1.fa examples/m1.fa", "star takes 1 operand"},
      {"build power examples/m1.fa", "-n 3"},
      {"run examples/m1.fa", "no word"},
      {"replay examples/m1.fa", "examples/m1.fa:1: "},
      {"build minimize examples/m1.fa --method quick", "it has hopcroft, valmari, moore, brzozowski"},
      {"build from_regex examples/m1.fa", "takes a regex"},
      {"convert examples/m1.fa --to pdf", "no format \"pdf\""},
      {"info examples/m1.fa --max-bytes 10", "--max-bytes"},
      {"laws >/dev/full", "standard output"}};
  for (const auto& [arguments, cause] : mistakes) {
    EXPECT_THAT(text_of("kleenecheck " + arguments, 2), HasSubstr(cause));
  }
}

TEST_F(Command, CheckReportsEachLaw) {
  const json report = json_of("check --law star --law union --seed 7 --cases 100", 0);
  EXPECT_EQ(report["format"], 1);
  EXPECT_EQ(report["verdict"], "holds");
  EXPECT_EQ(report["seed"], 7);
  EXPECT_EQ(report["cases"], 200);
  EXPECT_EQ(report["laws"][1]["name"], "star");
  EXPECT_EQ(report["laws"][1]["skipped"], 0);
  EXPECT_EQ(report["failures"], json::array());
  EXPECT_THAT(text_of("kleenecheck check --law star --cases 100", 0),
              testing::ContainsRegex("star +100 +1 state +1 state"));
  EXPECT_EQ(json_of("check --cases 0", 3)["verdict"], "undecided");
  EXPECT_THAT(Sandbox().run("kleenecheck check --time 0.3 --law star --json").out,
              testing::HasSubstr(R"("ended_by":"time")"));
}

TEST_F(Command, APlantedStarIsRefutedAndItsWitnessReplays) {
  const json failure =
      json_of("check --subject 'python3 examples/wrong_star.py' --seed 1 --cases 50", 1)["failures"].at(0);
  EXPECT_EQ(failure["kind"], "wrong_language");
  EXPECT_EQ(failure["op"], "star");
  EXPECT_EQ(failure["step"], 0);
  EXPECT_EQ(failure["word"], json::array({"a"}));
  EXPECT_EQ(failure["expected"], false);
  EXPECT_EQ(failure["actual"], true);
  const std::string replay = "kleenecheck replay " + failure["file"].get<std::string>();
  text_of(replay + " --subject 'python3 examples/wrong_star.py'", 1);
  text_of(replay + " --subject 'python3 examples/subject.py'", 0);
  EXPECT_THAT(text_of(replay, 2), HasSubstr("--subject"));
}

TEST_F(Command, TheLineThatRepeatsAFailureCanBePasted) {
  box.write("subject", "python3 examples/wrong_star.py \"it's\" '$x'");
  const std::string again = text_of(
      R"sh(kleenecheck check --subject "$(cat subject)" --cases 50 --witnesses 'a b' | sed -n 's/^  Again: //p')sh",
      1);
  EXPECT_THAT(text_of(again, 1), HasSubstr("accepts \"a\""));
}

TEST_F(Command, OnlyATerminalGetsColourAndABar) {
  const std::string on_terminal = "TERM=xterm script -qec 'kleenecheck check --cases 10' /dev/null";
  EXPECT_THAT(text_of(on_terminal, 0), testing::AllOf(HasSubstr("\033[32m✓"), HasSubstr("░")));
  EXPECT_THAT(text_of("NO_COLOR=1 " + on_terminal, 0), Not(HasSubstr("\033[32m")));
  EXPECT_THAT(text_of("kleenecheck check --cases 10 2>&1", 0), Not(testing::ContainsRegex("[\033\r]")));
}

TEST_F(Command, LawsListsEquations) {
  EXPECT_THAT(text_of("kleenecheck laws", 0), HasSubstr("L(star(A)) = L(A)*"));
  EXPECT_EQ(json_of("laws", 0)["laws"][0]["name"], "union");
}

TEST_F(Command, EquivAndIncludeGiveAShortestWord) {
  const json unequal = json_of("equiv examples/m1.fa examples/odd.fa", 1);
  EXPECT_EQ(unequal["word"], json::array({"1", "0"}));
  EXPECT_EQ(unequal["accepted_by"], "right");
  EXPECT_EQ(json_of("include examples/m1.fa examples/odd.fa", 1)["word"], json::array({"1", "1"}));
  EXPECT_EQ(json_of("equiv examples/m1.fa examples/m1.fa --any-witness", 0)["verdict"], "holds");
}

TEST_F(Command, EachTakesARealRegex) {
  for (const std::string regex : {"py:a{2}|b", "js:/a{2}|b/", "pcre:a{2}|b", "re2:a{2}|b", "ere:a{2}|b"}) {
    const std::string operand = " '" + regex + "' ";
    EXPECT_EQ(json_of("pump" + operand, 0)["pumping_length"], 3) << regex;
    text_of("kleenecheck run" + operand + "aa b", 0);
    text_of("kleenecheck include re:aa" + operand, 0);
    text_of("kleenecheck convert" + operand + "| kleenecheck equiv - 're:aa|b'", 0);
    text_of("kleenecheck build prefixes" + operand + "| kleenecheck equiv - 're:a?a?|b'", 0);
    EXPECT_THAT(text_of("kleenecheck info" + operand, 0), HasSubstr("finite"));
  }
}

TEST_F(Command, RunTakesWordsFromArgumentsAndFiles) {
  box.write("words",
            "\xEF\xBB\xBF"
            "1\r\n\r\n100\r\n");
  EXPECT_EQ(json_of("run examples/m1.fa 1101 --words words", 1)["results"], json::parse(R"([
      {"word": ["1", "1", "0", "1"], "accepted": true}, {"word": ["1"], "accepted": true},
      {"word": [], "accepted": false}, {"word": ["1", "0", "0"], "accepted": true}])"));
  text_of("kleenecheck run examples/m1.fa 1 11", 0);
  EXPECT_THAT(text_of("kleenecheck run examples/m1.fa 12", 1), HasSubstr("\"2\" is not in the alphabet"));
}

TEST_F(Command, RunTakesAnyTextAsAWord) {
  const json results = json_of("run examples/m1.fa '[1,0]' ++ '' check '{}'", 1)["results"];
  ASSERT_EQ(results.size(), 5);
  EXPECT_EQ(results[0]["word"], json(word("[1,0]")));
  EXPECT_EQ(results[1]["word"], json(word("++")));
  EXPECT_EQ(results[4]["word"], json(word("{}")));
}

TEST_F(Command, BuildFeedsTheNextCommand) {
  text_of("kleenecheck build complement examples/m1.fa -o not.json", 0);
  text_of("kleenecheck build complement not.json --to json | kleenecheck equiv - examples/m1.fa", 0);
  EXPECT_EQ(json_of("build power examples/odd.fa -n 0", 0)["automaton"]["final"].size(), 1);
  text_of("kleenecheck build complement examples/m1.fa --alphabet 2 --json | kleenecheck run - 12", 0);
}

TEST_F(Command, AnAlphabetMayBeTypedInTheUsualWays) {
  for (const std::string typed : {"abc", "a-c", "a,b,c", "'a b c'", "'{a, b-c}'"}) {
    EXPECT_EQ(json_of("info re: --alphabet " + typed, 0)["alphabet"], json(word("abc"))) << typed;
  }
}

TEST_F(Command, StepsDoNotGetInTheWayOfAPipe) {
  for (const std::string format : {"table", "json", "regex"}) {
    text_of("kleenecheck build minimize examples/n1.fa --steps --to " + format +
                " | kleenecheck equiv - examples/n1.fa",
            0);
  }
  EXPECT_THAT(json_of("build to_regex examples/m1.fa --steps", 0)["steps"], testing::Contains("rip q3"));
}

TEST_F(Command, AFileIsReadInAnyEncodingAndUnderAnyName) {
  text_of("kleenecheck convert examples/n1.fa --to csv | sed 's/$/\\r/' | iconv -t UTF-16 >N1.CSV", 0);
  text_of("kleenecheck convert N1.CSV --to jflap >homework.txt", 0);
  text_of("kleenecheck equiv homework.txt examples/n1.fa", 0);
}

TEST_F(Command, MinimizeKeepsTheDeadStateOnRequest) {
  EXPECT_EQ(json_of("build minimize 're:a[]' --complete", 0)["states"], 1);
  box.write("a.json", format_json(nfa("a", 2, "0", "1", "0a1")));
  EXPECT_EQ(json_of("build minimize a.json", 0)["states"], 2);
  EXPECT_EQ(json_of("build minimize a.json --complete", 0)["states"], 3);
}

TEST_F(Command, ABlowUpIsUndecided) {
  box.write("hard.json", format_json(nth_from_the_end(20)));
  EXPECT_EQ(json_of("build determinize hard.json --max-states 1000", 3)["verdict"], "undecided");
}

TEST_F(Command, InfoDescribesTheLanguage) {
  box.write("a.json", format_json(nfa("ab", 4, "0", "1", "0a1 1b1 1a2 3a0")));
  EXPECT_EQ(json_of("info a.json --count 5", 0), json::parse(R"({
      "alphabet": ["a", "b"], "states": 4, "transitions": 4, "deterministic": true, "complete": false,
      "unreachable": ["q3"], "dead": ["q2"], "empty": false, "finite": false, "universal": false,
      "shortest": ["a"], "count": "1"})"));
}

}  // namespace
}  // namespace kleenecheck::test

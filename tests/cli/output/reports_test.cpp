// The files that a run writes: they keep a subject's text as text, and are whole or absent.
#include <gmock/gmock.h>

#include <pugixml.hpp>

#include <kleenecheck/model/base/text.hpp>

#include "tests/support/sandbox.hpp"

namespace kleenecheck::test {
namespace {

using testing::HasSubstr;
using testing::Not;

constexpr const char* hostile_run =
    "kleenecheck check --subject 'python3 tests/planted/hostile.py' --law star --law union --law reverse "
    "--seed 1 --cases 20 ";

/// The page after Chromium has loaded it and run `script`.
std::string in_chromium(const Sandbox& box, const std::string& page, const std::string& script) {
  box.write("tried.html",
            detail::replaced(box.read(page), "</body>", "<script>" + script + "</script></body>"));
  const Ran ran = box.run(
      "chromium --headless $( ((EUID == 0)) && echo --no-sandbox) --disable-gpu --disable-quic --no-first-run"
      " --disable-background-networking --disable-component-update --disable-sync --user-data-dir=profile"
      " --dump-dom file://$PWD/tried.html");
  EXPECT_EQ(ran.status, 0) << ran.error;
  return ran.out;
}

TEST(Junit, HasATestCaseALawAndKeepsTheSubjectsTextAsText) {
  const Sandbox box;
  ASSERT_EQ(box.run(std::string(hostile_run) + "--junit out/r.xml").status, 1);
  EXPECT_EQ(box.run("python3 -c 'import xml.dom.minidom as m; m.parse(\"out/r.xml\")'").status, 0);
  pugi::xml_document document;
  ASSERT_TRUE(document.load_file(box.path("out/r.xml").c_str()));
  const pugi::xml_node suite = document.child("testsuites").child("testsuite");
  EXPECT_EQ(suite.attribute("tests").as_int(), 3);
  EXPECT_EQ(suite.attribute("failures").as_int(), 2);
  EXPECT_THAT(suite.find_child_by_attribute("name", "union").child_value("failure"),
              HasSubstr("<b id=injected>]]>&amp;"));
  EXPECT_TRUE(suite.find_child_by_attribute("name", "reverse").child("failure").empty());
}

TEST(JobSummary, IsAddedToAndHasTheSubjectsTextOnlyInCodeBlocks) {
  const Sandbox box;
  box.write("summary.md", "earlier\n");
  box.run(std::string("GITHUB_STEP_SUMMARY=summary.md ") + hostile_run);
  EXPECT_THAT(box.read("summary.md"), testing::StartsWith("earlier\n## ❌ kleenecheck: refuted"));
  for (const std::string& line : detail::split(box.read("summary.md"), "\n")) {
    EXPECT_TRUE(line.starts_with("    ") ||
                (line.find("injected") == std::string::npos && line.find("# x") == std::string::npos))
        << line;
  }
}

TEST(HtmlReport, KeepsTheSubjectsTextAsText) {
  const Sandbox box;
  box.run(std::string(hostile_run) + "--html r.html");
  EXPECT_THAT(in_chromium(box, "r.html",
                          "document.body.textContent = ['scripts', document.scripts.length, 'bold', "
                          "document.querySelectorAll('b').length,"
                          " document.title.startsWith('kleenecheck'), "
                          "document.querySelectorAll('figure.wrong svg').length].join(' ')"),
              HasSubstr("scripts 2 bold 0 true 1"));
}

TEST(HtmlReport, StepsThroughTheRunOnTheWord) {
  const Sandbox box;
  // The witness is a start with a loop on a, and the word is a.
  box.run(
      "kleenecheck check --subject 'python3 examples/wrong_star.py' --law star --seed 1 --cases 50 --html "
      "r.html");
  EXPECT_THAT(box.read("r.html"), Not(testing::ContainsRegex("(src|href)=")));
  EXPECT_THAT(in_chromium(box, "r.html",
                          "const q = (s) => document.querySelector(s); const before = "
                          "q('.place').textContent; q('.next').click();"
                          "document.body.textContent = [before, q('.place').textContent, "
                          "q('.next').disabled, q('.wrong output').textContent,"
                          " document.querySelectorAll('.node.current').length].join(';')"),
              HasSubstr("0 of 1 read;1 of 1 read;true;in q0;2"));
}

TEST(FullDisk, LeavesNoPartOfAFileAndSaysSo) {
  const Sandbox box;
  box.write("r.xml", "old");
  const Ran ran = box.run(
      "(ulimit -f 0; kleenecheck check --subject 'python3 examples/wrong_star.py' --law star --cases 50 "
      "--junit r.xml 2>&1) | cat");
  EXPECT_EQ(ran.status, 1);
  EXPECT_THAT(ran.out,
              testing::AllOf(HasSubstr("r.xml: cannot write"), HasSubstr("a witness was not saved")));
  EXPECT_EQ(box.read("r.xml"), "old");
  EXPECT_EQ(box.run("find . -name '.draft*' -o -name 'star-*'").out, "");

  const Ran full = box.run("kleenecheck check --law star --cases 20 --report /dev/full");
  EXPECT_EQ(full.status, 2);
  EXPECT_THAT(full.error, HasSubstr("No space left on device"));
}

TEST(Kill, AtAnyMomentLeavesOnlyWholeFilesInAFolderThatTwoRunsShare) {
  const Sandbox box;
  const Ran ran = box.run(
      "for delay in 0.02 0.05 0.08 0.11 0.15 0.2 0.3 0.5 60; do for seed in 1 2; do"
      " timeout -s KILL $delay kleenecheck check --subject 'python3 examples/wrong_star.py' --law star "
      "--cases 50"
      " --seed $seed --report r.json >/dev/null 2>>errors & done; wait;"
      " for file in r.json .kleenecheck/*.json; do test ! -e $file || python3 -m json.tool $file >/dev/null "
      "|| echo broken; done; done;"
      " grep warning errors; ls .kleenecheck");
  EXPECT_THAT(ran.out, testing::MatchesRegex("(star-[0-9a-f]*.json\n)+"));
}

}  // namespace
}  // namespace kleenecheck::test

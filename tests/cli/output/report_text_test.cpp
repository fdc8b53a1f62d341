// What a run prints: the faults first, the laws folded, and what was left out in the verdict line.
#include <gmock/gmock.h>

#include <nlohmann/json.hpp>

#include <kleenecheck/model/base/text.hpp>

#include "tests/support/sandbox.hpp"

namespace kleenecheck::test {
namespace {

using testing::HasSubstr;
using testing::Not;

constexpr const char* all_laws_on_wrong_star =
    "rm -rf .kleenecheck; kleenecheck check --subject 'python3 examples/wrong_star.py' --seed 1 --cases 100 ";

TEST(RunText, LeadsWithTheFaultAndFoldsTheOtherLaws) {
  const Sandbox box;
  const std::string folded = box.run(all_laws_on_wrong_star).out;
  EXPECT_THAT(folded, testing::StartsWith("\n✗ star   L(star(A)) = L(A)*"));
  EXPECT_THAT(folded, testing::ContainsRegex("· met only the fault of star:[^.]*star_of_star"));
  EXPECT_THAT(folded, HasSubstr("1 failure; 1 law refuted, "));
  EXPECT_THAT(folded, Not(HasSubstr("double_reverse")));
  EXPECT_THAT(box.run(all_laws_on_wrong_star + std::string("--verbose")).out,
              testing::ContainsRegex("✓ double_reverse +100"));
}

TEST(RunText, ALawThatMetAnothersFaultIsStillRefutedInJsonAndNoSecondFailureInJunit) {
  const Sandbox box;
  const nlohmann::json laws = nlohmann::json::parse(
      box.run(all_laws_on_wrong_star + std::string("--law star --law star_of_star --json --junit j.xml"))
          .out)["laws"];
  EXPECT_EQ(laws.at(1)["verdict"], "refuted");
  EXPECT_EQ(laws.at(1)["met"], nlohmann::json::array({"star"}));
  EXPECT_THAT(box.read("j.xml"),
              testing::AllOf(HasSubstr("failures=\"1\""), HasSubstr("met only the fault of star")));
}

TEST(VerdictLine, SaysHowMuchWasDeclinedAndWhatWasNeverTested) {
  const Sandbox box;
  const auto last_line = [&](const std::string& is_declined) {
    box.write("s.py", detail::replaced(contents_of(source("examples/subject.py")), "    for step in request",
                                       "    if any(" + is_declined +
                                           " for a in values):\n"
                                           "        return {'unsupported': 'no'}\n    for step in request"));
    const Ran ran = box.run("kleenecheck check --subject 'python3 s.py' --seed 1 --cases 200 --law star");
    EXPECT_EQ(ran.status, 0) << is_declined;
    return detail::split(ran.out, "\n").back();
  };
  const auto names_the_gap = [](const std::string& gap) {
    return testing::ContainsRegex(R"([0-9]+ more cases \([0-9]+%\) skipped\. Never tested: .*)" + gap);
  };
  EXPECT_THAT(last_line("a.states > 2"), names_the_gap("over 2 states \\(star\\)"));
  EXPECT_THAT(last_line("any(edge[1] is None for edge in a.transitions)"), names_the_gap("ε-edge"));
  EXPECT_THAT(last_line("len(a.initial) > 1"), names_the_gap("several initial states"));
  EXPECT_THAT(last_line("False"), Not(testing::ContainsRegex("skipped|Never")));
}

}  // namespace
}  // namespace kleenecheck::test

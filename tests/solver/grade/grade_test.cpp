// `grade`: its verdicts and demands, its score against counting, and its reports.
#include <gmock/gmock.h>
#include <rapidcheck/gtest.h>

#include <kleenecheck/model/decisions.hpp>
#include <kleenecheck/solver/grade/grade.hpp>

#include "tests/support/automata.hpp"
#include "tests/support/sandbox.hpp"

namespace kleenecheck::test {
namespace {

using detail::Grade;

Grade grade_of(const std::string& key, const std::string& answer, const detail::Demands& demands = {}) {
  return detail::grade(key, {&answer, 1}, {.demands = demands, .seconds = 300}).grades.at(0);
}

double nearness_by_counting(const Nfa& left, const Nfa& right, std::size_t longest) {
  std::map<std::size_t, std::pair<double, double>> counts;
  for (const Word& tried : words_up_to(alphabet("ab"), longest)) {
    if (accepts(left, tried) || accepts(right, tried)) {
      counts[tried.size()].first += accepts(left, tried) && accepts(right, tried) ? 1 : 0;
      counts[tried.size()].second += 1;
    }
  }
  double mean = 0;
  for (const auto& [length, count] : counts) {
    mean += count.first / count.second / static_cast<double>(counts.size());
  }
  return mean;
}

RC_GTEST_PROP(Score, IsThatOfItsDefinition, ()) {
  static const std::vector<Nfa> all = all_up_to("ab", 2, Shape::no_epsilon);
  const Nfa left = *rc::gen::elementOf(all);
  const Nfa right = *rc::gen::elementOf(all);
  RC_ASSERT(std::abs(detail::nearness(left, right, 4, {}) - nearness_by_counting(left, right, 4)) < 1e-9);
}

TEST(Score, CountsEachMemberOfAClassAndIsOneOnlyIfRight) {
  EXPECT_EQ(grade_of("py:[0-9]", "py:[0-8]").score, 0.9);
  EXPECT_EQ(grade_of("re:a*", "re:a{0,50}|a{52,}").score, 0.999);
  EXPECT_EQ(grade_of("re:a+", "re:b+").score, 0);
  // Both have one word of each even length. Up to 12, the answer has those of 3 of these 7 lengths.
  EXPECT_EQ(grade_of("{ a^n b^n }", "re:(ab|aabb)?").score, 0.429);
}

TEST(Grade, TakesKeysAndAnswersOfEveryKind) {
  const Word even = {"re:(aa)*", "py:(?:a{2})*", "{ a^n | n is even }"};
  for (const std::string& key : even) {
    for (const std::string& answer : even) {
      EXPECT_EQ(grade_of(key, answer).verdict, Grade::Verdict::right) << key << answer;
    }
    const Grade grade = grade_of(key, "re:a?|aaa.*");
    EXPECT_EQ(grade.verdict, Grade::Verdict::wrong);
    EXPECT_EQ(grade.missing, word("aa"));
    EXPECT_EQ(grade.extra, word("a"));
  }
  EXPECT_EQ(grade_of("{ a^n b^n }", "{ a^i b^j | i = j }").verdict, Grade::Verdict::right);
  EXPECT_EQ(grade_of("{ a^n b^n }", "{ a^n b^n | n > 0 }").missing, Word());
}

TEST(Grade, HoldsAnAnswerToTheDemands) {
  const Sandbox box;
  box.write("partial.fa", "      a  b\n-> p  q  -\n * q  -  -\n");
  box.write("total.fa", "      a  b\n-> p  q  d\n * q  d  d\n   d  d  d\n");
  box.write("large.fa", "      a  b\n-> p  q  e\n * q  d  d\n   d  d  d\n   e  e  e\n");
  box.write("unary.fa", "      a\n-> p  q\n * q  d\n   d  d\n");
  const detail::Demands demands{{"dfa", "minimal", "nfa", "regex", "looping"},
                                3,
                                Definitions().with("shape looping(A) = some p, x: A.edge(p, x, p)")};
  const std::vector<std::pair<std::string, Word>> rows = {
      {box.path("partial.fa"), {"dfa", "regex", "looping"}},
      {box.path("total.fa"), {"regex"}},
      {box.path("large.fa"), {"minimal", "regex", "states"}},
      {box.path("unary.fa"), {"dfa", "minimal", "regex"}},
      {"re:a", {"dfa", "minimal", "nfa", "looping", "states"}}};
  for (const auto& [answer, unmet] : rows) {
    const Grade grade = grade_of(box.path("total.fa"), answer, demands);
    EXPECT_EQ(grade.unmet, unmet) << answer;
    EXPECT_EQ(grade.verdict, Grade::Verdict::wrong);
    EXPECT_EQ(grade.score, 1);
  }
  EXPECT_THAT(input_error([] { grade_of("re:a", "re:a", {{"dfs"}}); }),
              testing::HasSubstr("--must: expected dfa"));
}

TEST(Grade, NoFileStopsTheRest) {
  const Sandbox box;
  const Ran ran = box.run(
      "mkdir -p class/late class/.git && cd class && echo 're:a' | tee key.re late/z.re .git/x.re >/dev/null "
      "&& "
      "printf '%%PDF\\0\\377' >1.pdf && : >2.jff && mkfifo 3.fa && echo 're:((a{999}){999}){999}' >4.re && "
      "ln -s nowhere 5.fa && truncate -s 3G 6.fa && kleenecheck grade key.re . --time 1 --json");
  EXPECT_EQ(ran.status, 1) << ran.error;
  const nlohmann::json report = nlohmann::json::parse(ran.out);
  Word verdicts;
  for (const nlohmann::json& result : report["results"]) {
    verdicts.push_back(result["file"].get<std::string>() + " " + result["verdict"].get<std::string>());
    EXPECT_EQ(result.contains("reason"), result["verdict"] != "right") << result;
  }
  EXPECT_THAT(verdicts, testing::ElementsAre("./1.pdf unreadable", "./2.jff unreadable", "./3.fa undecided",
                                             "./4.re unreadable", "./5.fa unreadable", "./6.fa unreadable",
                                             "./late/z.re right"));
}

TEST(Grade, KeepsTheStudentsTextAsText) {
  const Sandbox box;
  box.write("=1+1,\"<b>.fa", "        0\n->* <script>  -\n");
  box.write("x.re", "py:<i>|01\n");
  const Ran ran = box.run("kleenecheck grade re:01 *.fa x.re --csv g.csv --html g.html");
  EXPECT_EQ(ran.status, 1) << ran.error;
  EXPECT_EQ(box.read("g.csv"),
            "file,verdict,score,missing,extra,states,unmet,reason\r\n"
            "\"'=1+1,\"\"<b>.fa\",wrong,0.000,\"\"\"01\"\"\",ε,1,,\r\n"
            "x.re,wrong,0.500,,\"\"\"<i>\"\"\",,,\r\n");
  const std::string page = box.read("g.html");
  for (const char* tag : {"<script", "<b>", "<i>"}) {
    EXPECT_THAT(page, testing::Not(testing::HasSubstr(tag)));
  }
  EXPECT_EQ(detail::replaced(page, "<svg", "<svg ").size() - page.size(), 3);
  EXPECT_EQ(box.run("kleenecheck grade re:01 x.re --csv x.re").status, 2);
}

}  // namespace
}  // namespace kleenecheck::test

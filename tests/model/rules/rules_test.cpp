// Rules: what they build, and that the shipped ones match their methods.
#include <gmock/gmock.h>

#include <kleenecheck/model/decisions.hpp>
#include <kleenecheck/model/rules/rules.hpp>
#include <kleenecheck/properties/check.hpp>
#include <kleenecheck/properties/laws/laws.hpp>

#include "tests/support/automata.hpp"
#include "tests/support/sandbox.hpp"

namespace kleenecheck::test {
namespace {

Nfa by_shipped_rules(const std::string& name, const std::vector<Nfa>& operands) {
  return find_shipped_rules(name)->apply(operands);
}

TEST(Rules, BuildTheTextbooksAutomata) {
  const Nfa subsets = by_shipped_rules("determinize", {example("n4.fa")});
  EXPECT_EQ(subsets.state_count(), 6);
  EXPECT_EQ(subsets.name(subsets.initial()[0]), "subset({1,3})");
  const Nfa either = by_shipped_rules("union_product", {example("m1.fa"), example("odd.fa")});
  EXPECT_EQ(either.state_count(), 6);
  EXPECT_TRUE(accepts(either, word("1011")));
  EXPECT_FALSE(accepts(either, word("1010")));
}

TEST(Rules, HoldForAllValuesOfTheirVariables) {
  const Rules rules(
      "construction c(A: nfa)\nclaim A\nstates two(A, A), one(set(A))\n"
      "initial two(p, p) if A.initial(p)\ninitial one({})\n"
      "edge two(p, p) x two(p, q) if not A.edge(p, x, q) and x != eps\n"
      "edge one(S) eps one({q}) if A.final(q) and q not in S\nfinal two(p, q) if all x: not A.edge(q, x, p)");
  const Nfa result = rules.apply(std::array{nfa("a", 2, "0", "1", "0a0")});
  EXPECT_THAT(std::vector(result.names().begin(), result.names().end()),
              testing::ElementsAre("two(q0,q0)", "one(∅)", "two(q0,q1)", "one({q1})"));
  EXPECT_TRUE(detail::is_isomorphic(result, nfa("a", 4, "01", "2", "0a2 1-3")));
}

TEST(Rules, LetALabelBeAFixedSymbolOnlyIfItIsInTheAlphabetOrIsAskedFor) {
  const Rules rules(
      "construction c(A: nfa)\nstates s, t, u\ninitial s\nfinal u\nedge s '#' t # a comment\n"
      "edge t x u if x != eps\nedge u x u if x = '$'");
  const Nfa over_a = rules.apply(std::array{nfa("a", 1, "0", "", "")});
  EXPECT_TRUE(accepts(over_a, word("#a$")));
  EXPECT_FALSE(accepts(over_a, word("##")));
  EXPECT_TRUE(accepts(rules.apply(std::array{nfa("a#", 1, "0", "", "")}), word("##")));
  EXPECT_EQ(rules.claim(), "");
}

TEST(Rules, TakeSymbolsWordsAndMaps) {
  const Rules& preimage = *find_shipped_rules("preimage");
  const std::array operands = {nfa("01", 3, "0", "2", "001 112")};
  const Nfa result = preimage.apply(operands, {}, {{{"h", SymbolMap{{"a", word("01")}, {"b", {}}}}}});
  EXPECT_TRUE(accepts(result, word("bab")));
  EXPECT_FALSE(accepts(result, word("aa")));
  EXPECT_FALSE(accepts(result, word("01")));
  EXPECT_THAT(input_error([&] {
                preimage.apply(operands, {}, {{{"h", word("a")}}});
              }),
              testing::HasSubstr("no value of its type for h"));
}

TEST(Rules, RefuseOperandsThatTheyAreNotFor) {
  EXPECT_THAT(input_error([] { by_shipped_rules("complement", {example("n1.fa")}); }),
              testing::HasSubstr("A must be a dfa"));
  EXPECT_THAT(input_error([] { by_shipped_rules("concat", {example("n1.fa")}); }),
              testing::HasSubstr("takes 2 operands"));
  EXPECT_THROW(find_shipped_rules("determinize")->apply(std::array{nth_from_the_end(20)}, {.states = 1000}),
               BudgetExceeded);
}

TEST(Rules, NameTheLineAndTheCauseOfAMistake) {
  const std::vector<std::pair<std::string, std::string>> mistakes = {
      {"final new(q)", "the kinds that `states` declares are s, old, sub"},
      {"final old(p, q)", "old has 1 place"},
      {"final s(q)", "s has 0 places"},
      {"final old(q) if B.final(q)", "q is a state of A, and a state of B is needed here"},
      {"edge old(p) p old(q)", "p is a state of A, and a label is needed here"},
      {"final old(q) if q = eps", "eps is a label"},
      {"final old(q) if x != y", "nothing says whether x"},
      {"final old(q) if A.accepting(q)", "expected initial, final, edge"},
      {"final old(q) if C.final(q)", "the operands are A, B"},
      {"final old(q) A.final(q)", "a condition comes after `if`"},
      {"final old(q) if A.final(q), A.initial(q)", "joined by `and`"},
      {"final old(q) if A.final(s)", "s is a state of the result"},
      {"edge sub(S) x sub({q | p in S and A.edge(p, x, q)})", "write `some p:`"},
      {"reach old(q) = A.to(p)", "p is not in the state"},
      {"reach old(q) = kleene(A)", "no operation"},
      {"reach old(q) = concat(A)", "concat takes 2 operands"},
      {"final old(q) if A.path(q, x, q)", "at most a word or h(x)"},
      {"final old('#')", "'#' is a label"},
      {"states big(A, A, A, A, A, A, A)", "at most 6 places"},
      {"claim B", "a file has one claim"},
      {"states old", "declared twice"},
      {"and A.final(q)", "cannot go on in the next line"},
      {"final s if " + std::string(100, '('), "nested more than"}};
  for (const std::pair<std::string, std::string>& mistake : mistakes) {
    EXPECT_THAT(
        input_error([&] {
          Rules("construction c(A: nfa, B: dfa)\nclaim A\nstates s, old(A), sub(set(A))\n" + mistake.first,
                "c.rules");
        }),
        testing::AllOf(testing::StartsWith("c.rules:4: column "), testing::HasSubstr(mistake.second)));
  }
  EXPECT_THAT(input_error([] { Rules("construction c(A: nfa)\n\nclaim { x | x y in B }", "c.rules"); }),
              testing::AllOf(testing::StartsWith("c.rules:3: column 20"), testing::HasSubstr("a language")));
  EXPECT_THAT(input_error([] { Rules("construction c(A: nfa)\nclaim minimize(A)"); }),
              testing::HasSubstr("cannot be proved here"));
}

TEST(Rules, ReadAsWindowsSavesThem) {
  const Sandbox box;
  box.write("c.rules",
            "\xEF\xBB\xBF"
            "construction c(A:nfa)\r\n\tclaim optional( A )  # why\r\nstates s\r\ninitial s\r\nedge s x s if "
            "x ≠ ε");
  EXPECT_EQ(read_rules(box.path("c.rules")).claim(), "optional(A)");
}

TEST(Counterparts, CoverEveryShippedConstructionThatHasOneInCpp) {
  for (const Rules& rules : shipped_rules()) {
    if (rules.interpreter().construction.is_plain()) {
      EXPECT_EQ(find_law("rules_" + rules.name()).family, Law::Family::rules);
    }
  }
}

TEST(Counterparts, NoticeAMethodThatDriftsFromItsRules) {
  Capabilities capabilities{.name = "drifting", .ops = {{Op::star, {}}}, .methods = true};
  const auto twice = linked_subject(capabilities, [](const Step& step, Operands operands) {
    const Nfa once = std::get<Nfa>(perform(step, operands));
    return perform(step, {once, once});
  });
  EXPECT_EQ(check(*twice, {.laws = {"star"}, .cases = 50}).verdict, Verdict::holds);
  const Report report = check(*twice, {.laws = {"rules_star"}, .cases = 50});
  EXPECT_EQ(report.verdict, Verdict::refuted);
  EXPECT_THAT(report.failures.at(0).message, testing::HasSubstr("not the automaton that star.rules builds"));
}

TEST(Counterparts, TellAutomataApartUpToRenaming) {
  // The enumerator lists each automaton once up to renaming.
  const std::vector<Nfa> all = all_up_to("a", 2, Shape::no_epsilon);
  for (const Nfa& left : all) {
    for (const Nfa& right : all) {
      ASSERT_EQ(detail::is_isomorphic(left, right), &left == &right);
    }
  }
  // In these, all states look alike.
  EXPECT_TRUE(detail::is_isomorphic(nfa("a", 6, "", "", "0a1 1a2 2a0 3a4 4a5 5a3"),
                                    nfa("a", 6, "", "", "0a4 4a2 2a0 1a5 5a3 3a1")));
  EXPECT_FALSE(detail::is_isomorphic(nfa("a", 6, "", "", "0a1 1a2 2a0 3a4 4a5 5a3"),
                                     nfa("a", 6, "", "", "0a1 1a2 2a3 3a4 4a5 5a0")));
}

}  // namespace
}  // namespace kleenecheck::test

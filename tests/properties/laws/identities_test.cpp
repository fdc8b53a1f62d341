// Identities are read by a parser, and their sides are compared.
#include <gmock/gmock.h>

#include <kleenecheck/model/constructions.hpp>
#include <kleenecheck/properties/failures/failures.hpp>
#include <kleenecheck/properties/laws/laws.hpp>
#include <kleenecheck/properties/protocol/protocol.hpp>
#include <kleenecheck/properties/reports/reports.hpp>

#include "tests/planted/mistakes.hpp"
#include "tests/support/automata.hpp"
#include "tests/support/sandbox.hpp"

namespace kleenecheck::test {
namespace {

using testing::HasSubstr;

Law identity(const std::string& equation, bool same_alphabet = false) {
  return {"conjecture", Law::Family::identity, equation, same_alphabet};
}

/// The way of a run's cases, for a law that is not in the list.
Report triaged(const Law& law, Subject& subject, const CheckOptions& options = {}) {
  Report report{.subject = subject.capabilities().name, .timeout = 5};
  detail::Triage triage(options, report);
  detail::Examiner examiner(subject, {});
  const rc::Gen<Case> cases = cases_of(law, subject.capabilities());
  for (std::uint64_t number = 0; number < 200; ++number) {
    const detail::Outcome outcome =
        examiner.screen(cases(rc::Random({number, 0, 0, 0}), static_cast<int>(number)).value());
    if (const detail::Fault* fault = outcome.fault()) {
      triage.follow_up(*fault, examiner, {law.name, number, number});
    }
  }
  return report;
}

TEST(Identity, ThatIsFalseIsBlamedOnTheLawOnceAndKeepsItsSteps) {
  const std::vector<std::pair<Law, std::size_t>> laws_and_steps = {
      {identity("concat(A, B) = concat(B, A)"), 2},
      {identity("star(union(A, B)) = union(star(A), star(B))"), 5},
      {identity("A = plus(A)"), 1},
      {identity("to_regex(reverse(from_regex(r))) = r"), 3},
      {identity("complement(union(A, B)) = intersection(complement(A), complement(B))"), 5},
      {identity("complement(union(A, B)) = union(complement(A), complement(B))", true), 5}};
  for (const auto& [law, steps] : laws_and_steps) {
    const Report report = triaged(law, *builtin_subject());
    ASSERT_EQ(report.failures.size(), 1) << law.equation;
    const Failure& failure = report.failures[0];
    EXPECT_EQ(failure.kind, Failure::Kind::false_law);
    EXPECT_TRUE(failure.confirmed) << failure.doubt;
    EXPECT_EQ(failure.op(), std::nullopt);
    EXPECT_EQ(failure.witness.steps.size(), steps) << law.equation;
    EXPECT_LE(detail::largest_input(failure.witness), 3);
    EXPECT_TRUE(!law.same_alphabet || detail::has_one_alphabet(failure.witness));
    EXPECT_FALSE(rc::check(property(law, *builtin_subject()))) << law.equation;
  }
}

TEST(Identity, ThatIsFalseNeedsNoComparisonOfTheSubjects) {
  const auto right = [](const Step& step, Operands operands) { return perform(step, operands); };
  const Report report =
      triaged(identity("star(A) = plus(A)"),
              *linked_subject({.name = "two", .ops = {{Op::star, {}}, {Op::plus, {}}}}, right));
  EXPECT_THAT(format_text(report),
              testing::AllOf(HasSubstr("star(A) = plus(A)   refuted by case"),
                             HasSubstr("B = plus(A)\nC = star(A)\n\nThe law is false: star(A) accepts ε, and "
                                       "plus(A) rejects it.\nEvery step is right, so two is not to blame.")));
}

TEST(Identity, ThatIsTrueIsNotBlamedForAWrongStep) {
  const Report report =
      triaged(find_law("concat_associates"), *subject_with(Op::concat, concat_keeping_left_finals));
  ASSERT_EQ(report.failures.size(), 1);
  EXPECT_EQ(report.failures[0].op(), Op::concat);
  EXPECT_EQ(report.failures[0].witness.steps.size(), 1);
}

TEST(Identity, ReadsAWildcardOverTheSymbolsOfItsOperand) {
  const auto with_wildcards = [](const Step& step, Operands operands) {
    return is_universal(operands.left) ? Pattern{".*"} : perform(step, operands);
  };
  EXPECT_THAT(triaged(find_law("regex_round_trip"), *subject_with(Op::to_regex, with_wildcards)).failures,
              testing::IsEmpty());
}

TEST(Identity, ThatIsFalseHasAWitnessThatReplaysAndOutlivesNoLaw) {
  const Sandbox box;
  const Report report =
      triaged(identity("concat(A, B) = concat(B, A)"), *builtin_subject(), {.witnesses = box.path("saved")});
  const Failure& failure = report.failures.at(0);
  const Report replayed = replay(read_witness(failure.file), *builtin_subject());
  EXPECT_EQ(replayed.verdict, Verdict::refuted);
  EXPECT_EQ(replayed.failures.at(0).message, failure.message);
  EXPECT_EQ(format_json(parse_reports(format_json(report), "report").at(0)), format_json(report));
  for (const std::string& text : {format_html(report), format_markdown(report)}) {
    EXPECT_THAT(text, testing::AllOf(HasSubstr("The law is false"), testing::Not(HasSubstr("round trip"))));
  }
  EXPECT_THAT(format_html(report), HasSubstr("<figcaption>C = concat(B, A)"));
  const Report later = check(*builtin_subject(), {.cases = 1, .witnesses = box.path("saved")});
  EXPECT_EQ(later.verdict, Verdict::holds);
  EXPECT_THAT(later.problems, testing::ElementsAre(HasSubstr("no law claims its equation any more")));
}

TEST(Identity, OfTheListEachMakeAClaimThatNoSubjectIsToldOf) {
  for (const Law& law : laws()) {
    const Case drawn = cases_of(law, builtin_subject()->capabilities())(rc::Random(), 1).value();
    EXPECT_EQ(std::ranges::count_if(drawn.steps, [](const Step& step) { return step.claim.has_value(); }),
              law.family == Law::Family::identity ? 1 : 0)
        << law.name;
    std::string line;
    detail::append_request(line, drawn, 1);
    EXPECT_THAT(line, testing::Not(HasSubstr("=")));
  }
}

TEST(Identity, ThatCannotBeReadIsRefusedWithItsColumn) {
  const std::vector<std::pair<std::string, std::string>> causes = {
      {"star(A)", "column 8: expected `=`, found the end"},
      {"star(A, B) = A", "column 7: expected `)`, found \",\""},
      {"union(A) = A", "column 8: expected `,`"},
      {"union(A B) = A", "column 9: expected `,`"},
      {"star A = A", "column 6: expected `(`"},
      {"stra(A) = A", "column 1: expected an operation, or a capital letter for an input, found \"stra\""},
      {"star(A) = A = A", "column 13: expected the end"},
      {"is_empty(A) = A", "column 1: is_empty gives no language"},
      {"star(to_regex(A)) = A", "column 6: to_regex gives no automaton"},
      {"power(A, 2) = concat(A, A)", "column 1: power takes a number"},
      {"from_regex(A) = A", "column 12: expected `r`"},
      {"A = B", "an identity needs an operation"},
      {"from_regex(r) = r", "an identity needs an operation, and two sides that differ"}};
  for (const auto& row : causes) {
    EXPECT_THAT(input_error([&] { cases_of(identity(row.first), builtin_subject()->capabilities()); }),
                HasSubstr("the law \"conjecture\": " + row.second));
  }
}

}  // namespace
}  // namespace kleenecheck::test

// A law is held against the definitions before any subject is asked.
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

std::unique_ptr<Subject> with_laws(const std::string& text,
                                   std::map<Op, Needs> ops = builtin_subject()->capabilities().ops) {
  return linked_subject({.name = "right", .ops = std::move(ops), .definitions = Definitions().with(text)},
                        [](const Step& step, Operands operands) { return perform(step, operands); });
}

TEST(Identity, ThatIsFalseIsBlamedOnTheLawOnce) {
  for (const std::string equation :
       {"concat(A, B) = concat(B, A)", "star(union(A, B)) = union(star(A), star(B))", "A = plus(A)",
        "to_regex(reverse(from_regex(r))) = r",
        "complement(union(A, B)) = union(complement(A), complement(B))", "half(concat(A, A)) = A",
        "power(A, n) ⊆ power(A, n + 1)", "derivative(concat(A, B), a) = concat(derivative(A, a), B)",
        "preimage(image(A, h), h) = A", "if prefix_free(A) then prefix_free(reverse(A))",
        "is_finite(root(A)) = is_finite(A)", "all x, y: if x y in A then y x in A",
        "{ x x | x in A } = concat(A, A)"}) {
    const Report report =
        check(*with_laws("law conjecture: " + equation), {.laws = {"conjecture"}, .seed = 1, .cases = 1500});
    ASSERT_EQ(report.failures.size(), 1) << equation;
    const Failure& failure = report.failures[0];
    EXPECT_EQ(report.verdict, Verdict::refuted) << equation << failure.doubt;
    EXPECT_EQ(failure.kind, Failure::Kind::false_law);
    EXPECT_EQ(failure.op(), std::nullopt);
    EXPECT_LE(detail::largest_input(failure.witness), 4) << equation;
  }
  EXPECT_FALSE(rc::check(property(identity("A = plus(A)"), *builtin_subject())));
}

TEST(Identity, ThatIsTrueHolds) {
  for (const std::string equation :
       {"concat(A, star(concat(B, A))) = concat(star(concat(A, B)), A)", "included(A, prefixes(A))",
        "power(A, n + 1) = concat(A, power(A, n))", "factors(A) = prefixes(suffixes(A))",
        "A ⊆ preimage(image(A, h), h)", "derivative(concat({a}, A), a) = A", "cycle(cycle(A)) = cycle(A)",
        "repeat(A, m, n) ⊆ A* if m <= n", "prefix_free(minimal_words(A))",
        "is_empty(A) = is_empty(reverse(A))", "with_factor(u) = concat(Σ*, {u}, Σ*)",
        "if w in A then w in subsequences(A)", "hamming_distance(A, k) ⊆ edit_distance(A, k)"}) {
    const std::string heading = equation.find("{a}") != std::string::npos ? "(a: symbol)" : "";
    const Report report = check(*with_laws(detail::join(Word{"law theorem", heading, ": ", equation}, "")),
                                {.laws = {"theorem"}, .seed = 1, .cases = 300});
    EXPECT_EQ(report.verdict, Verdict::holds) << equation << "\n" << format_text(report);
    EXPECT_GT(report.cases, 200) << equation;
  }
}

TEST(Identity, ThatIsFalseNeedsNoneOfItsOperationsInTheSubject) {
  const Report report =
      check(*with_laws("law conjecture: star(L) = plus(L)", {{Op::reverse, {}}}), {.seed = 1, .cases = 50});
  EXPECT_THAT(format_text(report),
              testing::AllOf(HasSubstr("star(L) = plus(L)   refuted by case"),
                             HasSubstr("The law is false for L = A: star(L) accepts ε, and plus(L) rejects "
                                       "it.\nThis follows from the definitions alone")));
}

TEST(Identity, GivesItsStepsTheArgumentsThatTheyHaveInIt) {
  const auto subject = with_laws("law twice: power(A, 2n) = power(power(A, n), 2)");
  const rc::Gen<Case> cases =
      cases_of(find_law("twice", subject->capabilities().definitions), subject->capabilities());
  std::set<std::size_t> seen;
  for (std::uint64_t number = 0; number < 40; ++number) {
    const std::vector<Step> steps =
        cases(rc::Random({number, 0, 0, 0}), static_cast<int>(number)).value().steps;
    const std::size_t n = std::get<std::size_t>(steps.back().parameters.at("n"));
    ASSERT_EQ(steps.size(), 5);
    EXPECT_THAT((std::array{steps[0].number, steps[1].number, steps[2].number}),
                testing::ElementsAre(n, 2, 2 * n));
    seen.insert(n);
  }
  EXPECT_GE(seen.size(), 4);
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
  EXPECT_THAT(format_html(report), HasSubstr("<figcaption>B"));
  const Report later = check(*builtin_subject(), {.cases = 1, .witnesses = box.path("saved")});
  EXPECT_EQ(later.verdict, Verdict::holds);
  EXPECT_THAT(later.problems, testing::ElementsAre(HasSubstr("no law claims its equation any more")));
}

TEST(Identity, OfTheListEachEndWithTheLawOfWhichNoSubjectIsTold) {
  for (const Law& law : laws()) {
    const Case drawn = cases_of(law, builtin_subject()->capabilities())(rc::Random(), 1).value();
    EXPECT_EQ(detail::has_law(drawn.steps), law.family == Law::Family::identity) << law.name;
  }
  const auto refusing_laws = [](const Step& step, Operands operands) {
    return detail::is_law(step.op) ? throw std::logic_error("a law was sent") : perform(step, operands);
  };
  const auto subject =
      linked_subject({.name = "two", .ops = {{Op::star, {}}, {Op::reverse, {}}}}, refusing_laws);
  EXPECT_EQ(check(*subject, {.laws = {"star_of_star", "double_reverse"}, .cases = 50}).verdict,
            Verdict::holds);
}

}  // namespace
}  // namespace kleenecheck::test

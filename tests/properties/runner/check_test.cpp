// What `check` runs, counts and concludes.
#include <gmock/gmock.h>

#include <random>

#include <kleenecheck/generators/generators.hpp>
#include <kleenecheck/model/constructions.hpp>
#include <kleenecheck/model/operations/operations.hpp>

#include "tests/planted/mistakes.hpp"
#include "tests/support/automata.hpp"
#include "tests/support/sandbox.hpp"

namespace kleenecheck::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

Value right(const Step& step, Operands operands) { return perform(step, operands); }

std::string without_time(Report report) {
  report.seconds = 0;
  return format_json(report);
}

TEST(Check, TheBuiltInSubjectObeysEveryLaw) {
  const Report report = check(*builtin_subject(), {.seed = 1, .cases = 1000});
  EXPECT_EQ(report.verdict, Verdict::holds);
  ASSERT_EQ(report.laws.size(), laws().size());
  for (const LawReport& law : report.laws) {
    EXPECT_EQ(law.cases + law.skipped, 1000) << law.name;
    EXPECT_LE(law.skipped, 5) << law.name;
  }
}

TEST(Check, EveryOperationThatIsWrongIsCaughtByItsOwnLaw) {
  const auto constant = [](const Step& step, Operands /*operands*/) {
    const Nfa fixed = nfa("a", 1, "0", "0", "");
    return detail::carry_out({step.op, {}, step.number, step.word},
                             detail::Automata(operation(step.op).arity, fixed));
  };
  for (const Operation& row : operations()) {
    const Report report =
        check(*subject_with(row.op, constant, builtin_subject()->capabilities().ops.at(row.op)),
              {.laws = {std::string(row.name)}, .cases = 300});
    EXPECT_EQ(report.verdict, Verdict::refuted) << row.name;
  }
}

TEST(Check, EveryMethodIsHeldAgainstItsOperationsLaw) {
  for (const Operation& row : operations()) {
    for (const Method& method : methods(row.op).subspan(1)) {
      const auto wrong_by_one_method = [&](const Step& step, Operands operands) {
        return step.method == method.name ? throw std::runtime_error("planted") : right(step, operands);
      };
      const Report report =
          check(*subject_with(row.op, wrong_by_one_method), {.laws = {std::string(row.name)}, .cases = 20});
      EXPECT_EQ(report.failures.at(0).witness.steps.back().method, method.name);
    }
  }
}

TEST(Check, TheSameSeedGivesTheSameReport) {
  const auto report = [](std::uint64_t seed) {
    Report result =
        check(*subject_with(Op::intersection, product_with_epsilon_in_step), {.seed = seed, .cases = 60});
    result.seed = 0;
    return without_time(result);
  };
  EXPECT_EQ(report(5), report(5));
  EXPECT_NE(report(5), report(6));
}

TEST(Check, ALawsCasesDoNotDependOnTheOtherLaws) {
  const auto operands_of_power = [](std::vector<std::string> names) {
    std::vector<Nfa> seen;
    const auto spy = [&](const Step& step, Operands operands) {
      seen.push_back(operands.left);
      return right(step, operands);
    };
    check(*subject_with(Op::power, spy), {.laws = std::move(names), .seed = 3, .cases = 50});
    return seen;
  };
  EXPECT_EQ(operands_of_power({"power"}), operands_of_power({"union", "power", "star"}));
}

TEST(Check, ASkippedSmallCaseVoidsTheClaimOfExhaustiveness) {
  const auto picky = [](const Step& step, Operands operands) {
    return operands.left.state_count() == 0 ? throw BudgetExceeded("no") : right(step, operands);
  };
  const LawReport law = check(*subject_with(Op::star, picky), {.laws = {"star"}, .cases = 500}).laws.at(0);
  EXPECT_EQ(law.verdict, Verdict::holds);
  EXPECT_GT(law.skipped, 0);
  EXPECT_THAT(law.exhaustive, ElementsAre());
  EXPECT_THAT(law.exhaustive_within, ElementsAre());
}

TEST(Check, JudgingNothingIsNeverAPass) {
  EXPECT_EQ(check(*builtin_subject(), {.cases = 0}).verdict, Verdict::undecided);
  EXPECT_EQ(check(*linked_subject({"idle"}, right), {.cases = 10}).verdict, Verdict::undecided);
}

TEST(Check, MoreThanNineSkipsInTenAreUndecided) {
  const auto verdict = [](int one_in) {
    int calls = 0;
    const auto lazy = [&](const Step& step, Operands operands) {
      return ++calls % one_in != 0 ? throw BudgetExceeded("no") : right(step, operands);
    };
    return check(*subject_with(Op::star, lazy), {.laws = {"star"}, .cases = 110}).verdict;
  };
  EXPECT_EQ(verdict(10), Verdict::holds);
  EXPECT_EQ(verdict(11), Verdict::undecided);
}

TEST(Check, ALawThatIsNamedButLacksItsOperationIsUndecided) {
  const std::unique_ptr<Subject> subject = linked_subject({.name = "small", .ops = {{Op::star, {}}}}, right);
  EXPECT_EQ(check(*subject, {.cases = 20}).verdict, Verdict::holds);
  EXPECT_EQ(check(*subject, {.laws = {"star", "union"}, .cases = 20}).verdict, Verdict::undecided);
  EXPECT_THAT(input_error([&] { check(*subject, {.laws = {"stra"}}); }), HasSubstr("no law \"stra\""));
}

TEST(Check, AnOperandThatBreaksANeedIsNeverBlamed) {
  for (const Shape needs : {Shape::deterministic | Shape::complete, Shape::trimmed, Shape::single_initial}) {
    const Report report = check(*subject_with(Op::concat, right, {needs}), {.seed = 2, .cases = 100});
    EXPECT_EQ(report.verdict, Verdict::holds) << format_json(report);
  }
}

TEST(Check, DistinctFaultsAreReportedSideBySide) {
  const auto doubly_wrong = [](const Step& step, Operands operands) {
    if (step.op == Op::concat) {
      return concat_keeping_left_finals(step, operands);
    }
    return step.op == Op::determinize ? subsets_without_closing_start(step, operands) : right(step, operands);
  };
  Capabilities with_one_method = builtin_subject()->capabilities();
  with_one_method.methods = false;
  const std::unique_ptr<Subject> subject = linked_subject(with_one_method, doubly_wrong);
  EXPECT_THAT(check(*subject, {.cases = 200, .states = 8}).failures,
              testing::UnorderedElementsAre(testing::Property(&Failure::op, Op::concat),
                                            testing::Property(&Failure::op, Op::determinize)));
  EXPECT_EQ(check(*subject, {.cases = 200, .fail_fast = true}).failures.size(), 1);
}

TEST(Check, ToRegexIsNotBlamedForAnOperandThatIsTooLarge) {
  // A right from_regex that leaves a dense tangle of useless states, and a to_regex that gives up on them.
  const auto apply = [](const Step& step, Operands operands) -> Value {
    if (step.op == Op::to_regex) {
      return operands.left.state_count() > 100 ? throw std::runtime_error("out of memory")
                                               : right(step, operands);
    }
    return union_of(std::get<Nfa>(right(step, operands)), concat(determinize(nth_from_the_end(7)), Nfa()));
  };
  const std::unique_ptr<Subject> subject =
      linked_subject({.name = "", .ops = {{Op::from_regex, {}}, {Op::to_regex, {}}}}, apply);
  const Report report = check(*subject, {.laws = {"regex_round_trip"}, .cases = 10});
  EXPECT_TRUE(report.failures.empty());
  EXPECT_EQ(report.laws.at(0).skipped, 10);
}

TEST(Check, AResultThatVariesIsNotTakenForAChangedOperand) {
  std::mt19937 coin(1);
  const auto flaky = [&](const Step& step, Operands operands) {
    return coin() % 3 == 0 ? Value(operands.left) : right(step, operands);
  };
  const Report report = check(*subject_with(Op::star, flaky), {.seed = 1, .cases = 100});
  EXPECT_FALSE(report.failures.empty());
  for (const Failure& failure : report.failures) {
    EXPECT_TRUE(!failure.confirmed || failure.kind == Failure::Kind::wrong_language)
        << explain(failure, "flaky");
  }
}

}  // namespace
}  // namespace kleenecheck::test

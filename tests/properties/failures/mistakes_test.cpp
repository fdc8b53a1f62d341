// Each classic mistake is found, blamed on its operation alone, and shrunk to its smallest kind of witness.
#include <gmock/gmock.h>

#include <kleenecheck/model/base/text.hpp>
#include <kleenecheck/model/constructions.hpp>
#include <kleenecheck/properties/check.hpp>

#include "tests/planted/mistakes.hpp"
#include "tests/support/automata.hpp"

namespace kleenecheck::test {
namespace {

class Mistake : public testing::TestWithParam<std::uint64_t> {
 protected:
  static Failure found(Op op, const Planted& method, Shape needs = Shape::any,
                       Failure::Kind kind = Failure::Kind::wrong_language, std::size_t most_witnesses = 1) {
    const Report report =
        check(*subject_with(op, method, {needs}), {.seed = GetParam(), .cases = 150, .states = 8});
    EXPECT_EQ(report.verdict, Verdict::refuted);
    // The mistake is planted in each built-in method.
    for (const Failure& one : report.failures) {
      EXPECT_LE(std::ranges::count(report.failures, one.method(), &Failure::method), most_witnesses)
          << format_text(report);
    }
    EXPECT_THAT(report.failures, testing::Each(testing::Property(&Failure::op, op)));
    const Failure& failure = report.failures.at(0);
    EXPECT_TRUE(failure.confirmed);
    EXPECT_EQ(failure.op(), op);
    EXPECT_EQ(failure.kind, kind);
    EXPECT_EQ(failure.witness.steps.size(), 1);
    return failure;
  }

  static std::vector<Edge> edges_of(const Failure& failure) {
    std::vector<Edge> edges;
    for (const Nfa& input : failure.witness.inputs) {
      edges.insert(edges.end(), input.edges().begin(), input.edges().end());
    }
    return edges;
  }

  static const Nfa& operand(const Failure& failure, std::size_t side) {
    return failure.witness.inputs.at(failure.witness.steps.back().args.at(side));
  }
};

TEST_P(Mistake, StarWithoutTheFreshStateShrinksToOneLoop) {
  const Failure failure = found(Op::star, star_without_fresh_state, Shape::single_initial);
  EXPECT_EQ(operand(failure, 0), nfa("a", 1, "0", "", "0a0"));
  EXPECT_EQ(failure.word, word("a"));
  EXPECT_FALSE(failure.should_accept);
}

TEST_P(Mistake, ComplementBySwappingShrinksToOneStateWithoutEdges) {
  for (const Shape needs : {Shape::any, Shape::deterministic}) {
    // It is wrong for a missing edge, and on NFAs also without a start, for several, for ε and for a choice.
    const Failure failure = found(Op::complement, complement_by_swapping, needs,
                                  Failure::Kind::wrong_language, needs == Shape::any ? 5 : 2);
    EXPECT_EQ(operand(failure, 0).state_count(), 1);
    EXPECT_TRUE(edges_of(failure).empty());
    EXPECT_TRUE(failure.should_accept);
  }
}

TEST_P(Mistake, UnionByMergingStartsShrinksToALoopOnOneStart) {
  const Failure failure = found(Op::union_of, union_by_merging_starts, Shape::single_initial);
  EXPECT_EQ(operand(failure, 0).state_count(), 1);
  EXPECT_EQ(operand(failure, 1).state_count(), 1);
  EXPECT_THAT(edges_of(failure), testing::ElementsAre(Edge{State{0}, Symbol{0}, State{0}}));
}

TEST_P(Mistake, ConcatThatKeepsFinalStatesShrinksToARightOperandWithoutEpsilon) {
  const Failure failure = found(Op::concat, concat_keeping_left_finals);
  EXPECT_EQ(operand(failure, 0), nfa("a", 1, "0", "0", ""));
  EXPECT_EQ(operand(failure, 1), nfa("a", 1, "0", "", ""));
  EXPECT_EQ(failure.word, Word());
}

TEST_P(Mistake, SubsetsWithAnUnclosedStartShrinkToOneEpsilonEdgeFromTheStart) {
  const Failure failure = found(Op::determinize, subsets_without_closing_start);
  EXPECT_THAT(operand(failure, 0),
              testing::AnyOf(nfa("a", 2, "0", "1", "0-1"), nfa("a", 2, "1", "0", "1-0")));
}

TEST_P(Mistake, ProductWithEpsilonInStepShrinksToOneEpsilonEdge) {
  const Failure failure = found(Op::intersection, product_with_epsilon_in_step);
  EXPECT_THAT(edges_of(failure), testing::ElementsAre(testing::Field(&Edge::symbol, epsilon)));
  EXPECT_EQ(operand(failure, 0).state_count() + operand(failure, 1).state_count(), 3);
}

TEST_P(Mistake, AMinimizerThatOnlyDeterminizesBreaksItsShape) {
  const auto method = [](const Step& /*step*/, Operands operands) -> Value {
    return determinize(operands.left);
  };
  EXPECT_LE(operand(found(Op::minimize, method, Shape::any, Failure::Kind::wrong_shape, 3), 0).state_count(),
            2);
}

TEST_P(Mistake, EmptinessByCountingFinalStatesIsAWrongAnswer) {
  const auto method = [](const Step& /*step*/, Operands operands) -> Value {
    return Answer{operands.left.final().empty(), {}};
  };
  EXPECT_EQ(operand(found(Op::is_empty, method, Shape::any, Failure::Kind::wrong_answer), 0),
            nfa("a", 1, "", "0", ""));
}

TEST_P(Mistake, ARightNoWithFalseEvidenceIsAWrongAnswer) {
  const auto method = [](const Step& /*step*/, Operands operands) -> Value {
    return Answer{included(operands.left, operands.right).answer, Word()};
  };
  EXPECT_THAT(found(Op::included, method, Shape::any, Failure::Kind::wrong_answer).message,
              testing::HasSubstr("no evidence"));
}

TEST_P(Mistake, AParserThatReadsPlusQuestionAsLazyShrinksToThatPair) {
  const auto method = [](Step step, Operands operands) {
    step.regex = detail::replaced(step.regex, "+?", "+");
    return perform(step, operands);
  };
  const Failure failure = found(Op::from_regex, method);
  EXPECT_EQ(failure.witness.steps[0].regex, "a+?");
  EXPECT_TRUE(failure.witness.inputs.empty());
}

TEST_P(Mistake, APrinterThatForgetsParenthesesGivesAWrongLanguage) {
  const auto method = [](const Step& step, Operands operands) -> Value {
    const std::string text = std::get<Pattern>(perform(step, operands)).regex;
    return Pattern{text == "()" ? text : detail::replaced(detail::replaced(text, "(", ""), ")", "")};
  };
  // It errs in both directions. Over one symbol, it takes three states to get a word too many.
  EXPECT_LE(
      operand(found(Op::to_regex, method, Shape::any, Failure::Kind::wrong_language, 3), 0).state_count(), 3);
}

TEST_P(Mistake, TextThatIsNoRegexIsAWrongAnswer) {
  const auto method = [](const Step& /*step*/, Operands /*operands*/) -> Value { return Pattern{"(a"}; };
  EXPECT_THAT(found(Op::to_regex, method, Shape::any, Failure::Kind::wrong_answer).message,
              testing::HasSubstr("never closed"));
}

TEST_P(Mistake, PumpingTheFirstSymbolIsAWrongAnswer) {
  const auto method = [](const Step& step, Operands operands) -> Value {
    const bool splits = !step.word.empty() && accepts(operands.left, step.word);
    return splits ? Pumping{Split{{}, {step.word[0]}, {step.word.begin() + 1, step.word.end()}}} : Pumping();
  };
  EXPECT_THAT(found(Op::pumping, method, Shape::deterministic, Failure::Kind::wrong_answer).message,
              testing::HasSubstr("but A rejects"));
}

INSTANTIATE_TEST_SUITE_P(Seeds, Mistake, testing::Range<std::uint64_t>(1, 5));

}  // namespace
}  // namespace kleenecheck::test

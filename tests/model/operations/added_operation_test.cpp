// An operation that has no enumerator, is known only at run time, and takes three operands.
#include <gmock/gmock.h>

#include <kleenecheck/model/constructions.hpp>
#include <kleenecheck/model/operations/operations.hpp>
#include <kleenecheck/properties/outcome/outcome.hpp>
#include <kleenecheck/properties/protocol/protocol.hpp>
#include <kleenecheck/solver/prove.hpp>

#include "tests/support/automata.hpp"
#include "tests/support/sandbox.hpp"

namespace kleenecheck::test {
namespace {

Value two_of_three(const Method::Work& work) {
  const auto& [a, b] = work.operands;
  return union_of(intersection(a, b), intersection(union_of(a, b), work.more[0]));
}

Op added_operation() {
  static const Op op = detail::add_operation({.operation = {.name = "two_of_three",
                                                            .arity = 3,
                                                            .growth = Operation::Growth::product,
                                                            .meaning = "the words of two of A, B and C"},
                                              .methods = {{{}, "products", "", two_of_three}},
                                              .is_boolean = true});
  return op;
}

const Law& its_law() {
  static const Law law{"two_of_three", Law::Family::definition, equation(operation(added_operation()))};
  return law;
}

TEST(AddedOperation, IsFoundByNameAndLeavesTheBuiltInOnesWhereTheyAre) {
  const std::span<const Operation> before = operations();
  EXPECT_EQ(its_law().equation, "L(two_of_three(A, B, C)) = the words of two of A, B and C");
  EXPECT_EQ(find_operation("two_of_three")->op, added_operation());
  EXPECT_EQ(operations().data(), before.data());
  EXPECT_EQ(operations().size(), before.size());
  EXPECT_THAT(input_error([] {
                detail::add_operation({{.name = "star", .meaning = ""}, {}});
              }),
              testing::HasSubstr("already"));
}

TEST(AddedOperation, IsGeneratedWrittenReadAndRunWithAllItsOperands) {
  const Capabilities capabilities{.name = "",
                                  .ops = {{Op::star, {}}, {added_operation(), {Shape::no_epsilon}}}};
  for (const Law* law :
       {&its_law(), &find_law("random_programs"), &find_law("stale_state"), &find_law("shared_states")}) {
    std::size_t uses = 0;
    for (std::uint64_t number = 0; number < 60; ++number) {
      const Case drawn =
          cases_of(*law, capabilities)(rc::Random({number, 0, 0, 0}), static_cast<int>(number)).value();
      std::string line;
      detail::append_request(line, drawn, 1);
      const nlohmann::json request = nlohmann::json::parse(line);
      ASSERT_EQ(detail::read_case(detail::Field(request)), drawn) << line;
      const Reply reply = builtin_subject()->run(drawn, {});
      for (std::size_t position = 0; position < drawn.steps.size(); ++position) {
        const detail::Automata operands = detail::operands_of(drawn, drawn.steps[position], reply.values);
        uses += operands.size() == 3 ? 1U : 0U;
        for (const Word& word : operands.size() == 3 ? words_up_to(alphabet("ab"), 2) : std::vector<Word>()) {
          EXPECT_EQ(accepts(std::get<Nfa>(reply.values.at(drawn.inputs.size() + position)), word),
                    std::ranges::count_if(operands,
                                          [&](const Nfa& operand) { return accepts(operand, word); }) >= 2);
        }
      }
    }
    EXPECT_GT(uses, 30) << law->name;
  }
}

TEST(AddedOperation, ShrinksInEachOperand) {
  const Capabilities capabilities{.name = "", .ops = {{added_operation(), {}}}};
  const Nfa large = nth_from_the_end(3);
  const Case original{{large, large},
                      {{Op::star, {0}}, detail::step_on(added_operation(), std::array{0U, 1U, 2U})}};
  const Case small =
      rc::shrinkable::findLocalMin(
          rc::shrinkable::shrinkRecur(
              original, [&](const Case& from) { return generators::shrinks(from, capabilities); }),
          [](const Case& simpler) {
            return !simpler.steps.empty() && simpler.steps.back().op == added_operation();
          })
          .first;
  ASSERT_EQ(small.steps.size(), 1);
  EXPECT_THAT(small.inputs, testing::Each(testing::Property(&Nfa::state_count, 1)));
  EXPECT_THAT(small.steps[0].many_args, testing::Each(testing::Lt(small.inputs.size())));
}

TEST(AddedOperation, IsNeitherPassedNorProvedWhileNothingDefinesIt) {
  const Nfa any = nth_from_the_end(1);
  const Case request{{any}, {detail::step_on(added_operation(), std::array{0U, 0U, 0U})}};
  EXPECT_THROW(detail::Examiner(*builtin_subject(), {}).screen(request), std::invalid_argument);

  // These rules build the complement of A.
  const Rules rules(
      "construction c(A: dfa)\nclaim two_of_three(A, A, A)\nstates old(A)\ninitial old(q) if A.initial(q)\n"
      "final old(q) if not A.final(q)\nedge old(p) x old(q) if A.edge(p, x, q)");
  const ProofReport report = prove(rules, {.states = 2, .length = 2, .patience = {300}});
  EXPECT_EQ(report.verdict, ProofReport::Verdict::undecided);
  EXPECT_THAT(report.failures, testing::ElementsAre(testing::HasSubstr("no definition of two_of_three")));
}

}  // namespace
}  // namespace kleenecheck::test

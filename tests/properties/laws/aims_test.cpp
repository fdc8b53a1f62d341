// Large cases, the corpus and the statistics.
#include <gmock/gmock.h>

#include <kleenecheck/model/constructions.hpp>
#include <kleenecheck/properties/check.hpp>

#include "tests/planted/mistakes.hpp"
#include "tests/support/automata.hpp"
#include "tests/support/sandbox.hpp"

namespace kleenecheck::test {
namespace {

std::uint64_t counted_in(const Report& report, const std::string& group, const std::string& name) {
  for (const Statistic& row : report.statistics) {
    if (row.group == group && row.name == name) {
      return row.count;
    }
  }
  throw std::invalid_argument("no statistic " + name);
}

/// Throws if an input is not as the subject asks, or has more than `states`.
class StrictSubject : public Subject {
 public:
  StrictSubject(const Needs& needs, std::size_t states) : states_(states) {
    capabilities_.needs = needs;
    capabilities_.names = true;
    capabilities_.methods = false;
  }

  const Capabilities& capabilities() const override { return capabilities_; }

  Reply run(const Case& request, const Patience& patience) override {
    for (const Nfa& input : request.inputs) {
      const Alphabet& first = request.inputs.front().alphabet();
      EXPECT_TRUE(has_shape(input, capabilities_.needs.shape)) << testing::PrintToString(input);
      EXPECT_TRUE(!capabilities_.needs.same_alphabet || input.alphabet() == first);
      EXPECT_LE(input.state_count(), states_);
      EXPECT_EQ(std::set(input.names().begin(), input.names().end()).size(), input.state_count());
    }
    return right_->run(request, patience);
  }

 private:
  std::unique_ptr<Subject> right_ = builtin_subject();
  Capabilities capabilities_ = right_->capabilities();
  std::size_t states_;
};

TEST(Aims, EveryKindOfCaseKeepsToTheNeedsAndToTheMostStates) {
  const std::vector<std::pair<Needs, std::size_t>> subjects = {
      {{Shape::deterministic | Shape::complete, true}, 40},
      {{Shape::trimmed | Shape::single_initial}, 300},
      {{Shape::no_epsilon | Shape::complete | Shape::trimmed}, 20},
      {{}, 1},
      {{Shape::any, true}, 3},
      {{}, 9}};
  for (const auto& [needs, states] : subjects) {
    StrictSubject subject(needs, states);
    const Report report = check(subject, {.laws = {"union", "star", "minimize", "included", "is_universal",
                                                   "accepts", "to_regex", "union_associates", "stale_state"},
                                          .seed = states,
                                          .cases = 400,
                                          .states = states});
    EXPECT_EQ(report.verdict, Verdict::holds);
  }
}

TEST(Statistics, CountWhatTheSubjectWasGiven) {
  std::uint64_t with_epsilon = 0;
  std::uint64_t large = 0;
  const auto spy = [&](const Step& step, Operands operands) {
    with_epsilon += operands.left.has_epsilon() ? 1U : 0U;
    large += operands.left.state_count() > 256 ? 1U : 0U;
    return perform(step, operands);
  };
  const Report report =
      check(*subject_with(Op::trim, spy), {.laws = {"trim"}, .cases = 200, .statistics = true});
  EXPECT_GT(large, 0);
  EXPECT_EQ(counted_in(report, "inputs", "epsilon edge"), with_epsilon);
  EXPECT_EQ(counted_in(report, "states of an input", "257 or more"), large);
}

TEST(Statistics, ShowABlindSpot) {
  const Ran ran = Sandbox().run("kleenecheck check --law star --cases 50 --states 4 --stats | tr -s ' '");
  EXPECT_THAT(ran.out, testing::HasSubstr("states of an input\n"));
  EXPECT_THAT(ran.out, testing::HasSubstr(" 5-8 0 never\n"));
}

TEST(UsersAutomata, IsUsedAsItIsAndMutatedAndItsFailuresShrink) {
  // No generator has these symbols.
  const Nfa door = example("door.fa");
  const Nfa large = power(door, 200);
  std::vector<Nfa> seen;
  const auto wrong_on_doors = [&](const Step& step, Operands operands) -> Value {
    if (!operands.left.alphabet().find(door.alphabet().names().front())) {
      return perform(step, operands);
    }
    seen.push_back(operands.left);
    return operands.left.state_count() > 2 ? Nfa() : perform(step, operands);
  };
  const Report report =
      check(*subject_with(Op::optional, wrong_on_doors),
            {.laws = {"optional"}, .cases = 100, .corpus = {large, door}, .statistics = true});
  EXPECT_EQ(seen.at(0).edges().size(), large.edges().size());
  EXPECT_EQ(report.failures.at(0).witness.inputs.at(0).state_count(), 3);
  // A quarter, and those that take the place of a level which is too large.
  EXPECT_THAT(counted_in(report, "cases", "from the corpus"),
              testing::AllOf(testing::Ge(25), testing::Le(50)));
}

TEST(UsersAutomata, AnAutomatonThatBlowsUpIsSkippedAndCounted) {
  const Report report =
      check(*builtin_subject(), {.laws = {"complement"}, .cases = 20, .corpus = {nth_from_the_end(20)}});
  EXPECT_EQ(report.laws.at(0).skipped, 1);
}

TEST(UsersAutomata, AFileThatDoesNotReadIsNamedWithItsLine) {
  const Sandbox box;
  box.run("mkdir -p c/deep empty && cp examples/m1.fa c/deep && echo notes > c/README.md");
  box.write("c/bad.json", "{\n\"states\": }");
  const Ran ran = box.run("kleenecheck check --law star --cases 20 --corpus c");
  EXPECT_EQ(ran.status, 0);
  EXPECT_THAT(ran.error, testing::HasSubstr("c/bad.json:2"));
  EXPECT_EQ(box.run("kleenecheck check --corpus empty").status, 2);
  EXPECT_EQ(box.run("kleenecheck check --corpus absent").status, 2);
}

}  // namespace
}  // namespace kleenecheck::test

// The laws as RapidCheck properties, over the generator and the shrinks that `check` uses.
#include <gmock/gmock.h>

#include <kleenecheck/generators/cases/program.hpp>
#include <kleenecheck/model/base/base.hpp>
#include <kleenecheck/properties/property.hpp>

#include "tests/planted/mistakes.hpp"
#include "tests/support/automata.hpp"

namespace kleenecheck::test {
namespace {

TEST(Laws, EachIsARapidCheckProperty) {
  const std::unique_ptr<Subject> subject = builtin_subject();
  for (const Law& law : laws()) {
    EXPECT_TRUE(rc::check(law.name, property(law, *subject))) << law.name;
  }
  EXPECT_FALSE(
      rc::check(property(find_law("concat"), *subject_with(Op::concat, concat_keeping_left_finals))));
}

/// Notes what it is asked.
class Spy : public Subject {
 public:
  const Capabilities& capabilities() const override { return right_->capabilities(); }
  Reply run(const Case& request, const Patience& patience) override {
    return right_->run(seen.emplace_back(request), patience);
  }

  std::vector<Case> seen;

 private:
  std::unique_ptr<Subject> right_ = builtin_subject();
};

rc::Shrinkable<Case> case_number(const Law& law, const Subject& subject, const CheckOptions& options,
                                 std::uint64_t number) {
  return cases_of(law, subject.capabilities(), options)(
      rc::Random({options.seed, detail::stable_hash(law.name), number, 0}), static_cast<int>(number));
}

TEST(CasesOf, IsTheGeneratorThatCheckDrawsFrom) {
  for (const char* name : {"concat", "minimize", "star_of_union", "shared_states", "rules_star"}) {
    const CheckOptions options{
        .laws = {name}, .seed = 7, .cases = 40, .states = 20, .corpus = {example("m1.fa")}};
    Spy spy;
    check(spy, options);
    for (std::uint64_t number = 1; number < 40; number += 2) {
      Case drawn = case_number(find_law(name), spy, options, number).value();
      drawn.steps.resize(drawn.steps.size() - (detail::has_law(drawn.steps) ? 1 : 0));
      EXPECT_THAT(spy.seen, testing::Contains(drawn)) << name << " " << number;
    }
  }
}

TEST(CasesOf, HasTheShrinksThatCheckWalks) {
  // It fails on no enumerated case, and its witness is too small for the random walk.
  const auto wrong = [](const Step& step, Operands operands) {
    return operands.left.edges().size() > 4 ? Value(Nfa()) : perform(step, operands);
  };
  const std::unique_ptr<Subject> subject = subject_with(Op::star, wrong);
  for (std::uint64_t seed = 1; seed <= 5; ++seed) {
    const CheckOptions options{.laws = {"star"}, .seed = seed, .cases = 60, .states = 3, .fail_fast = true};
    const Failure failure = check(*subject, options).failures.at(0);
    const auto [witness, steps] = rc::shrinkable::findLocalMin(
        case_number(find_law("star"), *subject, options, failure.case_number), [](const Case& simpler) {
          return !simpler.steps.empty() && simpler.inputs.at(0).edges().size() > 4;
        });
    EXPECT_EQ(failure.witness, witness);
    EXPECT_EQ(failure.shrinks, steps);
  }
}

TEST(CasesOf, OutlivesWhatItWasMadeFrom) {
  const rc::Gen<Case> cases =
      cases_of(Law(find_law("star")), Capabilities{.name = "", .ops = {{Op::star, {Shape::deterministic}}}},
               {.corpus = {example("n1.fa")}});
  EXPECT_TRUE(rc::check([&] { RC_ASSERT(has_shape((*cases).inputs.at(0), Shape::deterministic)); }));
}

TEST(AssertHolds, ShrinksToTheSmallestCaseAndExplainsIt) {
  const std::unique_ptr<Subject> subject =
      subject_with(Op::star, star_without_fresh_state, {Shape::single_initial});
  testing::internal::CaptureStderr();
  EXPECT_FALSE(
      rc::check([&] { assert_holds(*subject, *cases_of(find_law("star"), subject->capabilities())); }));
  EXPECT_THAT(testing::internal::GetCapturedStderr(),
              testing::HasSubstr("-> q0   q0\n\nplanted's star(A) accepts \"a\", which is not in L(A)*."));
}

TEST(AssertHolds, NeverPassesASubjectThatDeclinesEverything) {
  const std::unique_ptr<Subject> subject =
      subject_with(Op::star, [](const Step&, Operands) -> Value { throw BudgetExceeded("no"); });
  EXPECT_FALSE(rc::check(property(find_law("star"), *subject)));
}

}  // namespace
}  // namespace kleenecheck::test

// The planted bugs are found, blamed and explained. The benchmark has the figures over many seeds.
#include <gmock/gmock.h>

#include <kleenecheck/generators/cases/cases.hpp>
#include <kleenecheck/properties/check.hpp>

#include "tests/planted/pairs.hpp"
#include "tests/support/automata.hpp"
#include "tests/support/clock.hpp"

namespace kleenecheck::test {
namespace {

using testing::ElementsAre;
using testing::UnorderedElementsAre;

/// The laws that can meet the bug. Leaving out the others changes none of their cases.
Word laws_for(const Bug& bug) {
  return {std::string(operation(bug.blamed.front()).name), "stale_state", "shared_states"};
}

/// The clock may cut shrinking short, but not the search.
Failure first_failure_in_real_time(const Bug& bug) {
  const Report report =
      check(*subject_with(bug),
            {.laws = laws_for(bug), .seed = 1, .cases = CheckOptions::default_cases, .fail_fast = true});
  EXPECT_EQ(report.verdict, Verdict::refuted) << bug.name;
  return report.failures.at(0);
}

Failure first_failure(const Bug& bug) {
  const SimulatedClock stopped;
  return first_failure_in_real_time(bug);
}

Word condition_names(const Failure& failure) {
  Word names;
  for (const Condition& condition : failure.conditions) {
    names.push_back(condition.name);
  }
  return names;
}

TEST(EveryPlantedBug, IsFoundAndBlamedAndMostShrinkToFourStates) {
  std::size_t small = 0;
  for (const Bug& bug : planted_bugs()) {
    const Failure failure = first_failure(bug);
    EXPECT_THAT(bug.blamed, testing::Contains(failure.op())) << bug.name;
    small += detail::all_states(failure.witness) <= 4 ? 1U : 0U;
  }
  EXPECT_GE(10 * small, 9 * planted_bugs().size());
}

TEST(EveryPlantedBug, AtAThresholdIsFoundAndBlamed) {
  for (const Bug& bug : bugs_at_thresholds()) {
    EXPECT_THAT(bug.blamed, testing::Contains(first_failure_in_real_time(bug).op())) << bug.name;
  }
}

TEST(EveryPlantedBug, GivesFewWitnessesAndMostGiveOneADirection) {
  const SimulatedClock stopped;
  std::size_t once = 0;
  for (const Bug& bug : planted_bugs()) {
    CheckOptions options{.laws = laws_for(bug), .seed = 2, .fail_fast = true};
    const Report first = check(*subject_with(bug), options);
    ASSERT_EQ(first.failures.size(), 1) << bug.name;
    options.cases = first.failures[0].case_number + 300;
    options.fail_fast = false;
    const Report report = check(*subject_with(bug), options);
    EXPECT_LE(report.failures.size(), 4) << format_json(report);
    std::set<bool> directions;
    for (const Failure& failure : report.failures) {
      EXPECT_THAT(bug.blamed, testing::Contains(failure.op())) << bug.name;
      directions.insert(failure.should_accept);
    }
    once += directions.size() == report.failures.size() ? 1U : 0U;
  }
  EXPECT_GE(4 * once, 3 * planted_bugs().size());
}

// Not every pair is told apart. The benchmark `hiding_of_pairs` goes through all.
TEST(PlantedPair, IsReportedAsTwoInOneRun) {
  const SimulatedClock stopped;
  for (const auto& [first, second] :
       std::map<std::string, std::string>{{"star_of_nothing", "fresh_state_by_count"},
                                          {"power_of_nothing", "exponent_bits_8"},
                                          {"complement_without_start", "symbol_bits_256"},
                                          {"finite_counts_dead_cycles", "finite_counts_epsilon_cycles"},
                                          {"equivalent_over_left_symbols", "equivalent_marks_each_side"},
                                          {"complete_into_live_state", "sink_called_trap"},
                                          {"subsets_joined_by_nothing", "subset_bits_64"},
                                          {"pairs_joined_by_commas", "symbol_bits_32"}}) {
    const Bug both = both_of(planted_bug(first), planted_bug(second));
    const Report report =
        check(*subject_with(both), {.laws = {laws_for(both).front()}, .seed = 1, .cases = 2000});
    EXPECT_TRUE(shows_alone(report, planted_bug(first), planted_bug(second))) << both.name;
    EXPECT_TRUE(shows_alone(report, planted_bug(second), planted_bug(first))) << both.name;
  }
}

TEST(Shrinking, EndsJustAboveALimit) {
  // State 64 is the first to overflow, and a path of 17 ε-edges the first that 16 rounds do not finish.
  EXPECT_EQ(detail::all_states(first_failure(planted_bug("subset_bits_64")).witness), 65);
  EXPECT_EQ(detail::all_states(first_failure(planted_bug("closure_rounds_16")).witness), 18);
  EXPECT_EQ(first_failure(planted_bug("symbol_bits_256")).witness.inputs.at(0).alphabet().size(), 257);
  EXPECT_EQ(first_failure(planted_bug("word_buffer_64")).witness.steps.at(0).word.size(), 65);
}

TEST(Conditions, NameWhatTheSlipNeeds) {
  const std::map<std::string, std::string> needs = {{"finite_counts_epsilon_cycles", "epsilon_cycle"},
                                                    {"complement_without_start", "no_initial_state"},
                                                    {"difference_in_right_alphabet", "unequal_alphabets"},
                                                    {"concat_of_one_value", "same_operand"},
                                                    {"quotient_from_first_start", "several_initial_states"},
                                                    {"pairs_joined_by_commas", "names"},
                                                    {"power_of_nothing", "empty_language"},
                                                    {"subset_bits_64", "many_states"}};
  for (const auto& [bug, condition] : needs) {
    EXPECT_THAT(condition_names(first_failure(planted_bug(bug))), testing::Contains(condition)) << bug;
  }
}

TEST(Conditions, LeaveOutWhatTheWitnessMerelyHas) {
  const auto only_failure = [](Op op, const Planted& method, Shape needs) {
    return check(*subject_with(op, method, {needs}),
                 {.laws = {std::string(operation(op).name)}, .cases = 100})
        .failures.at(0);
  };
  // Its witness has a loop and no final state, and neither is the cause.
  const Failure star = only_failure(Op::star, star_without_fresh_state, Shape::single_initial);
  EXPECT_THAT(condition_names(star), ElementsAre("edge_into_start"));
  EXPECT_THAT(explain(star, "it"), testing::HasSubstr("fails only if the start has an incoming edge."));
  EXPECT_THAT(condition_names(only_failure(Op::determinize, subsets_without_closing_start, Shape::any)),
              ElementsAre("epsilon_edge"));
}

TEST(Conditions, PointAtTheStepThatLeftAStaleFlag) {
  const Failure failure = first_failure(planted_bug("reverse_stays_deterministic"));
  EXPECT_EQ(failure.op(), Op::determinize);
  EXPECT_EQ(failure.after, Op::reverse);
  EXPECT_EQ(failure.witness.steps.size(), 3);
}

TEST(Check, TwoFaultsOfOneOperationAreReportedSideBySide) {
  const Bug dead = planted_bug("finite_counts_dead_cycles");
  const Bug silent = planted_bug("finite_counts_epsilon_cycles");
  const Bug both{"both", {Op::is_finite}, [&](const Step& step, Object& left, Object& right) {
                   const Object first = dead.library(step, left, right);
                   return step.op == Op::is_finite && std::get<Answer>(first.value)
                              ? silent.library(step, left, right)
                              : first;
                 }};
  const Report report =
      check(*subject_with(both), {.laws = {"is_finite"}, .seed = 1, .cases = 1000, .states = 8});
  const auto needing = [](const char* name) {
    return testing::ResultOf(condition_names, testing::Contains(name));
  };
  EXPECT_THAT(report.failures, UnorderedElementsAre(needing("dead_state"), needing("epsilon_cycle")));
}

TEST(Check, OneStaleFlagIsReportedOnceThoughManyOperationsTrustIt) {
  const auto library = [](const Step& step, Object& left, Object& right) {
    const bool trusts = left.flag && (step.op == Op::determinize || step.op == Op::minimize);
    return Object{trusts ? left.value : perform(step, {left.automaton(), right.automaton()}),
                  step.op == Op::star};
  };
  const Report report =
      check(*subject_with(Bug{"flagged", {}, library}), {.laws = {"stale_state"}, .seed = 1, .cases = 300});
  ASSERT_EQ(report.failures.size(), 1);
  EXPECT_EQ(report.failures[0].after, Op::star);
  EXPECT_EQ(report.failures[0].also.size(), 1);
}

}  // namespace
}  // namespace kleenecheck::test

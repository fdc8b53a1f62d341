// The bounded search and its solver, when paused and at the deadline.
#include <gmock/gmock.h>

#include <kleenecheck/model/rules/interpreter.hpp>
#include <kleenecheck/solver/prove.hpp>
#include <kleenecheck/solver/prove/bounded/bounded.hpp>

namespace kleenecheck::test {
namespace {

using detail::Deadline;
using detail::Formulas;
using detail::Prover;
using detail::rules::BooleanSolver;

/// No two pigeons share a hole. Returns, for each pigeon, the assumption that it sits in one.
Formulas add_pigeons(BooleanSolver& solver, Prover& prover, std::size_t pigeons, std::size_t holes) {
  std::vector<Formulas> in_hole(holes);
  Formulas is_seated;
  while (is_seated.size() < pigeons) {
    Formulas seats;
    for (Formulas& others : in_hole) {
      seats.push_back(prover.fresh("sits", prover.context().bool_sort()));
      for (const z3::expr& other : others) {
        solver.add(!(other && seats.back()));
      }
      others.push_back(seats.back());
    }
    is_seated.push_back(prover.fresh("seated", prover.context().bool_sort()));
    solver.add(z3::implies(is_seated.back(), detail::any_of(prover.context(), seats)));
  }
  return is_seated;
}

TEST(BooleanSolver, AnswersRightlyAfterItsPauses) {
  Prover prover(Deadline(300));
  BooleanSolver solver(prover);
  Formulas is_seated = add_pigeons(solver, prover, 8, 7);
  z3::check_result result = solver.check(is_seated, 0);
  EXPECT_EQ(result, z3::unknown);
  EXPECT_EQ(solver.check({is_seated.begin() + 1, is_seated.end()}, 300), z3::sat);
  while (result == z3::unknown) {
    result = solver.check(is_seated, 0);
  }
  EXPECT_EQ(result, z3::unsat);
  is_seated.pop_back();
  EXPECT_EQ(solver.check(is_seated, 300), z3::sat);
}

TEST(BooleanSolver, EndsAtTheProversDeadline) {
  Prover prover(Deadline(0.3));
  BooleanSolver solver(prover);
  const Formulas is_seated = add_pigeons(solver, prover, 21, 20);
  EXPECT_THROW(solver.check(is_seated, 300), detail::OutOfTime);
}

/// These formulas are large enough for a slice to be over while Z3 is still simplifying them.
TEST(BoundedSearch, FindsNoFaultInRightRulesHoweverShortItsSlices) {
  std::size_t pauses = 0;
  for (const char* name : {"determinize", "intersection_product", "symmetric_difference", "union_product"}) {
    for (const std::size_t states : {3U, 4U}) {
      Prover prover(Deadline(300));
      detail::rules::Universe universe(find_shipped_rules(name)->interpreter().construction, states, 2,
                                       prover);
      for (std::size_t question = 1; question <= 4; ++question) {
        for (const double seconds : {0.0, 0.0, 0.02}) {
          const z3::check_result result = universe.check({universe.question(question)}, seconds);
          EXPECT_NE(result, z3::sat) << name << ", " << states << " states, question " << question;
          pauses += result == z3::unknown ? 1 : 0;
        }
      }
    }
  }
  EXPECT_GT(pauses, 0);
}

}  // namespace
}  // namespace kleenecheck::test

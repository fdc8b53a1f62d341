// Z3 on formulas without terms, in slices of time.
#pragma once

#include <kleenecheck/solver/z3/z3.hpp>

namespace kleenecheck::detail::rules {

/// Keeps what it has learned from one slice to the next. A slice ends at a number of conflicts, since an
/// interrupt would spoil the solver: see Prover::check.
class BooleanSolver {
 public:
  explicit BooleanSolver(Prover& prover);

  void add(const z3::expr& formula) { solver_.add(formula); }

  /// `unknown` after about `seconds`. Throws OutOfTime at the prover's deadline, and z3::exception if Z3
  /// fails. After either it must not be asked again.
  z3::check_result check(const Formulas& assumptions, double seconds);

  /// After `sat`.
  z3::model model() const { return solver_.get_model(); }

 private:
  z3::check_result check_until(unsigned most_conflicts, const Formulas& assumptions);
  unsigned conflicts() const;

  Prover& prover_;
  z3::solver solver_;
  /// In the last stretch that ended at its limit.
  double conflicts_a_second_ = 0;
  double fewest_conflicts_ = 200;
};

}  // namespace kleenecheck::detail::rules

#include <kleenecheck/solver/prove/bounded/boolean_solver.hpp>

#include <algorithm>
#include <limits>

#include <kleenecheck/model/base/base.hpp>

namespace kleenecheck::detail::rules {

// On automata of unknown edges this beats the SAT solver of Z3 4.8.
BooleanSolver::BooleanSolver(Prover& prover) : prover_(prover), solver_(prover.solver()) {
  z3::params params(prover.context());
  params.set("auto_config", false);
  params.set("relevancy", 0U);
  solver_.set(params);
}

z3::check_result BooleanSolver::check(const Formulas& assumptions, double seconds) {
  constexpr double most_conflicts = 1e9;
  const Deadline end(seconds);
  for (;;) {
    const double limit =
        std::clamp(conflicts_a_second_ * end.seconds_left(), fewest_conflicts_, most_conflicts);
    const Stopwatch watch;
    const z3::check_result result = check_until(static_cast<unsigned>(limit), assumptions);
    if (result != z3::unknown) {
      return result;
    }
    // Newer versions of Z3 forget too much between short stretches to ever get through.
    if (limit == fewest_conflicts_) {
      fewest_conflicts_ = std::min(1.05 * fewest_conflicts_, most_conflicts);
    }
    conflicts_a_second_ = limit / watch.seconds();
    // Each stretch starts the search anew, so a short one at the end is of little use.
    if (end.seconds_left() <= seconds / 4) {
      return result;
    }
  }
}

z3::check_result BooleanSolver::check_until(unsigned most_conflicts, const Formulas& assumptions) {
  solver_.set("max_conflicts", most_conflicts);
  const unsigned before = conflicts();
  const z3::check_result result =
      prover_.check(solver_, std::numeric_limits<double>::infinity(), assumptions);
  // The reason alone may be left over from the last stretch.
  if (result == z3::unknown &&
      (solver_.reason_unknown() != "max-conflicts-reached" || conflicts() - before < most_conflicts)) {
    throw z3::exception("the search failed before its limit");
  }
  return result;
}

unsigned BooleanSolver::conflicts() const {
  const z3::stats statistics = solver_.statistics();
  for (unsigned place = 0; place < statistics.size(); ++place) {
    if (statistics.key(place) == "conflicts") {
      return statistics.uint_value(place);
    }
  }
  return 0;
}

}  // namespace kleenecheck::detail::rules

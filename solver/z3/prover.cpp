// Z3's solvers, and the thread that interrupts them at a deadline.
#include <kleenecheck/solver/z3/z3.hpp>

#include <fmt/format.h>

#include <kleenecheck/model/base/base.hpp>

namespace kleenecheck::detail {
namespace {

constexpr unsigned most_megabytes = 700;

bool is_quantified(z3::context& context, const Formulas& formulas) {
  z3::goal goal(context);
  for (const z3::expr& formula : formulas) {
    goal.add(formula);
  }
  return z3::probe(context, "has-quantifiers")(goal) != 0;
}

z3::expr joined(z3::context& context, const Formulas& formulas, bool is_conjunction) {
  z3::expr_vector parts(context);
  for (const z3::expr& formula : formulas) {
    if (!formula.is_true() && !formula.is_false()) {
      parts.push_back(formula);
    } else if (formula.is_true() != is_conjunction) {
      return formula;
    }
  }
  if (parts.size() <= 1) {
    return parts.empty() ? context.bool_val(is_conjunction) : parts[0];
  }
  return is_conjunction ? z3::mk_and(parts) : z3::mk_or(parts);
}

}  // namespace

Prover::Prover(const Deadline& deadline) : deadline_(deadline), watchdog_([this] { watch(); }) {}

Prover::~Prover() {
  {
    const std::lock_guard lock(mutex_);
    is_closed_ = true;
  }
  closed_.notify_all();
  watchdog_.join();
}

void Prover::watch() {
  std::unique_lock lock(mutex_);
  while (!is_closed_) {
    if (watched_ && watched_->second.has_passed()) {
      was_cut_short_ = true;
      Z3_solver_interrupt(context_, watched_->first);
    }
    closed_.wait_for(lock, std::chrono::milliseconds(10));
  }
}

z3::expr Prover::fresh(const std::string& stem, const z3::sort& sort) {
  return context_.constant(fmt::format("{}_{}", stem, ++fresh_count_).c_str(), sort);
}

void Prover::limit(z3::solver& solver) {
  z3::params params(context_);
  params.set("ctrl_c", false);
  params.set("max_memory", most_megabytes);
  solver.set(params);
}

z3::solver Prover::solver() {
  z3::solver result(context_, z3::solver::simple());
  limit(result);
  return result;
}

z3::check_result Prover::check(z3::solver& solver, double seconds, const Formulas& assumptions) {
  deadline_.check();
  {
    const std::lock_guard lock(mutex_);
    was_cut_short_ = false;
    watched_.emplace(solver, deadline_.within(seconds));
  }
  z3::check_result result = z3::unknown;
  try {
    result = solver.check(vector_of(context_, assumptions));
  } catch (const z3::exception&) {
    // A tactic that is stopped, or that meets a formula outside its logic, throws.
  }
  {
    const std::lock_guard lock(mutex_);
    watched_.reset();
    // Once it is told to stop, Z3 4.8 skips work, so no answer counts.
    result = was_cut_short_ ? z3::unknown : result;
  }
  if (result == z3::unknown) {
    deadline_.check();
  }
  return result;
}

z3::solver Prover::arithmetic_solver(std::size_t turn, bool has_quantifier) {
  const auto tactic = [&](const char* name) { return z3::tactic(context_, name); };
  z3::params expanding(context_);
  expanding.set("som", true);
  z3::params search(context_);
  search.set("arith.solver", turn % 2 == 0 ? 2U : 6U);
  search.set("random_seed", static_cast<unsigned>(turn));
  z3::tactic steps = z3::with(tactic("simplify"), expanding);
  z3::tactic last = z3::with(tactic("smt"), search);
  if (has_quantifier) {
    steps = steps & tactic("qe-light") & tactic("simplify");
    if (turn % 3 == 0) {
      last = z3::cond(z3::probe(context_, "has-quantifiers"), tactic("qsat"), last);
    } else if (turn % 3 == 1) {
      last = tactic("qe") & last;
    }
  }
  z3::solver result = (steps & tactic("propagate-values") & tactic("solve-eqs") & last).mk_solver();
  limit(result);
  return result;
}

Decision Prover::decide(const Formulas& formulas, double seconds) {
  const bool has_quantifier = is_quantified(context_, formulas);
  const std::size_t turns_a_round = has_quantifier ? 3 : 2;
  const Deadline end = deadline_.within(seconds);
  double slice = 0.25 + static_cast<double>(formulas.size()) / 2000;
  bool wants_more_time = true;
  for (std::size_t turn = 0; wants_more_time && !end.has_passed(); slice *= 3) {
    wants_more_time = false;
    for (const std::size_t last = turn + turns_a_round; turn < last && !end.has_passed(); ++turn) {
      z3::solver solver = arithmetic_solver(turn, has_quantifier);
      solver.add(vector_of(context_, formulas));
      const Deadline turn_end = end.within(slice);
      const z3::check_result result = check(solver, turn_end.seconds_left());
      if (result != z3::unknown) {
        return {result, result == z3::sat ? std::optional(solver.get_model()) : std::nullopt};
      }
      wants_more_time = wants_more_time || turn_end.has_passed();
    }
  }
  deadline_.check();
  return {};
}

Query Prover::query(const std::string& title, const Formulas& formulas, bool is_satisfiable) {
  const std::vector<Z3_ast> asserted(formulas.begin(), formulas.end());
  const std::string script = Z3_benchmark_to_smtlib_string(
      context_, printable(title).c_str(), "ALL", is_satisfiable ? "sat" : "unsat", "",
      static_cast<unsigned>(asserted.size()), asserted.data(), context_.bool_val(true));
  return {title, script, is_satisfiable};
}

z3::expr_vector vector_of(z3::context& context, const Formulas& formulas) {
  z3::expr_vector result(context);
  for (const z3::expr& formula : formulas) {
    result.push_back(formula);
  }
  return result;
}

z3::expr all_of(z3::context& context, const Formulas& formulas) { return joined(context, formulas, true); }
z3::expr any_of(z3::context& context, const Formulas& formulas) { return joined(context, formulas, false); }
z3::expr both(const z3::expr& left, const z3::expr& right) { return all_of(left.ctx(), {left, right}); }
z3::expr either(const z3::expr& left, const z3::expr& right) { return any_of(left.ctx(), {left, right}); }

z3::expr negated(const z3::expr& formula) {
  return formula.is_true() || formula.is_false() ? formula.ctx().bool_val(formula.is_false()) : !formula;
}

z3::expr implying(const z3::expr& premise, const z3::expr& conclusion) {
  return either(negated(premise), conclusion);
}

z3::expr for_some(const Formulas& variables, const z3::expr& body) {
  return variables.empty() ? body : z3::exists(vector_of(body.ctx(), variables), body);
}

z3::expr for_all(const Formulas& variables, const z3::expr& body) {
  return variables.empty() ? body : z3::forall(vector_of(body.ctx(), variables), body);
}

}  // namespace kleenecheck::detail

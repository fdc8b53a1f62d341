// The one place that lets Z3 search. Every query has a limit on time. The one on memory holds
// only while Z3 4.8 rewrites formulas or runs a tactic.
#pragma once

#include <z3++.h>

#include <condition_variable>
#include <mutex>
#include <optional>
#include <thread>

#include <kleenecheck/solver/deadlines/deadlines.hpp>
#include <kleenecheck/solver/query.hpp>

namespace kleenecheck::detail {

using Formulas = std::vector<z3::expr>;

struct Decision {
  z3::check_result result = z3::unknown;
  std::optional<z3::model> model{};

  bool is_unsat() const { return result == z3::unsat; }
};

/// For one thread.
class Prover {
 public:
  explicit Prover(const Deadline& deadline);
  Prover(const Prover&) = delete;
  Prover& operator=(const Prover&) = delete;
  ~Prover();

  z3::context& context() { return context_; }
  const Deadline& deadline() const { return deadline_; }

  /// A constant whose name starts with `stem`, and differs from that of every other.
  z3::expr fresh(const std::string& stem, const z3::sort& sort);

  /// An incremental solver, to be given to `check`.
  z3::solver solver();

  /// `unknown` after `seconds`, and the solver must then be thrown away: an interrupt can make Z3 4.8 lose
  /// formulas, even from its own `assertions()`. Throws OutOfTime at the deadline.
  z3::check_result check(z3::solver& solver, double seconds, const Formulas& assumptions = {});

  /// For integer arithmetic, with or without quantifiers. No one setting of Z3 is good at all of it, so
  /// several take turns.
  Decision decide(const Formulas& formulas, double seconds);

  Query query(const std::string& title, const Formulas& formulas, bool is_satisfiable = false);

 private:
  z3::solver arithmetic_solver(std::size_t turn, bool has_quantifier);
  void limit(z3::solver& solver);
  void watch();

  z3::context context_;
  Deadline deadline_;
  std::size_t fresh_count_ = 0;

  // Z3's own time-out cannot be called off, and its handler of Ctrl-C is not made for threads.
  std::mutex mutex_;
  std::condition_variable closed_;
  bool is_closed_ = false;
  bool was_cut_short_ = false;
  std::optional<std::pair<Z3_solver, Deadline>> watched_;
  std::thread watchdog_;
};

z3::expr_vector vector_of(z3::context& context, const Formulas& formulas);

// These leave out what is plainly true or false, which keeps the formulas about concrete words small.
z3::expr all_of(z3::context& context, const Formulas& formulas);
z3::expr any_of(z3::context& context, const Formulas& formulas);
z3::expr both(const z3::expr& left, const z3::expr& right);
z3::expr either(const z3::expr& left, const z3::expr& right);
z3::expr negated(const z3::expr& formula);
z3::expr implying(const z3::expr& premise, const z3::expr& conclusion);
z3::expr for_some(const Formulas& variables, const z3::expr& body);
z3::expr for_all(const Formulas& variables, const z3::expr& body);

}  // namespace kleenecheck::detail

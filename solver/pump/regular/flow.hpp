// What the counters of an automaton can be at the end of a run is a flow problem, and so linear arithmetic.
#pragma once

#include <kleenecheck/solver/pump/regular/counting.hpp>

namespace kleenecheck::detail {

/// Arcs in a row, as one.
struct Passage {
  std::size_t source;
  std::size_t target;
  Letters word;
  /// What it adds to each counter.
  std::vector<std::int64_t> added;
};

/// How often a run takes each passage.
class Flow {
 public:
  Flow(const CountingAutomaton& automaton, Prover& prover);

  /// Their models have exactly the last values of the counters on the runs.
  Formulas formulas;
  Linear length;

  /// The word of such a run.
  Letters word_in(const z3::model& model) const;

 private:
  void require_connection(Prover& prover);

  std::size_t states_;
  std::vector<Passage> passages_;
  std::vector<Linear> uses_;
};

}  // namespace kleenecheck::detail

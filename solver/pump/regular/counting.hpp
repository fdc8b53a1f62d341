// Automata whose arcs add to counters.
#pragma once

#include <kleenecheck/model/nfa.hpp>
#include <kleenecheck/solver/pump/encoding/encoding.hpp>

namespace kleenecheck::detail {

/// A run goes from the state `start` to the state `end`. No arc enters the one or leaves the other.
struct CountingAutomaton {
  static constexpr std::size_t start = 0;
  static constexpr std::size_t end = 1;

  struct Arc {
    std::size_t source;
    Symbol symbol;
    std::size_t target;
    /// Each of these goes up by one.
    std::vector<std::size_t> counters{};
  };

  std::size_t states = 2;
  std::vector<Arc> arcs{};
  /// The unknowns that stand for the counters' last values.
  std::vector<Linear> counters{};

  /// Adds the runs of `automaton`. Their first arc adds to `marks`.
  void add_runs(const Nfa& automaton, const std::vector<std::size_t>& marks = {});

  /// On the same states, without the counters.
  Nfa plain(const Alphabet& alphabet) const;
};

/// Its runs are the pairs of runs on one word. Throws OutOfReach if it is too large.
CountingAutomaton product(const CountingAutomaton& left, const CountingAutomaton& right,
                          const Alphabet& alphabet);

}  // namespace kleenecheck::detail

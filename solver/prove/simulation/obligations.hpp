// Proves clauses by induction on the runs of their party, and draws the conclusions. This is part of the
// trusted base. It knows of another party only that the states which a word leads to are closed under its
// rules.
#pragma once

#include <kleenecheck/solver/prove/simulation/clauses.hpp>

namespace kleenecheck::detail::rules {

/// That w leads to a final state of it.
Tree accepts_the_word(const Party& party);

/// What the clauses say of w, if it leads to the state.
Tree known_at(const Tree& state, const Clauses& clauses);

/// Formulas about the states of all parties, as people read them.
using Show = std::function<std::string(const Tree&)>;

class RunInduction {
 public:
  /// `facts` must be true of every word.
  RunInduction(const Party& party, const Parties& others, Trees facts, Fresh& fresh, Logic& logic, Show show);

  /// Adds its conclusion to the facts if its premise follows from them.
  void try_lift(const Induction& lift);

  /// Drops clauses until each rule keeps all that are left.
  void sift(Clauses& clauses);

  /// Whether the goal holds of each word that the party accepts, if the clauses do. `beside` may add what
  /// else is known at a state.
  bool concludes(const Clauses& clauses, const Tree& goal, const std::function<Tree(const Tree&)>& beside);

  /// Those of the lifts, of the clauses that are left, and of the last conclusion.
  std::vector<Query> queries() const;

  /// The last that failed.
  std::string failure;

 private:
  bool follows(const Rule& rule, const std::string& obligation, Trees facts, const Tree& goal,
               std::vector<Query>& queries);
  bool keeps(const Rule& rule, const Tree& known, const Clause& clause, std::vector<Query>& queries);
  Trees closure_at(Moment moment, const Tree& symbol);

  std::vector<Rule> rules_;
  Parties others_;
  Fresh& fresh_;
  Logic& logic_;
  Show show_;
  Trees facts_;
  Trees path_ends_;
  std::vector<Query> of_lifts_;
  std::vector<Query> of_clauses_;
  std::vector<Query> of_conclusion_;
};

}  // namespace kleenecheck::detail::rules

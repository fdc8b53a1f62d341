// Formulas for Z3, in which states, sets and labels are uninterpreted sorts.
#pragma once

#include <kleenecheck/solver/prove/formulas/formulas.hpp>
#include <kleenecheck/solver/z3/z3.hpp>

namespace kleenecheck::detail::rules {

class Logic {
 public:
  Logic(Fresh& fresh, Prover& prover);

  /// Whether the goal follows from the facts and the axioms. A free variable stands for the same unknown in
  /// all of them. If so, the query is added to `queries`. Languages must have been unfolded.
  bool proves(const std::string& title, const Trees& facts, const Tree& goal, std::vector<Query>& queries);

  /// How many times the usual effort a query may take. Z3 counts it in its own steps, so a proof does not
  /// depend on how busy the machine is.
  unsigned effort = 1;

 private:
  bool is_unsatisfiable(const Formulas& formulas);
  z3::sort sort_of(Sort sort);
  z3::expr apply(const std::string& name, const Formulas& arguments, const z3::sort& result);
  z3::expr holds(const std::string& name, const Formulas& arguments);
  Formulas terms(const Trees& trees);
  z3::expr term(const Tree& root);
  z3::expr formula(const Tree& root);
  z3::expr of_operand(const Tree& root);
  z3::expr of_dfa(const Tree& root);
  z3::expr in_piece(const Tree& language);

  /// A sort of Z3 is never empty, and an NFA may have no state. So its states are a part of their sort.
  z3::expr in_range(const Trees& variables);
  void define_sets(const Tree& root);

  const Construction& construction_;
  Prover& prover_;
  Formulas axioms_;
  std::map<std::string, std::size_t> piece_numbers_;
};

}  // namespace kleenecheck::detail::rules

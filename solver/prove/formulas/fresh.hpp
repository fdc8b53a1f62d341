// Fresh variables, and short ways to write the prover's formulas.
#pragma once

#include <kleenecheck/model/rules/rules.hpp>

namespace kleenecheck::detail::rules {

/// Which set of the result's states a `reached` speaks of.
enum class Moment {
  /// Those that the word at hand, w, leads to.
  now,
  /// Those that wa leads to, for the symbol at hand.
  next,
  /// Those on a path from an initial state, and those on a path to a final one.
  from_start,
  to_end,
};

inline Tree reached(Moment moment, Tree state) {
  return tree(Form::reached, {std::move(state)}, static_cast<std::size_t>(moment));
}
inline Tree has(Tree language, std::size_t number = 0) {
  return tree(Form::has, {std::move(language)}, number);
}

inline Tree closed(const Tree& formula) { return forall(free_variables(formula), formula); }
inline Tree closed_by_some(const Tree& formula) { return exists(free_variables(formula), formula); }

/// The same formula, with each `some` around just the conjuncts that have its variable.
Tree narrowed(const Tree& formula);

/// For `with_values`.
std::map<std::size_t, Tree> values_for(const Trees& variables, const Trees& terms);

class Fresh {
 public:
  explicit Fresh(const Construction& construction)
      : construction_(construction), next_(construction.variable_count) {}

  const Construction& construction() const { return construction_; }

  Tree variable(Sort sort, const std::string& name);
  Tree state_of(std::size_t operand, const std::string& name = "q") {
    return variable({Sort::Of::state, operand}, name);
  }
  Tree label(const std::string& name = "a") { return variable({}, name); }

  /// With primes, if a parameter has that name. For a state, also if a variable of the claim has it.
  std::string unused(const std::string& name, bool is_state) const;

  /// For the place at that position of a state.
  Tree place(Sort sort, std::size_t position, const std::string& suffix = {});

  /// A state of that kind, with a fresh variable in each place.
  Tree state(std::size_t kind, const std::string& suffix = {});

  /// That no rule drops the state.
  Tree is_kept(const Tree& state);

  /// That the rules make the state initial or final, or give the edge. `head` is as a rule's.
  Tree is_given(Rule::Says says, const Trees& head);

  /// A rule's condition, and that its states are kept.
  Tree applies(const Rule& rule);

 private:
  Tree matches(Rule::Says says, const Trees& head);

  const Construction& construction_;
  std::size_t next_;
};

/// Concrete operands.
struct Instance {
  std::vector<Nfa> inputs{};
  Word sigma{};
  /// For each parameter one word, or for a map one for each symbol of Σ.
  std::vector<std::vector<Word>> words{};

  Rules::Arguments arguments(const Construction& construction) const;
};

/// So many letters that are no fixed symbols, and then the fixed symbols.
Word names_of_symbols(const Construction& construction, std::size_t letters);

/// The language's form, with its variables left out and added to `variables`.
std::string shape_of(const Tree& language, Trees& variables);

/// A formula about the operands alone that says that the result keeps the promise. For `trimmed`, it uses
/// `from_start` and `to_end`.
Tree keeps(Promise promise, Fresh& fresh);

}  // namespace kleenecheck::detail::rules

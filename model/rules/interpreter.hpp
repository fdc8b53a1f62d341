// Runs rules on concrete automata.
#pragma once

#include <span>

#include <kleenecheck/model/rules.hpp>
#include <kleenecheck/model/rules/join_order.hpp>

namespace kleenecheck::detail::rules {

/// A construction with its plans. It is immutable, and may be shared by threads.
class Interpreter {
 public:
  explicit Interpreter(Construction parsed);
  Interpreter(const Interpreter&) = delete;
  Interpreter& operator=(const Interpreter&) = delete;
  ~Interpreter() = default;

  const Construction construction;

  enum class Extent { all_states, reachable_states };

  /// The operands are over `arguments.alphabet`, in its order. The result has the fixed symbols too, after
  /// those. Throws BudgetExceeded.
  Nfa run(std::span<const Nfa> operands, const Rules::Arguments& arguments, Extent extent,
          const Budget& budget, bool with_names = true) const;

  /// For rules without parameters.
  Nfa run(std::span<const Nfa> operands, Extent extent, const Budget& budget, bool with_names = true) const;

  struct Outcome {
    Nfa result;
    /// For each state its kind, and then its places. A set is a mask, and ε is the number of symbols.
    std::vector<std::vector<std::size_t>> contents;
  };

  /// The reachable states, for operands of a few states.
  Outcome look_inside(std::span<const Nfa> operands, const Rules::Arguments& arguments,
                      const Budget& budget) const;

 private:
  friend class Execution;

  void plan_inside(const Tree& root);

  /// For each rule, the moves once its first state is known; for `initial`, from nothing.
  std::vector<Moves> of_rules_;
  /// For each quantifier, the moves to an example or a counterexample; for each set, to its members.
  std::map<const Tree*, Moves> of_binders_;
  /// The negated bodies of the universal quantifiers.
  std::map<const Tree*, Tree> counterexamples_;
};

}  // namespace kleenecheck::detail::rules

// The order in which the interpreter gives a rule's variables their values, so that it follows the operands'
// edges where it can, and does not try every pair of states.
#pragma once

#include <kleenecheck/model/rules/tree.hpp>

namespace kleenecheck::detail::rules {

struct Move {
  enum class Does {
    /// Goes on if the condition holds.
    test,
    /// Tries each value of the variable.
    try_all,
    /// Tries the values that make the condition true. Its first term has one, unless that is its only term or
    /// a member.
    follow,
  };

  Does does;
  const Tree* what;
  /// For `follow`: which of the condition's terms get their value here.
  std::vector<bool> binds{};
};

using Moves = std::vector<Move>;

inline bool is_a_path(const Tree& condition) {
  return condition.form >= Form::closure && condition.form <= Form::reads;
}

/// Finds the values of `open` that make `condition` true. Its other variables have theirs. The moves point
/// into both.
Moves plan_moves(const Tree& condition, const std::vector<const Tree*>& open);

}  // namespace kleenecheck::detail::rules

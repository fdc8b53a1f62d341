// From proof to code. A proof about rules says nothing of the C++, so each shipped construction has a
// built-in method for its counterpart, and a law holds the two together.
#pragma once

#include <kleenecheck/model/shape.hpp>
#include <kleenecheck/properties/judge/judge.hpp>

namespace kleenecheck::detail {

struct Counterpart {
  enum class Likeness {
    /// The same automaton, but for the numbers of its states.
    all_states,
    /// The same, for a method that builds only what it can reach.
    reachable_states,
    /// The method is another one.
    language,
  };

  std::string_view rules;
  Op op;
  /// Empty for the default.
  std::string_view method;
  Likeness likeness;
};

std::span<const Counterpart> counterparts();
std::string law_name(const Counterpart& pair);
std::string equation(const Counterpart& pair);
std::vector<Shape> operand_shapes(const Counterpart& pair);

/// What is wrong, as the rest of a sentence about the step. Nothing too if the step names no rules, or if
/// shrinking has left a step or operands that they are not for.
std::optional<std::string> departure_from_rules(const Step& step, Operands operands, const Nfa& result,
                                                Judge& judge);

/// Whether they differ only in the numbers and names of their states. They have one alphabet, in one order.
bool is_isomorphic(const Nfa& left, const Nfa& right);

}  // namespace kleenecheck::detail

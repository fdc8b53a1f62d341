// The automaton of a definition, for all words. It calls none of the constructions, since it judges them.
//
// A condition on words becomes a union of boxes, each of which gives every variable a regular language of its
// own (solver.hpp). `x y in A` guesses the state between x and y, a negation complements the boxes, a length
// is ultimately periodic, and blocks step one set of states for each of their patterns.
//
// What ties two variables for good, as `x x` or `|x| = |z|` in a pattern do, is tried with each short value
// of one of them. Its longer values are once left out and once let through, which gives a lower and an upper
// bound. So nothing is ever guessed: a word between the bounds is not judged.
#pragma once

#include <absl/functional/function_ref.h>

#include <kleenecheck/model/definitions/syntax/syntax.hpp>

namespace kleenecheck::detail {

/// Where the bounds differ, they mostly agree on the words up to this length.
inline constexpr std::size_t bounded_length = 6;

struct Enclosure {
  Nfa lower;
  /// Nothing if `lower` is exact.
  std::optional<Nfa> upper;
};

/// No budget would help: an operation is used outside of its `if`, say, or with a negative number.
class Undefined : public BudgetExceeded {
 public:
  using BudgetExceeded::BudgetExceeded;
};

/// The bounds differ where it matters.
class Unsettled : public BudgetExceeded {
 public:
  Unsettled()
      : BudgetExceeded("the definition ties words together, and their short values do not decide it") {}
};

/// Gives the value of a built-in question, or the automaton of a regex.
using Consult = absl::FunctionRef<Value(const Step&, const Automata&)>;

/// A definition with its arguments.
struct Application {
  const Definition& definition;
  const Step& step;
  const Automata& operands;
};

// These throw BudgetExceeded.

Enclosure defined_language(const Application& use, Consult consult, const Budget& budget);

struct Ruling {
  /// If the condition is one question, a "no" may have a word.
  Answer answer;
  /// Which operands of the built-in question that gave it have that word.
  std::vector<bool> accepted;
  /// Whether it holds only of the short words. It can then bear an answer out, but never refute one.
  bool is_bounded = false;
};

/// For a question or a law.
Ruling defined_answer(const Application& use, Consult consult, const Budget& budget);

/// Whether the arguments meet what follows `if`. Operands that this does not name may be left out.
bool meets_guard(const Application& use, Consult consult);

/// The value of a number, a word or a symbol in the definition's tree that has only parameters in it.
Argument argument_of(const Application& use, const Node& tree, Variable::Type type, Consult consult);

/// For an associative built-in operation, with any number of operands.
Nfa folded(Op op, const Automata& operands, const Budget& budget);

}  // namespace kleenecheck::detail

// Definitions, behind the public definitions.hpp. syntax/ reads them, and exact/ works them out. Here each
// operation, question and law gets a row in the table of operations, and is from then on a step like any
// other. A law is a question whose answer must be "yes", and that no subject is asked.
//
// The shipped ones are the two .laws files here, which are compiled in.
#pragma once

#include <kleenecheck/model/definitions.hpp>
#include <kleenecheck/model/definitions/exact/exact.hpp>

namespace kleenecheck::detail {

struct Registry {
  std::shared_ptr<const Scope> scope;
  // All that is not hidden.
  std::map<std::string, Op, std::less<>> ops;
  std::map<std::string, Shared, std::less<>> shapes;

  /// It finds laws too.
  const Operation* find(std::string_view name) const;
  /// Null if no shape of a user has that name.
  Shared find_shape(std::string_view name) const;
  /// Whether a user has defined that name, even if just as it is shipped.
  bool is_users(std::string_view name) const;
  /// "; did you mean …?", among what a subject can have.
  std::string suggestion_for(std::string_view name) const;
};

/// For any but a shape.
Op op_of(const Shared& definition);

/// Null for a built-in operation.
inline const Definition* definition_of(Op op) { return entry_of(op).definition.get(); }

inline bool is_law(Op op) {
  return definition_of(op) != nullptr && definition_of(op)->sort == Definition::Sort::law;
}

/// Those beside its automata, in the order of the definition. None for a built-in operation.
std::vector<const Variable*> parameters_of(Op op);

/// Whether a step of the one would do for the other.
bool has_same_signature(Op left, Op right);

/// Whether what follows its `if` names an operand.
bool guards_an_operand(Op op);

/// By the built-in decisions. Unless `guards_an_operand`, the operands may be left out.
bool meets_guard(const Step& step, const Automata& operands);

// Steps on classes of characters. Most give the same result whichever member of a class they meet, so one
// member can stand for it. The others need each symbol on an edge to stand for itself.

/// Whether it may compare two symbols with each other, or counts words.
bool tells_symbols_apart(Op op);

/// Whether a subject must be told the symbols one by one: it is of that kind, or has symbols of its own.
bool needs_listed_symbols(Op op);

/// How many characters the edges of such a step's operand may have between them.
inline constexpr std::size_t most_spelled_out = 64;

/// A step over plain alphabets, in which each class is one of its members. Without classes, it is the step
/// as it is.
class PlainStep {
 public:
  /// `more` has symbols that must be told apart too. With `lists`, Σ is only the symbols that stand for
  /// themselves, and this throws BudgetExceeded if an operand has too many others on its edges.
  PlainStep(const Step& step, const Automata& operands, const Alphabet& more, bool lists);

  const Step& step() const { return changed_ ? changed_->first : step_; }
  const Automata& operands() const { return changed_ ? changed_->second : operands_; }

  /// For an automaton over `more`.
  Nfa plain(const Nfa& automaton) const;

  /// For a result of the plain step.
  Nfa over_classes(const Nfa& result) const;

 private:
  Alphabet plain(const Alphabet& alphabet) const;

  const Step& step_;
  const Automata& operands_;
  Alphabet common_;
  std::optional<std::pair<Step, Automata>> changed_;
};

/// Consults the built-in methods.
Value by_builtin_methods(const Step& step, const Automata& operands);

/// The texts that give these operations their meaning, and those of all shapes, each after those that it
/// uses.
Word texts_for(std::span<const Op> ops, const Definitions& definitions);

}  // namespace kleenecheck::detail

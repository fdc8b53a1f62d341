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

/// Consults the built-in methods.
Value by_builtin_methods(const Step& step, const Automata& operands);

/// The texts that give these operations their meaning, and those of all shapes, each after those that it
/// uses.
Word texts_for(std::span<const Op> ops, const Definitions& definitions);

}  // namespace kleenecheck::detail

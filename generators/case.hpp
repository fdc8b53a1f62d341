// A case is plain data: input automata and a straight-line program over them. Capabilities say which cases
// a subject may be given.
#pragma once

#include <map>
#include <string>
#include <vector>

#include <kleenecheck/model/operations.hpp>
#include <kleenecheck/model/shape.hpp>

namespace kleenecheck {

/// Values are numbered: first the inputs, then one a step. A step's operands are earlier automata.
struct Case {
  std::vector<Nfa> inputs;
  std::vector<Step> steps;

  bool operator==(const Case&) const = default;
};

/// Preconditions on a list of automata.
struct Needs {
  Shape shape = Shape::any;
  bool same_alphabet = false;
};

struct Capabilities {
  std::string name;
  /// These apply to a case's inputs.
  Needs needs{};
  /// Whether the subject names its states, and so is given inputs with names.
  bool names = false;
  /// The operations that the subject has, each with the needs on its operands.
  std::map<Op, Needs> ops{};
  /// Whether the subject has the built-in methods, and so is given steps that name one.
  bool methods = false;
};

}  // namespace kleenecheck

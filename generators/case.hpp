// A case is plain data: input automata and a straight-line program over them. Capabilities say which cases
// a subject may be given.
#pragma once

#include <map>
#include <string>
#include <vector>

#include <kleenecheck/model/definitions.hpp>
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
  /// The names of defined shapes, and `no_` before that of any condition of a report.
  std::vector<std::string> others{};
  /// The most states of each, or 0 for any number.
  std::size_t states = 0;
};

/// One way in which a subject carries an operation out.
struct Implementation {
  /// The steps have this for their `method`. It may be empty for the only one.
  std::string method{};
  /// In the place of the operation's.
  Needs needs{};
  /// The names of the shapes that its result has, in the place of the usual ones.
  std::optional<std::vector<std::string>> promises{};
  /// For `union`, `intersection`, `concat` and `shuffle`.
  std::size_t least_operands = 2;
  std::size_t most_operands = 2;
};

struct Capabilities {
  /// What the edges of its automata have: symbols by name, ranges of characters, or names and "any other".
  enum class Labels { named, ranges, open };

  std::string name;
  /// These apply to a case's inputs.
  Needs needs{};
  /// Whether the subject names its states, and so is given inputs with names.
  bool names = false;
  /// The operations that the subject has, each with the needs on its operands.
  std::map<Op, Needs> ops{};
  /// Whether the subject has the built-in methods, and so is given steps that name one.
  bool methods = false;
  /// For those of `ops` of which there is more to say than their needs.
  std::map<Op, std::vector<Implementation>> implementations{};
  /// What its names of operations and shapes mean, and the laws that it is held to.
  Definitions definitions{};
  Labels labels = Labels::named;
  /// Its greatest character.
  char32_t max = 0x10FFFF;
  /// That of its regexes, such as `py`. Empty for `re:`.
  std::string dialect{};
  /// The syntax that it lacks. docs/regex-tools.md has the names.
  std::vector<std::string> without{};
};

}  // namespace kleenecheck

// A line of a file of definitions, as a tree. docs/definitions.md has the notation. The trees are those of
// notation/, with these kinds of node besides:
//
//     image, mirrored_image   the map; a pattern
//     member                  a pattern and a language
//     some                    its variables in a sequence, and a condition
//     blocks                  a block's variables, its condition, and `g = P` for each `(P)...`
//     builder                 one variable, and the condition on it
//     operand, alphabet       a parameter, and Σ
//     call                    the callee; its arguments
//
// So `{ y x | x y in A }` is the w for which, for some x and y, x y is in A and w = y x. Each `(P)...` is a
// variable g of its own, which stands for the words that P has in all blocks, one after the other.
//
// The functions on these trees recurse. That is safe, since their size and the depth of calls are limited.
#pragma once

#include <memory>

#include <kleenecheck/model/notation/notation.hpp>
#include <kleenecheck/model/operations/operations.hpp>
#include <kleenecheck/model/rules.hpp>

namespace kleenecheck::detail {

/// A set of variables, one bit each.
using Mask = std::uint64_t;

inline Mask bit_of(std::size_t variable) { return Mask{1} << variable; }

/// A parameter is one too. A word, a number and a map in a tree have its place in `variables`.
struct Variable {
  enum class Type { automaton, number, word, symbol, map, regex };

  std::string name;
  Type type = Type::word;
  /// Whether a condition `in Σ` makes this word one symbol.
  bool is_symbol = false;
  /// Whether it stands in one place only, where any word may take its place.
  bool is_wild = false;
  /// The fixed symbols that it may have besides those of Σ.
  Word extra{};

  bool is_word() const { return type == Type::word || type == Type::symbol; }
};

struct Definition;
using Shared = std::shared_ptr<const Definition>;

struct Definition {
  enum class Sort { operation, question, shape, law };

  Sort sort = Sort::operation;
  std::string name{};
  /// All that was written, and what follows the `=` or the `:`, each on one line.
  std::string text{};
  std::string meaning{};

  std::vector<Variable> variables{};
  /// Places in `variables`, in the order of a call's arguments.
  std::vector<std::size_t> parameters{};
  /// The fixed symbols of its own trees.
  Word symbols{};
  /// Those that it calls, and the shapes that it promises.
  std::vector<Shared> callees{};

  /// A language or a condition.
  Node body{};
  /// What follows `if`: it is defined only for such arguments.
  Node guard{Kind::all};
  Word promises{};
  /// For a law that is one equation or question: the languages in it, as they were written.
  Word sides{};

  // These have a signature and no body.
  std::optional<Op> builtin{};
  Shape builtin_shape = Shape::any;
  std::shared_ptr<const rules::Interpreter> shape_rule{};

  // What follows from the trees, callees included.
  Word all_symbols{};
  /// The fixed symbols that its words can have.
  Word added_symbols{};
  bool reads_shape = false;
  bool reads_alphabet = false;
  /// Whether it has a negation, a complement or a question.
  bool negates = false;
  std::size_t depth = 0;

  /// Its row in the table, once `op_of` has given it one.
  mutable std::optional<Op> op{};

  std::size_t arity() const;
  const Variable& parameter(std::size_t position) const { return variables[parameters[position]]; }
  const Definition& callee(const Node& call) const { return *callees[call.index()]; }
};

/// The variables that occur in the tree, and that nothing in it binds.
Mask free_in(const Node& tree);

/// The fixed symbols that the words of a language or a pattern can have.
Word symbols_of(const Node& tree, const Definition& definition);

/// The variable, if the pattern is nothing else.
std::optional<std::size_t> lone_variable(const Node& pattern);

struct NamedShape {
  std::string_view name;
  Shape shape;
};

inline constexpr std::array<NamedShape, 5> shape_names = {{{"deterministic", Shape::deterministic},
                                                           {"complete", Shape::complete},
                                                           {"no_epsilon", Shape::no_epsilon},
                                                           {"single_initial", Shape::single_initial},
                                                           {"trimmed", Shape::trimmed}}};

/// For a definition that is a shape. Throws BudgetExceeded.
bool has_shape(const Nfa& automaton, const Definition& shape);

/// What an operation may promise, besides a user's shapes and `no_` before one of `condition_names`.
inline constexpr std::array<std::string_view, 9> promise_names = {
    "deterministic", "no_epsilon", "complete", "trimmed",       "minimal",
    "no_larger",     "reachable",  "live",     "single_initial"};

inline std::string_view promise_name(Operation::Promise promise) {
  return promise == Operation::Promise::none ? "" : promise_names.at(static_cast<std::size_t>(promise) - 1);
}

/// The conditions of a report that are about one automaton.
inline constexpr std::array<std::string_view, 16> condition_names = {"names",
                                                                     "numbering",
                                                                     "no_initial_state",
                                                                     "epsilon_cycle",
                                                                     "epsilon_edge",
                                                                     "several_initial_states",
                                                                     "edge_into_start",
                                                                     "unreachable_state",
                                                                     "dead_state",
                                                                     "missing_edge",
                                                                     "choice",
                                                                     "loop",
                                                                     "empty_language",
                                                                     "empty_word",
                                                                     "many_states",
                                                                     "many_symbols"};

/// Whether it is `no_` and one of those.
bool denies_a_condition(std::string_view name);

/// Some definitions, over those of an outer scope, which they hide.
struct Scope {
  std::shared_ptr<const Scope> outer;
  std::vector<Shared> own;

  /// Null if there is none.
  Shared find(std::string_view name) const;

  /// Those that are not hidden, the outermost first.
  std::vector<Shared> all() const;
};

/// The built-in operations.
const std::shared_ptr<const Scope>& builtin_scope();

struct NamedText {
  std::string text;
  std::string file;
};

/// A definition may use any other of these files. Where it uses its own name, that is the one of `outer`.
/// Throws InputError, which names the file, the line, the column and the cause.
Scope parse_definitions(std::span<const NamedText> files, std::shared_ptr<const Scope> outer);

/// `claim LANGUAGE` in that line of a file, as an operation with these parameters. Throws InputError.
Shared parse_claim(const NamedText& source, std::size_t line, const std::vector<Variable>& parameters,
                   const Scope& scope);

}  // namespace kleenecheck::detail

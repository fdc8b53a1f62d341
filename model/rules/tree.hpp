// A construction that is written as rules. docs/rules.md has the notation. The prover writes its own formulas
// as the same trees, so that it can show them in that notation.
//
// The functions on these trees recurse. That is safe, since the parser limits their size.
#pragma once

#include <map>
#include <string>
#include <vector>

#include <kleenecheck/model/operations.hpp>

namespace kleenecheck::detail::rules {

struct Sort {
  enum class Of { label, state, set };

  Of of = Of::label;
  std::size_t operand = 0;

  bool operator==(const Sort&) const = default;
};

struct Tree {  // NOLINT(misc-no-recursion)
  /// The comments say what `index` and `parts` hold.
  enum class Form {
    // Terms.
    variable,  // Its number.
    epsilon,
    set_of,  // Its number; the variable, the condition, and then that condition's other free variables.
    state,   // The kind; the terms.

    // Conditions on an operand: the operand; the terms.
    initial,
    final,
    edge,
    closure,
    reachable,
    live,
    // Other conditions. A quantifier has its variables, and then its body.
    member,
    equal,
    negation,
    conjunction,
    disjunction,
    some,
    every,

    // Languages.
    empty_word,
    operation,  // The Op; the operands. The prover gives `concat` any number of them.
    run,        // The operand; where the run starts and ends, each a variable or one of the next three.
    initial_states,
    final_states,
    other_states,
    entry,  // Like `run`, for the words whose last symbol takes the run's last edge.

    // What the prover says of the word at hand.
    has,      // A number for this language, or 0; the language.
    reached,  // A Moment; a state of the result.
    is_empty_word,
  };

  Form form = Form::conjunction;
  std::size_t index = 0;
  std::vector<Tree> parts{};
  /// Of a term.
  Sort sort{};
  /// Of a variable.
  std::string name{};
  /// Of a `run` or an `entry`: it goes against the edges.
  bool is_backward = false;

  bool is(Op op) const { return form == Form::operation && index == static_cast<std::size_t>(op); }
  bool is_quantifier() const { return form == Form::some || form == Form::every; }
};

using Form = Tree::Form;
using Trees = std::vector<Tree>;

/// A line of the file.
struct Origin {
  std::size_t line = 0;
  std::string text{};
};

struct Rule {
  enum class Says { initial, final, edge, drop };

  Says says;
  /// One state, or for an edge its source, label and target.
  Trees head;
  Tree condition;
  Origin origin;
};

struct Hint {
  Tree state;
  Tree language;
  Origin origin;
};

/// What the result must look like. A `dfa` is the first three together.
enum class Promise { no_epsilon, deterministic, complete, trimmed };

struct Construction {
  struct Operand {
    std::string name;
    bool is_dfa = false;
  };

  struct Kind {
    std::string name;
    std::vector<Sort> places;
  };

  std::string name{};
  std::vector<Operand> operands{};
  Tree claim{};
  std::vector<Promise> promises{};
  std::vector<Kind> kinds{};
  std::vector<Rule> rules{};
  std::vector<Hint> hints{};
  /// Every variable and every `set_of` has a number below this.
  std::size_t variable_count = 0;

  bool has_sets() const;
  bool mentions(Form form) const;
};

/// Null if a claim can use no operation of that name.
using FindOperation = std::function<const Operation*(const std::string&)>;

/// Throws InputError.
Construction parse_construction(std::string_view text, const std::string& file,
                                const FindOperation& find = find_operation);

/// `shape NAME(A) = CONDITION`, as a construction whose one state is initial if A has the shape. Throws
/// InputError.
Construction parse_shape(std::string_view text, const std::string& file, std::size_t line);

inline Tree tree(Form form, Trees parts, std::size_t index = 0) { return {form, index, std::move(parts)}; }
inline Tree applied(Op op, Trees parts) {
  return tree(Form::operation, std::move(parts), static_cast<std::size_t>(op));
}
inline Tree no(Tree condition) { return tree(Form::negation, {std::move(condition)}); }

// These leave out what is plainly true or false.
Tree all(const Trees& conditions);
Tree any(const Trees& conditions);
Tree implies(const Tree& premise, const Tree& conclusion);
Tree exists(Trees variables, Tree body);
Tree forall(Trees variables, Tree body);

/// Every node, parents first and from left to right.
std::vector<const Tree*> nodes_in(const Tree& root);

/// In the order of their first occurrence.
Trees free_variables(const Tree& root);
Trees variables_of(const Rule& rule);

/// By the variables' numbers. No term in `values` may have a variable that `root` binds.
Tree with_values(const Tree& root, const std::map<std::size_t, Tree>& values);

/// In the notation of a rules file, as far as that goes.
std::string format_tree(const Tree& root, const Construction& construction);
std::string_view name(Promise promise);

}  // namespace kleenecheck::detail::rules

// A construction that is written as rules. docs/rules.md has the notation. The prover writes its own formulas
// as the same trees, so that it can show them in that notation.
//
// The functions on these trees recurse. That is safe, since the parser limits their size.
#pragma once

#include <map>
#include <memory>
#include <string>
#include <vector>

#include <kleenecheck/model/operations.hpp>

namespace kleenecheck::detail {
struct Definition;
}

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
    set_of,     // Its number; the variable, the condition, and then that condition's other free variables.
    state,      // The kind; the terms.
    fixed,      // The place of a fixed symbol.
    parameter,  // Its place; for a map, the label that it is applied to.
    unknown,    // A variable that is the same in all rules, while a claim is being translated.

    // Conditions on an operand: the operand; the terms.
    initial,
    final,
    edge,
    closure,
    path,
    reads,  // A path that reads a word, or the word that a map gives.
    reachable,
    live,
    // Other conditions. A quantifier has its variables, and then its body.
    in_alphabet,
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
    entry,   // Like `run`, for the words whose last symbol takes the run's last edge.
    phrase,  // Only for people. The parts stand at the line ends of its name.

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
  bool is_about_an_operand() const { return form >= Form::initial && form <= Form::live; }
  bool operator==(const Tree& other) const;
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

  struct Parameter {
    enum class Type { symbol, word, map };

    std::string name;
    Type type;
    /// Among all that the heading lists.
    std::size_t position;
  };

  std::string name{};
  std::vector<Operand> operands{};
  std::vector<Parameter> parameters{};
  /// The fixed symbols of the rules and of the claim. They need not be in Σ.
  Word symbols{};

  /// The line as it was written, and the language in it. Without a claim, both are empty, and the line's
  /// number is that of the heading.
  Origin claim_line{};
  std::string claim_text{};
  /// If the claim is made of built-in operations on the operands.
  std::optional<Tree> expression{};
  /// Any claim, as an operation with the parameters of the heading. An expression may be too large for one.
  std::shared_ptr<const Definition> definition{};

  std::vector<Promise> promises{};
  std::vector<Kind> kinds{};
  std::vector<Rule> rules{};
  std::vector<Hint> hints{};
  /// Every variable and every `set_of` has a number below this.
  std::size_t variable_count = 0;

  bool has_sets() const;
  bool mentions(Form form) const;
  /// Whether the claim is an expression, and the rules speak of no symbol but by a label of an edge.
  bool is_plain() const;
  /// Its term. It is added to `symbols` if it is new.
  Tree fixed(const std::string& symbol);
};

/// Null if a claim can use no operation of that name.
using FindOperation = std::function<const Operation*(const std::string&)>;

/// A claim that is no expression is only noted in `claim_line`. Throws InputError.
Construction parse_construction(std::string_view text, const std::string& file,
                                const FindOperation& find = find_operation);

/// `shape NAME(A) = CONDITION`, as a construction whose one state is initial if A has the shape. Throws
/// InputError.
Construction parse_shape(std::string_view text, const std::string& file, std::size_t line);

/// Once all fixed symbols are known: lets a label stand for one outside of Σ only where it is compared with
/// it.
void restrict_labels(Construction& construction);

inline Tree tree(Form form, Trees parts, std::size_t index = 0) { return {form, index, std::move(parts)}; }
inline Tree applied(Op op, Trees parts) {
  return tree(Form::operation, std::move(parts), static_cast<std::size_t>(op));
}
inline Tree no(Tree condition) { return tree(Form::negation, {std::move(condition)}); }

inline Tree equal(Tree left, Tree right) { return tree(Form::equal, {std::move(left), std::move(right)}); }
inline Tree is_symbol(Tree label) { return no(equal(std::move(label), {Form::epsilon})); }

/// That the label is a symbol of Σ.
Tree is_in_alphabet(Tree label, const Construction& construction);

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

/// Its head and its condition under one root.
Tree whole_of(const Rule& rule);
bool mentions(const Rule& rule, Form form);

/// By the variables' numbers. No term in `values` may have a variable that `root` binds.
Tree with_values(const Tree& root, const std::map<std::size_t, Tree>& values);

/// In the notation of a rules file, as far as that goes.
std::string format_tree(const Tree& root, const Construction& construction);
std::string_view name(Promise promise);

/// Of a condition on an operand, such as `edge`.
std::string_view name(Form form);

}  // namespace kleenecheck::detail::rules

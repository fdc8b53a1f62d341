// The table of operations, behind the public operations.hpp. An operation is one Entry in table.cpp: its
// signature, its built-in methods, and all that the generators, the runner and the reports need to know of
// it, so that none of them names one. Only the judge and the oracle define it again, each on its own.
//
// Nothing here assumes that an operation has an enumerator, is known at compile time, or has at most two
// operands. The public `Step::args` and `Operands` do hold two, and are converted here.
#pragma once

#include <algorithm>

#include <absl/container/inlined_vector.h>

#include <kleenecheck/model/operations.hpp>
#include <kleenecheck/model/regex.hpp>
#include <kleenecheck/model/shape.hpp>

namespace kleenecheck::detail {

struct Definition;

/// The Count of an infinite language.
inline constexpr std::string_view infinite_count = "infinite";

struct Entry {
  /// Its `op` may be left out. The texts must stay for as long as the program runs.
  Operation operation;
  /// The default comes first. Their `op` may be left out.
  std::vector<Method> methods;
  /// What the built-in methods ask of their operands.
  Shape needs = Shape::any;
  /// It can have any number of operands.
  bool is_associative = false;
  /// Whether a word is in the result depends only on which operands accept it.
  bool is_boolean = false;
  /// Its work is done on the reversed operands, whose sets of states may be far more.
  bool works_backwards = false;
  /// Its usual algorithms have slips that few inputs show, so it gets more cases, and harder ones.
  bool is_intricate = false;
  /// It is hard where B nearly includes A, and easy the other way round.
  bool is_one_sided = false;
  /// For a question: whether a word is evidence for a "no", given which operands accept it. Without this, any
  /// word will do.
  bool (*shows_no)(const std::vector<bool>& accepted) = nullptr;
  /// For tuned methods: what the plain algorithm gives, or nothing if that method numbers its states
  /// otherwise.
  std::optional<Value> (*plain)(const Method::Work&) = nullptr;
  /// Null for a built-in operation.
  std::shared_ptr<const Definition> definition{};
  /// As a definition states it.
  std::string equation{};
};

std::vector<Entry> builtin_entries();

/// The operations of regex tools. They have a regex of a real dialect for their parameter, and no operand.
std::vector<Entry> text_entries();
std::span<const Operation> text_operations();
inline bool is_on_text(Op op) { return operation(op).parameter == Operation::Parameter::text; }

/// The words of a regex in the step's dialect, up to the greatest character of `alphabet` if that has ranges.
/// Throws as `text_regex_of` does.
Nfa automaton_in_dialect(const std::string& regex, const Step& step, const Alphabet& alphabet);

// The built-in methods of the questions of these names.
WordList list_words(const Nfa& automaton, std::size_t length, const Budget& budget);
Count cardinality(const Nfa& automaton, const Budget& budget);
ShortestWord longest_word(const Nfa& automaton, const Budget& budget);

const Entry& entry_of(Op op);

/// Makes an operation known beside the built-in ones, which are all that `operations()` lists and
/// `find_operation` finds. Throws InputError if the table is full.
Op add_operation(Entry entry);

inline bool keeps_language(const Operation& row) { return row.meaning == "L(A)"; }

/// Whether its value is an automaton or a regex.
inline bool gives_language(const Operation& row) {
  return !row.is_question() || row.result == Operation::Result::pattern;
}

/// The numbers of a step's operands, which can be changed through the span if the step can.
template <typename AnyStep>
auto arguments(AnyStep& step) {
  return step.many_args.empty() ? std::span(step.args).first(operation(step.op).arity)
                                : std::span(step.many_args);
}

void set_arguments(Step& step, std::span<const std::uint32_t> values);
Step step_on(Op op, std::span<const std::uint32_t> values);

inline bool takes_one_value_twice(const Step& step) {
  return arguments(step).size() == 2 && step.args[0] == step.args[1];
}

/// The operands of a step.
using Automata = absl::InlinedVector<Nfa, 2>;

/// From a function that gives the automaton with a value's number.
template <typename AutomatonAt>
Automata operands_by(const Step& step, AutomatonAt automaton_at) {
  Automata operands;
  for (const std::uint32_t value : arguments(step)) {
    operands.push_back(automaton_at(value));
  }
  return operands;
}

/// The symbols of a word, a symbol, or both sides of a map.
Word symbols_in(const Argument& argument);

/// `alphabet`, and then those of the symbols that it lacks.
Alphabet with_symbols(Alphabet alphabet, const Word& symbols);

/// The symbols of the step, its operands and its parameters.
Alphabet sigma_of(const Step& step, const Automata& operands);

/// The public form. It refers to `operands`.
Operands first_two(const Automata& operands);

/// `perform`, for any number of operands.
Value carry_out(const Step& step, const Automata& operands, const Budget& budget = {},
                const Narrator& narrate = {});

/// The regex of a step or a value. Throws RegexError, or BudgetExceeded if it is too large to judge.
Regex regex_of(const std::string& text, const Alphabet& alphabet);

/// A row of the judge or of the oracle: an operation's name, and the function that defines it.
template <typename Function>
using Defined = std::pair<std::string_view, Function*>;

/// Throws std::invalid_argument if `owner` has none for the step.
template <typename Function, std::size_t size>
Function& row_for(const Step& step, const std::array<Defined<Function>, size>& table, const char* owner) {
  const std::string_view name = operation(step.op).name;
  const auto* found = std::ranges::find(table, name, &Defined<Function>::first);
  if (found == table.end()) {
    throw std::invalid_argument(std::string(name) + " has no row in " + owner);
  }
  return *found->second;
}

}  // namespace kleenecheck::detail

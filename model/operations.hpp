// The one table of operations and questions. The command line, the protocol, the laws and the help text are
// all driven from it.
#pragma once

#include <array>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <variant>

#include <kleenecheck/model/decisions.hpp>
#include <kleenecheck/model/errors.hpp>
#include <kleenecheck/model/nfa.hpp>

namespace kleenecheck {

enum class Op {
  union_of,
  intersection,
  difference,
  symmetric_difference,
  concat,
  shuffle,
  left_quotient,
  right_quotient,
  star,
  plus,
  optional,
  reverse,
  power,
  complement,
  determinize,
  remove_epsilon,
  complete,
  trim,
  minimize,
  reduce,
  accepts,
  is_empty,
  is_finite,
  is_universal,
  equivalent,
  included,
  shortest_word,
  count_words,
};

/// The value of `shortest_word`: no word stands for ∅.
struct ShortestWord {
  std::optional<Word> word;
  bool operator==(const ShortestWord&) const = default;
};

/// The value of `count_words`, in decimal.
struct Count {
  std::string count;
  bool operator==(const Count&) const = default;
};

using Value = std::variant<Nfa, Answer, ShortestWord, Count>;

/// One use of an operation in a straight-line program.
struct Step {
  Op op = Op::union_of;
  /// The numbers of the values that are its operands, as many as the operation's arity.
  std::array<std::uint32_t, 2> args{};
  /// The `n` of `power`, or the `length` of `count_words`.
  std::size_t number = 0;
  /// The word of `accepts`.
  Word word{};
  /// For `complement`, `complete` and `is_universal`: the operand's alphabet, which a subject may not keep.
  Alphabet alphabet{};

  bool operator==(const Step&) const = default;
};

/// The operands of a step. An operation of one operand ignores `right`.
struct Operands {
  const Nfa& left;
  const Nfa& right;
};

struct Operation {
  /// Which field of a Step the operation reads, besides its operands.
  enum class Parameter { none, n, length, word, alphabet };

  /// Which alternative of Value it gives.
  enum class Result { automaton, answer, shortest_word, count };

  /// What the result must look like, besides accepting the right words.
  enum class Promise { none, deterministic, no_epsilon, complete, trimmed, minimal, no_larger };

  /// How the work grows with the operands' states, in the usual algorithms.
  enum class Growth { sum, product, exponential };

  Op op;
  std::string_view name;
  std::size_t arity;
  Parameter parameter;
  Result result;
  Promise promise;
  Growth growth;
  /// The language or value that is asked for, in terms of the operands A and B.
  std::string_view meaning;
  /// The built-in method.
  Value (*apply)(const Step&, Operands, const Budget&);

  bool is_question() const { return result != Result::automaton; }
};

std::span<const Operation> operations();
const Operation& operation(Op op);

/// Null if no operation has that name.
const Operation* find_operation(std::string_view name);

/// The defining equation, with the promised shape: `L(star(A)) = L(A)*`.
std::string equation(const Operation& operation);

}  // namespace kleenecheck

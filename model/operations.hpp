// Operations and questions, and the steps that use them. The command line, the protocol, the laws and the
// help text are all driven from one table of these.
#pragma once

#include <array>
#include <functional>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <variant>

#include <kleenecheck/model/decisions.hpp>
#include <kleenecheck/model/errors.hpp>
#include <kleenecheck/model/nfa.hpp>
#include <kleenecheck/model/runs.hpp>

namespace kleenecheck {

/// The number of an operation. Not every one has a name here: `find_operation` gives them all.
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
  from_regex,
  from_words,
  accepts,
  is_empty,
  is_finite,
  is_universal,
  equivalent,
  included,
  shortest_word,
  count_words,
  to_regex,
  extended_transition,
  pumping,
};

/// The value of `shortest_word` and `longest_word`, without a word if there is none.
struct ShortestWord {
  std::optional<Word> word;
  bool operator==(const ShortestWord&) const = default;
};

/// The value of `count_words` and `cardinality`, in decimal, or `infinite`.
struct Count {
  std::string count;
  bool operator==(const Count&) const = default;
};

/// The value of `to_regex` and `rewrite`, in the step's dialect.
struct Pattern {
  std::string regex;
  bool operator==(const Pattern&) const = default;
};

/// The value of `extended_transition`, in ascending order.
struct StateSet {
  std::vector<State> states;
  bool operator==(const StateSet&) const = default;
};

/// The value of `pumping`.
struct Pumping {
  std::optional<Split> split;
  bool operator==(const Pumping&) const = default;
};

/// The value of `list_words`.
struct WordList {
  std::vector<Word> words;
  bool operator==(const WordList&) const = default;
};

/// The value of `matches`, one answer a word.
struct Matches {
  std::vector<bool> answers;
  bool operator==(const Matches&) const = default;
};

/// The value of `find`: for each word, where a match starts and ends, in code points.
struct Spans {
  using Span = std::optional<std::array<std::size_t, 2>>;

  std::vector<Span> spans;
  bool operator==(const Spans&) const = default;
};

/// Later releases may add alternatives.
using Value =
    std::variant<Nfa, Answer, ShortestWord, Count, Pattern, StateSet, Pumping, WordList, Matches, Spans>;

/// Gives each symbol a word.
using SymbolMap = std::map<std::string, Word>;

/// What a step gives for a parameter of a definition: a number, a word, a symbol or a map.
using Argument = std::variant<std::size_t, Word, std::string, SymbolMap>;

/// One use of an operation in a straight-line program.
struct Step {
  Op op{};
  /// The numbers of the values that are its operands, as many as the operation's arity.
  std::array<std::uint32_t, 2> args{};
  /// The `n` of `power`, or the `length` of `count_words`.
  std::size_t number = 0;
  /// The word of `accepts`, `extended_transition` and `pumping`.
  Word word{};
  /// For `complement`, `complete` and `is_universal`: the operand's alphabet, which a subject may not keep.
  /// For an operation without operands: that of its result.
  Alphabet alphabet{};
  /// The regex of `from_regex`, `matches`, `find` and `rewrite`.
  std::string regex{};
  /// The words of `from_words`, `matches` and `find`.
  std::vector<Word> words{};
  /// One of the subject's methods, or empty for the default.
  std::string method{};
  /// If not empty, the shipped rules that the built-in result is held against, as well as against the
  /// definition.
  std::string rules{};
  /// For a step with more than two operands, or with fewer than its arity: their numbers, in the place of
  /// `args`.
  std::vector<std::uint32_t> many_args{};
  /// Those of a defined operation, by name. Its `alphabet` is Σ.
  std::map<std::string, Argument> parameters{};
  /// That of its regex and its result, such as `py`. Empty for `re:`.
  std::string dialect{};

  bool operator==(const Step&) const = default;
};

/// The operands of a step. An operation ignores those that it does not have.
struct Operands {
  const Nfa& left;
  const Nfa& right;
};

struct Operation {
  /// Which field of a Step the operation reads, besides its operands.
  enum class Parameter { none, n, length, word, alphabet, regex, words, named, text };

  /// Which alternative of Value it gives.
  enum class Result {
    automaton,
    answer,
    shortest_word,
    count,
    pattern,
    states,
    split,
    words,
    matches,
    spans,
    rewritten
  };

  /// What the result must look like, besides accepting the right words.
  enum class Promise {
    none,
    deterministic,
    no_epsilon,
    complete,
    trimmed,
    minimal,
    no_larger,
    reachable,
    live
  };

  /// How the work grows with the operands' states, in the usual algorithms.
  enum class Growth { sum, product, exponential };

  Op op{};
  std::string_view name;
  std::size_t arity = 1;
  Parameter parameter = Parameter::none;
  Result result = Result::automaton;
  Promise promise = Promise::none;
  Growth growth = Growth::sum;
  /// The language or value that is asked for, in terms of the operands A, B and so on.
  std::string_view meaning;

  bool is_question() const { return result != Result::automaton; }

  /// The others speak of an automaton's own states, which a subject may number as it likes.
  bool is_in_protocol() const { return result != Result::states && result != Result::split; }
};

/// Those on automata. `find_operation` also has `matches`, `find` and `rewrite`, which are for regex tools.
std::span<const Operation> operations();
const Operation& operation(Op op);

/// Null if no operation has that name.
const Operation* find_operation(std::string_view name);

/// The defining equation, with the promised shape: `L(star(A)) = L(A)*`.
std::string equation(const Operation& operation);

/// Hears a construction's work, one line at a time.
using Narrator = std::function<void(const std::string&)>;

/// One built-in way to carry an operation out.
struct Method {
  struct Work {
    const Step& step;
    Operands operands;
    const Budget& budget;
    const Narrator& narrate;
    /// The operands after the first two.
    std::span<const Nfa> more{};
  };

  Op op;
  std::string_view name;
  std::string_view summary;
  Value (*apply)(const Work&);
  /// Whether it tells a narrator anything.
  bool has_steps = false;
  /// If it keeps only a part of the operation's promise.
  std::optional<Operation::Promise> promise{};
};

/// The default comes first.
std::span<const Method> methods(Op op);

/// Throws InputError if the step names a method that its operation lacks.
const Method& method_of(const Step& step);

/// Carries the step out with a built-in method.
Value perform(const Step& step, Operands operands, const Budget& budget = {}, const Narrator& narrate = {});

}  // namespace kleenecheck

// A language as a textbook writes it: { PATTERN | CONDITION }. docs/pump.md has the notation.
//
// The functions on these trees recurse. That is safe, since the parser limits their size.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include <kleenecheck/model/alphabet.hpp>
#include <kleenecheck/model/reading.hpp>

namespace kleenecheck::detail {

/// A word as one byte a symbol, each its place in the description's alphabet.
using Letters = std::string;

/// A pattern, a term or a condition.
struct Node {  // NOLINT(misc-no-recursion)
  enum class Kind {
    // Patterns. Only a word is ever mirrored, and `repeat` has a pattern and a term.
    symbol,
    word,
    mirrored_word,
    sequence,
    repeat,
    // Terms. `length` has a pattern, and `count` a pattern and a sequence of symbols.
    constant,
    number,
    add,
    subtract,
    multiply,
    modulo,
    power,
    factorial,
    absolute,
    length,
    count,
    // Comparisons of terms, and of patterns. Each is false if a side has a negative exponent.
    equal,
    unequal,
    less,
    at_most,
    same,
    different,
    // Connectives.
    negation,
    all,
    any,
    // Only in definitions: see definitions/syntax/syntax.hpp.
    image,
    mirrored_image,
    member,
    some,
    blocks,
    operand,
    alphabet,
    builder,
    // There, and for `is prime` with one term and `gcd` with two.
    call,
  };

  Kind kind = Kind::sequence;
  /// A constant, or the place of a symbol, a word or a number in its list.
  std::int64_t value = 0;
  std::vector<Node> parts{};

  std::size_t index() const { return static_cast<std::size_t>(value); }
  bool is_word() const { return kind == Kind::word || kind == Kind::mirrored_word; }
  bool compares_words() const { return kind == Kind::same || kind == Kind::different; }
  bool operator==(const Node& other) const;
};

using Kind = Node::Kind;

struct WordName {
  std::string name;
  /// What it may be made of. That it is not empty is part of the condition.
  Letters symbols;
};

struct Description {
  Alphabet alphabet;
  std::vector<std::string> numbers{};
  std::vector<WordName> words{};
  Node pattern{};
  Node condition{Kind::all};
  /// As the user wrote it.
  std::string pattern_text{};

  /// One that the user has not named has the empty name.
  Node add_number(const std::string& name = {});
  Letters all_symbols() const;
  Word spelled(const Letters& letters) const;
  Letters letters_of(const Word& word) const;
};

/// Throws InputError, with a caret.
Description parse_description(const std::string& text, const Warn& warn = {});

/// A pattern without words over the alphabet of a language, such as `a^p b^p`. Its numbers are `parameters`,
/// or else the one name that it has. Throws InputError, with a caret.
Description parse_family(const std::string& text, const Alphabet& alphabet,
                         std::vector<std::string> parameters = {});

inline Node constant(std::int64_t value) { return {Kind::constant, value}; }
inline Node number_at(std::size_t place) { return {Kind::number, static_cast<std::int64_t>(place)}; }
inline Node word_at(std::size_t place) { return {Kind::word, static_cast<std::int64_t>(place)}; }
Node node(Kind kind, std::vector<Node> parts);
Node literal(const Letters& letters);

/// The word of a pattern that has only symbols and small constant exponents.
std::optional<Letters> fixed_word(const Node& pattern);

Node mirrored(Node pattern);

/// The parts of a sequence or of a conjunction, and those of the ones inside it.
std::vector<Node> flattened(const Node& node, Kind kind);

/// Every node of the tree, parents first.
std::vector<const Node*> nodes_of(const Node& root);

std::size_t occurrences_of_word(const Node& root, std::size_t word);

/// `root` with `value` in the place of `name`, which is a word or a number.
Node substituted(const Node& root, const Node& name, const Node& value);
void substitute(Description& description, const Node& name, const Node& value);

/// A size beyond which the constants of the description probably change nothing.
std::int64_t scale_of(const Description& description);

/// The shortest word of which `letters` is a power.
Letters root_of(const Letters& letters);

/// A term without words, whose numbers have these names.
std::string format_term(const Node& term, const std::vector<std::string>& numbers);

/// With the parentheses that an exponent needs: `p`, `(p+1)`.
std::string format_exponent(const Node& term, const std::vector<std::string>& numbers);

}  // namespace kleenecheck::detail

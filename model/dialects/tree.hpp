// A regex of a real dialect, with its flags applied. All that is left are sets of characters, the regular
// operators and lookaround. An anchor or a word boundary is lookaround too: `^` is "no character behind".
#pragma once

#include <array>
#include <bitset>

#include <kleenecheck/model/regex/regex.hpp>

namespace kleenecheck::detail {

/// The owner of a dialect.
enum class Flavour { py, js, pcre, re2, ere };

inline constexpr std::array<std::string_view, 5> flavour_names = {"py", "js", "pcre", "re2", "ere"};

/// Syntax that a tool may lack.
enum class Syntax {
  anchors,
  word_boundary,
  lookahead,
  lookbehind,
  lazy,
  counted_repeat,
  flags,
  ignore_case,
  named_groups,
  empty_alternative,
  class_escapes,
  posix_classes,
  unicode_properties,
  set_operations,
  unicode,
  /// What the owner merely tolerates, leaves undefined, or has only in some versions. It is never generated.
  fringe,
  /// Its meaning depends on the version of Unicode.
  unicode_data,
};

using Syntaxes = std::bitset<static_cast<std::size_t>(Syntax::unicode_data) + 1>;

struct SyntaxName {
  /// As in a greeting's `without`.
  std::string_view name;
  /// Follows "fails only".
  std::string_view phrase;
};

inline constexpr std::array<SyntaxName, static_cast<std::size_t>(Syntax::fringe)> syntax_names = {
    {{"anchors", "with an anchor"},
     {"word_boundary", "with a word boundary"},
     {"lookahead", "with a lookahead"},
     {"lookbehind", "with a lookbehind"},
     {"lazy", "with a lazy repeat"},
     {"counted_repeat", "with a counted repeat"},
     {"flags", "with a flag"},
     {"ignore_case", "if case is ignored"},
     {"named_groups", "with a named group"},
     {"empty_alternative", "with an empty alternative or group"},
     {"class_escapes", "with a class such as \\d"},
     {"posix_classes", "with a class such as [:digit:]"},
     {"unicode_properties", "with a Unicode property"},
     {"set_operations", "with an operation on classes"},
     {"unicode", "with a character beyond ASCII"}}};

inline bool has(const Syntaxes& set, Syntax syntax) { return set[static_cast<std::size_t>(syntax)]; }

struct TextNode {
  enum class Kind : std::uint8_t { set, empty_word, concat, either, repeat, ahead, behind };

  Kind kind;
  /// The children, which come earlier. For `set`, its place among the sets.
  NodeId left = 0;
  NodeId right = 0;
  /// Of a repeat.
  std::uint64_t least = 0;
  std::uint64_t most = 0;
  /// Of lookaround.
  bool is_negative = false;
  /// The length of all its matches, if that is one number.
  std::optional<std::uint64_t> width = 0;

  bool is_lookaround() const { return kind >= Kind::ahead; }
};

struct TextRegex {
  NodeId add_set(CharSet set);
  /// Works the node's width out.
  NodeId add(TextNode node);

  std::vector<TextNode> nodes;
  std::vector<CharSet> sets;
  NodeId root = 0;
  /// JavaScript without `u` or `v` sees a character beyond U+FFFF as two surrogates.
  bool reads_code_units = false;
  /// With JavaScript's `y`, a match must start where the text does.
  bool is_sticky = false;
  Syntaxes syntax;
};

}  // namespace kleenecheck::detail

// The regexes of Python, JavaScript, PCRE2, RE2 and POSIX. One reader, which knows where they differ, gives a
// tree over sets of characters. The sets are cut into classes, which become symbols. Without lookaround, the
// tree is then a Regex like any other. With it, each assertion is a DFA that runs beside the regex.
//
// The writer goes the other way, and spells a class as people would. docs/dialects.md has the syntax.
#pragma once

#include <variant>

#include <kleenecheck/model/dialects/tree.hpp>

namespace kleenecheck::detail {

std::optional<Flavour> find_flavour(std::string_view name);

/// The one whose prefix, such as `py:`, the text starts with.
std::optional<Flavour> flavour_of(std::string_view text);

inline std::string_view name_of(Flavour flavour) {
  return flavour_names.at(static_cast<std::size_t>(flavour));
}

/// The owner may well accept it.
class NotCovered : public RegexError {
 public:
  using RegexError::RegexError;
};

/// Throws RegexError for what the owner rejects, NotCovered, and InputTooLarge.
TextRegex parse_text_regex(const RegexText& text, Flavour flavour, const Budget& budget = {});
TextRegex parse_text_regex(std::string_view text, Flavour flavour);

/// Which words a regex stands for.
enum class Coverage {
  whole,
  /// Those of which a part matches.
  search,
  /// Each text, with `span_mark` before and after one of its matches.
  spans,
};

inline constexpr std::string_view span_mark = "span";

/// Over classes of all characters. It is a Regex where no automaton is needed to make it. Throws
/// BudgetExceeded.
std::variant<Nfa, Regex> language_of(const TextRegex& regex, Coverage coverage, const Budget& budget = {});
Nfa automaton_of(const TextRegex& regex, Coverage coverage, const Budget& budget = {});

/// A regex for the judge: it throws BudgetExceeded where the regex is too large or is not covered.
TextRegex text_regex_of(std::string_view text, std::string_view dialect);

/// Whether it treats some surrogates unlike every proper character.
bool singles_out_surrogates(const Alphabet& alphabet);

/// Without the words in which a high surrogate comes before a low one. JavaScript has no such text: to it,
/// the two are one character.
Nfa without_split_pairs(const Nfa& automaton, const Budget& budget);

/// Without the prefix. Throws InputError if the dialect cannot hold one of the symbols.
std::string format_text_regex(const Regex& regex, Flavour flavour, const Budget& budget = {});

/// For tables and pictures: `a`, `[0-9a-f]`, `[^\n]`, `\p{L}`. That is Python's syntax, with properties.
std::string class_text(const CharSet& set);

/// The inverse. Throws RegexError.
CharSet parse_class_text(const RegexText& text);

}  // namespace kleenecheck::detail

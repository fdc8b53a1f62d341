// Regexes, behind the public regex.hpp. The lexer knows the dialects, and the parser gives a flat array of
// nodes. Thompson's and Glushkov's constructions lead from there to automata, and state elimination leads
// back, through the simplifier.
#pragma once

#include <span>

#include <kleenecheck/model/regex/lexer.hpp>
#include <kleenecheck/model/regex/nodes.hpp>

namespace kleenecheck::detail {

struct NamedRegex {
  /// Empty for a regex that has none.
  std::string name;
  RegexText text;
};

/// The last definition is the result. `<NAME>` refers to any other, or else is a symbol. Throws InputError.
Regex parse_named_regexes(std::span<const NamedRegex> definitions, const ReadOptions& options);

/// Gives a set of symbols as one operand of a postfix operator.
using SpellSymbols = std::function<std::string(std::span<const Symbol>)>;

/// With the operators of `re:`, but none of them on another without a group, which starts with `open`.
std::string format_regex_by(const Regex& regex, std::string_view open, const SpellSymbols& spell,
                            const Budget& budget);

}  // namespace kleenecheck::detail

// From tokens to nodes, for one regex or for a list of definitions.
#pragma once

#include <span>

#include <kleenecheck/model/detail/regex_lexer.hpp>

namespace kleenecheck::detail {

struct Definition {
  /// Empty for a regex that has none.
  std::string name;
  RegexText text;
};

/// The last definition is the result. `<NAME>` refers to any other, or else is a symbol. Throws InputError.
Regex parse_definitions(std::span<const Definition> definitions, const ReadOptions& options);

}  // namespace kleenecheck::detail

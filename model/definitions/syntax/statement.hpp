// One definition of a file, on its way from text to trees.
#pragma once

#include <functional>

#include <kleenecheck/model/definitions/syntax/syntax.hpp>

namespace kleenecheck::detail {

struct Statement {
  /// With its line ends, and without comments.
  std::string text;
  std::string file;
  std::size_t line = 0;
};

struct Lookup {
  /// Null if nothing has that name. The second argument is called with the cause if it cannot be used.
  std::function<Shared(const std::string&, const std::function<void(const std::string&)>&)> find;
  std::function<Word()> names;
};

/// Reads what follows the name, which `definition` has already, with its sort.
void parse_body(Tokens& tokens, const Lookup& lookup, Definition& definition);

/// The same for a language alone.
void parse_language(Tokens& tokens, const Lookup& lookup, const std::vector<Variable>& parameters,
                    Definition& definition);

/// Works out the wild variables, their symbols, and all else that follows from the trees.
void analyse(Definition& definition);

/// Null unless it is the name of one of the public Shapes.
Shared builtin_shape(std::string_view name);

}  // namespace kleenecheck::detail

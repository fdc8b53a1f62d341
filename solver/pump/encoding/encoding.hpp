// Descriptions as formulas for Z3. Numbers are linear sums, a word with unknown exponents is a symbolic word,
// and `produced` says that such a word is in a language. Every model is confirmed by the oracle.
#pragma once

#include <kleenecheck/model/notation/notation.hpp>
#include <kleenecheck/solver/pump/encoding/formula_writer.hpp>
#include <kleenecheck/solver/pump/encoding/linear.hpp>
#include <kleenecheck/solver/pump/encoding/symbolic_word.hpp>

namespace kleenecheck::detail {

/// How a word comes from the pattern: the value of each number, and then the length of each word.
using Cut = std::vector<Linear>;

Cut fresh_cut(const Description& language, Prover& prover);
std::vector<std::int64_t> cut_of(const Values& values);
Formulas exprs_of(const std::vector<Linear>& terms);

/// The two differ only where a word has no place in the text, as in w^0, or a condition compares a nested
/// power.
struct Produced {
  /// Follows if the cut produces the text, for some values of the formula's other unknowns.
  z3::expr possibly;
  /// Implies that the cut produces the text, whatever the other unknowns are.
  z3::expr certainly;
};

Produced produced(const Description& language, const Text& text, const Cut& cut, Nonlinear& nonlinear);

/// The word of a family at these values of its parameters, and that it has one. Throws OutOfReach for a
/// nested power such as (a^p b)^p.
std::pair<Text, z3::expr> text_of(const Description& family, const std::vector<Linear>& parameters,
                                  Nonlinear& nonlinear);

}  // namespace kleenecheck::detail

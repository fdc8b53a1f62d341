// Proposes families of words, such as a^p b^p, for a proof that a language is not regular. Nothing here is
// trusted.
#pragma once

#include <kleenecheck/model/notation/notation.hpp>
#include <kleenecheck/solver/deadlines/deadlines.hpp>

namespace kleenecheck::detail {

/// `base` to the power of a term in the number 0.
struct Block {
  Letters base;
  Node exponent;

  bool grows() const { return exponent.kind != Kind::constant; }
};

using Family = std::vector<Block>;

/// As `parse_family` reads it.
std::string format_family(const Family& family, const Alphabet& alphabet, const std::string& parameter);

/// Adjacent blocks of one base are joined.
Family joined_blocks(const Family& family);

/// The family at 2p.
Family at_double_speed(Family family);

/// The blocks of a pattern without words whose numbers have these terms. Nothing for a nested power that
/// grows.
std::optional<Family> blocks_of(const Node& pattern, const std::vector<Node>& numbers);

/// The description with simple patterns, such as a^i b, in the place of its words. The simplest ones have the
/// lowest rank. Beyond the highest rank there are none.
std::vector<Description> shapes_of(const Description& language, std::size_t rank);
inline constexpr std::size_t highest_rank = 6;

/// Families that run along the edge of a shape's condition, on either side. Each comes from solving the
/// condition for several large values of one number, and fitting formulas to the solutions.
std::vector<Family> families_of(const Description& shape, const Deadline& deadline);

/// Families that lengthen the runs of a word that defeats one pumping length.
std::vector<Family> families_from(const Letters& word);

}  // namespace kleenecheck::detail

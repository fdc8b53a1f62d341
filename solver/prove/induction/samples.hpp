// Small random operands, on which a formula about w is evaluated for all short words at once.
#pragma once

#include <kleenecheck/solver/prove/formulas/formulas.hpp>

namespace kleenecheck::detail::rules {

/// A set of the words of up to five symbols over two. The word with the symbols b₁…bₙ is bit 1b₁…bₙ, in
/// binary.
struct WordSet {
  std::uint64_t bits = 0;

  bool is_no() const { return bits <= 1; }
  WordSet operator&(WordSet other) const { return {bits & other.bits}; }
  WordSet operator|(WordSet other) const { return {bits | other.bits}; }
  WordSet operator~() const { return {~bits}; }
};

/// Operands and arguments over two letters and the fixed symbols.
Grounding<WordSet> random_grounding(const Construction& construction, std::uint32_t seed,
                                    const Deadline& deadline);

class Sample {
 public:
  Sample(Fresh& fresh, std::uint32_t seed, const Deadline& deadline);
  Sample(const Sample&) = delete;
  Sample& operator=(const Sample&) = delete;
  ~Sample() = default;

  /// The words w of which a formula without free variables is true. Languages are computed from their
  /// definitions. Those with the same number above 1 must differ only in their variables. `next` follows the
  /// first symbol.
  WordSet truth(const Tree& formula) { return grounding_.truth(formula); }

  Grounding<WordSet>& grounding() { return grounding_; }

 private:
  WordSet atom(const Tree& root);
  WordSet language(const Tree& root);
  WordSet run(const Tree& root);

  Grounding<WordSet> grounding_;
  Machine<WordSet> result_;
  Row<WordSet> leading_to_;
  std::map<std::vector<std::size_t>, WordSet> known_;
};

}  // namespace kleenecheck::detail::rules

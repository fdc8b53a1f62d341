// What can be proved of all the words of a family.
#pragma once

#include <kleenecheck/solver/pump/encoding/encoding.hpp>
#include <kleenecheck/solver/pump/oracle/oracle.hpp>

namespace kleenecheck::detail {

/// The oracle is not asked about longer words of a family.
inline constexpr std::size_t longest_sample = 20'000;

/// A family's parameters as unknowns. The first is at least `least`, and a second is larger than the first.
class FamilyClaims {
 public:
  /// Throws OutOfReach if the family has no encoding.
  FamilyClaims(const Description& language, const Description& family, std::int64_t least, Prover& prover,
               double seconds);

  const Text& text() const { return text_; }
  const Linear& parameter(std::size_t place = 0) const { return parameters_[place]; }
  Linear term(const Node& in_parameters);
  Nonlinear& nonlinear() { return nonlinear_; }

  /// The value of each number and the length of each word, as terms in the parameters, once
  /// `prove_membership` has succeeded with them.
  const std::optional<std::vector<Node>>& cut() const { return cut_; }

  /// That the family has a word, and that it is in the language.
  bool prove_membership(const std::string& title);

  /// Follows if `text` is in `language`, which is this one or has its names.
  z3::expr may_hold(const Description& language, const Text& text);

  /// Lets the lemmas speak of the nonlinear terms next to those of another family's cut, in the same
  /// parameters.
  void look_around(const std::vector<Node>& cut);

  /// Proves that the family has a word and that no values of the parameters meet the formula.
  bool refute(const std::string& title, const z3::expr& formula);

  /// The least first parameter in a model of the last formula that was not refuted, if Z3 gave one.
  std::optional<std::int64_t> counterexample();

  /// All that was refuted.
  std::vector<Query> queries;

 private:
  std::optional<std::vector<Node>> guessed_cut();
  std::optional<std::vector<std::vector<std::int64_t>>> sampled_cuts(std::vector<std::int64_t> at,
                                                                     std::size_t along);

  const Description& language_;
  const Description& family_;
  std::int64_t least_;
  Prover& prover_;
  double seconds_;
  Nonlinear nonlinear_;
  std::vector<Linear> parameters_;
  std::pair<Text, z3::expr> word_;
  const Text& text_ = word_.first;
  std::optional<std::vector<Node>> cut_;
  Formulas last_formulas_;
  std::optional<z3::model> last_model_;
};

/// The word of a family whose first block, of one symbol, has grown by `factor` times k, for 1 ≤ k ≤ p.
/// With the factor 0, it is the word of a family with the two parameters p < k.
struct PumpedWord {
  const Description& family;
  char symbol;
  /// At least -1.
  std::int64_t factor;
  std::int64_t least_p;
  std::string p;
  std::string k;
};

/// Why it is not in the language, as in "read as a^n b^n, it has n = p+k and n = p, but p+k ≠ p". Nothing if
/// it takes more than exponents, counts and lengths to say. `claims` are those of the family.
std::optional<std::string> arithmetic_of(const Description& language, const PumpedWord& word,
                                         FamilyClaims& claims, Prover& prover);

/// The same where the language has only palindromes, or only powers of a word, and the first block shows it.
std::optional<std::string> asymmetry_of(const Description& language, const PumpedWord& word);

}  // namespace kleenecheck::detail

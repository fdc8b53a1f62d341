// Proofs that a language is not regular. Families of words, such as a^p b^p, are guessed from the
// description. Z3 then proves, for every p, that such a word cannot be pumped, or that its prefixes can be
// told apart.
#pragma once

#include <span>

#include <kleenecheck/model/notation/notation.hpp>
#include <kleenecheck/solver/pump/nonregular/word_families.hpp>
#include <kleenecheck/solver/pump/oracle/oracle.hpp>

namespace kleenecheck::detail {

struct NonregularProof {
  PumpReport::Method method;
  std::string family;
  std::vector<std::string> sentences;
  std::vector<Query> queries;
};

struct PumpingAttempt {
  std::optional<NonregularProof> proof{};
  /// Without a proof: values of p at which Z3 thinks that the family fails.
  std::vector<std::int64_t> doubts{};
};

struct PumpingEffort {
  /// The proof is for this and every larger p.
  std::int64_t least_p = 1;
  /// For each query.
  double seconds = 1;
  /// Whether to try the rarer choices of i, and to say at which p the proof fails.
  bool is_thorough = false;
};

/// That for every p, the word of `family` is in the language, has at least p symbols, and has no split that
/// pumps. Throws InputError if `family` cannot be read, and OutOfReach.
PumpingAttempt prove_by_pumping(const Description& language, const std::string& family,
                                const PumpingEffort& effort, Prover& prover);

/// That for m < n, some suffix tells prefix(m) from prefix(n). Throws OutOfReach.
std::optional<NonregularProof> prove_by_distinguishing(const Description& language, const Family& prefix,
                                                       const Family& suffix, double seconds, Prover& prover);

/// Tries the families that the description suggests, the simplest first.
std::optional<NonregularProof> search_for_proof(const Description& language, Prover& prover);

/// Tries these families.
std::optional<NonregularProof> prove_with(const Description& language, const std::vector<Family>& families,
                                          Prover& prover);

/// Whether it has `is prime` or `gcd`. No other method may then be given it.
bool has_number_theory(const Description& language);
std::optional<NonregularProof> prove_by_primes(const Description& language);

struct FamilyJudgement {
  std::optional<NonregularProof> proof{};
  std::optional<FamilyFlaw> flaw{};
  /// What the flaw rests on.
  std::vector<Query> queries{};
  /// With neither, what was seen.
  std::string remark{};
};

/// Judges the user's own family. `note` hears of each step.
void judge_family(const Description& language, const std::string& family, Prover& prover,
                  const std::function<void(const FamilyJudgement&)>& note);

/// The first of the letters that stands for nothing in the description, and is not in `taken`. If there is
/// none, some other letter.
std::string free_letter(const Description& language, std::string_view letters, const std::string& taken = {});

// Guesses a formula from its first values. Whatever is built on a guess is proved afterwards.

/// A term in `parameter` with these values at `first`, `first + 1` and so on: a polynomial with integer
/// coefficients and a degree of at most 4, or a multiple of a power plus a line. One value is spare, as a
/// test.
std::optional<Node> fitted(std::span<const std::int64_t> values, std::int64_t first, const Node& parameter);

}  // namespace kleenecheck::detail

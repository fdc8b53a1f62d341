// The oracle for descriptions: whether one word is in the language, and which of its splits can be pumped. It
// tries every way to cut the word along the pattern, and shares no code with the encodings, whose every model
// it confirms.
#pragma once

#include <kleenecheck/model/notation/notation.hpp>
#include <kleenecheck/model/runs/runs.hpp>
#include <kleenecheck/solver/pump.hpp>
#include <kleenecheck/solver/z3/z3.hpp>

namespace kleenecheck::detail {

struct Membership {
  Truth truth = Truth::maybe;
  /// For `yes`: the least of each span, together with the words, produces the word.
  Values values{};
};

/// `prover` gives the deadline, and settles the numbers that the word does not bound.
Membership membership(const Description& language, const Letters& word, Prover& prover);

/// Throws OutOfReach if the oracle cannot tell.
Membership certain_membership(const Description& language, const Letters& word, Prover& prover);

/// Like `search_numbers`, but by Z3. The words that the conditions have must be known.
Truth solve_numbers(const std::vector<const Node*>& conditions, Values& values, Prover& prover);

/// The words over `symbols` by length, as many whole lengths as `most` words allow.
std::vector<Letters> short_words(const Letters& symbols, std::size_t most);

// The pumping lemma on one concrete word, as the oracle sees it.

/// 0, 2, 3, … up to `highest`.
std::vector<std::size_t> exponents_up_to(std::size_t highest);

/// A split that none of the exponents is known to take out of the language.
struct Survivor {
  std::size_t x = 0;
  std::size_t y = 0;
  /// One for each exponent.
  std::vector<Membership> memberships{};
};

struct SplitTrial {
  std::vector<LeavingSplit> leaving;
  std::vector<Survivor> survivors;
};

/// Tries the splits with |xy| ≤ `length`, shorter y first, until `most_survivors` have survived.
SplitTrial try_splits(const Description& language, const Letters& word, std::size_t length,
                      const std::vector<std::size_t>& exponents, std::size_t most_survivors, Prover& prover);

}  // namespace kleenecheck::detail

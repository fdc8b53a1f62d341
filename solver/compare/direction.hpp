// The search for a word that one side has and the other lacks, of which at least one is a description.
#pragma once

#include <kleenecheck/solver/compare/compare.hpp>
#include <kleenecheck/solver/z3/z3.hpp>

namespace kleenecheck::detail {

/// A word with a symbol that the side lacks is not in it.
Truth has_word(const Side& side, const Word& word, Prover& prover);

struct Direction {
  /// Throws BudgetExceeded.
  Direction(const Side& having, const Side& lacking, const Budget& limit);

  /// By the oracle.
  Truth is_surplus(const Word& word, Prover& prover) const;

  const Side& from;
  const Side& into;
  Budget budget;
  /// Minimal. It has all of the surplus, and is as narrow as an automaton among the sides can make it.
  Dfa candidates;
};

/// The words of a minimal DFA, a length at a time.
class WordsByLength {
 public:
  explicit WordsByLength(const Dfa& minimal);

  /// Whether it has no word of that length, nor a longer one.
  bool ends_before(std::size_t length);

  /// In the order of the alphabet, until `visit` returns true. Returns whether it did.
  bool find(std::size_t length, const std::function<bool(const Word&)>& visit);

 private:
  const Dfa& automaton_;
  /// For each number of symbols, the states that so many can take to a final one.
  std::vector<std::vector<bool>> can_end_;
};

/// A word of the surplus that is shorter than the given length. Nothing is a proof that there is none. Throws
/// OutOfReach.
using FindBelow = std::function<std::optional<Word>(std::size_t)>;

/// By Z3. Both arguments must outlive the result.
FindBelow solver_for(const Direction& direction, Prover& prover);

}  // namespace kleenecheck::detail

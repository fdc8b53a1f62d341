// Regexes that simplify as they are built, for state elimination. Equal terms have equal ids, unions are sets
// and concatenations are flat, so the rules compare ids and need not search.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include <kleenecheck/model/regex.hpp>
#include <kleenecheck/model/subroutines/subroutines.hpp>

namespace kleenecheck::detail {

using Term = std::uint32_t;

class Terms {
 public:
  static constexpr Term nothing = 0;
  static constexpr Term empty_word = 1;

  Terms(Alphabet alphabet, const Budget& budget);

  // Each of these throws BudgetExceeded if the term gets too long.
  Term symbols(std::vector<std::uint32_t> members);
  Term either(Term left, Term right);
  Term sequence(std::initializer_list<Term> factors) { return sequence(List(factors)); }
  Term star(Term operand);

  /// About the number of characters in which it is printed, and more for a repeat of a repeat, which is hard
  /// to read.
  std::size_t length(Term term) const { return notes_[term].length; }

  Regex regex_of(Term term) const;

 private:
  enum class Kind : std::uint32_t { symbols, sequence, either, star, plus, optional };
  using List = std::vector<Term>;

  struct Note {
    std::size_t length;
    bool has_empty_word;
    bool has_repeat = false;
  };

  Term intern(Kind kind, const List& parts);
  Note note_for(Kind kind, const List& parts) const;

  Kind kind(Term term) const { return static_cast<Kind>(table_[term].front()); }
  std::span<const Term> parts(Term term) const { return table_[term].subspan(1); }
  bool is_repeated(Term term) const { return kind(term) == Kind::star || kind(term) == Kind::plus; }

  /// x for x*, x⁺ and x?, and otherwise the term itself.
  Term bare(Term term) const { return kind(term) >= Kind::star ? parts(term).front() : term; }

  /// The term's parts if it is of that kind, and otherwise the term alone.
  List flattened(Term term, Kind as) const;

  /// With ε for x?.
  List alternatives_of(Term term) const;

  Term sequence(const List& factors);
  Term plain_sequence(std::span<const Term> factors);
  bool fold_last_factors(List& factors);
  std::optional<Term> folded(Term left, Term right);
  std::optional<Term> denested(Term outer, Term inner, bool inner_comes_last);

  Term plain_either(const List& alternatives);
  std::optional<Term> factored(Term left, Term right);
  bool covers(Term larger, Term smaller) const;

  Alphabet alphabet_;
  Budget budget_;
  SequenceTable table_;
  std::vector<Note> notes_;
};

}  // namespace kleenecheck::detail

// The judge decides a step for all words at once. It walks the subject's result together with the operands'
// state sets, until a row of sets repeats or disagrees. It samples no words, and calls none of the
// constructions under test. Every member throws BudgetExceeded if the walk gets too long.
#pragma once

#include <functional>
#include <optional>
#include <string>

#include <kleenecheck/model/operations.hpp>
#include <kleenecheck/model/regex.hpp>
#include <kleenecheck/properties/judge/walk.hpp>

namespace kleenecheck::detail {

class Judge {
 public:
  /// A shortest word on which `result` departs from the language that the construction must give.
  std::optional<Word> departure(const Step& step, Operands operands, const Nfa& result);

  /// A shortest word that exactly one of the two accepts.
  std::optional<Word> difference(const Nfa& left, const Nfa& right);

  /// The right value of a question that has only one, with a shortest word as evidence where there is one.
  Value answer(const Step& step, Operands operands);

  bool accepts(const Nfa& automaton, const Word& word);

  /// The size of the main buffers, which stay for the next step.
  std::size_t held_bytes() const {
    return left_.held_bytes() + right_.held_bytes() + result_.held_bytes() + walk_.held_bytes();
  }

  /// For the end of a case. Kept for good, each buffer would have the size of its own worst case, and a long
  /// run would hold their sum.
  void release_large_buffers() {
    constexpr std::size_t most_kept = 1'000'000;
    if (held_bytes() > most_kept) {
      *this = Judge();
    }
  }

  /// Automata from real life get more memory. A small case that blows up is not worth it.
  void set_roomy(bool is_roomy) {
    for (StateSets* sets : {&left_, &right_, &result_}) {
      sets->set_roomy(is_roomy);
    }
  }

 private:
  using Direction = StateSets::Direction;

  /// Walks a definition beside the result. The definition's sets start as `start_`.
  template <typename Next, typename Holds>
  std::optional<Word> compare(Next next, Holds holds);

  /// The first word for which `is_wanted` holds of the sets that it leads to in the two operands.
  template <typename IsWanted>
  std::optional<Word> search_operands(IsWanted is_wanted);

  template <typename Combine>
  std::optional<Word> boolean(Combine combine);
  std::optional<Word> same_as_left();
  std::optional<Word> concatenation();
  std::optional<Word> repetition(bool again, bool with_empty_word);
  std::optional<Word> powers(std::size_t n);
  std::optional<Word> complementation(const Alphabet& within);
  std::optional<Word> interleaving();
  std::optional<Word> without_prefixes();
  std::optional<Word> without_suffixes(Operands operands);

  /// The states of the left operand that the words of the right one lead to.
  Set reached_by_right();

  /// A set of `result_`, into which it loads the automaton.
  Set set_after(const Nfa& automaton, const Word& word);

  bool left_is_finite();
  Count count_of_left(std::size_t length);

  Alphabet alphabet_;
  StateSets left_;
  StateSets right_;
  StateSets result_;
  Walk walk_;
  std::vector<Set> start_;
};

// Judges the shape that an operation promises. Like the judge, this calls none of the code under test, so
// it has its own plain reachability and its own plain test of minimality.

/// How `result` breaks the step's promise, as the rest of a sentence: "is not deterministic: …".
std::optional<std::string> broken_promise(const Step& step, std::size_t operand_states, const Nfa& result);

// Whether a subject's value answers a question rightly. It need not be the judge's own value: any true
// evidence will do, and so will any shortest word.

using Accepts = std::function<bool(const Nfa&, const Word&)>;

/// What is wrong with `given`, as the rest of a sentence: "says yes, but …". The judge and the oracle each
/// bring their own `right` value and their own `accepts`.
std::optional<std::string> flaw_in_answer(const Step& step, Operands operands, const Value& right,
                                          const Value& given, const Accepts& accepts);

/// The same for `pumping`, which has no one right value.
std::optional<std::string> flaw_in_pumping(const Step& step, const Nfa& dfa, const Pumping& given,
                                           const Accepts& accepts);

// The judge's own automata for what a regex or a list of words describes. They share nothing with the
// constructions under test, and are made to be plainly right rather than small.

/// Throws InputError if the text is no regex, and BudgetExceeded if it is too large to judge.
Regex regex_to_judge(const std::string& text, const Alphabet& alphabet);

Nfa described_by(const Regex& regex);

/// For a step without operands.
Nfa described_by(const Step& step);

}  // namespace kleenecheck::detail

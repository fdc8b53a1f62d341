// The judge decides a step for all words at once. It walks the subject's result together with the operands'
// sets of states, until a row of sets repeats or disagrees. It samples no words, and calls none of the
// constructions under test. languages.cpp and questions.cpp define the built-in operations, and defined.cpp
// has the others worked out from their text. Everything here throws BudgetExceeded if the walk gets too long.
#pragma once

#include <functional>
#include <optional>
#include <string>

#include <kleenecheck/model/definitions/definitions.hpp>
#include <kleenecheck/properties/judge/walk.hpp>

namespace kleenecheck::detail {

/// The judge's buffers, which stay for the next step.
struct Workspace {
  /// Gives each operand its sets, over the symbols of `over`.
  void load(const Automata& automata, const Alphabet& over, StateSets::Direction direction = {});

  // A row that has a cell for each of the first `count` operands.
  void start_operands(std::size_t count) {
    start.resize(count);
    for (std::size_t operand = 0; operand < count; ++operand) {
      start[operand] = operands[operand].start();
    }
  }

  void step_operands(std::size_t count, const Set* from, std::size_t symbol, Set* to) {
    for (std::size_t operand = 0; operand < count; ++operand) {
      to[operand] = operands[operand].step(from[operand], symbol);
    }
  }

  std::vector<StateSets> operands = std::vector<StateSets>(2);
  StateSets result;
  Walk walk;
  std::vector<Set> start;
  bool is_roomy = false;
};

class Judge {
 public:
  /// A shortest word on which `result` departs from the language that the construction must give.
  std::optional<Word> departure(const Step& step, const Automata& operands, const Nfa& result);

  /// A shortest word that exactly one of the two accepts.
  std::optional<Word> difference(const Nfa& left, const Nfa& right);

  /// The right value of a question that has only one, with a shortest word as evidence where there is one.
  Value answer(const Step& step, const Automata& operands);

  /// The same for a defined question or a law. Throws Unsettled if only the short words give an answer,
  /// unless that is the one `claimed`.
  Ruling ruling(const Step& step, const Automata& operands, std::optional<bool> claimed = {});

  bool accepts(const Nfa& automaton, const Word& word);

  /// Whether, since the last call, a step was judged only on the words up to `bounded_length`.
  bool take_bounded() { return std::exchange(is_bounded_, false); }

  /// The size of the main buffers.
  std::size_t held_bytes() const;

  /// For the end of a case. Kept for good, each buffer would have the size of its own worst case, and a long
  /// run would hold their sum.
  void release_large_buffers();

  /// Automata from real life get more memory. A small case that blows up is not worth it.
  void set_roomy(bool is_roomy) { space_.result.set_roomy(space_.is_roomy = is_roomy); }

 private:
  std::optional<Word> defined_departure(const Step& step, const Automata& operands, const Nfa& result);
  Value consulted(const Step& step, const Automata& operands);
  Budget budget() const { return {space_.is_roomy ? 200'000U : 10'000U}; }

  Workspace space_;
  bool is_bounded_ = false;
};

// Judges the shape that an operation promises. Like the judge, this calls none of the code under test, so
// it has its own plain reachability and its own plain test of minimality.

/// How `result` breaks the promise of that name, as the rest of a sentence: "is not deterministic: …".
/// `alphabet` is the one that it should be complete over.
std::optional<std::string> broken_promise(std::string_view promise, const Nfa& result,
                                          const Alphabet& alphabet, std::size_t operand_states,
                                          const Definitions& definitions = {});

// Whether a subject's value answers a question rightly. It need not be the judge's own value: any true
// evidence will do, and so will any shortest word.

using Accepts = std::function<bool(const Nfa&, const Word&)>;

/// What is wrong with `given`, as the rest of a sentence: "says yes, but …". The judge and the oracle each
/// bring their own `right` value and their own `accepts`.
std::optional<std::string> flaw_in_answer(const Step& step, const Automata& operands, const Value& right,
                                          const Value& given, const Accepts& accepts);

/// The same for a split, which has no one right value.
std::optional<std::string> flaw_in_pumping(const Step& step, const Nfa& dfa, const Pumping& given,
                                           const Accepts& accepts);

// The judge's own automata for what a regex or a list of words describes. They share nothing with the
// constructions under test, and are made to be plainly right rather than small.

Nfa automaton_for(const Regex& regex);

Nfa automaton_for(std::span<const Word> words, const Alphabet& alphabet);

}  // namespace kleenecheck::detail

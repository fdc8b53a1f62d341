// Proofs that a language is regular. The learner proposes a DFA from questions about single words. Z3 then
// proves both inclusions, over automata with counters, or gives the learner a word. The pumping lengths
// follow from the DFA.
#pragma once

#include <list>

#include <kleenecheck/solver/deadlines/deadlines.hpp>
#include <kleenecheck/solver/pump.hpp>
#include <kleenecheck/solver/pump/oracle/oracle.hpp>
#include <kleenecheck/solver/pump/regular/flow.hpp>
#include <kleenecheck/solver/pump/regular/outline.hpp>

namespace kleenecheck::detail {

// Learns a DFA, and proves it equal to a description.

struct RegularProof {
  /// Minimal.
  Dfa automaton;
  std::vector<Query> queries;
};

/// Returns only with a proof. Throws OutOfReach.
RegularProof prove_regular(const Description& language, Prover& prover);

/// The word of a run of `automaton` that meets the conditions. If there is none, the proof of that is added
/// to `queries`. Throws OutOfReach.
std::optional<Letters> word_of_a_run(const CountingAutomaton& automaton, const Formulas& conditions,
                                     const std::string& title, Prover& prover, std::vector<Query>& queries);

/// Proves that an automaton accepts every word of the language, by the outlines of ever finer cases.
class Cases {
 public:
  Cases(const Description& language, Prover& prover);

  /// A word of the language that it rejects. Throws OutOfReach.
  std::optional<Letters> rejected_word(const Dfa& automaton, std::vector<Query>& queries);

 private:
  struct Case {
    Description language;
    std::size_t depth;
    Outline outline;
  };

  void spell_out(std::size_t number);

  /// Puts finer cases at the end in its stead, and returns the next.
  std::list<Case>::iterator split(std::list<Case>::iterator place);

  const Description& language_;
  Prover& prover_;
  /// Together they have exactly the words of the language.
  std::list<Case> cases_;
  /// What that rests on.
  std::vector<Query> bounds_;
};

/// Proves that the language has every word that an automaton accepts, by covering them with parts of the
/// language that have an exact outline.
class Cover {
 public:
  Cover(const Description& language, Prover& prover);

  /// A word outside of the language that it accepts. Throws OutOfReach.
  std::optional<Letters> extra_word(const Dfa& automaton, std::vector<Query>& queries);

 private:
  /// Has a run that meets `condition` on every word that a part of the language may lack.
  struct Gap {
    CountingAutomaton automaton;
    z3::expr condition;
  };

  Gap gap_of(const Outline& outline);
  bool try_part(const Description& part, const Letters& word);
  void cover(const Letters& word, const Values& values);

  const Description& language_;
  Prover& prover_;
  /// The parts whose condition always holds, and the proofs of that.
  Nfa covered_;
  std::vector<Query> covered_queries_;
  std::vector<Gap> gaps_;
  /// For each name, whether the condition leaves it only a few values.
  std::vector<bool> is_bounded_;
  /// The parts on which Z3 has given up.
  std::vector<std::pair<Node, Node>> too_hard_;
};

// The pumping lengths of a regular language, exactly. The problem is coNP-hard, so the searches have a
// deadline.

/// `note` hears of ever longer lengths that are defeated, each without its splits. On return, the least
/// pumping length is one more than the last of them, or 1. Throws BudgetExceeded.
void search_longest_defeat(const Dfa& minimal, const Deadline& deadline, const Budget& budget,
                           const std::function<void(const Defeat&)>& note);

/// The shortest word that defeats `length`, and the first of those in the order of the alphabet. Nothing if
/// it is a pumping length. Throws BudgetExceeded.
std::optional<Defeat> shortest_defeat(const Dfa& minimal, std::size_t length, const Deadline& deadline,
                                      const Budget& budget);

}  // namespace kleenecheck::detail

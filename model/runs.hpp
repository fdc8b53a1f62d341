// The ways to run a word, beyond the sets of states that `trace` gives.
#pragma once

#include <optional>
#include <vector>

#include <kleenecheck/model/errors.hpp>
#include <kleenecheck/model/nfa.hpp>

namespace kleenecheck {

/// One place in a computation tree.
struct Branch {
  State state;
  /// How many symbols have been read.
  std::size_t position;
  /// Nothing for an initial state. A parent at the same position is left by an ε-edge.
  std::optional<std::size_t> parent;
  /// Whether an earlier branch has the same state and position. Only that one goes on, which keeps the tree
  /// finite on an ε-cycle, and linear in the length of the word.
  bool is_repeat = false;
};

/// All runs on the word, by position. A branch comes after its parent.
std::vector<Branch> computation_tree(const Nfa& automaton, const Word& word, const Budget& budget = {});

/// The extended transition function on the initial states, in ascending order, by recursion on the first
/// symbol: δ̂(q, ax) is the union of δ̂(p, x) over all p that a leads to from q.
std::vector<State> states_by_first_symbol(const Nfa& automaton, const Word& word, const Budget& budget = {});

/// A word xyz whose y can be repeated or left out.
struct Split {
  Word x;
  Word y;
  Word z;

  bool operator==(const Split&) const = default;
};

/// Splits an accepted word at the first state that its run repeats. Nothing if the word is rejected or no
/// state repeats, which takes a word shorter than the number of states.
std::optional<Split> pumping_split(const Dfa& automaton, const Word& word);

}  // namespace kleenecheck

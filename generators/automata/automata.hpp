// Random automata. A family gives the body, features add the corners that uniformly random automata lack, and
// the draft is then made to conform to the shape that is wanted, so nothing is discarded. Others are drawn as
// near misses of a given automaton, or are given awkward names and wide alphabets.
#pragma once

#include <span>

#include <kleenecheck/generators/automata/enumeration.hpp>
#include <kleenecheck/generators/drafts/drafts.hpp>
#include <kleenecheck/generators/random/random.hpp>
#include <kleenecheck/model/nfa.hpp>

namespace kleenecheck::detail {

// Random alphabets, automata and words.

/// What is asked of a random automaton.
struct Order {
  Shape shape;
  std::size_t states;  // At most, and at least 1.
};

/// From 1 at RapidCheck's size 0 up to `most` near its nominal size.
std::size_t scaled(std::size_t most, int size);

/// The first `count` letters, from 1 to 4.
const Alphabet& letters(std::size_t count);

const Alphabet& draw_alphabet(Random& random);

/// Swarm testing: some of the freedoms of an NFA, switched off for all inputs of one case. A feature that is
/// always there can mask a bug as well as one that never is.
Shape draw_swarm(Random& random);

Nfa draw_automaton(Random& random, const Alphabet& alphabet, const Order& order);

/// Gives the draft its shape, and often an awkward numbering.
Nfa finish(Draft& draft, Random& random, Shape shape);

Word draw_word(Random& random, const Alphabet& alphabet);

/// The labels along a random path, which is far more often accepted than a random word.
Word draw_path(Random& random, const Nfa& automaton);

/// A word that is accepted, if any is, after a walk of about `length` edges; or such a word with a slip near
/// its end.
Word draw_long_word(Random& random, const Nfa& automaton, std::size_t length);

// The structure of a random automaton: a family gives its body, and features add the corners.

/// Fills an empty draft with at most `most` states.
void draw_family(Draft& draft, Random& random, std::size_t most);

/// The same, with a DFA whose states are told apart in few ways, and mostly by long words. In a uniformly
/// random DFA a minimizer gets many chances to make up for a slip.
void draw_slow_dfa(Draft& draft, Random& random, std::size_t count);

/// The same, with a DFA for a few words: a tree or a layered graph, with few final states and missing edges.
void draw_word_graph(Draft& draft, Random& random, std::size_t count);

/// The same, with an NFA that reaches many sets of states, some within others.
void draw_branching_nfa(Draft& draft, Random& random, std::size_t count);

/// The same, with two to four states and any edges, each as likely as the next.
void draw_dense_nfa(Draft& draft, Random& random, std::size_t count);

/// The same, with an automaton that is soon in all its states at once, whatever the word.
void draw_clique(Draft& draft, Random& random, std::size_t count);

/// Fills an empty draft with about `count` states and no more, or with few whose sets are about that many.
/// The last state or set matters to the language, so a search that stops early or a number that overflows
/// shows.
/// The families go by `turn`, since a run has too few large cases to leave that to chance.
void draw_large_family(Draft& draft, Random& random, std::size_t count, std::size_t turn);

/// Adds states without edges up to `count`, and gives some of the old ones the highest numbers, which are
/// those of others once a bit is lost.
void scatter(Draft& draft, Random& random, std::size_t count);

/// Adds a few corners, or none, and stays within `most` states.
void add_features(Draft& draft, Random& random, std::size_t most);

/// Adds a twin of some state, which takes over some of its incoming edges. The language stays the same,
/// and a DFA stays one. The draft must have a state.
void split_state(Draft& draft, Random& random);

/// Adds, drops or redirects one edge, or flips one final mark. The draft must have a state.
void mutate(Draft& draft, Random& random);

inline State any_state(const Draft& draft, Random& random) { return state_at(random.below(draft.size())); }

/// ε only if the alphabet is empty.
inline Symbol any_symbol(const Draft& draft, Random& random) {
  return draft.alphabet.size() == 0 ? epsilon : symbol_at(random.below(draft.alphabet.size()));
}

// Automata that are equal to another, include it, or differ from it only on long words. Independent automata
// nearly always differ on a very short word, which tests little of a comparison or a product.

/// With the language of `original`, or one edit away from it. This is cheap.
Nfa draw_relative(Random& random, const Nfa& original, const Order& order);

/// Built in another way, and with the same language, or as close to it as a few tries come.
Nfa draw_close_relative(Random& random, const Nfa& original, const Order& order);

/// Over another alphabet: its symbols in another order, one of them dropped, or a new one on no edge or on
/// one.
Nfa draw_foreign_relative(Random& random, const Nfa& original, const Order& order);

/// `start` with edges and marks added until it accepts all words of `original`, or, mostly, until just before
/// that. Few words are then left, and a search that prunes too much misses them.
Nfa draw_near_superset(Random& random, const Nfa& original, const Nfa& start, Shape shape);

// Names of states that collide once they are joined, primed or printed, or that a construction picks for a
// state of its own.

/// All get their names by one scheme, since names must collide across operands too.
void give_names(Random& random, std::span<Nfa> automata);

// Alphabets of up to several hundred symbols.

/// Up to this many, the symbols of a wide alphabet are ASCII letters and digits.
inline constexpr std::size_t most_ascii_symbols = 62;

/// Each symbol is one letter or digit, and they are in the order of their code points. At most 300.
Alphabet wide_alphabet(std::size_t count);

/// Spreads the few symbols of the automata over `count`. One of them becomes the last, and another lies a
/// power of two before it. The new symbols are left unused, or with `use_all` each does what an old one does.
void widen(Random& random, std::span<Nfa> automata, std::size_t count, bool use_all);

// The user's own automata as inputs.

/// The same language with `shape`, if that can be had within a budget. Otherwise edges and marks are changed.
Nfa brought_into(const Nfa& automaton, Shape shape);

/// A connected part of at most `order.states` states, with a few edits.
Nfa draw_mutant(Random& random, const Nfa& automaton, const Order& order);

}  // namespace kleenecheck::detail

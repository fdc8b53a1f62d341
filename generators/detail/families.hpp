// The structure of a random automaton: a family gives its body, and features add the corners.
#pragma once

#include <kleenecheck/generators/detail/draft.hpp>

namespace kleenecheck::detail {

/// Fills an empty draft with at most `most` states.
void draw_family(Draft& draft, Dice& dice, std::size_t most);

/// Adds a few corners, or none, and stays within `most` states.
void add_features(Draft& draft, Dice& dice, std::size_t most);

/// Adds a twin of some state, which takes over some of its incoming edges. The language stays the same,
/// and a DFA stays one. The draft must have a state.
void split_state(Draft& draft, Dice& dice);

/// Adds, drops or redirects one edge, or flips one final mark. The draft must have a state.
void mutate(Draft& draft, Dice& dice);

inline State any_state(const Draft& draft, Dice& dice) { return state_at(dice.below(draft.size())); }

/// ε only if the alphabet is empty.
inline Symbol any_symbol(const Draft& draft, Dice& dice) {
  return draft.alphabet.size() == 0 ? epsilon : symbol_at(dice.below(draft.alphabet.size()));
}

}  // namespace kleenecheck::detail

// Random alphabets, automata and words.
#pragma once

#include <kleenecheck/generators/detail/dice.hpp>
#include <kleenecheck/model/shape.hpp>

namespace kleenecheck::detail {

/// What is asked of a random automaton.
struct Order {
  Shape shape;
  std::size_t states;  // At most, and at least 1.
  bool names;
};

/// From 1 at RapidCheck's size 0 up to `most` near its nominal size.
std::size_t scaled(std::size_t most, int size);

/// The first `count` letters, from 1 to 4.
const Alphabet& letters(std::size_t count);

const Alphabet& draw_alphabet(Dice& dice);

Nfa draw_automaton(Dice& dice, const Alphabet& alphabet, const Order& order);

/// An automaton with the language of `original`, or one edit away from it. Independent automata nearly
/// always differ on a very short word, which tests little of a comparison or a product.
Nfa draw_relative(Dice& dice, const Nfa& original, const Order& order);

Word draw_word(Dice& dice, const Alphabet& alphabet);

/// The labels along a random path, which is far more often accepted than a random word.
Word draw_path(Dice& dice, const Nfa& automaton);

}  // namespace kleenecheck::detail

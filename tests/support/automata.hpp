// Short ways to write automata and words in a test.
#pragma once

#include <string_view>
#include <vector>

#include <kleenecheck/model/operations/operations.hpp>
#include <kleenecheck/model/shape.hpp>
#include <kleenecheck/properties/gtest.hpp>

namespace kleenecheck::test {

/// One symbol a character.
Word word(std::string_view text);
Alphabet alphabet(std::string_view symbols);

/// States are digits, and `-` is ε: `nfa("ab", 2, "0", "1", "0a0 0b1 1-0")`.
Nfa nfa(std::string_view symbols, std::size_t states, std::string_view initial, std::string_view final,
        std::string_view edges);

/// A file or a regex with its prefix.
Nfa language(const std::string& operand);

/// A file in examples/.
Nfa example(const std::string& file);

/// Four of the strings that some format would take for its own punctuation.
Alphabet awkward_alphabet(std::uint32_t seed);

/// Over 0 and 1: the words with a 1 in the `n`-th place from the end. Its minimal DFA has 2ⁿ states.
Nfa nth_from_the_end(std::size_t n);

/// By length, then by the alphabet.
std::vector<Word> words_up_to(const Alphabet& symbols, std::size_t length);

/// Every automaton with at most that many states, up to renaming.
std::vector<Nfa> all_up_to(std::string_view symbols, std::size_t states, Shape shape = Shape::any);

/// As many as the operation takes. After the first two, they are their reverses in turn.
detail::Automata operands_for(const Operation& row, const Nfa& a, const Nfa& b);

}  // namespace kleenecheck::test

// The oracle says whether one word is in a language, straight from the definitions. It is slow, and calls
// neither a construction nor the judge. Nothing is reported as refuted without its consent.
#pragma once

#include <kleenecheck/model/operations/operations.hpp>

namespace kleenecheck::detail::oracle {

bool accepts(const Nfa& automaton, const Word& word);

/// Throws BudgetExceeded if the word is too long.
bool matches(const Regex& regex, const Word& word);

/// Whether `word` is in the language that a construction must give.
bool contains(const Step& step, const Automata& operands, const Word& word);

/// The right value of a question that has only one, up to its evidence. Throws BudgetExceeded if there are
/// too many words to go through.
Value answer(const Step& step, const Automata& operands);

/// All words of exactly that length, in the order of the alphabet.
std::vector<Word> words_of_length(const Alphabet& alphabet, std::size_t length);

}  // namespace kleenecheck::detail::oracle

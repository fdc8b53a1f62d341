// The oracle says whether one word is in a language, straight from the definitions. It is slow, and calls
// neither a construction nor the judge. Nothing is reported as refuted without its consent.
#pragma once

#include <kleenecheck/model/definitions/definitions.hpp>
#include <kleenecheck/model/dialects/dialects.hpp>
#include <kleenecheck/properties/report.hpp>

namespace kleenecheck::detail::oracle {

bool accepts(const Nfa& automaton, const Word& word);

/// Throws BudgetExceeded if the word is too long.
bool matches(const Regex& regex, const Word& word);

/// For each place of a text, the places at which a match that starts there can end.
using Ends = std::vector<std::bitset<384>>;

/// Throws BudgetExceeded if the text is too long.
Ends matches_in(const TextRegex& regex, const Word& text);

/// Whether `word` is in the language that a construction must give.
bool contains(const Step& step, const Automata& operands, const Word& word);

/// The right value of a question that has only one, up to its evidence. Throws BudgetExceeded if there are
/// too many words to go through.
Value answer(const Step& step, const Automata& operands);

/// What a definition comes to, by brute force.
struct Reading {
  bool holds = false;
  /// Whether longer values of its variables could not change that.
  bool is_certain = false;
  /// The values of its outermost variables that make it hold, or that make a `not some` or an `all` fail.
  Variables variables{};
};

/// For an operation, whether `word` is in its language. For a question or a law, its answer; `word` is then
/// one more value to try. The variables get ever longer values, for as long as the work lasts. Throws
/// BudgetExceeded if it does not last even for the shortest.
Reading read_definition(const Step& step, const Automata& operands, const Word& word,
                        std::size_t work = 600'000);

/// All words of exactly that length, in the order of the alphabet.
std::vector<Word> words_of_length(const Alphabet& alphabet, std::size_t length);

}  // namespace kleenecheck::detail::oracle

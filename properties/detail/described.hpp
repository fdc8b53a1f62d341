// The judge's own automata for what a regex or a list of words describes. They share nothing with the
// constructions under test, and are made to be plainly right rather than small.
#pragma once

#include <kleenecheck/model/operations.hpp>
#include <kleenecheck/model/regex.hpp>

namespace kleenecheck::detail {

/// Throws InputError if the text is no regex, and BudgetExceeded if it is too large to judge.
Regex regex_to_judge(const std::string& text, const Alphabet& alphabet);

Nfa described_by(const Regex& regex);

/// For a step without operands.
Nfa described_by(const Step& step);

}  // namespace kleenecheck::detail

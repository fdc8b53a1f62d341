// How a case is written for people. Its values are called A, B, C, … in the order of their numbers.
#pragma once

#include <string>

#include <kleenecheck/generators/case.hpp>

namespace kleenecheck::detail {

std::string value_name(std::size_t value);

/// `"ab"`, or `ε`.
std::string quote_word(const Word& word);

/// `power(A, 2)`.
std::string format_step(const Step& step);

/// `A = ` and the automaton's table beside it.
std::string format_definition(const std::string& name, const Nfa& automaton);

/// The inputs as tables, then the steps, one a line.
std::string format_case(const Case& shown);

}  // namespace kleenecheck::detail

// Random regexes, all small ones, and simpler ones. They use only symbols, ε, union, concatenation and the
// three postfix operators, which is all that a subject without a dialect is sent. text.hpp has the others.
#pragma once

#include <string>
#include <vector>

#include <kleenecheck/generators/random/random.hpp>
#include <kleenecheck/generators/regexes/text.hpp>
#include <kleenecheck/model/regex.hpp>

namespace kleenecheck::detail {

/// With at most `leaves` symbols and ε's.
Regex draw_regex(Random& random, const Alphabet& alphabet, std::size_t leaves);

/// The text of a regex with exactly `leaves` symbols: a long row of factors, many branches, or deep nesting.
std::string draw_long_regex(Random& random, const Alphabet& alphabet, std::size_t leaves);

/// The text of each regex of up to `nodes` symbols and operators, the smaller ones first.
std::vector<std::string> all_regexes(const Alphabet& alphabet, std::size_t nodes);

/// Each is one edit away, and has fewer nodes, fewer symbols, or earlier ones.
std::vector<Regex> simpler_regexes(const Regex& regex);

}  // namespace kleenecheck::detail

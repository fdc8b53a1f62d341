// Mechanical changes to the text of rules.
#pragma once

#include <kleenecheck/model/rules.hpp>

namespace kleenecheck::test {

/// Those that can be read: a line dropped, a condition dropped or negated, two variables swapped, a label
/// changed, the claim or a hint changed, and a `dfa` made an `nfa`.
std::vector<Rules> mutants_of(const Rules& original);

/// Whether the rules go wrong on some small operands. Z3 has no part in this.
bool is_wrong_on_small_automata(const Rules& rules);

}  // namespace kleenecheck::test

// Judges the shape that an operation promises. Like the judge, this calls none of the code under test, so
// it has its own plain reachability and its own plain test of minimality.
#pragma once

#include <optional>
#include <string>

#include <kleenecheck/model/operations.hpp>

namespace kleenecheck::detail {

/// How `result` breaks the step's promise, as the rest of a sentence: "is not deterministic: …".
std::optional<std::string> broken_promise(const Step& step, std::size_t operand_states, const Nfa& result);

}  // namespace kleenecheck::detail

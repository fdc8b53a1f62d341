// A run of a word, as `run --trace` shows it.
#pragma once

#include <kleenecheck/model/detail/json.hpp>

namespace kleenecheck::cli {

/// The states after each symbol; then a DFA's pumping split, or an NFA's computation tree.
std::string format_trace(const Nfa& automaton, const Word& word, const Budget& budget);

/// The same as the fields `trace`, `tree` and `split`.
detail::Json trace_fields(const Nfa& automaton, const Word& word, const Budget& budget);

}  // namespace kleenecheck::cli

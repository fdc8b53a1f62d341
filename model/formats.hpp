// Automata as text. docs/formats.md describes the formats.
#pragma once

#include <string>
#include <string_view>

#include <kleenecheck/model/errors.hpp>
#include <kleenecheck/model/nfa.hpp>

namespace kleenecheck {

/// Reads the JSON format from UTF-8 text. Throws InputError, which names `file`, the line and the cause.
/// An automaton with more states than the budget is refused before any are made.
Nfa parse_json(std::string_view text, const std::string& file = "<text>", const Budget& budget = {});

/// The JSON format, with one transition a line.
std::string format_json(const Nfa& automaton);

/// A transition table as books print it.
std::string format_table(const Nfa& automaton);

}  // namespace kleenecheck

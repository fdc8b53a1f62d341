// DOT files. Graphviz parses and lays them out, and the automaton is read off the drawing as a person would
// read it.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include <kleenecheck/model/formats/dot/graphviz.hpp>

namespace kleenecheck::detail {

/// The symbols of an edge's label. The empty string stands for ε.
std::vector<std::string> symbols_of_label(std::string_view label, bool is_html);

/// The text that a node's label shows.
std::string text_of_label(std::string_view label, bool is_html);

/// Any text as a part of a label.
std::string escaped_for_label(std::string_view text);

/// One symbol as a part of an edge's label.
std::string label_of_symbol(const std::string& symbol);

/// Puts the quotes around what the two functions above give.
std::string dot_string(std::string_view escaped);

}  // namespace kleenecheck::detail

// DOT files. Graphviz parses and lays them out, and the automaton is read off the drawing as a person would
// read it.
#pragma once

#include <cgraph.h>

#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include <kleenecheck/model/base/base.hpp>

namespace kleenecheck::detail {

/// Calls `use` with the one graph in the text. Throws InputError.
void with_graph(const Source& source, const std::function<void(Agraph_t*)>& use);

/// Lays DOT text out, and gives it as `svg` or `png`.
std::string render(const std::string& dot, Format format);

/// Empty if the graph, node or edge has no such attribute.
std::string_view attribute(void* object, const char* name);

bool has_html_label(void* object);

/// The symbols of an edge's label. The empty string stands for ε. Wide ranges and surrogates go to `wide`.
std::vector<std::string> symbols_of_label(std::string_view label, bool is_html, CharSet* wide = nullptr);

/// The label of dk.brics and Lucene: one character or one range, with their escapes. Nothing for any other.
std::optional<CharRange> range_of_label(std::string_view label);

/// Where a graph has the attribute `classes`, each line of a label is a class, a name in quotes, ε, or this.
inline constexpr std::string_view other_label = "other";

/// The text that a node's label shows.
std::string text_of_label(std::string_view label, bool is_html);

/// Any text as a part of a label.
std::string escaped_for_label(std::string_view text);

/// One symbol as a part of an edge's label.
std::string label_of_symbol(const std::string& symbol);

/// Puts the quotes around what the two functions above give.
std::string dot_string(std::string_view escaped);

}  // namespace kleenecheck::detail

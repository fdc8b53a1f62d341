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

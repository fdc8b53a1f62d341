// Graphviz's reader and renderer. Both keep global state, so only one thread is let in at a time.
#pragma once

#include <cgraph.h>

#include <functional>

#include <kleenecheck/model/base/base.hpp>

namespace kleenecheck::detail {

/// Calls `use` with the one graph in the text. Throws InputError.
void with_graph(const Source& source, const std::function<void(Agraph_t*)>& use);

/// Lays DOT text out, and gives it as `svg` or `png`.
std::string render(const std::string& dot, Format format);

/// Empty if the graph, node or edge has no such attribute.
std::string_view attribute(void* object, const char* name);

bool has_html_label(void* object);

}  // namespace kleenecheck::detail

// All that calls Graphviz is in this folder, and the rest of the library uses only its `read_dot` and
// `render`. So a program that is linked with absent.cpp needs no Graphviz.
#pragma once

#include <cgraph.h>

#include <functional>

#include <kleenecheck/model/formats/dot/dot.hpp>

namespace kleenecheck::detail {

/// Calls `use` with the one graph in the text. Throws InputError.
void with_graph(const Source& source, const std::function<void(Agraph_t*)>& use);

/// Empty if the graph, node or edge has no such attribute.
std::string_view attribute(void* object, const char* name);

bool has_html_label(void* object);
bool has_style(void* object, std::string_view style);

std::vector<Agnode_t*> nodes_of(Agraph_t* graph);
std::vector<Agedge_t*> edges_of(Agraph_t* graph);

/// The labels of a graph, as the tool that wrote it means them.
class DotLabels {
 public:
  enum class Owner { unknown, kleenecheck, kleenecheck_with_classes, foma, openfst, brics, pire };

  /// Also gives `automaton` the symbols that the graph declares.
  DotLabels(const Source& source, Agraph_t* graph, Collector& automaton);

  Owner owner() const { return owner_; }

  /// Nothing for a blank label.
  std::optional<std::vector<Symbol>> symbols_of(Agedge_t* edge);
  std::string other_kind() const { return drawn_.other_kind(); }

 private:
  Symbol symbol_of_line(const std::string& line);
  std::vector<Symbol> symbols_of_foma(std::string_view label);
  std::vector<Symbol> symbols_of_openfst(std::string_view label);
  std::vector<Symbol> symbols_of_library(std::string_view label);
  std::vector<Symbol> symbols_of_set(const CharSet& set);

  const Source& source_;
  Collector& automaton_;
  DrawnLabels drawn_;
  Owner owner_;
  /// Whether the automaton is over all characters of its library.
  bool is_wide_ = false;
};

}  // namespace kleenecheck::detail

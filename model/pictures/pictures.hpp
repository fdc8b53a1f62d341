// Pictures of automata and of computation trees, behind the public pictures.hpp. Each is written as DOT text
// with the parts declared here, and Graphviz renders that.
#pragma once

#include <kleenecheck/model/formats/dot/dot.hpp>
#include <kleenecheck/model/pictures.hpp>
#include <kleenecheck/model/runs.hpp>

namespace kleenecheck::detail {

/// The runs to show for a word: one that accepts it or, if there is none, all that get furthest.
struct ShownRuns {
  ShownRuns(const Nfa& automaton, const Word& word, const Budget& budget);

  /// Attributes for a highlighted edge, and for a highlighted state.
  std::string edge_style() const;
  std::string state_style(bool is_end) const;

  /// `accepts "ab"`.
  std::string caption;
  bool accepts = false;
  std::vector<Branch> tree;
  std::vector<bool> is_shown;  // By branch.
  std::size_t furthest = 0;
};

/// The defaults for fonts, shapes and arrows.
std::string drawing_style(Format format);

/// Throws InputError if a picture of that size is over the budget.
void admit_picture(std::size_t states, std::size_t edges, Format format, const Budget& budget);

/// Renders DOT text, unless DOT is what is asked for.
std::string finish_picture(std::string dot, Format format);

}  // namespace kleenecheck::detail

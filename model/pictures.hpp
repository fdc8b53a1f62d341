// Automata drawn as in a textbook, by Graphviz. The format is `dot`, `svg` or `png`. Layout takes far more
// than linear time, so a picture above `budget.drawn` states, or four times as many edges, throws InputError.
#pragma once

#include <optional>
#include <span>
#include <string>

#include <kleenecheck/model/nfa.hpp>
#include <kleenecheck/model/reading.hpp>

namespace kleenecheck {

struct Figure {
  Nfa automaton;
  std::string title{};
  /// An accepting run on this word is highlighted or, if there is none, all runs that get furthest.
  std::optional<Word> word{};
};

/// Several figures stand one above the other.
std::string draw(std::span<const Figure> figures, Format format, const Budget& budget = {});

/// The computation tree on `word`, with one level a symbol.
std::string draw_computation_tree(const Nfa& automaton, const Word& word, Format format,
                                  const Budget& budget = {});

}  // namespace kleenecheck

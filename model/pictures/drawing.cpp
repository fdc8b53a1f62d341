// The style, the limits and the highlighted runs of any picture.
#include <kleenecheck/model/pictures/pictures.hpp>

#include <fmt/format.h>

#include <algorithm>

#include <kleenecheck/model/base/base.hpp>

namespace kleenecheck::detail {

ShownRuns::ShownRuns(const Nfa& automaton, const Word& word, const Budget& budget)
    : tree(computation_tree(automaton, word, budget)),
      is_shown(tree.size()),
      furthest(tree.empty() ? 0 : tree.back().position) {
  const auto accepting = std::ranges::find_if(tree, [&](const Branch& branch) {
    return branch.position == word.size() && automaton.is_final(branch.state);
  });
  accepts = accepting != tree.end();
  for (std::size_t branch = tree.size(); branch-- > 0;) {
    const bool is_last = accepts ? &tree[branch] == &*accepting : tree[branch].position == furthest;
    is_shown[branch] = is_shown[branch] || is_last;
    if (is_shown[branch] && tree[branch].parent) {
      is_shown[*tree[branch].parent] = true;
    }
  }
  caption = (accepts ? "accepts " : "rejects ") +
            (word.empty() ? "ε" : quote(format_word(word, automaton.alphabet()), 120));
  if (furthest < word.size() && !tree.empty()) {
    caption += fmt::format(": no run reads its symbol {}, {}", furthest + 1, quote(word[furthest], 40));
  }
}

// Blue and orange, with a thicker line, are told apart without colour vision too.
std::string ShownRuns::edge_style() const {
  return fmt::format(R"(, color="{0}", fontcolor="{0}", penwidth=2.2)", accepts ? "#0b62c4" : "#c8500a");
}

std::string ShownRuns::state_style(bool is_end) const {
  return fmt::format(
      R"(, color="{}", penwidth=2{})", accepts ? "#0b62c4" : "#c8500a",
      is_end ? fmt::format(R"(, style=filled, fillcolor="{}")", accepts ? "#d5e7fb" : "#fde3d0") : "");
}

std::string drawing_style(Format format) {
  return fmt::format(R"(  graph [fontname="Helvetica", pad=0.15{}];
  node [fontname="Helvetica", shape=circle, margin=0.03];
  edge [fontname="Helvetica", arrowsize=0.8];
)",
                     format == Format::png ? R"(, dpi=144, size="60,60")" : "");
}

void admit_picture(std::size_t states, std::size_t edges, Format format, const Budget& budget) {
  if (format != Format::dot && (states > budget.drawn || edges / 4 > budget.drawn)) {
    throw InputError(
        fmt::format("a picture has at most {} and {}, and this one would have {} and {}; --max-drawn raises "
                    "the limit, and DOT text has none",
                    counted(budget.drawn, "state"), counted(4 * budget.drawn, "arrow"), states, edges));
  }
}

std::string finish_picture(std::string dot, Format format) {
  if (format != Format::dot && format != Format::svg && format != Format::png) {
    throw InputError("a picture is a .svg, .png or .dot file");
  }
  return format == Format::dot ? std::move(dot) : render(dot, format);
}

}  // namespace kleenecheck::detail

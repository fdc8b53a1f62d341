// A computation tree has one row a position, with the symbols down its left side. An ε-edge stays in its row.
#include <fmt/format.h>

#include <utility>

#include <kleenecheck/model/base/base.hpp>
#include <kleenecheck/model/pictures/pictures.hpp>
#include <kleenecheck/model/runs/runs.hpp>

namespace kleenecheck {
namespace {

/// Depth first, with the ε-edges last. In this order no two arrows cross, and an ε-edge is as short as it can
/// be.
std::vector<std::size_t> from_left_to_right(const std::vector<Branch>& tree) {
  const auto children = detail::children_in(tree);
  std::vector<std::size_t> order;
  for (std::vector<std::size_t> pending = children.back(); !pending.empty();) {
    order.push_back(pending.back());
    pending.pop_back();
    pending.insert(pending.end(), children[order.back()].begin(), children[order.back()].end());
  }
  return order;
}

std::string style_of(const Branch& branch, bool accepts, bool is_marked, const detail::ShownRuns& runs) {
  return fmt::format("{}{}{}", accepts ? ", shape=doublecircle" : "",
                     branch.is_repeat ? ", style=dashed" : "", is_marked ? runs.state_style(accepts) : "");
}

}  // namespace

std::string draw_computation_tree(const Nfa& automaton, const Word& word, Format format,
                                  const Budget& budget) {
  const auto shown = [](const std::string& text) {
    return detail::dot_string(detail::escaped_for_label(text));
  };
  const detail::ShownRuns runs(automaton, word, budget);
  detail::admit_picture(runs.tree.size() + word.size(), runs.tree.size(), format, budget);

  std::vector<std::string> rows;
  std::vector<std::string> rightmost;
  std::string arrows;
  for (std::size_t position = 0; position <= word.size(); ++position) {
    rows.push_back(fmt::format("    p{} [shape=none, label={}];\n", position,
                               shown(position == 0 ? "start" : detail::printable(word[position - 1]))));
    rightmost.push_back(fmt::format("p{}", position));
    arrows += position == 0 ? "" : fmt::format("  p{} -> p{} [style=invis];\n", position - 1, position);
  }
  for (const std::size_t number : from_left_to_right(runs.tree)) {
    const Branch& branch = runs.tree[number];
    const std::string neighbour = std::exchange(rightmost[branch.position], fmt::format("b{}", number));
    if (!branch.parent || neighbour != fmt::format("b{}", *branch.parent)) {
      arrows += fmt::format("  {} -> b{} [style=invis, weight=0];\n", neighbour, number);
    }

    const bool is_marked = runs.accepts && runs.is_shown[number];
    rows[branch.position] +=
        fmt::format("    b{} [label={}{}];\n", number, shown(automaton.name(branch.state)),
                    style_of(branch, branch.position == word.size() && automaton.is_final(branch.state),
                             is_marked, runs));
    if (branch.parent) {
      const bool is_silent = runs.tree[*branch.parent].position == branch.position;
      arrows += fmt::format("  b{} -> b{} [{}{}];\n", *branch.parent, number,
                            is_silent ? "label=\"ε\"" : "weight=2", is_marked ? runs.edge_style() : "");
    }
  }

  std::string text = fmt::format("digraph computation {{\n{}  label={}; ranksep=0.2; nodesep=0.35;\n",
                                 detail::drawing_style(format), shown(runs.caption));
  for (const std::string& row : rows) {
    text.append("  {\n    rank=same;\n").append(row).append("  }\n");
  }
  return detail::finish_picture(text + arrows + "}\n", format);
}

}  // namespace kleenecheck

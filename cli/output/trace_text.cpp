// A run of a word, as `run --trace` shows it.
#include "cli/output/output.hpp"

#include <fmt/format.h>

#include <algorithm>

#include <kleenecheck/model/base/base.hpp>
#include <kleenecheck/model/decisions.hpp>
#include <kleenecheck/model/formats.hpp>
#include <kleenecheck/model/runs/runs.hpp>
#include <kleenecheck/model/shape.hpp>

namespace kleenecheck::cli {
namespace {

std::vector<Word> named_sets(const Nfa& automaton, const Word& word) {
  std::vector<Word> sets;
  for (const std::vector<State>& states : trace(automaton, word)) {
    Word& names = sets.emplace_back();
    for (const State state : states) {
      names.push_back(automaton.name(state));
    }
  }
  return sets;
}

std::string format_sets(const Nfa& automaton, const Word& word, bool is_dfa) {
  std::size_t width = 5;
  for (const std::string& symbol : word) {
    width = std::max(width, detail::character_count(symbol));
  }
  std::string text;
  std::size_t position = 0;
  for (const Word& names : named_sets(automaton, word)) {
    const std::string listed = detail::printable(detail::join(names, ","));
    const std::string states = is_dfa ? listed : "{" + listed + "}";
    text += fmt::format("    {}  {}\n",
                        padded(position == 0 ? "start" : detail::printable(word[position - 1]), width),
                        names.empty() ? "∅" : states);
    ++position;
  }
  return text;
}

std::string_view remark_on(const Branch& branch, bool has_children, const Nfa& automaton, const Word& word) {
  if (branch.is_repeat) {
    return "  (goes on as the other branch with this state here)";
  }
  if (branch.position == word.size()) {
    return automaton.is_final(branch.state) ? "  accepts" : "";
  }
  return has_children ? "" : "  stuck";
}

std::string format_tree(const Nfa& automaton, const Word& word, const Budget& budget) {
  const std::vector<Branch> tree = computation_tree(automaton, word, budget);
  if (tree.size() > budget.drawn) {
    return fmt::format("  The computation tree has {} nodes; --max-drawn raises the limit of {}.\n",
                       grouped(tree.size()), budget.drawn);
  }
  const auto children = detail::children_in(tree);
  std::string text = tree.empty() ? "" : "  The computation tree:\n";
  std::vector<std::pair<std::size_t, std::string>> pending;  // A branch, and the margin of its line.
  std::for_each(children.back().rbegin(), children.back().rend(),
                [&](std::size_t root) { pending.emplace_back(root, "    "); });
  while (!pending.empty()) {
    const auto [number, margin] = pending.back();
    pending.pop_back();
    const Branch& branch = tree[number];
    std::string arrow;
    std::string below = margin;
    if (branch.parent) {
      const bool is_last = children[*branch.parent].back() == number;
      const bool is_silent = tree[*branch.parent].position == branch.position;
      arrow = fmt::format("{}{}→ ", is_last ? "└" : "├",
                          is_silent ? "ε" : detail::printable(word[branch.position - 1]));
      below += padded(is_last ? "" : "│", detail::character_count(arrow));
    }
    text += fmt::format("{}{}{}{}\n", margin, arrow, detail::printable(automaton.name(branch.state)),
                        remark_on(branch, !children[number].empty(), automaton, word));
    std::for_each(children[number].rbegin(), children[number].rend(),
                  [&](std::size_t child) { pending.emplace_back(child, below); });
  }
  return text;
}

}  // namespace

std::string format_trace(const Nfa& automaton, const Word& word, const Budget& budget) {
  if (!has_shape(automaton, Shape::deterministic)) {
    return format_sets(automaton, word, false) + format_tree(automaton, word, budget);
  }
  std::string text = format_sets(automaton, word, true);
  if (const std::optional<Split> split = pumping_split(Dfa(automaton), word)) {
    const Alphabet& alphabet = automaton.alphabet();
    text += fmt::format("  A state repeats, so every xyⁱz is accepted, with x = {}, y = {}, z = {}.\n",
                        show_word(split->x, alphabet), show_word(split->y, alphabet),
                        show_word(split->z, alphabet));
  }
  return text;
}

detail::Json trace_fields(const Nfa& automaton, const Word& word, const Budget& budget) {
  using detail::Json;
  Json fields = {{"trace", named_sets(automaton, word)}, {"tree", Json::array()}};
  for (const Branch& branch : computation_tree(automaton, word, budget)) {
    fields["tree"].push_back({{"state", automaton.name(branch.state)},
                              {"position", branch.position},
                              {"parent", branch.parent ? Json(*branch.parent) : Json()},
                              {"repeat", branch.is_repeat}});
  }
  const std::optional<Split> split =
      has_shape(automaton, Shape::deterministic) ? pumping_split(Dfa(automaton), word) : std::nullopt;
  if (split) {
    fields["split"] = Json::array({split->x, split->y, split->z});
  }
  return fields;
}

}  // namespace kleenecheck::cli

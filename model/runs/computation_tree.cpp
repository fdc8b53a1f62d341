// All branches of a run.

#include <kleenecheck/model/runs/runs.hpp>

namespace kleenecheck {

std::vector<Branch> computation_tree(const Nfa& automaton, const Word& word, const Budget& budget) {
  std::vector<Branch> tree;
  std::vector<std::size_t> last_seen_at(automaton.state_count(), SIZE_MAX);
  const auto grow = [&](State state, std::size_t position, std::optional<std::size_t> parent) {
    budget.admit_states(tree.size() + 1);
    tree.push_back({state, position, parent, last_seen_at[index(state)] == position});
    last_seen_at[index(state)] = position;
  };
  const auto follow = [&](std::size_t parent, Symbol symbol, std::size_t position) {
    for (const Edge& edge :
         tree[parent].is_repeat ? std::span<const Edge>() : automaton.edges(tree[parent].state, symbol)) {
      grow(edge.target, position, parent);
    }
  };

  for (const State start : automaton.initial()) {
    grow(start, 0, std::nullopt);
  }
  for (std::size_t position = 0, first = 0;; ++position) {
    for (std::size_t branch = first; branch < tree.size(); ++branch) {
      follow(branch, epsilon, position);
    }
    const std::optional<Symbol> symbol =
        position < word.size() ? automaton.alphabet().find(word[position]) : std::nullopt;
    if (!symbol) {
      return tree;
    }
    for (const std::size_t end = tree.size(); first < end; ++first) {
      follow(first, *symbol, position + 1);
    }
  }
}

std::vector<std::vector<std::size_t>> detail::children_in(const std::vector<Branch>& tree) {
  std::vector<std::vector<std::size_t>> children(tree.size() + 1);
  for (std::size_t number = 0; number < tree.size(); ++number) {
    children[tree[number].parent.value_or(tree.size())].push_back(number);
  }
  return children;
}

}  // namespace kleenecheck

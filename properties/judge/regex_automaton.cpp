// The judge's own automata for a regex and for a list of words.
#include <kleenecheck/properties/judge/judge.hpp>

#include <kleenecheck/model/regex/regex.hpp>

namespace kleenecheck::detail {

// Each task is to join two states by paths that spell a node's words. It adds no edge into the first state
// and none out of the second, so tasks that share a state cannot run into each other.
Nfa automaton_for(const Regex& regex) {
  struct Task {
    State from;
    NodeId node;
    State to;
  };
  NfaBuilder result(regex.alphabet());
  std::vector<Task> tasks = {{result.add_state(), regex.nodes().root, result.add_state()}};
  result.mark_initial(tasks.front().from);
  result.mark_final(tasks.front().to);
  while (!tasks.empty()) {
    const auto [from, id, to] = tasks.back();
    tasks.pop_back();
    const RegexNode& node = regex.nodes().all[id];
    switch (node.kind) {
      case RegexNode::Kind::symbols:
        for (const Symbol symbol : regex.nodes().symbols_of(node)) {
          result.add_edge(from, symbol, to);
        }
        break;
      case RegexNode::Kind::empty_word:
        result.add_edge(from, epsilon, to);
        break;
      case RegexNode::Kind::union_of:
        tasks.insert(tasks.end(), {{from, node.left, to}, {from, node.right, to}});
        break;
      case RegexNode::Kind::concat: {
        const State between = result.add_state();
        tasks.insert(tasks.end(), {{from, node.left, between}, {between, node.right, to}});
        break;
      }
      case RegexNode::Kind::optional:
        result.add_edge(from, epsilon, to);
        tasks.push_back({from, node.left, to});
        break;
      case RegexNode::Kind::star:
      case RegexNode::Kind::plus: {
        const Task once = tasks.emplace_back(Task{result.add_state(), node.left, result.add_state()});
        result.add_edge(from, epsilon, once.from);
        result.add_edge(once.to, epsilon, once.from);
        result.add_edge(node.kind == RegexNode::Kind::star ? once.from : once.to, epsilon, to);
      }
    }
  }
  return std::move(result).build();
}

Nfa automaton_for(std::span<const Word> words, const Alphabet& alphabet) {
  NfaBuilder chains(alphabet);
  for (const Word& word : words) {
    State state = chains.add_state();
    chains.mark_initial(state);
    for (const std::string& symbol : word) {
      const State next = chains.add_state();
      chains.add_edge(state, alphabet.find(symbol).value(), next);
      state = next;
    }
    chains.mark_final(state);
  }
  return std::move(chains).build();
}

}  // namespace kleenecheck::detail

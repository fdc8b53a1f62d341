// The trie of a list of words.
#include <map>

#include <kleenecheck/model/constructions.hpp>

namespace kleenecheck {

Dfa finite_language(std::span<const Word> words, const Alphabet& alphabet, const Budget& budget) {
  // A trie: one state for each prefix of a word.
  NfaBuilder result(alphabet);
  const State root = result.add_state();
  result.mark_initial(root);
  std::map<std::pair<State, Symbol>, State> children;
  for (const Word& word : words) {
    State state = root;
    for (const std::string& name : word) {
      const std::optional<Symbol> symbol = alphabet.find(name);
      if (!symbol) {
        throw std::invalid_argument("a word has a symbol that the alphabet lacks");
      }
      const auto [child, is_new] = children.try_emplace({state, *symbol});
      if (is_new) {
        child->second = result.add_state();
        result.add_edge(state, *symbol, child->second);
        budget.admit_states(result.state_count());
      }
      state = child->second;
    }
    result.mark_final(state);
  }
  return Dfa(std::move(result).build());
}

}  // namespace kleenecheck

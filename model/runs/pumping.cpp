// Splits a word at the first state that repeats.
#include <map>

#include <kleenecheck/model/decisions.hpp>
#include <kleenecheck/model/runs.hpp>

namespace kleenecheck {

std::optional<Split> pumping_split(const Dfa& automaton, const Word& word) {
  if (!accepts(automaton, word)) {
    return std::nullopt;
  }
  std::map<State, Word::const_iterator> first_seen;
  State state = automaton.start().value();
  for (auto position = word.begin();; ++position) {
    if (const auto [earlier, is_new] = first_seen.emplace(state, position); !is_new) {
      return Split{{word.begin(), earlier->second}, {earlier->second, position}, {position, word.end()}};
    }
    if (position == word.end()) {
      return std::nullopt;
    }
    state = automaton.next(state, automaton.alphabet().find(*position).value()).value();
  }
}

}  // namespace kleenecheck

#include <algorithm>

#include <kleenecheck/model/decisions.hpp>
#include <kleenecheck/model/detail/closure.hpp>

namespace kleenecheck {
namespace {

/// Calls `visit` with the set of states before the word and after each symbol, and returns whether the last
/// holds a final state.
template <typename Visit>
bool run(const Nfa& automaton, const Word& word, Visit visit) {
  detail::Closure closure(automaton);
  for (const State start : automaton.initial()) {
    closure.add(start);
  }
  visit(closure);
  absl::InlinedVector<std::uint32_t, 32> sources;
  for (const std::string& name : word) {
    sources.assign(closure.members().begin(), closure.members().end());
    closure.clear();
    if (const std::optional<Symbol> symbol = automaton.alphabet().find(name)) {
      for (const std::uint32_t source : sources) {
        for (const Edge& edge : automaton.edges(state_at(source), *symbol)) {
          closure.add(edge.target);
        }
      }
    }
    visit(closure);
  }
  return std::any_of(closure.members().begin(), closure.members().end(),
                     [&](std::uint32_t state) { return automaton.is_final(state_at(state)); });
}

}  // namespace

bool accepts(const Nfa& automaton, const Word& word) {
  return run(automaton, word, [](const detail::Closure& /*states*/) {});
}

std::vector<std::vector<State>> trace(const Nfa& automaton, const Word& word) {
  std::vector<std::vector<State>> sets;
  run(automaton, word, [&](detail::Closure& states) {
    sets.emplace_back();
    for (const std::uint32_t state : states.sorted()) {
      sets.back().push_back(state_at(state));
    }
  });
  return sets;
}

}  // namespace kleenecheck

// The words of a language: listed in order, counted, and the longest.
#include <boost/multiprecision/cpp_int.hpp>

#include <kleenecheck/model/automata/automata.hpp>
#include <kleenecheck/model/constructions.hpp>
#include <kleenecheck/model/graph.hpp>
#include <kleenecheck/model/operations/operations.hpp>

namespace kleenecheck::detail {
namespace {

/// Trimmed, and with a symbol for each member of a class.
Nfa plain_dfa(const Nfa& automaton, const Budget& budget) {
  const std::optional<Nfa> plain = spelled_out(trim(determinize(automaton, budget)), 10'000);
  return plain ? *plain : throw BudgetExceeded("the classes on the edges have too many members to list");
}

/// The states of a graph without cycles, each after all that it has an edge to.
std::vector<State> targets_first(const Nfa& graph) {
  const Nfa backwards = reverse(graph);
  std::vector<State> order;
  std::vector<std::size_t> missing;
  for (const State state : graph.states()) {
    order.insert(order.end(), missing.emplace_back(graph.edges(state).size()) == 0 ? 1 : 0, state);
  }
  for (std::size_t next = 0; next < order.size(); ++next) {
    for (const Edge& edge : backwards.edges(order[next])) {
      order.insert(order.end(), --missing[index(edge.target)] == 0 ? 1 : 0, edge.target);
    }
  }
  return order;
}

}  // namespace

WordList list_words(const Nfa& automaton, std::size_t length, const Budget& budget) {
  const Nfa dfa = plain_dfa(automaton, budget);
  std::vector<Symbol> by_name;
  for (const Symbol symbol : dfa.alphabet().symbols()) {
    by_name.push_back(symbol);
  }
  std::ranges::sort(by_name, {},
                    [&](Symbol symbol) -> const std::string& { return dfa.alphabet().name(symbol); });
  struct Prefix {
    std::size_t parent;
    Symbol last;
    State state;
    std::size_t size;
  };
  std::vector<Prefix> prefixes;
  std::ranges::for_each(dfa.initial(), [&](State start) { prefixes.push_back({0, epsilon, start, 0}); });
  WordList list;
  for (std::size_t next = 0, work = 0; next < prefixes.size(); ++next) {
    const Prefix prefix = prefixes[next];
    budget.admit_cells(work += 8 * (prefix.size + 1));
    if (dfa.is_final(prefix.state)) {
      Word& word = list.words.emplace_back(prefix.size);
      for (const Prefix* part = &prefix; part->size > 0; part = &prefixes[part->parent]) {
        word[part->size - 1] = dfa.alphabet().name(part->last);
      }
    }
    for (const Symbol symbol : std::span(by_name).first(prefix.size < length ? by_name.size() : 0)) {
      for (const Edge& edge : dfa.edges(prefix.state, symbol)) {
        prefixes.push_back({next, symbol, edge.target, prefix.size + 1});
      }
    }
  }
  return list;
}

Count cardinality(const Nfa& automaton, const Budget& budget) {
  if (!is_finite(automaton)) {
    return {std::string(infinite_count)};
  }
  const Nfa dfa = plain_dfa(automaton, budget);
  std::vector<boost::multiprecision::cpp_int> words_from(dfa.state_count());
  for (const State state : targets_first(dfa)) {
    words_from[index(state)] = dfa.is_final(state) ? 1 : 0;
    for (const Edge& edge : dfa.edges(state)) {
      words_from[index(state)] += words_from[index(edge.target)];
    }
  }
  return {dfa.initial().empty() ? "0" : words_from[index(dfa.initial()[0])].str()};
}

ShortestWord longest_word(const Nfa& automaton, const Budget& budget) {
  if (!is_finite(automaton) || is_empty(automaton)) {
    return {};
  }
  const Nfa dfa = trim(determinize(automaton, budget));
  std::vector<std::size_t> length_from(dfa.state_count());
  const auto length_after = [&](const Edge& edge) { return length_from[index(edge.target)] + 1; };
  for (const State state : targets_first(dfa)) {
    length_from[index(state)] =
        dfa.edges(state).empty() ? 0 : length_after(std::ranges::max(dfa.edges(state), {}, length_after));
  }
  Word word;
  for (State state = dfa.initial()[0]; !dfa.edges(state).empty();) {
    const Edge edge = std::ranges::max(dfa.edges(state), {}, length_after);
    word.push_back(dfa.alphabet().name(edge.symbol));
    state = edge.target;
  }
  return {word};
}

}  // namespace kleenecheck::detail

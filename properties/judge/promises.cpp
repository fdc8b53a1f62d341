// The shape that each promise asks for, judged by plain algorithms of its own.
#include <kleenecheck/properties/judge/judge.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include <kleenecheck/generators/cases/cases.hpp>
#include <kleenecheck/model/base/base.hpp>

namespace kleenecheck::detail {
namespace {

using Flaw = std::optional<std::string>;

Flaw epsilon_edge(const Nfa& result) {
  for (const Edge& edge : result.edges()) {
    if (edge.symbol == epsilon) {
      return result.name(edge.source) + " has an ε-edge";
    }
  }
  return std::nullopt;
}

Flaw choice(const Nfa& result) {
  if (result.initial().size() > 1) {
    return "it has " + counted(result.initial().size(), "initial state");
  }
  if (Flaw flaw = epsilon_edge(result)) {
    return flaw;
  }
  for (const Edge& edge : result.edges()) {
    if (result.edges(edge.source, edge.symbol).size() > 1) {
      return fmt::format("{} has several edges on {}", result.name(edge.source),
                         quote(result.alphabet().name(edge.symbol)));
    }
  }
  return std::nullopt;
}

Flaw missing_edge(const Nfa& result, const Alphabet& alphabet) {
  for (const std::string& name : alphabet.names()) {
    const std::optional<Symbol> symbol = result.alphabet().find(name);
    for (const State state : result.states()) {
      if (!symbol || result.edges(state, *symbol).empty()) {
        return fmt::format("{} has no edge on {}", result.name(state), quote(name));
      }
    }
  }
  return std::nullopt;
}

/// The first state that no path connects with `seeds`, along the edges or against them.
std::optional<State> first_unconnected(const Nfa& result, std::span<const State> seeds, bool along) {
  std::vector<bool> connected(result.state_count());
  for (const State seed : seeds) {
    connected[index(seed)] = true;
  }
  const std::span<const Edge> edges = result.edges();
  std::size_t work = 0;
  for (bool grew = true; grew; work += edges.size()) {
    Budget().admit_cells(work);
    grew = false;
    for (std::size_t position = 0; position < edges.size(); ++position) {
      const Edge& edge = edges[along ? position : edges.size() - 1 - position];
      const std::size_t from = index(along ? edge.source : edge.target);
      const std::size_t to = index(along ? edge.target : edge.source);
      if (connected[from] && !connected[to]) {
        connected[to] = grew = true;
      }
    }
  }
  const auto found = std::find(connected.begin(), connected.end(), false);
  return found == connected.end()
             ? std::nullopt
             : std::optional(state_at(static_cast<std::size_t>(found - connected.begin())));
}

Flaw unreachable_state(const Nfa& result) {
  const std::optional<State> state = first_unconnected(result, result.initial(), true);
  return state ? Flaw(result.name(*state) + " is unreachable") : std::nullopt;
}

Flaw dead_state(const Nfa& result) {
  const std::optional<State> state = first_unconnected(result, result.final(), false);
  return state ? Flaw("no final state can be reached from " + result.name(*state)) : std::nullopt;
}

Flaw useless_state(const Nfa& result) {
  const Flaw dead = dead_state(result);
  return dead ? dead : unreachable_state(result);
}

/// Moore's algorithm. An extra last state, which is dead, stands for the missing edges. One state of the
/// result may equal it: a subject may keep the dead state.
std::vector<std::uint64_t> classes_of(const Nfa& dfa) {
  const std::size_t dead = dfa.state_count();
  std::vector<std::uint64_t> classes(dead + 1);
  for (const State state : dfa.final()) {
    classes[index(state)] = 1;
  }
  std::vector<std::pair<std::uint64_t, std::size_t>> keys(dead + 1);
  for (std::uint64_t highest = 0, before = 1, work = 0; highest != before;) {
    before = highest;
    for (const Symbol symbol : dfa.alphabet().symbols()) {
      Budget().admit_states(work += dead);
      for (std::size_t state = 0; state <= dead; ++state) {
        const std::span<const Edge> edges =
            state == dead ? std::span<const Edge>() : dfa.edges(state_at(state), symbol);
        keys[state] = {classes[state] << 32U | classes[edges.empty() ? dead : index(edges.front().target)],
                       state};
      }
      std::sort(keys.begin(), keys.end());
      highest = 0;
      for (std::size_t rank = 0; rank <= dead; ++rank) {
        highest += rank > 0 && keys[rank].first != keys[rank - 1].first ? 1U : 0U;
        classes[keys[rank].second] = highest;
      }
    }
  }
  return classes;
}

Flaw equivalent_states(const Nfa& dfa) {
  const std::size_t dead = dfa.state_count();
  const std::vector<std::uint64_t> classes = classes_of(dfa);
  std::vector<std::size_t> first_of(dead + 2, dead);
  for (std::size_t state = 0; state < dead; ++state) {
    if (const std::size_t twin = std::exchange(first_of[classes[state]], state); twin != dead) {
      return fmt::format("{} and {} accept the same words", dfa.name(state_at(twin)),
                         dfa.name(state_at(state)));
    }
  }
  return std::nullopt;
}

Flaw prefixed(const char* claim, const Flaw& flaw) { return flaw ? Flaw(claim + *flaw) : std::nullopt; }

Flaw lack_of_minimality(const Nfa& result) {
  if (const Flaw flaw = choice(result); flaw || result.state_count() == 1) {
    return prefixed("is not deterministic: ", flaw);
  }
  const Flaw flaw = unreachable_state(result);
  return prefixed("is not minimal: ", flaw ? flaw : equivalent_states(result));
}

}  // namespace

std::optional<std::string> broken_promise(std::string_view promise, const Nfa& result,
                                          const Alphabet& alphabet, std::size_t operand_states,
                                          const Definitions& definitions) {
  if (std::ranges::count(promise_names, promise) == 0 || definitions.registry().find_shape(promise)) {
    return has_named_shape(result, promise, definitions)
               ? std::nullopt
               : Flaw(fmt::format("breaks its promise {}", promise));
  }
  if (promise == "reachable" || promise == "live") {
    return prefixed("is not pruned: ", promise == "live" ? dead_state(result) : unreachable_state(result));
  }
  if (promise == "deterministic") {
    return prefixed("is not deterministic: ", choice(result));
  }
  if (promise == "no_epsilon") {
    return prefixed("is not free of ε: ", epsilon_edge(result));
  }
  if (promise == "complete") {
    return prefixed("is not complete: ", missing_edge(result, alphabet));
  }
  // Many libraries cannot do without a state, so ∅ may keep one. Its language has been judged already.
  if (promise == "trimmed") {
    return result.state_count() == 1 ? std::nullopt : prefixed("is not trimmed: ", useless_state(result));
  }
  if (promise == "minimal") {
    return lack_of_minimality(result);
  }
  if (promise == "single_initial") {
    return result.initial().size() == 1
               ? std::nullopt
               : Flaw("has " + counted(result.initial().size(), "initial state") + ", and promises one");
  }
  return result.state_count() <= operand_states
             ? std::nullopt
             : Flaw(fmt::format("has {}, and its operand only {}", counted(result.state_count(), "state"),
                                operand_states));
}

}  // namespace kleenecheck::detail

// The features that bugs tend to hang on, and how to take each away.
#include <kleenecheck/generators/cases/needs.hpp>

#include <algorithm>
#include <array>
#include <utility>

#include <kleenecheck/generators/drafts/drafts.hpp>
#include <kleenecheck/model/constructions.hpp>
#include <kleenecheck/model/decisions.hpp>
#include <kleenecheck/model/graph.hpp>

namespace kleenecheck::detail {
namespace {

using Variants = std::vector<Nfa>;

constexpr Budget variant_budget{2000};

template <typename Predicate>
bool has_edge(const Nfa& automaton, Predicate wanted) {
  return std::ranges::any_of(automaton.edges(), wanted);
}

bool lacks_some(const std::vector<bool>& states) {
  return std::find(states.begin(), states.end(), false) != states.end();
}

Variants keeping(const Nfa& automaton, std::vector<bool> states) {
  Draft draft(automaton);
  states.flip();
  draft.drop_states(states);
  return {draft.build()};
}

/// Beside the variant without those states, one that keeps them all: a fault may need only their number.
Variants without_unreachable_states(const Nfa& automaton) {
  const std::vector<bool> reached = reachable_states(automaton);
  Variants variants = keeping(automaton, reached);
  Draft draft(automaton);
  State previous = automaton.initial().front();
  for (const State state : automaton.alphabet().size() == 0 ? IdRange<State>(0) : automaton.states()) {
    if (!reached[index(state)]) {
      draft.add_edge(std::exchange(previous, state), Symbol{}, state);
    }
  }
  variants.push_back(draft.build());
  return variants;
}

/// Likewise.
Variants without_dead_states(const Nfa& automaton) {
  const std::vector<bool> live = live_states(automaton);
  Variants variants = keeping(automaton, live);
  Draft draft(automaton);
  for (const State state : automaton.states()) {
    draft[state].final |= !live[index(state)];
  }
  variants.push_back(draft.build());
  return variants;
}

bool has_awkward_names(const Nfa& automaton) {
  for (const State state : automaton.names().empty() ? IdRange<State>(0) : automaton.states()) {
    if (automaton.name(state) != "q" + std::to_string(index(state))) {
      return true;
    }
  }
  return false;
}

Variants with_plain_names(const Nfa& automaton) {
  Draft draft(automaton);
  draft.names.clear();
  return {draft.build()};
}

bool starts_late(const Nfa& automaton) {
  return !automaton.initial().empty() && !automaton.is_initial(State{});
}

Variants starting_first(const Nfa& automaton) {
  Draft draft(automaton);
  draft.swap_states(State{}, automaton.initial().front());
  return {draft.build()};
}

Variants with_a_start(const Nfa& automaton) {
  Draft draft(automaton);
  Draft reaching = draft;
  draft[draft.add_state()].initial = true;
  if (automaton.state_count() != 1 || automaton.is_final(State{})) {
    return {draft.build()};
  }
  reaching[State{}].initial = true;  // This keeps the language too, and leaves no state unreachable.
  return {draft.build(), reaching.build()};
}

std::vector<std::uint32_t> epsilon_components(const Nfa& automaton) {
  Draft silent(automaton);
  silent.drop_edges([](const Edge& edge) { return edge.symbol != epsilon; });
  return components(silent.build());
}

bool has_epsilon_cycle(const Nfa& automaton) {
  const std::vector<std::uint32_t> component = epsilon_components(automaton);
  return has_edge(automaton, [&](const Edge& edge) {
    return edge.symbol == epsilon && component[index(edge.source)] == component[index(edge.target)];
  });
}

Variants with_epsilon_cycles_merged(const Nfa& automaton) {
  const std::vector<std::uint32_t> component = epsilon_components(automaton);
  Draft draft(automaton);
  for (std::size_t state = component.size(); state-- > 0;) {
    const auto first = static_cast<std::size_t>(
        std::find(component.begin(), component.end(), component[state]) - component.begin());
    if (first < state) {
      draft.merge_state(state_at(state), state_at(first));
    }
  }
  draft.drop_edges([](const Edge& edge) { return edge.symbol == epsilon && edge.source == edge.target; });
  return {draft.build()};
}

/// A fresh start takes the place of the initial states, with their edges and marks.
Draft from_a_fresh_start(const Nfa& automaton) {
  Draft draft(automaton);
  const State fresh = draft.add_state();
  for (const State start : automaton.initial()) {
    draft[start].initial = false;
    draft[fresh].final |= automaton.is_final(start);
    for (const Edge& edge : automaton.edges(start)) {
      draft.add_edge(fresh, edge.symbol, edge.target);
    }
  }
  draft[fresh].initial = true;
  return draft;
}

Variants with_a_fresh_start(const Nfa& automaton) {
  Draft draft = from_a_fresh_start(automaton);
  draft.swap_states(State{}, state_at(automaton.state_count()));
  return {draft.build()};
}

bool has_choice(const Nfa& automaton) {
  return has_edge(automaton, [&](const Edge& edge) {
    return edge.symbol != epsilon && automaton.edges(edge.source, edge.symbol).size() > 1;
  });
}

bool has_missing_edge(const Nfa& automaton) {
  for (const State state : automaton.states()) {
    for (const Symbol symbol : automaton.alphabet().symbols()) {
      if (automaton.edges(state, symbol).empty()) {
        return true;
      }
    }
  }
  return false;
}

/// Each loop goes back and forth between its state and a twin.
Variants with_loops_unrolled(const Nfa& automaton) {
  Draft draft(automaton);
  for (const State state : automaton.states()) {
    const auto is_loop = [&](const Edge& edge) { return edge.source == state && edge.target == state; };
    if (!has_edge(automaton, is_loop)) {
      continue;
    }
    const State twin = draft.add_state();
    draft[twin].final = automaton.is_final(state);
    for (const Edge& edge : automaton.edges(state)) {
      draft.add_edge(twin, edge.symbol, edge.target);
    }
    for (Edge& edge : draft.edges) {
      edge.target = is_loop(edge) ? twin : edge.target;
    }
  }
  return {draft.build()};
}

Nfa repeated_symbol(const Alphabet& alphabet, std::size_t length) {
  const Word word(alphabet.size() == 0 ? 0 : length, alphabet.size() == 0 ? "" : alphabet.names().front());
  return finite_language({&word, 1}, alphabet);
}

Variants with_a_word(const Nfa& automaton) {
  Variants variants;
  for (std::size_t length = 0; length < 3; ++length) {
    const Nfa word = repeated_symbol(automaton.alphabet(), length);
    variants.insert(variants.end(), {word, union_of(automaton, word)});
  }
  for (const State state : automaton.states()) {
    Draft draft(automaton);
    draft[state].final = true;
    variants.push_back(draft.build());
  }
  return variants;
}

Variants without_the_empty_word(const Nfa& automaton) {
  const Nfa symbol = repeated_symbol(automaton.alphabet(), 1);
  Draft rest = from_a_fresh_start(remove_epsilon(automaton, variant_budget));
  rest.marks.back().final = false;
  return {rest.build(), trim(remove_epsilon(concat(symbol, automaton), variant_budget)),
          concat(automaton, symbol)};
}

constexpr std::array all_traits = {
    Trait{"names", "with these names of states", has_awkward_names, with_plain_names},
    Trait{"numbering", "if the start is not state 0", starts_late, starting_first},
    Trait{"no_initial_state", "without an initial state", [](const Nfa& a) { return a.initial().empty(); },
          with_a_start},
    Trait{"epsilon_cycle", "with an ε-cycle", has_epsilon_cycle, with_epsilon_cycles_merged},
    Trait{"epsilon_edge", "with an ε-edge", [](const Nfa& a) { return a.has_epsilon(); },
          [](const Nfa& a) { return Variants{remove_epsilon(a, variant_budget)}; }},
    Trait{"several_initial_states", "with several initial states",
          [](const Nfa& a) { return a.initial().size() > 1; }, with_a_fresh_start},
    Trait{
        "edge_into_start", "if the start has an incoming edge",
        [](const Nfa& a) { return has_edge(a, [&](const Edge& edge) { return a.is_initial(edge.target); }); },
        with_a_fresh_start},
    Trait{"unreachable_state", "with an unreachable state",
          [](const Nfa& a) { return !a.initial().empty() && lacks_some(reachable_states(a)); },
          without_unreachable_states},
    Trait{"dead_state", "with a dead state beside live ones",
          [](const Nfa& a) { return !is_empty(a) && lacks_some(live_states(a)); }, without_dead_states},
    Trait{"missing_edge", "if a state lacks an edge on some symbol", has_missing_edge,
          [](const Nfa& a) { return Variants{complete(a, variant_budget)}; }},
    Trait{"choice", "if a state has several edges on one symbol", has_choice,
          [](const Nfa& a) {
            return Variants{determinize(a, variant_budget), complete(determinize(a, variant_budget))};
          }},
    Trait{
        "loop", "with an edge from a state to itself",
        [](const Nfa& a) { return has_edge(a, [](const Edge& edge) { return edge.source == edge.target; }); },
        with_loops_unrolled},
    Trait{"empty_language", "if an operand accepts no word", [](const Nfa& a) { return is_empty(a).answer; },
          with_a_word},
    Trait{"empty_word", "if an operand accepts ε", [](const Nfa& a) { return accepts(a, {}); },
          without_the_empty_word},
};

}  // namespace

std::span<const Trait> traits() { return all_traits; }

}  // namespace kleenecheck::detail

// The corners that are added to an automaton of any family.
#include <array>

#include <kleenecheck/generators/automata/automata.hpp>

namespace kleenecheck::detail {
namespace {

/// A new state while there is room for one, and otherwise any.
State fresh_state(Draft& draft, Random& random, std::size_t most) {
  return draft.size() < most ? draft.add_state() : any_state(draft, random);
}

void edge_into_start(Draft& draft, Random& random, std::size_t /*most*/) {
  const State source = any_state(draft, random);
  draft.add_edge(source, random.one_in(4) ? epsilon : any_symbol(draft, random), State{});
}

void epsilon_cycle(Draft& draft, Random& random, std::size_t /*most*/) {
  const State first = any_state(draft, random);
  State last = first;
  for (std::size_t length = random.below(3); length > 0; --length) {
    const State next = any_state(draft, random);
    draft.add_edge(last, epsilon, next);
    last = next;
  }
  draft.add_edge(last, epsilon, first);
}

/// Stretches an edge, or the way to a final mark, by ε-edges.
void epsilon_chain(Draft& draft, Random& random, std::size_t most) {
  State last = any_state(draft, random);
  std::optional<State> end;
  if (!draft.edges.empty() && random.one_in(2)) {
    const std::size_t edge = random.below(draft.edges.size());
    end = draft.edges[edge].target;
    last = fresh_state(draft, random, most);
    draft.edges[edge].target = last;
  }
  while (draft.size() < most && !random.one_in(5)) {
    const State next = draft.add_state();
    draft.add_edge(last, epsilon, next);
    last = next;
  }
  if (end) {
    draft.add_edge(last, epsilon, *end);
  } else {
    draft[last].final = true;
  }
}

void dead_part(Draft& draft, Random& random, std::size_t most) {
  const State source = any_state(draft, random);
  const State dead = fresh_state(draft, random, most);
  draft[dead].final = false;
  draft.drop_edges([&](const Edge& edge) { return edge.source == dead; });
  draft.add_edge(source, any_symbol(draft, random), dead);
  if (random.one_in(2)) {
    draft.add_edge(dead, any_symbol(draft, random), dead);
  }
}

void unreachable_part(Draft& draft, Random& random, std::size_t most) {
  const State island = fresh_state(draft, random, most);
  draft[island].final = random.one_in(2);
  draft.drop_edges([&](const Edge& edge) { return edge.target == island; });
  for (const State target : {island, any_state(draft, random)}) {
    if (random.one_in(2)) {
      draft.add_edge(island, any_symbol(draft, random), target);
    }
  }
}

void more_starts(Draft& draft, Random& random, std::size_t /*most*/) {
  for (std::size_t count = random.between(1, 2); count > 0; --count) {
    draft[any_state(draft, random)].initial = true;
  }
}

/// No final state, all states final, or no initial state.
void extreme_marks(Draft& draft, Random& random, std::size_t /*most*/) {
  const std::size_t kind = random.below(5);
  for (Draft::Marks& marks : draft.marks) {
    if (kind == 0) {
      marks.initial = false;
    } else {
      marks.final = kind > 2;
    }
  }
}

}  // namespace

void add_features(Draft& draft, Random& random, std::size_t most) {
  constexpr std::array features = {edge_into_start,  epsilon_cycle, epsilon_chain, dead_part,
                                   unreachable_part, more_starts,   more_starts,   extreme_marks};
  constexpr std::array<std::size_t, 8> counts = {0, 0, 0, 1, 1, 1, 2, 3};
  for (std::size_t count = draft.size() == 0 ? 0 : random.pick(counts); count > 0; --count) {
    random.pick(features)(draft, random, most);
  }
}

void split_state(Draft& draft, Random& random) {
  const State original = any_state(draft, random);
  const State twin = draft.add_state();
  draft[twin].final = draft[original].final;
  for (std::size_t edge = draft.edges.size(); edge-- > 0;) {
    if (draft.edges[edge].source == original) {
      draft.add_edge(twin, draft.edges[edge].symbol, draft.edges[edge].target);
    }
  }
  for (Edge& edge : draft.edges) {
    if (edge.target == original && random.one_in(2)) {
      edge.target = twin;
    }
  }
}

void mutate(Draft& draft, Random& random) {
  const std::size_t kind = random.below(draft.edges.empty() ? 2 : 4);
  const State state = any_state(draft, random);
  if (kind == 0) {
    draft[state].final = !draft[state].final;
  } else if (kind == 1) {
    const Symbol symbol = any_symbol(draft, random);
    draft.add_edge(state, symbol, any_state(draft, random));
  } else if (kind == 2) {
    draft.edges[random.below(draft.edges.size())].target = state;
  } else {
    draft.edges.erase(draft.edges.begin() + random.below(draft.edges.size()));
  }
}

}  // namespace kleenecheck::detail

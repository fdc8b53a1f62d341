// Gives a draft the shape that is wanted.
#include <algorithm>

#include <kleenecheck/generators/drafts/drafts.hpp>
#include <kleenecheck/model/graph.hpp>

namespace kleenecheck::detail {
namespace {

std::size_t cell(const Draft& draft, State source, Symbol symbol) {
  return index(source) * draft.alphabet.size() + index(symbol);
}

void remove_epsilon_edges(Draft& draft, Random* random) {
  for (Edge& edge : draft.edges) {
    if (edge.symbol == epsilon && random != nullptr && draft.alphabet.size() > 0) {
      edge.symbol = symbol_at(random->below(draft.alphabet.size()));
    }
  }
  draft.drop_edges([](const Edge& edge) { return edge.symbol == epsilon; });
}

void keep_first_start(Draft& draft) {
  bool seen = false;
  for (Draft::Marks& marks : draft.marks) {
    marks.initial = marks.initial && !seen;
    seen = seen || marks.initial;
  }
}

void ensure_start(Draft& draft) {
  if (draft.size() == 0) {
    draft.add_state();
  }
  if (std::ranges::none_of(draft.marks, [](Draft::Marks marks) { return marks.initial; })) {
    draft.marks.front().initial = true;
  }
}

void keep_first_edges(Draft& draft) {
  std::vector<bool> filled(draft.size() * draft.alphabet.size());
  std::size_t kept = 0;
  for (const Edge edge : draft.edges) {
    if (!filled[cell(draft, edge.source, edge.symbol)]) {
      filled[cell(draft, edge.source, edge.symbol)] = true;
      draft.edges[kept++] = edge;
    }
  }
  draft.edges.resize(kept);
}

void add_missing_edges(Draft& draft, Random* random) {
  std::vector<bool> filled(draft.size() * draft.alphabet.size());
  for (const Edge& edge : draft.edges) {
    if (edge.symbol != epsilon) {
      filled[cell(draft, edge.source, edge.symbol)] = true;
    }
  }
  // Sending all of them to one state makes a sink, which random targets hardly ever do.
  const bool to_one = random != nullptr && random->one_in(2);
  for (const State state : IdRange<State>(draft.size())) {
    for (const Symbol symbol : draft.alphabet.symbols()) {
      if (filled[cell(draft, state, symbol)]) {
        continue;
      }
      const std::size_t target = random == nullptr ? index(state) : random->below(draft.size());
      draft.add_edge(state, symbol, state_at(to_one ? draft.size() - 1 : target));
    }
  }
}

/// Makes dead states final, the last first, until none is dead.
void revive_dead_states(Draft& draft) {
  std::vector<bool> live = live_states(draft.build());
  for (std::size_t state = draft.size(); state-- > 0;) {
    if (!live[state]) {
      draft.marks[state].final = true;
      live = live_states(draft.build());
    }
  }
}

void drop_useless_states(Draft& draft) {
  std::vector<bool> useless = useful_states(draft.build());
  useless.flip();
  draft.drop_states(useless);
}

}  // namespace

void conform(Draft& draft, Shape shape, Random* random) {
  const bool complete = includes(shape, Shape::complete);
  const bool single_initial = includes(shape, Shape::single_initial);
  if (includes(shape, Shape::no_epsilon)) {
    remove_epsilon_edges(draft, random);
  }
  if (includes(shape, Shape::deterministic)) {
    keep_first_edges(draft);
  }
  if (single_initial || includes(shape, Shape::deterministic)) {
    keep_first_start(draft);
  }
  if (single_initial || complete) {
    ensure_start(draft);
  }
  if (complete) {
    add_missing_edges(draft, random);
  }
  if (includes(shape, Shape::trimmed)) {
    // Dropping a dead state would leave edges missing, and doing it always would leave mostly ∅.
    if (complete || (random != nullptr && random->one_in(2))) {
      revive_dead_states(draft);
    }
    drop_useless_states(draft);
    if (single_initial || (random != nullptr && random->one_in(2))) {
      ensure_start(draft);
    }
  }
}

Nfa finish_edit(Draft draft, Shape shape, bool names) {
  conform(draft, shape, nullptr);
  if (names) {
    draft.name_the_rest();
  } else {
    draft.names.clear();
  }
  return draft.build();
}

}  // namespace kleenecheck::detail

// The families of small automata, each with a structure of its own.
#include <kleenecheck/generators/automata/automata.hpp>

#include <array>

#include <kleenecheck/generators/regexes/regexes.hpp>

namespace kleenecheck::detail {
namespace {

/// Whether and how often the edges of one automaton are ε-edges. Half of the automata have none at all, so
/// that they do not mask what needs their absence.
class Labels {
 public:
  Labels(const Draft& draft, Random& random)
      : draft_(draft), random_(random), one_in_(random.one_in(2) ? 0 : random.between(2, 5)) {}

  Symbol next() { return one_in_ != 0 && random_.one_in(one_in_) ? epsilon : any_symbol(draft_, random_); }

 private:
  const Draft& draft_;
  Random& random_;
  std::size_t one_in_;
};

void add_states(Draft& draft, std::size_t count) {
  draft.marks.resize(count);
  draft.marks.front().initial = true;
}

void mark_some_final(Draft& draft, Random& random) {
  draft[any_state(draft, random)].final = true;
  if (!random.one_in(3)) {
    const std::size_t one_in = random.between(2, 4);
    for (Draft::Marks& marks : draft.marks) {
      marks.final = marks.final || random.one_in(one_in);
    }
  }
}

/// No state at all, or a single one: ∅, {ε} and Σ*.
void corner(Draft& draft, Random& random, std::size_t /*count*/) {
  if (random.one_in(6)) {
    return;
  }
  add_states(draft, 1);
  draft.marks.front().final = !random.one_in(4);
  if (random.one_in(2)) {
    for (const Symbol symbol : draft.alphabet.symbols()) {
      draft.add_edge(State{}, symbol, State{});
    }
  }
}

/// A spanning tree, so that every state matters, and more edges: few, or up to several a state and symbol.
void connected(Draft& draft, Random& random, std::size_t count) {
  add_states(draft, count);
  Labels labels(draft, random);
  for (std::size_t state = 1; state < count; ++state) {
    const Symbol label = labels.next();
    draft.add_edge(state_at(random.below(state)), label, state_at(state));
  }
  const std::size_t most = random.one_in(3) ? 2 * count * draft.alphabet.size() : count + 1;
  for (std::size_t extra = random.between(0, most); extra > 0; --extra) {
    const State source = any_state(draft, random);
    const Symbol symbol = labels.next();
    draft.add_edge(source, symbol, any_state(draft, random));
  }
  mark_some_final(draft, random);
}

/// Edges only lead upwards, so the language is finite.
void acyclic(Draft& draft, Random& random, std::size_t count) {
  add_states(draft, count);
  Labels labels(draft, random);
  for (std::size_t state = 1; state < count; ++state) {
    for (std::size_t incoming = random.between(1, 2); incoming > 0; --incoming) {
      const State source = state_at(random.below(state));
      draft.add_edge(source, labels.next(), state_at(state));
    }
  }
  mark_some_final(draft, random);
  draft.marks.back().final = true;
}

/// One path, perhaps closed to a cycle. Its states differ only on long words.
void chain(Draft& draft, Random& random, std::size_t count) {
  add_states(draft, count);
  Labels labels(draft, random);
  const bool on_every_symbol = random.one_in(3);
  for (std::size_t state = 1; state < count; ++state) {
    draft.add_edge(state_at(state - 1), labels.next(), state_at(state));
    for (std::size_t symbol = 0; on_every_symbol && state > 1 && symbol < draft.alphabet.size(); ++symbol) {
      draft.add_edge(state_at(state - 1), symbol_at(symbol), state_at(state));
    }
  }
  if (random.one_in(2)) {
    const Symbol symbol = labels.next();
    draft.add_edge(state_at(count - 1), symbol, any_state(draft, random));
  }
  // With a start that loops on everything, this is "the nth symbol from the end", which blows up.
  if (random.one_in(4)) {
    for (const Symbol symbol : draft.alphabet.symbols()) {
      draft.add_edge(State{}, symbol, State{});
    }
  }
  draft.marks.back().final = true;
}

/// A transition table, full or with gaps, whose first edges reach every state.
void table(Draft& draft, Random& random, std::size_t count) {
  add_states(draft, count);
  const bool has_gaps = random.one_in(2);
  std::size_t reached = 1;
  for (std::size_t state = 0; state < count; ++state) {
    for (const Symbol symbol : draft.alphabet.symbols()) {
      const bool last_chance = reached == state + 1 && index(symbol) + 1 == draft.alphabet.size();
      if (reached < count && (last_chance || random.one_in(2))) {
        draft.add_edge(state_at(state), symbol, state_at(reached++));
      } else if (!has_gaps || !random.one_in(3)) {
        draft.add_edge(state_at(state), symbol, any_state(draft, random));
      }
    }
  }
  mark_some_final(draft, random);
}

/// A small DFA blown up by splitting states, so that there is something to minimize.
void redundant(Draft& draft, Random& random, std::size_t count) {
  table(draft, random, (count + 1) / 2);
  while (draft.size() < count) {
    split_state(draft, random);
  }
}

/// Glushkov's automaton of a regex: the structure that a library meets most in use.
void of_a_regex(Draft& draft, Random& random, std::size_t count) {
  if (count == 1) {
    corner(draft, random, count);
  } else {
    draft = Draft(glushkov(draw_regex(random, draft.alphabet, count - 1)));
  }
}

/// One edge, which is again and again doubled, stretched, skipped or repeated. This nests as a regex does, on
/// fewer states than Thompson's construction needs.
void nested(Draft& draft, Random& random, std::size_t count) {
  add_states(draft, std::min<std::size_t>(count, 2));
  draft.marks.back().final = true;
  draft.add_edge(State{}, any_symbol(draft, random), state_at(draft.size() - 1));
  for (std::size_t edits = random.between(count, 2 * count + 1); edits > 0; --edits) {
    const std::size_t position = random.below(draft.edges.size());
    const Edge edge = draft.edges[position];
    const Symbol symbol = random.one_in(3) ? epsilon : any_symbol(draft, random);
    const std::size_t kind = random.below(draft.size() < count ? 5 : 3);
    if (kind == 0) {
      draft.add_edge(edge.source, symbol, edge.target);
    } else if (kind == 1) {
      draft.add_edge(edge.target, symbol, edge.source);
    } else if (kind == 2) {
      draft.add_edge(edge.target, any_symbol(draft, random), edge.target);
    } else {
      draft.edges[position].target = draft.add_state();
      draft.add_edge(draft.edges[position].target, symbol, edge.target);
    }
  }
}

/// One symbol turns all states, one swaps two, and one merges two: Brzozowski's witness, on which most
/// constructions meet their worst case. Without the swap it is Černý's automaton.
void turn_swap_merge(Draft& draft, Random& random, std::size_t count) {
  add_states(draft, count);
  const std::size_t first_role = random.below(2);
  for (const Symbol symbol : draft.alphabet.symbols()) {
    const bool swaps = (index(symbol) + first_role) % 2 == 1;
    for (std::size_t state = 0; state < count; ++state) {
      std::size_t target = state + 1;
      if (index(symbol) > 0) {
        target = swaps ? state ^ (state < 2 ? 1U : 0U) : state % std::max<std::size_t>(count - 1, 1);
      }
      draft.add_edge(state_at(state), symbol, state_at(target % count));
    }
  }
  draft.marks.back().final = true;
}

}  // namespace

void draw_word_graph(Draft& draft, Random& random, std::size_t count) {
  add_states(draft, count);
  const std::size_t gap_one_in = random.between(3, 8);
  std::size_t reached = 1;
  for (std::size_t state = 0; state + 1 < count; ++state) {
    reached = std::max(reached, state + 1);
    for (const Symbol symbol : draft.alphabet.symbols()) {
      const bool is_last_chance = reached == state + 1 && index(symbol) + 1 == draft.alphabet.size();
      if (is_last_chance || (reached < count && random.one_in(2))) {
        draft.add_edge(state_at(state), symbol, state_at(reached++));
      } else if (!random.one_in(gap_one_in)) {
        draft.add_edge(state_at(state), symbol,
                       state_at(random.one_in(2) ? count - 1 : random.between(state + 1, count - 1)));
      }
    }
    draft.marks[state].final = random.one_in(2 * count);
  }
  draft.marks.back().final = true;
}

void draw_branching_nfa(Draft& draft, Random& random, std::size_t count) {
  add_states(draft, count);
  const std::size_t more_one_in = random.between(2, 4);
  for (const State state : IdRange<State>(count)) {
    for (const Symbol symbol : draft.alphabet.symbols()) {
      for (bool more = !random.one_in(6); more; more = random.one_in(more_one_in)) {
        draft.add_edge(state, symbol, any_state(draft, random));
      }
    }
    draft[state].initial |= random.one_in(2 * count);
  }
  mark_some_final(draft, random);
}

void draw_dense_nfa(Draft& draft, Random& random, std::size_t count) {
  add_states(draft, std::min<std::size_t>(count, random.between(2, 4)));
  const std::size_t one_in = draft.size() + random.below(2);
  for (const State source : IdRange<State>(draft.size())) {
    for (const State target : IdRange<State>(draft.size())) {
      for (std::size_t label = 0; label <= draft.alphabet.size(); ++label) {
        if (random.one_in(one_in)) {
          draft.add_edge(source, label == draft.alphabet.size() ? epsilon : symbol_at(label), target);
        }
      }
    }
  }
  mark_some_final(draft, random);
}

void draw_clique(Draft& draft, Random& random, std::size_t count) {
  add_states(draft, count);
  for (std::size_t source = 0; source < count; ++source) {
    for (const Symbol symbol : draft.alphabet.symbols()) {
      for (std::size_t step = 1; step <= count; ++step) {
        draft.add_edge(state_at(source), symbol, state_at((source + step) % count));
      }
    }
  }
  mark_some_final(draft, random);
}

void draw_family(Draft& draft, Random& random, std::size_t most) {
  constexpr std::array families = {
      corner,         corner,         connected, connected,       connected,     connected,
      connected,      connected,      acyclic,   acyclic,         chain,         chain,
      table,          table,          table,     redundant,       redundant,     of_a_regex,
      nested,         nested,         nested,    turn_swap_merge, draw_slow_dfa, draw_branching_nfa,
      draw_dense_nfa, draw_word_graph};
  // Room is often left for features that add states.
  const std::size_t count = random.one_in(2) ? most : random.between((most + 1) / 2, most);
  random.pick(families)(draft, random, count);
}

}  // namespace kleenecheck::detail

// Large automata whose last state or set matters to the language.
#include <array>
#include <bit>
#include <numeric>

#include <kleenecheck/generators/automata/automata.hpp>
#include <kleenecheck/model/constructions.hpp>

namespace kleenecheck::detail {
namespace {

/// Adds states in a row behind `last` until there are `count`, and returns the end. `label` gives each
/// edge's.
template <typename Label>
State extend_path(Draft& draft, State last, std::size_t count, Label label) {
  while (draft.size() < count) {
    const State next = draft.add_state();
    draft.add_edge(last, label(), next);
    last = next;
  }
  return last;
}

State add_start(Draft& draft) {
  const State start = draft.add_state();
  draft[start].initial = true;
  return start;
}

/// Gives every state an edge on every symbol that it lacks.
template <typename Target>
void fill_gaps(Draft& draft, Target target) {
  const Nfa before = draft.build();
  for (const State state : before.states()) {
    for (const Symbol symbol : before.alphabet().symbols()) {
      if (before.edges(state, symbol).empty()) {
        draft.add_edge(state, symbol, target(state));
      }
    }
  }
}

/// One long word, perhaps repeated, and perhaps with other symbols that are ignored or lead on as well.
void long_word(Draft& draft, Random& random, std::size_t count) {
  const bool varies = random.one_in(2);
  const State end = extend_path(draft, add_start(draft), count,
                                [&] { return varies ? any_symbol(draft, random) : Symbol{}; });
  draft[end].final = true;
  if (random.one_in(3)) {
    draft.add_edge(end, Symbol{}, random.one_in(2) ? State{} : any_state(draft, random));
  }
  if (const std::size_t stride = random.below(6); stride < 2) {
    fill_gaps(draft, [&](State state) { return state_at((index(state) + stride) % count); });
  }
}

/// Every word but one long one, or but those of one length.
void all_but_a_long_word(Draft& draft, Random& random, std::size_t count) {
  const State end =
      extend_path(draft, add_start(draft), count - 1, [&] { return any_symbol(draft, random); });
  const State rest = draft.add_state();
  const bool by_length = random.one_in(2);
  fill_gaps(draft, [&](State state) { return by_length && state < end ? state_at(index(state) + 1) : rest; });
  for (const State state : IdRange<State>(count)) {
    draft[state].final = state != end;
  }
}

void long_silence(Draft& draft, Random& random, std::size_t count) {
  State last =
      extend_path(draft, add_start(draft), random.between(1, 2), [&] { return any_symbol(draft, random); });
  const State first = last;
  last = extend_path(draft, last, count - random.below(2), [] { return epsilon; });
  if (random.one_in(4)) {
    draft.add_edge(last, epsilon, first);
  }
  draft[extend_path(draft, last, count, [&] { return any_symbol(draft, random); })].final = true;
}

/// A small automaton whose language is not empty.
void add_core(Draft& draft, Random& random) {
  for (int tries = 0; tries < 5 && draft.size() == 0; ++tries) {
    draft = Draft(trim(draw_automaton(random, draft.alphabet, {Shape::any, random.between(2, 5)})));
  }
  if (draft.size() == 0) {
    draft[add_start(draft)].final = true;
  }
}

/// A small automaton, with a long path before it, behind it, or in the place of an edge.
void stretched(Draft& draft, Random& random, std::size_t count) {
  add_core(draft, random);
  const Symbol symbol = random.one_in(3) ? epsilon : any_symbol(draft, random);
  const Nfa core = draft.build();
  const State first = draft.add_state();
  const State last = extend_path(draft, first, count, [&] { return symbol; });
  const std::size_t place = random.below(core.edges().empty() ? 2 : 3);
  if (place == 0) {
    draft[first].initial = true;
    for (const State start : core.initial()) {
      draft[start].initial = false;
      draft.add_edge(last, symbol, start);
    }
  } else if (place == 1) {
    draft[last].final = true;
    for (const State end : core.final()) {
      draft[end].final = false;
      draft.add_edge(end, symbol, first);
    }
  } else {
    const std::size_t edge = random.below(core.edges().size());
    draft.add_edge(last, symbol, std::exchange(draft.edges[edge].target, first));
  }
}

/// A small automaton beside a long path that is dead or unreachable.
void padded(Draft& draft, Random& random, std::size_t count) {
  add_core(draft, random);
  const State joint = any_state(draft, random);
  const State first = draft.add_state();
  const State last = extend_path(draft, first, count, [&] { return any_symbol(draft, random); });
  const bool is_dead = random.one_in(2);
  draft.add_edge(is_dead ? joint : last, any_symbol(draft, random), is_dead ? first : joint);
}

/// One set of nearly all states, of which only the first, the last or a few matter.
void fan(Draft& draft, Random& random, std::size_t count) {
  const State start = add_start(draft);
  const State end = draft.add_state();
  draft[end].final = true;
  const std::size_t entry = random.below(3);
  const bool leaves_are_final = random.one_in(3);
  while (draft.size() < count) {
    const State leaf = draft.add_state();
    draft[leaf] = {entry == 0, leaves_are_final};
    if (entry > 0) {
      draft.add_edge(start, entry == 1 ? epsilon : Symbol{}, leaf);
    }
  }
  for (const std::size_t leaf : {std::size_t{2}, count - 1}) {
    const State target = random.one_in(4) ? start : end;
    const Symbol symbol = any_symbol(draft, random);
    draft.add_edge(state_at(random.one_in(4) ? random.between(2, count - 1) : leaf), symbol, target);
  }
}

/// Cycles of coprime lengths, side by side. Only after the product of their lengths are all at their ends.
void coprime_cycles(Draft& draft, Random& random, std::size_t count) {
  const bool ends_reject = !random.one_in(3);
  const std::size_t symbols = random.one_in(2) ? 1 : draft.alphabet.size();
  const std::size_t parts = random.between(2, 3);
  std::size_t product = 1;
  for (std::size_t part = 0, length = 2; part < parts; ++part, ++length) {
    const auto reach = [&] {
      return product * length * (parts - part > 1 ? length : 1) * (parts - part > 2 ? length : 1);
    };
    while (std::gcd(length, product) > 1 || (part + 1 == parts ? reach() <= count : 2 * reach() < count)) {
      ++length;
    }
    if (draft.size() + length > count) {
      return;
    }
    product *= length;
    const std::size_t first = index(add_start(draft));
    draft.marks.resize(first + length);
    for (std::size_t place = 0; place < length; ++place) {
      draft.marks[first + place].final = (place + 1 == length) != ends_reject;
      for (const Symbol symbol : IdRange<Symbol>(symbols)) {
        draft.add_edge(state_at(first + place), symbol, state_at(first + (place + 1) % length));
      }
    }
  }
}

/// The first symbol in the n-th place from the end, whose DFA has 2ⁿ states.
void many_sets(Draft& draft, Random& /*random*/, std::size_t count) {
  const State end = extend_path(draft, add_start(draft), static_cast<std::size_t>(std::bit_width(count)) + 1,
                                [] { return Symbol{}; });
  draft[end].final = true;
  for (const Symbol symbol : draft.alphabet.symbols()) {
    for (std::size_t state = 0; state < index(end); ++state) {
      draft.add_edge(state_at(state), symbol, state_at(state == 0 ? 0 : state + 1));
    }
  }
}

/// A small automaton beside a counter that it ignores, so that it has many equal states; but one may differ.
void unrolled(Draft& draft, Random& random, std::size_t count) {
  add_core(draft, random);
  const Nfa core = draft.build();
  const std::size_t laps = count / core.state_count();
  draft.edges.clear();
  draft.marks.resize(laps * core.state_count());
  for (std::size_t lap = 0; lap < laps; ++lap) {
    const StateMap here(lap * core.state_count());
    const StateMap next((lap + 1) % laps * core.state_count());
    for (const State end : core.final()) {
      draft[here[end]].final = true;
    }
    for (const Edge& edge : core.edges()) {
      draft.add_edge(here[edge.source], edge.symbol, (edge.symbol == epsilon ? here : next)[edge.target]);
    }
  }
  draft.marks.back().final = draft.marks.back().final != random.one_in(2);
}

/// A tree, whose leaves are final.
void word_tree(Draft& draft, Random& random, std::size_t count) {
  add_start(draft);
  const std::size_t branches = std::max<std::size_t>(draft.alphabet.size(), 2);
  for (std::size_t state = 1; state < count; ++state) {
    draft.add_edge(state_at((state - 1) / branches), symbol_at(state % branches % draft.alphabet.size()),
                   draft.add_state());
    draft.marks.back().final = state * branches + 1 >= count && !random.one_in(3);
  }
}

}  // namespace

void scatter(Draft& draft, Random& random, std::size_t count) {
  std::size_t old = draft.size();
  draft.marks.resize(count);
  for (std::size_t high = std::bit_floor(count - 1); high < count && old > 0; ++high) {
    draft.swap_states(state_at(--old), state_at(high));
    if (high - std::bit_floor(count - 1) >= old / 2 && !random.one_in(4)) {
      break;
    }
  }
}

void draw_large_family(Draft& draft, Random& random, std::size_t count, std::size_t turn) {
  constexpr std::array families = {
      long_word,      long_silence, all_but_a_long_word, stretched, long_word,           fan,    long_silence,
      coprime_cycles, stretched,    long_word,           unrolled,  all_but_a_long_word, padded, long_silence,
      many_sets,      stretched,    long_word,           word_tree, draw_slow_dfa};
  if (count < 7 || draft.alphabet.size() == 0) {
    draw_family(draft, random, count);
  } else {
    families.at(turn % families.size())(draft, random, count);
  }
}

}  // namespace kleenecheck::detail

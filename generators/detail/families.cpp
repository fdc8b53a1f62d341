#include <kleenecheck/generators/detail/families.hpp>

#include <array>

namespace kleenecheck::detail {
namespace {

/// Whether and how often the edges of one automaton are ε-edges. Half of the automata have none at all, so
/// that they do not mask what needs their absence.
class Labels {
 public:
  Labels(const Draft& draft, Dice& dice)
      : draft_(draft), dice_(dice), one_in_(dice.one_in(2) ? 0 : dice.between(2, 5)) {}

  Symbol next() { return one_in_ != 0 && dice_.one_in(one_in_) ? epsilon : any_symbol(draft_, dice_); }

 private:
  const Draft& draft_;
  Dice& dice_;
  std::size_t one_in_;
};

void add_states(Draft& draft, std::size_t count) {
  draft.marks.resize(count);
  draft.marks.front().initial = true;
}

void mark_some_final(Draft& draft, Dice& dice) {
  draft[any_state(draft, dice)].final = true;
  if (!dice.one_in(3)) {
    const std::size_t one_in = dice.between(2, 4);
    for (Draft::Marks& marks : draft.marks) {
      marks.final = marks.final || dice.one_in(one_in);
    }
  }
}

/// No state at all, or a single one: ∅, {ε} and Σ*.
void corner(Draft& draft, Dice& dice, std::size_t /*count*/) {
  if (dice.one_in(6)) {
    return;
  }
  add_states(draft, 1);
  draft.marks.front().final = !dice.one_in(4);
  if (dice.one_in(2)) {
    for (const Symbol symbol : draft.alphabet.symbols()) {
      draft.add_edge(State{}, symbol, State{});
    }
  }
}

/// A spanning tree, so that every state matters, and more edges: few, or up to several a state and symbol.
void connected(Draft& draft, Dice& dice, std::size_t count) {
  add_states(draft, count);
  Labels labels(draft, dice);
  for (std::size_t state = 1; state < count; ++state) {
    draft.add_edge(state_at(dice.below(state)), labels.next(), state_at(state));
  }
  const std::size_t most = dice.one_in(3) ? 2 * count * draft.alphabet.size() : count + 1;
  for (std::size_t extra = dice.between(0, most); extra > 0; --extra) {
    const State source = any_state(draft, dice);
    const Symbol symbol = labels.next();
    draft.add_edge(source, symbol, any_state(draft, dice));
  }
  mark_some_final(draft, dice);
}

/// Edges only lead upwards, so the language is finite.
void acyclic(Draft& draft, Dice& dice, std::size_t count) {
  add_states(draft, count);
  Labels labels(draft, dice);
  for (std::size_t state = 1; state < count; ++state) {
    for (std::size_t incoming = dice.between(1, 2); incoming > 0; --incoming) {
      const State source = state_at(dice.below(state));
      draft.add_edge(source, labels.next(), state_at(state));
    }
  }
  mark_some_final(draft, dice);
  draft.marks.back().final = true;
}

/// One path, perhaps closed to a cycle. Its states differ only on long words.
void chain(Draft& draft, Dice& dice, std::size_t count) {
  add_states(draft, count);
  Labels labels(draft, dice);
  const bool on_every_symbol = dice.one_in(3);
  for (std::size_t state = 1; state < count; ++state) {
    draft.add_edge(state_at(state - 1), labels.next(), state_at(state));
    for (std::size_t symbol = 0; on_every_symbol && state > 1 && symbol < draft.alphabet.size(); ++symbol) {
      draft.add_edge(state_at(state - 1), symbol_at(symbol), state_at(state));
    }
  }
  if (dice.one_in(2)) {
    const Symbol symbol = labels.next();
    draft.add_edge(state_at(count - 1), symbol, any_state(draft, dice));
  }
  // With a start that loops on everything, this is "the nth symbol from the end", which blows up.
  if (dice.one_in(4)) {
    for (const Symbol symbol : draft.alphabet.symbols()) {
      draft.add_edge(State{}, symbol, State{});
    }
  }
  draft.marks.back().final = true;
}

/// A transition table, full or with gaps, whose first edges reach every state.
void table(Draft& draft, Dice& dice, std::size_t count) {
  add_states(draft, count);
  const bool has_gaps = dice.one_in(2);
  std::size_t reached = 1;
  for (std::size_t state = 0; state < count; ++state) {
    for (const Symbol symbol : draft.alphabet.symbols()) {
      const bool last_chance = reached == state + 1 && index(symbol) + 1 == draft.alphabet.size();
      if (reached < count && (last_chance || dice.one_in(2))) {
        draft.add_edge(state_at(state), symbol, state_at(reached++));
      } else if (!has_gaps || !dice.one_in(3)) {
        draft.add_edge(state_at(state), symbol, any_state(draft, dice));
      }
    }
  }
  mark_some_final(draft, dice);
}

/// A small DFA blown up by splitting states, so that there is something to minimize.
void redundant(Draft& draft, Dice& dice, std::size_t count) {
  table(draft, dice, (count + 1) / 2);
  while (draft.size() < count) {
    split_state(draft, dice);
  }
}

}  // namespace

void draw_family(Draft& draft, Dice& dice, std::size_t most) {
  constexpr std::array families = {corner, connected, connected, connected, acyclic,
                                   chain,  table,     table,     redundant};
  // Room is often left for features that add states.
  const std::size_t count = dice.one_in(2) ? most : dice.between((most + 1) / 2, most);
  dice.pick(families)(draft, dice, count);
}

}  // namespace kleenecheck::detail

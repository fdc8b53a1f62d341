#include <kleenecheck/generators/detail/draw.hpp>

#include <array>

#include <kleenecheck/generators/detail/families.hpp>

namespace kleenecheck::detail {
namespace {

/// Names that collide once they are joined, primed or printed, or that a construction picks for a new state.
constexpr std::array awkward_names = {"0",    "1",    "2",    "12",    "1,2", "q0",    "q1",  "q0'",
                                      "q0''", "p",    "q",    "r",     "pq",  "qr",    "p,q", "q,r",
                                      "p_q",  "q_r",  "p q",  "(p,q)", "{p}", "{p,q}", "{}",  "start",
                                      "new",  "sink", "dead", "trap",  "s",   "f",     "a",   "ε",
                                      "∅",    "null", "-1",   "\"",    "\\",  "A",     "B",   "q_0"};

void give_names(Draft& draft, Dice& dice) {
  draft.names.assign(draft.size(), "");
  if (!dice.one_in(3)) {
    // Neighbours in the list are the names that collide with each other.
    const std::size_t window = dice.one_in(2) ? awkward_names.size() : 10;
    const std::size_t first = dice.below(awkward_names.size() - window + 1);
    for (std::string& name : draft.names) {
      const char* awkward = awkward_names[first + dice.below(window)];
      if (std::find(draft.names.begin(), draft.names.end(), awkward) == draft.names.end()) {
        name = awkward;
      }
    }
  }
  draft.name_the_rest();
}

Nfa finish(Draft& draft, Dice& dice, const Order& order) {
  conform(draft, order.shape, &dice);
  // Code may quietly assume that the start is state 0, or that edges lead upwards.
  if (dice.one_in(3)) {
    for (std::size_t state = draft.size(); state > 1; --state) {
      draft.swap_states(state_at(state - 1), state_at(dice.below(state)));
    }
  }
  if (order.names) {
    give_names(draft, dice);
  }
  return draft.build();
}

}  // namespace

std::size_t scaled(std::size_t most, int size) {
  const auto share = static_cast<std::size_t>(std::clamp(size, 0, 100));
  return std::clamp<std::size_t>(1 + most * share / 80, 1, std::max<std::size_t>(most, 1));
}

const Alphabet& letters(std::size_t count) {
  static const std::array all = {Alphabet(Word{"a"}), Alphabet(Word{"a", "b"}), Alphabet(Word{"a", "b", "c"}),
                                 Alphabet(Word{"a", "b", "c", "d"})};
  return all.at(count - 1);
}

const Alphabet& draw_alphabet(Dice& dice) {
  // In these, a symbol's place is not what its name suggests.
  static const std::array odd = {Alphabet(Word{"b"}), Alphabet(Word{"b", "a"}), Alphabet(Word{"b", "c"}),
                                 Alphabet(Word{"c", "a"}), Alphabet(Word{"c", "b", "a"})};
  constexpr std::array<std::size_t, 12> sizes = {1, 1, 2, 2, 2, 2, 2, 2, 2, 3, 3, 4};
  return dice.one_in(8) ? dice.pick(odd) : letters(dice.pick(sizes));
}

Nfa draw_automaton(Dice& dice, const Alphabet& alphabet, const Order& order) {
  Draft draft(alphabet);
  draw_family(draft, dice, order.states);
  add_features(draft, dice, order.states);
  return finish(draft, dice, order);
}

Nfa draw_relative(Dice& dice, const Nfa& original, const Order& order) {
  Draft draft(original);
  draft.names.clear();
  while (draft.size() > 0 && draft.size() < order.states && !dice.one_in(3)) {
    split_state(draft, dice);
  }
  if (draft.size() > 0 && !dice.one_in(3)) {
    mutate(draft, dice);
  }
  return finish(draft, dice, order);
}

Word draw_word(Dice& dice, const Alphabet& alphabet) {
  Word word(alphabet.size() == 0 ? 0 : dice.below(dice.one_in(4) ? 13 : 5));
  for (std::string& symbol : word) {
    symbol = dice.pick(alphabet.names());
  }
  return word;
}

Word draw_path(Dice& dice, const Nfa& automaton) {
  Word word;
  if (automaton.initial().empty()) {
    return word;
  }
  State state = dice.pick(automaton.initial());
  for (std::size_t moves = 0; moves < 3 * automaton.state_count() && !automaton.edges(state).empty();
       ++moves) {
    if (automaton.is_final(state) && dice.one_in(3)) {
      break;
    }
    const Edge edge = dice.pick(automaton.edges(state));
    if (edge.symbol != epsilon) {
      word.push_back(automaton.alphabet().name(edge.symbol));
    }
    state = edge.target;
  }
  return word;
}

}  // namespace kleenecheck::detail

// Random alphabets, automata and words.
#include <kleenecheck/generators/automata/automata.hpp>

#include <array>

#include <kleenecheck/model/constructions.hpp>
#include <kleenecheck/model/decisions.hpp>

namespace kleenecheck::detail {

Nfa finish(Draft& draft, Random& random, Shape shape) {
  conform(draft, shape, &random);
  // Code may quietly assume that the start is state 0, or that edges lead upwards.
  const std::size_t kind = random.below(draft.size() > 8 ? 4 : 8);
  if (kind < 3 && draft.size() > 1) {
    absl::InlinedVector<State, 16> numbers(draft.size());
    for (std::size_t state = 0; state < draft.size(); ++state) {
      numbers[state] = state_at(draft.size() - 1 - state);
      if (kind == 0) {
        std::swap(numbers[state], numbers[random.below(state + 1)]);
      }
    }
    if (kind == 1) {
      std::rotate(numbers.begin(), numbers.begin() + random.below(numbers.size()), numbers.end());
    }
    draft.renumber(numbers);
  }
  return draft.build();
}

Shape draw_swarm(Random& random) {
  constexpr std::array shapes = {Shape::no_epsilon, Shape::deterministic, Shape::complete,
                                 Shape::single_initial, Shape::trimmed};
  Shape shape = Shape::any;
  while (random.one_in(4)) {
    shape = shape | random.pick(shapes);
  }
  return shape;
}

std::size_t scaled(std::size_t most, int size) {
  const auto share = static_cast<std::size_t>(std::clamp(size, 0, 100));
  return std::clamp<std::size_t>(1 + most * share / 80, 1, std::max<std::size_t>(most, 1));
}

const Alphabet& letters(std::size_t count) {
  // One a thread, since every copy of an alphabet writes to its count of owners.
  thread_local const std::array all = {Alphabet(Word{"a"}), Alphabet(Word{"a", "b"}),
                                       Alphabet(Word{"a", "b", "c"}), Alphabet(Word{"a", "b", "c", "d"})};
  return all.at(count - 1);
}

const Alphabet& draw_alphabet(Random& random) {
  // In these, a symbol's place is not what its name suggests.
  thread_local const std::array odd = {Alphabet(Word{"b"}), Alphabet(Word{"b", "a"}),
                                       Alphabet(Word{"b", "c"}), Alphabet(Word{"c", "a"}),
                                       Alphabet(Word{"c", "b", "a"})};
  constexpr std::array<std::size_t, 12> sizes = {1, 1, 2, 2, 2, 2, 2, 2, 2, 3, 3, 4};
  return random.one_in(8) ? random.pick(odd) : letters(random.pick(sizes));
}

Nfa draw_automaton(Random& random, const Alphabet& alphabet, const Order& order) {
  Draft draft(alphabet);
  draw_family(draft, random, order.states);
  add_features(draft, random, order.states);
  return finish(draft, random, order.shape);
}

Word draw_word(Random& random, const Alphabet& alphabet) {
  Word word(alphabet.size() == 0 ? 0 : random.below(random.one_in(4) ? 13 : 5));
  for (std::string& symbol : word) {
    symbol = random.pick(alphabet.names());
  }
  return word;
}

Word draw_path(Random& random, const Nfa& automaton) {
  Word word;
  if (automaton.initial().empty()) {
    return word;
  }
  State state = random.pick(automaton.initial());
  for (std::size_t moves = 0; moves < 3 * automaton.state_count() && !automaton.edges(state).empty();
       ++moves) {
    if (automaton.is_final(state) && random.one_in(3)) {
      break;
    }
    const Edge edge = random.pick(automaton.edges(state));
    if (edge.symbol != epsilon) {
      word.push_back(automaton.alphabet().name(edge.symbol));
    }
    state = edge.target;
  }
  return word;
}

Word draw_long_word(Random& random, const Nfa& automaton, std::size_t length) {
  const Nfa useful = trim(automaton);
  Draft rest(useful);
  Word word;
  if (!useful.initial().empty()) {
    State state = random.pick(useful.initial());
    for (; length > 0 && !useful.edges(state).empty(); --length) {
      const Edge edge = random.pick(useful.edges(state));
      if (edge.symbol != epsilon) {
        word.push_back(useful.alphabet().name(edge.symbol));
      }
      state = edge.target;
    }
    for (const State other : useful.states()) {
      rest[other].initial = other == state;
    }
  }
  const Word ending = shortest_word(rest.build()).value_or(Word());
  word.insert(word.end(), ending.begin(), ending.end());
  if (!word.empty() && random.one_in(6)) {
    word.pop_back();
  }
  if (automaton.alphabet().size() > 0 && random.one_in(6)) {
    word.push_back(random.pick(automaton.alphabet().names()));
  }
  return word;
}

}  // namespace kleenecheck::detail

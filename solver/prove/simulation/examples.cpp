#include <kleenecheck/solver/prove/simulation/examples.hpp>

#include <random>

#include <kleenecheck/model/graph.hpp>

namespace kleenecheck::detail::rules {
namespace {

constexpr std::size_t most_example_words = 64;

std::vector<WordSet> words_to_each_state(const Nfa& automaton, const Example& example) {
  std::vector<WordSet> words(automaton.state_count());
  Matrix<State> after(most_example_words);
  for (std::size_t word = 1; word < example.words.size(); ++word) {
    const std::uint64_t bit = std::uint64_t{1} << word;
    const auto enter = [&](State state) {
      after[word].insert(after[word].end(), (words[index(state)].bits & bit) == 0 ? 1 : 0, state);
      words[index(state)].bits |= bit;
    };
    std::ranges::for_each(word == 1 ? automaton.initial() : std::span<const State>(), enter);
    for (const State state : after[example.words[word].first]) {
      std::ranges::for_each(automaton.edges(state, example.words[word].second), enter, &Edge::target);
    }
    for (std::size_t next = 0; next < after[word].size();) {
      std::ranges::for_each(automaton.edges(after[word][next++], epsilon), enter, &Edge::target);
    }
  }
  return words;
}

}  // namespace

Example::Example(const Construction& construction, std::uint32_t seed, const Deadline& deadline)
    : grounding(random_grounding(construction, seed, deadline)), words(2) {
  grounding.other_atom = [](const Tree& /*is_empty_word*/) { return WordSet{2}; };
  const Instance instance = grounding.instance([](WordSet bit) { return !bit.is_no(); });
  inputs = instance.inputs;
  arguments = instance.arguments(construction);
  // The shortest words, and then some longer ones.
  const std::size_t symbols = 2 + construction.symbols.size();
  std::mt19937 random(seed);
  for (std::size_t next = 0; words.size() < most_example_words; ++next) {
    const bool is_short = words.size() < most_example_words / 2;
    words.emplace_back(is_short ? 1 + next / symbols : words.size() - 1 - random() % 8,
                       symbol_at(is_short ? next % symbols : random() % symbols));
  }
}

Party::Party(Net given, std::size_t first, Examples& examples, Fresh& fresh)
    : net(std::move(given)), first_kind(first), is_useful(net.kinds.size()) {
  const Interpreter interpreter(construction_of(net, fresh));
  for (const Example& example : examples) {
    const auto [result, contents] =
        interpreter.look_inside(example.inputs, example.arguments, Budget{500'000});
    const std::vector<WordSet> words = words_to_each_state(result, example);
    const std::vector<bool> is_live = live_states(result);
    visits.emplace_back(net.kinds.size());
    accepted.emplace_back();
    for (std::size_t state = 0; state < words.size(); ++state) {
      if (const std::size_t kind = contents[state][0]; !words[state].is_no()) {
        Visit& visit = visits.back()[kind].emplace_back(
            Visit{{contents[state].begin() + 1, contents[state].end()}, words[state]});
        // Σ may lack the letters that the grounding counts.
        for (std::size_t place = 0; place < visit.values.size(); ++place) {
          if (net.kinds[kind].places[place].sort == Sort() &&
              visit.values[place] == result.alphabet().size()) {
            visit.values[place] = example.grounding.value_of({Form::epsilon});
          }
        }
        is_useful[kind] = is_useful[kind] || is_live[state];
      }
      accepted.back() = accepted.back() | (result.is_final(state_at(state)) ? words[state] : WordSet());
    }
  }
}

bool Party::mentions(Form form) const {
  return std::ranges::any_of(net.rules, [&](const Rule& rule) { return rules::mentions(rule, form); });
}

}  // namespace kleenecheck::detail::rules

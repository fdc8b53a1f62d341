#include <kleenecheck/model/dialects/surrogates.hpp>

#include <map>

#include <kleenecheck/model/automata/automata.hpp>
#include <kleenecheck/model/constructions.hpp>

namespace kleenecheck::detail {
namespace {

CharSet characters_from(const CharSet& highs, const CharSet& lows) {
  std::vector<CharRange> ranges;
  for (const CharRange range : highs.ranges()) {
    for (char32_t high = range.first; high <= range.last; ++high) {
      const char32_t base = 0x10000 + ((high - 0xD800) << 10U) - 0xDC00;
      std::ranges::transform(lows.ranges(), std::back_inserter(ranges), [&](CharRange low) {
        return CharRange{base + low.first, base + low.last};
      });
    }
  }
  return CharSet(std::move(ranges));
}

}  // namespace

Nfa with_pairs_joined(const Nfa& over_units, const Budget& budget) {
  const Nfa units = trim(remove_epsilon(over_units, budget));
  const Alphabet& before = units.alphabet();
  std::map<std::pair<Symbol, Symbol>, std::string> pairs;
  std::vector<CharSet> sets;
  for (const Symbol high : symbols_within(before, high_surrogates())) {
    for (const Symbol low : symbols_within(before, low_surrogates())) {
      budget.admit_cells(4096 * sets.size());
      pairs[{high, low}] =
          encoded(sets.emplace_back(characters_from(characters_of(before, high), characters_of(before, low)))
                      .least());
    }
  }
  const Alphabet alphabet = before.merged(alphabet_for(std::move(sets)));
  NfaBuilder result(alphabet);
  result.copy_marks(units, result.add_copy(units));
  for (const Edge& first : units.edges()) {
    const bool is_high = high_surrogates().contains(lone_code(before.name(first.symbol)).value_or(0));
    for (const Edge& second : is_high ? units.edges(first.target) : std::span<const Edge>()) {
      if (const auto pair = pairs.find({first.symbol, second.symbol}); pair != pairs.end()) {
        result.add_edge(first.source, *alphabet.find(pair->second), second.target);
      }
    }
    budget.admit_edges(result.edge_count());
  }
  return std::move(result).build();
}

bool singles_out_surrogates(const Alphabet& alphabet) {
  return std::ranges::any_of(
      alphabet.names(), [](const std::string& name) { return is_surrogate(lone_code(name).value_or(0)); });
}

Nfa without_split_pairs(const Nfa& automaton, const Budget& budget) {
  const Alphabet alphabet = automaton.alphabet().merged(alphabet_for({high_surrogates(), low_surrogates()}));
  NfaBuilder texts(alphabet);
  const std::array states = {texts.add_state(), texts.add_state()};  // The second is after a high one.
  texts.mark_initial(states[0]);
  for (const State state : states) {
    texts.mark_final(state);
    for (const Symbol symbol : alphabet.symbols()) {
      const char32_t code = lone_code(alphabet.name(symbol)).value_or(0);
      if (state == states[0] || !low_surrogates().contains(code)) {
        texts.add_edge(state, symbol, states.at(high_surrogates().contains(code) ? 1 : 0));
      }
    }
  }
  return intersection(automaton, std::move(texts).build(), budget);
}

}  // namespace kleenecheck::detail

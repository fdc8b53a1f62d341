// Proves that an automaton accepts every word of the language.
#include <kleenecheck/model/constructions.hpp>
#include <kleenecheck/solver/pump/regular/regular.hpp>

namespace kleenecheck::detail {

Cases::Cases(const Description& language, Prover& prover) : language_(language), prover_(prover) {
  cases_.push_back({language, 0, outline_of(language, prover)});
  for (std::size_t number = 0; number < language.numbers.size() && cases_.size() == 1; ++number) {
    spell_out(number);
  }
}

/// Z3 is poor at products beside a flow. Where a number has few values, a case for each does away with them.
void Cases::spell_out(std::size_t number) {
  constexpr std::int64_t most_values = 150;
  const Outline& whole = cases_.front().outline;
  const std::int64_t bound = std::min(scale_of(language_), most_values);
  const Formulas is_larger = {whole.condition, whole.lemmas,
                              (Linear(whole.unknowns[number]) - bound).is_natural()};
  if (whole.lemmas.is_true() || !prover_.decide(is_larger, 0.5).is_unsat()) {
    return;
  }
  bounds_.push_back(prover_.query("a number has only a few values", is_larger));
  cases_.clear();
  for (std::int64_t value = 0; value < bound; ++value) {
    Description part = language_;
    substitute(part, number_at(number), constant(value));
    cases_.push_back({part, 0, outline_of(part, prover_)});
  }
}

/// A word is empty or has a first symbol, or by turns a last one. A number is 0 or a successor.
std::list<Cases::Case>::iterator Cases::split(std::list<Case>::iterator place) {
  constexpr std::size_t deepest = 40;
  constexpr std::size_t most_cases = 5000;
  const Case& whole = *place;
  const std::vector<Node> names = blurring_names(whole.language);
  if (names.empty() || whole.depth == deepest || cases_.size() > most_cases) {
    throw OutOfReach("a DFA that fits the words tried could not be proved to accept all of it");
  }
  const Node& name = names[whole.depth % names.size()];
  std::vector<Node> values = {constant(0), node(Kind::add, {name, constant(1)})};
  if (name.is_word()) {
    values = {Node{}};
    const bool is_first = whole.depth / names.size() % 2 == 0;
    for (const char symbol : language_.words[name.index()].symbols) {
      values.push_back(
          node(Kind::sequence, {is_first ? literal({symbol}) : name, is_first ? name : literal({symbol})}));
    }
  }
  for (const Node& value : values) {
    Description part = whole.language;
    substitute(part, name, value);
    cases_.push_back({part, whole.depth + 1, outline_of(part, prover_)});
  }
  return cases_.erase(place);
}

std::optional<Letters> Cases::rejected_word(const Dfa& automaton, std::vector<Query>& queries) {
  queries.insert(queries.end(), bounds_.begin(), bounds_.end());
  CountingAutomaton rejecting;
  rejecting.add_runs(complement(automaton));
  for (auto place = cases_.begin(); place != cases_.end();) {
    const Outline& outline = place->outline;
    std::optional<Letters> word = word_of_a_run(
        product(outline.automaton, rejecting, language_.alphabet), {outline.condition, outline.lemmas},
        "the DFA rejects no word of the language, in one case", prover_, queries);
    if (!word) {
      ++place;
    } else if (certain_membership(language_, *word, prover_).truth == Truth::yes) {
      return word;
    } else {
      place = split(place);
    }
  }
  return std::nullopt;
}

}  // namespace kleenecheck::detail

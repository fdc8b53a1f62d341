#include <kleenecheck/generators/generators.hpp>

#include <ostream>

#include <kleenecheck/generators/detail/draw.hpp>
#include <kleenecheck/generators/detail/notation.hpp>
#include <kleenecheck/generators/detail/regexes.hpp>
#include <kleenecheck/model/formats.hpp>

namespace kleenecheck {
namespace generators {

rc::Gen<Word> words(const Alphabet& alphabet) {
  if (alphabet.size() == 0) {
    return rc::gen::just(Word());
  }
  const Word symbols(alphabet.names().begin(), alphabet.names().end());
  return rc::gen::scale(0.12, rc::gen::container<Word>(rc::gen::elementOf(symbols)));
}

rc::Gen<Nfa> nfas(const Options& options) {
  return [options](const rc::Random& random, int size) {
    detail::Dice dice(random);
    const Alphabet alphabet = options.alphabet ? *options.alphabet : detail::draw_alphabet(dice);
    const detail::Order order{options.shape, detail::scaled(options.states, size), options.names};
    return rc::shrinkable::shrinkRecur(
        detail::draw_automaton(dice, alphabet, order),
        [options](const Nfa& automaton) { return shrinks(automaton, options); });
  };
}

rc::Gen<Dfa> dfas(const Options& options) {
  Options deterministic = options;
  deterministic.shape = options.shape | Shape::deterministic;
  return rc::gen::map(nfas(deterministic), [](Nfa automaton) { return Dfa(std::move(automaton)); });
}

rc::Gen<Regex> regexes(const Alphabet& alphabet, std::size_t leaves) {
  return [alphabet, leaves](const rc::Random& random, int size) {
    detail::Dice dice(random);
    return rc::shrinkable::shrinkRecur(detail::draw_regex(dice, alphabet, detail::scaled(leaves, size)),
                                       [](const Regex& regex) { return shrinks(regex); });
  };
}

rc::Seq<Regex> shrinks(const Regex& regex) { return rc::seq::fromContainer(detail::simpler_regexes(regex)); }

}  // namespace generators

void showValue(const Regex& regex, std::ostream& out) { out << "re:" << format_regex(regex); }

void showValue(const Nfa& automaton, std::ostream& out) { out << format_table(automaton); }

void showValue(const Dfa& automaton, std::ostream& out) { out << format_table(automaton); }

void showValue(const Case& shown, std::ostream& out) { out << detail::format_case(shown); }

}  // namespace kleenecheck

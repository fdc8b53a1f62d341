// The public generators, each an rc::Gen over one of the folders.
#include <kleenecheck/generators/generators.hpp>

#include <ostream>

#include <kleenecheck/generators/automata/automata.hpp>
#include <kleenecheck/generators/cases/cases.hpp>
#include <kleenecheck/generators/regexes/regexes.hpp>
#include <kleenecheck/generators/shrinking/shrinking.hpp>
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
  return [options](const rc::Random& source, int size) {
    detail::Random random(source);
    const Alphabet alphabet = options.alphabet ? *options.alphabet : detail::draw_alphabet(random);
    Nfa drawn =
        detail::draw_automaton(random, alphabet, {options.shape, detail::scaled(options.states, size)});
    if (options.names) {
      detail::give_names(random, {&drawn, 1});
    }
    return rc::shrinkable::shrinkRecur(
        std::move(drawn), [options](const Nfa& automaton) { return shrinks(automaton, options); });
  };
}

rc::Gen<Dfa> dfas(const Options& options) {
  Options deterministic = options;
  deterministic.shape = options.shape | Shape::deterministic;
  return rc::gen::map(nfas(deterministic), [](Nfa automaton) { return Dfa(std::move(automaton)); });
}

rc::Gen<Regex> regexes(const Alphabet& alphabet, std::size_t leaves) {
  return [alphabet, leaves](const rc::Random& source, int size) {
    detail::Random random(source);
    return rc::shrinkable::shrinkRecur(detail::draw_regex(random, alphabet, detail::scaled(leaves, size)),
                                       [](const Regex& regex) { return shrinks(regex); });
  };
}

rc::Seq<Regex> shrinks(const Regex& regex) { return rc::seq::fromContainer(detail::simpler_regexes(regex)); }

rc::Seq<Nfa> shrinks(const Nfa& automaton, const Options& options) {
  const rc::Seq<Case> cases =
      shrinks(Case{{automaton}, {}}, {.name = "", .needs = {options.shape}, .names = options.names});
  return rc::seq::filter(rc::seq::map(cases, [](const Case& simpler) { return simpler.inputs.front(); }),
                         [alphabet = automaton.alphabet(), is_fixed = options.alphabet.has_value()](
                             const Nfa& simpler) { return !is_fixed || simpler.alphabet() == alphabet; });
}

rc::Seq<Case> shrinks(const Case& original, const Capabilities& capabilities) {
  return rc::shrinkable::immediateShrinks(
      detail::shrinkable(original, std::make_shared<Capabilities>(capabilities)));
}

}  // namespace generators

void showValue(const Regex& regex, std::ostream& out) { out << "re:" << format_regex(regex); }

void showValue(const Nfa& automaton, std::ostream& out) { out << format_table(automaton); }

void showValue(const Dfa& automaton, std::ostream& out) { out << format_table(automaton); }

void showValue(const Case& shown, std::ostream& out) { out << detail::format_case(shown); }

}  // namespace kleenecheck

// RapidCheck generators and shrinkers for words, regexes and automata. The automata lean towards what
// uniformly random ones rarely are: ∅, {ε}, Σ*, no final state, edges into the start, ε-cycles and ε-chains,
// dead and unreachable parts, missing edges. A wanted shape is met by construction, so nothing is ever
// discarded.
#pragma once

#include <rapidcheck.h>

#include <iosfwd>
#include <optional>

#include <kleenecheck/generators/case.hpp>
#include <kleenecheck/model/regex.hpp>

namespace kleenecheck {

namespace generators {

struct Options {
  Shape shape = Shape::any;
  /// The most states at RapidCheck's nominal size, at least 1. Smaller sizes give fewer.
  std::size_t states = 8;
  /// Without one, each automaton gets up to four of the letters a to d.
  std::optional<Alphabet> alphabet{};
  /// Whether the states get names, awkward ones among them.
  bool names = false;
};

rc::Gen<Word> words(const Alphabet& alphabet);
rc::Gen<Nfa> nfas(const Options& options = {});
rc::Gen<Dfa> dfas(const Options& options = {});

/// With up to `leaves` symbols and ε's, and often with stacked operators and with ε where it is least
/// expected.
rc::Gen<Regex> regexes(const Alphabet& alphabet, std::size_t leaves = 8);

/// The regexes with a part replaced by one of its own parts, by ε or by the first symbol.
rc::Seq<Regex> shrinks(const Regex& regex);

/// The simpler automata that one edit leads to: states dropped or merged; edges, symbols or marks dropped.
/// All have `options.shape`, and keep their symbols if `options.alphabet` is set. Every chain of shrinks
/// ends. One state, one initial mark and one symbol count as simpler than none, so a shrunk automaton is
/// degenerate only if it has to be.
rc::Seq<Nfa> shrinks(const Nfa& automaton, const Options& options = {});

/// The same for a case, whose steps, parameters and inputs are shrunk within the subject's needs.
rc::Seq<Case> shrinks(const Case& original, const Capabilities& capabilities);

}  // namespace generators

/// RapidCheck prints counterexamples with these.
void showValue(const Nfa& automaton, std::ostream& out);
void showValue(const Dfa& automaton, std::ostream& out);
void showValue(const Regex& regex, std::ostream& out);
void showValue(const Case& shown, std::ostream& out);

}  // namespace kleenecheck

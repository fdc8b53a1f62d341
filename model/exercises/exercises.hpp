// Languages as courses print them, with LaTeX, phrases in English, quantifiers and regexes. A text that the
// plain notation refuses is transcribed into it. What that cannot say is a Boolean expression of plain
// descriptions and automata. docs/exercises.md lists what is read.
#pragma once

#include <kleenecheck/model/nfa.hpp>
#include <kleenecheck/model/notation/notation.hpp>

namespace kleenecheck::detail {

struct Printed {  // NOLINT(misc-no-recursion)
  enum class Is { description, automaton, all, any, complement };

  Is is = Is::description;
  /// In the plain notation, as far as that goes.
  std::string text{};
  Description description{};
  Nfa automaton{};
  std::vector<Printed> parts{};
};

/// `sigma` is what Σ stands for, unless the text says that itself. `warn` hears how a text was transcribed.
/// Throws InputError.
Printed read_printed(const std::string& text, const Alphabet& sigma, const Warn& warn);

/// It has all words of the pattern, and is regular.
Nfa hull_of(const Description& language);

}  // namespace kleenecheck::detail

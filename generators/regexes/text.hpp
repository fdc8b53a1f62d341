// Regexes of the real dialects, for regex tools: random ones, simpler ones, and the words to try them on.
#pragma once

#include <kleenecheck/generators/case.hpp>
#include <kleenecheck/generators/random/random.hpp>
#include <kleenecheck/model/dialects/dialects.hpp>

namespace kleenecheck::detail {

/// What a name in `without` stands for. None if it is not known.
Syntaxes syntax_named(std::string_view name);

/// What the subject says that it lacks.
Syntaxes lacking_syntax(const Capabilities& capabilities);

/// In the subject's dialect, with up to `atoms` characters, classes and assertions. With `is_stable`, its
/// language is the same in every version of Unicode.
std::string draw_text_regex(Random& random, const Capabilities& capabilities, std::size_t atoms,
                            bool is_stable);

/// Each is shorter or has plainer characters, is valid, and has no kind of syntax that the regex lacks.
std::vector<std::string> simpler_text_regexes(const std::string& regex, Flavour flavour);

/// The words for a step of `matches` or `find` that has its regex. An engine shows no automaton, so they come
/// from ours: one through each edge of the minimal DFA, with suffixes that tell its target from other states.
/// Others would match if the assertions held.
std::vector<Word> words_to_try(Random& random, const Step& step, const Capabilities& capabilities);

/// Whether every engine that is right can be expected to answer the step rightly, and soon.
bool is_fair(const Step& step, const Capabilities& capabilities);

/// Whether a backtracking engine could need very many steps to find that the regex does not match.
bool may_backtrack_long(const TextRegex& regex, const Word& text);

}  // namespace kleenecheck::detail

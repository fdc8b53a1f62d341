// The operations of regex tools, and their built-in methods, which go by automata.
#include <kleenecheck/model/automata/automata.hpp>
#include <kleenecheck/model/dialects/dialects.hpp>
#include <kleenecheck/model/operations/operations.hpp>

namespace kleenecheck::detail {
namespace {

Nfa automaton_of_step(const Method::Work& work, Coverage coverage) {
  return automaton_of(text_regex_of(work.step.regex, work.step.dialect), coverage, work.budget);
}

Value apply_matches(const Method::Work& work) {
  const Nfa automaton = automaton_of_step(work, Coverage::whole);
  Matches result;
  for (const Word& word : work.step.words) {
    result.answers.push_back(accepts(automaton, word));
  }
  return result;
}

Spans::Span leftmost_longest(const Nfa& spans, const Word& word) {
  for (std::size_t start = 0; start <= word.size(); ++start) {
    for (std::size_t end = word.size() + 1; end-- > start;) {
      Word marked = word;
      marked.emplace(marked.begin() + static_cast<std::ptrdiff_t>(end), span_mark);
      marked.emplace(marked.begin() + static_cast<std::ptrdiff_t>(start), span_mark);
      if (accepts(spans, marked)) {
        return std::array{start, end};
      }
    }
  }
  return std::nullopt;
}

Value apply_find(const Method::Work& work) {
  const Nfa automaton = automaton_of_step(work, Coverage::spans);
  Spans result;
  for (const Word& word : work.step.words) {
    result.spans.push_back(leftmost_longest(automaton, word));
  }
  return result;
}

Value keep_the_regex(const Method::Work& work) { return Pattern{work.step.regex}; }

Entry text_entry(std::string_view name, Operation::Result result, const char* equation, Method method) {
  return {.operation = {.name = name,
                        .arity = 0,
                        .parameter = Operation::Parameter::text,
                        .result = result,
                        .meaning = equation},
          .methods = {method},
          .equation = equation};
}

}  // namespace

std::vector<Entry> text_entries() {
  return {text_entry("matches", Operation::Result::matches, "matches(r, w) ⇔ all of w matches r",
                     {{}, "automaton", "run the regex's automaton", apply_matches}),
          text_entry("find", Operation::Result::spans,
                     "find(r, w) is a leftmost match of r in w, if there is one",
                     {{}, "automaton", "try each span, the leftmost and longest first", apply_find}),
          text_entry("rewrite", Operation::Result::rewritten,
                     "rewrite(r) matches the same spans of every text as r",
                     {{}, "unchanged", "give the regex back", keep_the_regex})};
}

Nfa automaton_in_dialect(const std::string& regex, const Step& step, const Alphabet& alphabet) {
  Nfa automaton = automaton_of(text_regex_of(regex, step.dialect), Coverage::whole, {200'000});
  if (!has_ranges(alphabet)) {
    return automaton;
  }
  const char32_t max = characters_of(alphabet).greatest();
  std::vector<CharSet> sets;
  for (const CharSet& set : automaton.alphabet().classes()->sets) {
    sets.push_back(set & CharSet(0, max));
  }
  return restricted(automaton, alphabet_for(std::move(sets), max));
}

}  // namespace kleenecheck::detail

// Holds a regex tool's value against its regex. Single words are decided by the oracle's matcher, and all
// words at once by automata. Whichever of the two has not found a failure must confirm it.
#include <fmt/format.h>

#include <kleenecheck/generators/cases/cases.hpp>
#include <kleenecheck/properties/oracle/oracle.hpp>
#include <kleenecheck/properties/outcome/outcome.hpp>

namespace kleenecheck::detail {
namespace {

using Span = Spans::Span;

Span leftmost_longest(const oracle::Ends& ends) {
  for (std::size_t start = 0; start < ends.size(); ++start) {
    for (std::size_t end = ends.size(); end-- > start;) {
      if (ends[start][end]) {
        return std::array{start, end};
      }
    }
  }
  return std::nullopt;
}

std::string place_of(const std::array<std::size_t, 2>& span) {
  return fmt::format("from {} to {}", span[0], span[1]);
}

std::optional<Failure> wrong_match(const Word& word, bool given, const oracle::Ends& ends) {
  if (given == ends[0][word.size()]) {
    return std::nullopt;
  }
  return Failure{.kind = Failure::Kind::wrong_answer,
                 .message = fmt::format("says {}, but {} {}", given ? "yes" : "no", quote_word(word),
                                        given ? "does not match" : "matches"),
                 .word = word,
                 .should_accept = !given};
}

std::optional<Failure> wrong_span(const Word& word, const Span& given, const oracle::Ends& ends,
                                  bool wants_longest) {
  const Span right = leftmost_longest(ends);
  const bool is_a_match = given && std::ranges::max(*given) < ends.size() && ends[(*given)[0]][(*given)[1]];
  if (given == right || (is_a_match && !wants_longest && (*given)[0] == (*right)[0])) {
    return std::nullopt;
  }
  std::string truth = right ? "there is one " + place_of(*right) : "there is none";
  truth = given && right && !is_a_match ? "that is none; " + truth : truth;
  return Failure{
      .kind = Failure::Kind::wrong_answer,
      .message = fmt::format("finds {} in {}, but {}", given ? "a match " + place_of(*given) : "no match",
                             quote_word(word), truth),
      .expected = Spans{{right}},
      .word = word,
      .should_accept = true};
}

std::optional<Failure> wrong_rewrite(const Step& step, const std::string& given, Judge& judge) {
  const Budget budget{100'000};
  std::array<Nfa, 2> spans;
  try {
    spans = {automaton_of(text_regex_of(step.regex, step.dialect), Coverage::spans, budget),
             automaton_of(text_regex_of(given, step.dialect), Coverage::spans, budget)};
  } catch (const RegexError& error) {
    return Failure{
        .kind = Failure::Kind::wrong_answer,
        .message = fmt::format("gives {}, which is no regex: {}", quote(given, 200), error.summary)};
  }
  if (find_flavour(step.dialect) == Flavour::js &&
      (singles_out_surrogates(spans[0].alphabet()) || singles_out_surrogates(spans[1].alphabet()))) {
    spans = {without_split_pairs(spans[0], budget), without_split_pairs(spans[1], budget)};
  }
  const std::optional<Word> marked = judge.difference(spans[0], spans[1]);
  if (!marked) {
    return std::nullopt;
  }
  Word text;
  std::vector<std::size_t> places;
  for (const std::string& symbol : *marked) {
    symbol == span_mark ? places.push_back(text.size()) : text.push_back(symbol);
  }
  const bool was_matched = judge.accepts(spans[0], *marked);
  const bool is_whole = places[0] == 0 && places[1] == text.size();
  return Failure{
      .kind = Failure::Kind::wrong_language,
      .message = fmt::format("gives {}:{}, and only {} matches {}{}", step.dialect,
                             abridged(printable(given), 200), was_matched ? "the original" : "that",
                             quote_word(text), is_whole ? "" : " " + place_of({places[0], places[1]})),
      .word = text,
      .should_accept = was_matched};
}

}  // namespace

std::optional<Failure> failure_on_text(const Step& step, const Value& result, Judge& judge) {
  if (const auto* pattern = std::get_if<Pattern>(&result)) {
    return pattern->regex == step.regex ? std::nullopt : wrong_rewrite(step, pattern->regex, judge);
  }
  const TextRegex regex = text_regex_of(step.regex, step.dialect);
  const auto* matches = std::get_if<Matches>(&result);
  std::optional<Failure> failure;
  for (std::size_t place = 0; place < step.words.size() && !failure; ++place) {
    const Word& word = step.words[place];
    const oracle::Ends ends = oracle::matches_in(regex, word);
    failure = matches != nullptr ? wrong_match(word, matches->answers.at(place), ends)
                                 : wrong_span(word, std::get<Spans>(result).spans.at(place), ends,
                                              find_flavour(step.dialect) == Flavour::ere);
  }
  return failure;
}

bool is_confirmed_on_text(const Failure& failure) {
  Step step = failure.witness.steps.back();
  if (!failure.word) {
    return true;
  }
  if (const auto* pattern = std::get_if<Pattern>(&*failure.actual)) {
    return oracle::matches_in(text_regex_of(step.regex, step.dialect), *failure.word) !=
           oracle::matches_in(text_regex_of(pattern->regex, step.dialect), *failure.word);
  }
  step.words = {*failure.word};
  step.method.clear();
  return carry_out(step, {}, {1'000'000}) == failure.expected.value_or(Matches{{failure.should_accept}});
}

}  // namespace kleenecheck::detail

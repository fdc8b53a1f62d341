// Holds one value against all that is claimed of it, and puts what is wrong into words.
#include <fmt/format.h>

#include <kleenecheck/model/base/base.hpp>
#include <kleenecheck/model/regex/regex.hpp>
#include <kleenecheck/properties/laws/laws.hpp>
#include <kleenecheck/properties/outcome/outcome.hpp>

namespace kleenecheck::detail {
namespace {

using Kind = Failure::Kind;
using Found = std::optional<Failure>;

const char* verb(bool accepts) { return accepts ? "accepts" : "rejects"; }

/// The step's meaning, with the names of its own operands for A, B and so on.
std::string meaning_of(const Step& step) {
  const Operation& row = operation(step.op);
  if (row.arity == 0) {
    return row.parameter == Operation::Parameter::regex ? "the language of the regex" : "the list";
  }
  std::string text;
  for (const char letter : row.meaning) {
    const auto operand = static_cast<std::size_t>(letter - 'A');
    text += operand < row.arity ? value_name(arguments(step)[operand]) : std::string(1, letter);
  }
  return row.parameter == Operation::Parameter::n ? fmt::format("{} for n = {}", text, step.number) : text;
}

/// For an automaton or a regex, which is given for the value with that number.
Nfa language_of(const Value& given, const Case& request, std::size_t value,
                const std::vector<Value>& values) {
  const auto* pattern = std::get_if<Pattern>(&given);
  return pattern == nullptr ? std::get<Nfa>(given)
                            : automaton_for(regex_at(request, value, values, *pattern));
}

Found wrong_language(const Step& step, const Automata& operands, const Value& result, const Nfa& language,
                     Judge& judge) {
  const std::optional<Word> word = judge.departure(step, operands, language);
  if (!word) {
    return std::nullopt;
  }
  const bool accepted = judge.accepts(language, *word);
  const auto* pattern = std::get_if<Pattern>(&result);
  const std::string gives =
      pattern == nullptr ? "" : fmt::format("gives {}, and that ", quote(pattern->regex, 200));
  return Failure{.kind = Kind::wrong_language,
                 .message = fmt::format("{}{} {}, which is {} {}", gives, verb(accepted), quote_word(*word),
                                        accepted ? "not in" : "in", meaning_of(step)),
                 .word = word,
                 .should_accept = !accepted};
}

Found wrong_answer(const Step& step, const Automata& operands, const Value& result, Judge& judge) {
  const auto accepts = [&](const Nfa& automaton, const Word& word) { return judge.accepts(automaton, word); };
  const auto* pumping = std::get_if<Pumping>(&result);
  const std::optional<Value> right =
      pumping != nullptr ? std::nullopt : std::optional(judge.answer(step, operands));
  const std::optional<std::string> flaw = right ? flaw_in_answer(step, operands, *right, result, accepts)
                                                : flaw_in_pumping(step, operands[0], *pumping, accepts);
  return flaw ? Found({.kind = Kind::wrong_answer, .message = *flaw, .expected = right}) : std::nullopt;
}

Found wrong_shape(const Step& step, const Automata& operands, const std::vector<Value>& values,
                  const Value& result, Judge& judge) {
  std::optional<std::string> flaw;
  if (operation(step.op).promise != Operation::Promise::none) {
    // A library may need more states than we sent to hold an input: a fresh start, say.
    const std::size_t states =
        operands.empty()
            ? 0
            : std::max(operands[0].state_count(), std::get<Nfa>(values[arguments(step)[0]]).state_count());
    flaw = broken_promise(step, states, std::get<Nfa>(result));
  }
  flaw = flaw ? flaw : departure_from_rules(step, operands, result, judge);
  return flaw ? Found({.kind = Kind::wrong_shape, .message = *flaw}) : std::nullopt;
}

/// Both sides have been judged right by now, so a difference between them is the law's own fault.
Found false_claim(const Case& request, std::size_t position, const std::vector<Value>& values,
                  const Nfa& language, Judge& judge) {
  const std::optional<Claim>& claim = request.steps[position].claim;
  if (!claim || (claim->same_alphabet && !has_one_alphabet(request))) {
    return std::nullopt;
  }
  const Nfa other = language_of(values[claim->same_as], request, claim->same_as, values);
  const std::optional<Word> word = judge.difference(other, language);
  if (!word) {
    return std::nullopt;
  }
  const auto side = [&](std::size_t value) {
    return value < request.inputs.size() ? value_name(value)
                                         : format_step(request.steps[value - request.inputs.size()]);
  };
  const bool in_other = judge.accepts(other, *word);
  return Failure{
      .kind = Kind::false_law,
      .message = fmt::format("is false: {} {} {}, and {} {} it", side(request.inputs.size() + position),
                             verb(!in_other), quote_word(*word), side(claim->same_as), verb(in_other)),
      .word = word,
      .should_accept = in_other};
}

}  // namespace

Found failure_of_step(const Case& request, std::size_t position, const std::vector<Value>& values,
                      const Value& result, Judge& judge) {
  const Step& step = request.steps[position];
  const Automata operands = operands_of(request, step, values);
  const std::size_t value = request.inputs.size() + position;
  std::optional<Nfa> language;
  Found failure;
  try {
    language = gives_language(operation(step.op)) ? std::optional(language_of(result, request, value, values))
                                                  : std::nullopt;

  } catch (const RegexError& error) {
    failure = {.kind = Kind::wrong_answer,
               .message = fmt::format("gives {}, which is no regex: {}",
                                      quote(std::get<Pattern>(result).regex, 200), error.summary)};
  }
  if (!failure) {
    failure = language ? wrong_language(step, operands, result, *language, judge)
                       : wrong_answer(step, operands, result, judge);
  }
  failure = failure ? failure : wrong_shape(step, operands, values, result, judge);
  failure = failure || !language ? failure : false_claim(request, position, values, *language, judge);
  if (failure) {
    failure->value = value;
    failure->actual = result;
  }
  return failure;
}

Found failure_of_change(const Nfa& before, const Nfa& after, std::size_t value, Judge& judge) {
  const std::optional<Word> word = judge.difference(before, after);
  if (!word) {
    return std::nullopt;
  }
  const bool was_accepted = judge.accepts(before, *word);
  return Failure{
      .kind = Kind::changed_operand,
      .message = fmt::format("changes the language of {0}: afterwards {0} {1} {2}, which it {3} before",
                             value_name(value), verb(!was_accepted), quote_word(*word),
                             was_accepted ? "accepted" : "rejected"),
      .value = value,
      .actual = after,
      .word = word,
      .should_accept = was_accepted};
}

}  // namespace kleenecheck::detail

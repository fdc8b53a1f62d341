// Holds one value against all that is claimed of it, and puts what is wrong into words.
#include <fmt/format.h>

#include <kleenecheck/model/base/base.hpp>
#include <kleenecheck/model/regex/regex.hpp>
#include <kleenecheck/properties/laws/laws.hpp>
#include <kleenecheck/properties/outcome/outcome.hpp>

namespace kleenecheck::detail {
namespace {

using Found = std::optional<Failure>;

const char* verb(bool accepts) { return accepts ? "accepts" : "rejects"; }

/// The step's meaning, with the names of its own operands for A, B and so on.
std::string meaning_of(const Step& step) {
  const Operation& row = operation(step.op);
  if (definition_of(step.op) != nullptr && !keeps_language(row)) {
    return "the defined language";
  }
  if (arguments(step).size() != row.arity) {
    return fmt::format("the {} of its operands", row.name);
  }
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

/// For an automaton or a regex. The wildcards of `re:` range over the operand's symbols.
Nfa language_of(const Value& given, const Step& step, const Automata& operands) {
  const auto* pattern = std::get_if<Pattern>(&given);
  if (pattern == nullptr) {
    return std::get<Nfa>(given);
  }
  return step.dialect.empty() ? automaton_for(regex_of(pattern->regex, operands[0].alphabet()))
                              : automaton_in_dialect(pattern->regex, step, operands[0].alphabet());
}

Found wrong_language(const Step& step, const Automata& operands, const Value& result, const Nfa& language,
                     Judge& judge) {
  const PlainStep plain(step, operands, language.alphabet(), true);
  const std::optional<Word> word =
      operands.empty() && !step.dialect.empty()
          ? judge.difference(automaton_in_dialect(step.regex, step, step.alphabet), language)
          : judge.departure(plain.step(), plain.operands(), plain.plain(language));
  if (!word) {
    return std::nullopt;
  }
  const bool accepted = judge.accepts(language, *word);
  const auto* pattern = std::get_if<Pattern>(&result);
  const std::string gives =
      pattern == nullptr ? "" : fmt::format("gives {}, and that ", quote(pattern->regex, 200));
  return Failure{.kind = Failure::Kind::wrong_language,
                 .message = fmt::format("{}{} {}, which is {} {}", gives, verb(accepted), quote_word(*word),
                                        accepted ? "not in" : "in", meaning_of(step)),
                 .word = word,
                 .should_accept = !accepted};
}

Found wrong_answer(const Step& asked, const Automata& given, const Value& result, Judge& judge) {
  const PlainStep plain(
      asked, given,
      given.empty() || given[0].alphabet().classes() == nullptr ? Alphabet() : symbols_in_value(result),
      true);
  const Step& step = plain.step();
  const Automata& operands = plain.operands();
  const auto accepts = [&](const Nfa& automaton, const Word& word) { return judge.accepts(automaton, word); };
  const auto* pumping = std::get_if<Pumping>(&result);
  std::optional<Value> right;
  if (definition_of(step.op) != nullptr) {
    const Ruling ruling = judge.ruling(step, operands, std::get<Answer>(result).answer);
    if (ruling.is_bounded) {
      return std::nullopt;
    }
    right = ruling.answer;
  } else if (pumping == nullptr) {
    right = judge.answer(step, operands);
  }
  const std::optional<std::string> flaw = right ? flaw_in_answer(step, operands, *right, result, accepts)
                                                : flaw_in_pumping(step, operands[0], *pumping, accepts);
  return flaw ? Found({.kind = Failure::Kind::wrong_answer, .message = *flaw, .expected = right})
              : std::nullopt;
}

/// A library may hold an input in another form than it was sent in, and answer a question about states and
/// edges for that.
bool is_right_as_held(const Step& step, const std::vector<Value>& values, const Value& result, Judge& judge) {
  const Definition* definition = definition_of(step.op);
  return definition != nullptr && definition->reads_shape &&
         !wrong_answer(step,
                       operands_by(step, [&](std::size_t value) { return std::get<Nfa>(values[value]); }),
                       result, judge);
}

Found wrong_shape(const Step& step, const Automata& operands, const std::vector<Value>& values,
                  const Value& result, const Capabilities& capabilities, Judge& judge) {
  std::optional<std::string> flaw;
  const Nfa* automaton = std::get_if<Nfa>(&result);
  // A result may have cut the classes of the step.
  const Alphabet& alphabet =
      automaton != nullptr && (step.alphabet.size() == 0 || step.alphabet.classes() != nullptr)
          ? automaton->alphabet()
          : step.alphabet;
  for (const std::string_view promise : promises_of(step, capabilities)) {
    // A library may need more states than we sent to hold an input: a fresh start, say.
    std::size_t states = 0;
    for (std::size_t side = 0; side < operands.size(); ++side) {
      states +=
          std::max(operands[side].state_count(), std::get<Nfa>(values[arguments(step)[side]]).state_count());
    }
    flaw = flaw || automaton == nullptr
               ? flaw
               : broken_promise(promise, *automaton, alphabet, states, capabilities.definitions);
  }
  flaw = flaw ? flaw : departure_from_rules(step, operands, result, judge);
  return flaw ? Found({.kind = Failure::Kind::wrong_shape, .message = *flaw}) : std::nullopt;
}

/// "is false: star(A) accepts ε, and plus(A) rejects it".
std::string falsity_of(const Step& law, const Ruling& ruling) {
  const Definition& definition = *definition_of(law.op);
  Word given;
  for (std::size_t place = 0, side = 0; place < definition.variables.size(); ++place) {
    const Variable& variable = definition.variables[place];
    if (variable.type == Variable::Type::automaton && variable.name != value_name(arguments(law)[side++])) {
      given.push_back(variable.name + " = " + value_name(arguments(law)[side - 1]));
    }
  }
  for (const Variable* parameter : parameters_of(law.op)) {
    given.push_back(parameter->name + " = " + format_argument(law.parameters.at(parameter->name)));
  }
  given.insert(given.end(), operation(law.op).parameter == Operation::Parameter::regex ? 1 : 0,
               "re:" + printable(law.regex));
  const std::string text = "is false" + (given.empty() ? "" : " for " + join(given, ", "));
  if (!ruling.answer.word) {
    return given.empty() ? text + " for this case" : text;
  }
  const Node question = flattened(definition.body, Node::Kind::all).at(0);
  if (!definition.callee(question).builtin) {
    return fmt::format("{}, as {} shows", text, quote_word(*ruling.answer.word));
  }
  Word facts;
  for (const bool is_accepted : ruling.accepted) {
    facts.push_back(fmt::format("{} {} {}", definition.sides.at(facts.size()), verb(is_accepted),
                                facts.empty() ? quote_word(*ruling.answer.word) : "it"));
  }
  return text + ": " + join(facts, ", and ");
}

}  // namespace

Alphabet symbols_in_value(const Value& value) {
  const auto* answer = std::get_if<Answer>(&value);
  const auto* shortest = std::get_if<ShortestWord>(&value);
  Word word = answer != nullptr ? answer->word.value_or(Word()) : Word();
  word = shortest != nullptr ? shortest->word.value_or(Word()) : word;
  std::erase(word, "");
  return with_symbols({}, word);
}

Found failure_of_step(const Case& request, std::size_t position, const std::vector<Value>& values,
                      const Value& result, const Capabilities& capabilities, Judge& judge) {
  const Step& step = request.steps[position];
  const Automata operands = operands_of(request, step, values);
  const std::size_t value = request.inputs.size() + position;
  std::optional<Nfa> language;
  Found failure;
  try {
    language = gives_language(operation(step.op)) ? std::optional(language_of(result, step, operands))
                                                  : std::nullopt;
  } catch (const RegexError& error) {
    failure = {.kind = Failure::Kind::wrong_answer,
               .message = fmt::format("gives {}, which is no regex: {}",
                                      quote(std::get<Pattern>(result).regex, 200), error.summary)};
  }
  if (is_on_text(step.op)) {
    failure = failure_on_text(step, result, judge);
  } else if (!failure) {
    failure = language ? wrong_language(step, operands, result, *language, judge)
                       : wrong_answer(step, operands, result, judge);
  }
  failure = failure && !language && is_right_as_held(step, values, result, judge) ? std::nullopt : failure;
  failure = failure ? failure : wrong_shape(step, operands, values, result, capabilities, judge);
  if (failure) {
    failure->value = value;
    failure->actual = result;
  }
  return failure;
}

Found failure_of_law(const Step& law, const std::vector<Nfa>& inputs, Judge& judge) {
  const Automata operands = operands_by(law, [&](std::size_t value) { return inputs[value]; });
  const PlainStep plain(law, operands, {}, true);
  const Ruling ruling = judge.ruling(plain.step(), plain.operands(), true);
  if (ruling.answer) {
    return std::nullopt;
  }
  return Failure{.kind = Failure::Kind::false_law,
                 .witness = {inputs, {law}},
                 .message = falsity_of(law, ruling),
                 .word = ruling.answer.word,
                 .should_accept = !ruling.accepted.empty() && !ruling.accepted.front()};
}

Found failure_of_change(const Nfa& before, const Nfa& after, std::size_t value, Judge& judge) {
  const std::optional<Word> word = judge.difference(before, after);
  if (!word) {
    return std::nullopt;
  }
  const bool was_accepted = judge.accepts(before, *word);
  return Failure{
      .kind = Failure::Kind::changed_operand,
      .message = fmt::format("changes the language of {0}: afterwards {0} {1} {2}, which it {3} before",
                             value_name(value), verb(!was_accepted), quote_word(*word),
                             was_accepted ? "accepted" : "rejected"),
      .value = value,
      .actual = after,
      .word = word,
      .should_accept = was_accepted};
}

}  // namespace kleenecheck::detail

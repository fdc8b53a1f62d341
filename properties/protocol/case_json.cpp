// The JSON forms of cases, steps and values.
#include <kleenecheck/properties/protocol/protocol.hpp>

#include <kleenecheck/generators/cases/cases.hpp>
#include <kleenecheck/model/automata/automata.hpp>
#include <kleenecheck/model/dialects/dialects.hpp>

namespace kleenecheck::detail {
namespace {

using Parameter = Operation::Parameter;
using Result = Operation::Result;

constexpr std::size_t largest_number = 10'000;

bool takes_words(const Operation& row) {
  return row.parameter == Parameter::words || row.result == Result::matches || row.result == Result::spans;
}

/// A step of a subject with ranges has `max`, and one of an open subject `open`. Their `alphabet` has the
/// symbols that stand for themselves.
Alphabet read_step_alphabet(const Field& field) {
  const std::optional<Field> max = field.find("max");
  const Alphabet listed = max && !field.find("alphabet") ? Alphabet() : read_alphabet(field["alphabet"]);
  if (max) {
    return alphabet_for({}, static_cast<char32_t>(max->natural(last_code_point))).merged(listed);
  }
  return field.find("open") ? open_alphabet(listed_symbols(listed)) : listed;
}

void add_step_alphabet(Json& object, const Step& step) {
  add_alphabet(object, step.alphabet);
  if (has_ranges(step.alphabet) && (arguments(step).empty() || needs_listed_symbols(step.op))) {
    object["alphabet"] = to_json(listed_part(step.alphabet));
  } else if (other_symbol(step.alphabet)) {
    object["open"] = true;
  }
}

void read_step_regex(const Field& regex, Step& step) {
  step.regex = regex.string();
  try {
    if (step.dialect.empty()) {
      step.alphabet = regex_of(step.regex, step.alphabet).alphabet();
    } else {
      text_regex_of(step.regex, step.dialect);
    }
  } catch (const RegexError& error) {
    regex.fail(error.what());
  } catch (const BudgetExceeded& error) {
    regex.fail(error.what());
  }
}

/// For a step without operands.
void read_language(const Field& field, Step& step) {
  const bool has_text = is_on_text(step.op);
  step.alphabet = has_text ? Alphabet() : read_step_alphabet(field);
  if (has_text && step.dialect.empty()) {
    field.fail("this step needs its `dialect`");
  }
  if (operation(step.op).parameter == Parameter::regex || has_text) {
    read_step_regex(field["regex"], step);
  }
  if (!takes_words(operation(step.op))) {
    return;
  }
  const Field words = field["words"];
  for (std::size_t position = 0; position < words.size(); ++position) {
    for (const std::string& symbol : step.words.emplace_back(words[position].strings())) {
      if (has_text ? !lone_code(symbol) : !step.alphabet.find(symbol)) {
        words[position].fail("the symbol " + quote(symbol, 40) +
                             (has_text ? " is no character" : " is not in the alphabet"));
      }
    }
  }
}

Argument read_argument(const Field& field, Variable::Type type) {
  if (type == Variable::Type::number) {
    return std::size_t{field.natural(largest_number)};
  }
  Argument argument = type == Variable::Type::symbol ? Argument(field.string()) : Argument(SymbolMap());
  if (type == Variable::Type::word) {
    argument = field.strings();
  }
  for (const std::string& symbol : type == Variable::Type::map ? field.keys() : Word()) {
    std::get<SymbolMap>(argument)[symbol] = field[symbol].strings();
  }
  if (std::ranges::count(symbols_in(argument), "") > 0) {
    field.fail("a symbol cannot be empty");
  }
  return argument;
}

Step read_step(const Field& field, const Case& so_far, const Definitions& definitions) {
  const Field name = field["op"];
  const Operation* row = definitions.registry().find(name.string());
  if (row == nullptr) {
    name.fail("there is no operation " + quote(name.string(), 40));
  }
  const Field args = field["args"];
  if (entry_of(row->op).is_associative ? args.size() == 0 : args.size() != row->arity) {
    args.fail(name.string() + " takes " + counted(row->arity, "operand"));
  }
  std::vector<std::uint32_t> values;
  for (std::size_t side = 0; side < args.size(); ++side) {
    const std::size_t value = args[side].natural();
    if (value >= so_far.inputs.size() + so_far.steps.size() ||
        kind_of_value(so_far, value) != Result::automaton) {
      args[side].fail("value " + std::to_string(value) + " is not an earlier automaton");
    }
    values.push_back(static_cast<std::uint32_t>(value));
  }
  Step step = step_on(row->op, values);
  if (const std::optional<Field> dialect = field.find("dialect")) {
    step.dialect = dialect->string();
    if (!find_flavour(step.dialect)) {
      dialect->fail("there is no dialect " + quote(step.dialect, 40));
    }
  }
  step.alphabet = field.find("max") ? read_step_alphabet(field) : Alphabet();
  if (row->parameter == Parameter::n || row->parameter == Parameter::length) {
    step.number = field[row->parameter == Parameter::n ? "n" : "length"].natural(largest_number);
  } else if (row->parameter == Parameter::word) {
    step.word = field["word"].strings();
  } else if (row->arity == 0) {
    read_language(field, step);
  }
  for (const Variable* parameter : parameters_of(row->op)) {
    step.parameters[parameter->name] = read_argument(field[parameter->name], parameter->type);
  }
  if (const std::optional<Field> rules = field.find("rules")) {
    step.rules = rules->string();
  }
  if (const std::optional<Field> method = field.find("method")) {
    step.method = method->string();
  }
  return step;
}

Spans read_spans(const Field& list) {
  Spans result;
  while (result.spans.size() < list.size()) {
    const Field span = list[result.spans.size()];
    if (!span.is_null() && span.size() != 2) {
      span.fail("a span is [start, end], or null");
    }
    result.spans.push_back(span.is_null() ? std::nullopt
                                          : Spans::Span({span[0].natural(), span[1].natural()}));
  }
  return result;
}

Count read_count(const Field& field) {
  const std::string& digits = field.string();
  if (digits == infinite_count) {
    return {digits};
  }
  if (digits.empty() || digits.find_first_not_of("0123456789") != std::string::npos) {
    field.fail("expected decimal digits, found " + quote(digits, 40));
  }
  return {digits.substr(std::min(digits.find_first_not_of('0'), digits.size() - 1))};
}

}  // namespace

Json to_json(const Step& step) {
  const Operation& row = operation(step.op);
  Json result;
  result["op"] = row.name;
  result["args"] = Json::array_t(arguments(step).begin(), arguments(step).end());
  if (row.parameter == Parameter::n || row.parameter == Parameter::length) {
    result[row.parameter == Parameter::n ? "n" : "length"] = step.number;
  } else if (row.parameter == Parameter::word) {
    result["word"] = step.word;
  } else if (row.parameter == Parameter::regex || row.parameter == Parameter::text) {
    result["regex"] = step.regex;
  }
  if (!step.dialect.empty()) {
    result["dialect"] = step.dialect;
  }
  if (takes_words(row)) {
    result["words"] = step.words;
  }
  for (const auto& [name, argument] : step.parameters) {
    result[name] = std::visit([](const auto& value) { return Json(value); }, argument);
  }
  if (row.parameter == Parameter::alphabet || row.parameter == Parameter::named ||
      (row.arity == 0 && !is_on_text(step.op))) {
    add_step_alphabet(result, step);
  }
  if (!step.method.empty()) {
    result["method"] = step.method;
  }
  if (!step.rules.empty()) {
    result["rules"] = step.rules;
  }
  return result;
}

Json to_json(const Value& value) {
  Json result;
  if (const auto* automaton = std::get_if<Nfa>(&value)) {
    result = to_json(*automaton);
  } else if (const auto* answer = std::get_if<Answer>(&value)) {
    result["answer"] = answer->answer;
    if (answer->word) {
      result["word"] = *answer->word;
    }
  } else if (const auto* shortest = std::get_if<ShortestWord>(&value)) {
    result["word"] = shortest->word ? Json(*shortest->word) : Json();
  } else if (const auto* count = std::get_if<Count>(&value)) {
    result["count"] = count->count;
  } else if (const auto* list = std::get_if<WordList>(&value)) {
    result["words"] = list->words;
  } else if (const auto* pattern = std::get_if<Pattern>(&value)) {
    result["regex"] = pattern->regex;
  } else if (const auto* matches = std::get_if<Matches>(&value)) {
    result["answers"] = matches->answers;
  } else if (const auto* found = std::get_if<Spans>(&value)) {
    result["spans"] = Json::array();
    std::ranges::transform(found->spans, std::back_inserter(result["spans"]),
                           [](const Spans::Span& span) { return span ? Json(*span) : Json(); });
  } else if (const auto* set = std::get_if<StateSet>(&value)) {
    result["states"] = set->states;
  } else {
    const std::optional<Split>& split = std::get<Pumping>(value).split;
    result["split"] = split ? Json::array({split->x, split->y, split->z}) : Json();
  }
  return result;
}

void add_case(Json& object, const Case& added) {
  Json& inputs = object["inputs"] = Json::array();
  for (const Nfa& input : added.inputs) {
    inputs.push_back(input_to_json(input));
  }
  Json& steps = object["steps"] = Json::array();
  for (const Step& step : added.steps) {
    steps.push_back(to_json(step));
  }
}

Case read_case(const Field& object, const Definitions& definitions) {
  Case result;
  const Field inputs = object["inputs"];
  for (std::size_t position = 0; position < inputs.size(); ++position) {
    result.inputs.push_back(read_automaton(inputs[position], value_budget));
  }
  const Field steps = object["steps"];
  if (result.inputs.empty() && steps.size() == 0) {
    inputs.fail("a case has at least one input or step");
  }
  for (std::size_t position = 0; position < steps.size(); ++position) {
    if (is_law(result.steps.emplace_back(read_step(steps[position], result, definitions)).op) &&
        steps.size() > 1) {
      steps[position].fail("a law is the only step of its case");
    }
    if (is_on_text(result.steps.back().op) && inputs.size() + steps.size() > 1) {
      steps[position].fail("a step of a regex tool is alone in its case");
    }
  }
  settle_alphabets(result);
  return result;
}

bool fits_its_words(const Value& value, const Case& request) {
  if (const auto* matches = std::get_if<Matches>(&value)) {
    return matches->answers.size() == request.steps.back().words.size();
  }
  return !std::holds_alternative<Spans>(value) ||
         std::get<Spans>(value).spans.size() == request.steps.back().words.size();
}

Value read_value(const Field& field, Result result, const Alphabet& alphabet) {
  if (result == Result::automaton) {
    return read_exported_automaton(field, alphabet, value_budget);
  }
  if (result == Result::matches) {
    Matches matches;
    for (const Field answers = field["answers"]; matches.answers.size() < answers.size();) {
      matches.answers.push_back(answers[matches.answers.size()].boolean());
    }
    return matches;
  }
  if (result == Result::spans) {
    return read_spans(field["spans"]);
  }
  if (result == Result::pattern || result == Result::rewritten) {
    return Pattern{field["regex"].string()};
  }
  if (result == Result::count) {
    return read_count(field["count"]);
  }
  if (result == Result::words) {
    WordList list;
    for (const Field words = field["words"]; list.words.size() < words.size();) {
      list.words.push_back(words[list.words.size()].strings());
    }
    return list;
  }
  if (result == Result::shortest_word) {
    const Field word = field["word"];
    return word.is_null() ? ShortestWord() : ShortestWord{word.strings()};
  }
  const std::optional<Field> word = field.find("word");
  return Answer{field["answer"].boolean(), word ? std::optional(word->strings()) : std::nullopt};
}

}  // namespace kleenecheck::detail

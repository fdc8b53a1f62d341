#include <kleenecheck/properties/detail/case_json.hpp>

#include <kleenecheck/generators/detail/program.hpp>
#include <kleenecheck/model/detail/text.hpp>

namespace kleenecheck::detail {
namespace {

using Parameter = Operation::Parameter;
using Result = Operation::Result;

constexpr Budget value_budget{1'000'000};
constexpr std::size_t largest_number = 10'000;

Json to_json(const Step& step) {
  const Operation& row = operation(step.op);
  Json result;
  result["op"] = row.name;
  result["args"] = Json::array_t(arguments(step).begin(), arguments(step).end());
  if (row.parameter == Parameter::n || row.parameter == Parameter::length) {
    result[row.parameter == Parameter::n ? "n" : "length"] = step.number;
  } else if (row.parameter == Parameter::word) {
    result["word"] = step.word;
  } else if (row.parameter == Parameter::alphabet) {
    result["alphabet"] = detail::to_json(step.alphabet);
  }
  return result;
}

Step read_step(const Field& field, const Case& so_far) {
  const Field name = field["op"];
  const Operation* row = find_operation(name.string());
  if (row == nullptr) {
    name.fail("there is no operation " + quote(name.string(), 40));
  }
  Step step{row->op};
  const Field args = field["args"];
  if (args.size() != row->arity) {
    args.fail(name.string() + " takes " + counted(row->arity, "operand"));
  }
  for (std::size_t side = 0; side < row->arity; ++side) {
    const std::size_t value = args[side].natural();
    const std::size_t inputs = so_far.inputs.size();
    if (value >= inputs + so_far.steps.size() ||
        (value >= inputs && operation(so_far.steps[value - inputs].op).is_question())) {
      args[side].fail("value " + std::to_string(value) + " is not an earlier automaton");
    }
    step.args[side] = static_cast<std::uint32_t>(value);
  }
  if (row->parameter == Parameter::n || row->parameter == Parameter::length) {
    step.number = field[row->parameter == Parameter::n ? "n" : "length"].natural(largest_number);
  } else if (row->parameter == Parameter::word) {
    step.word = field["word"].strings();
  }
  return step;
}

Count read_count(const Field& field) {
  const std::string& digits = field.string();
  if (digits.empty() || digits.find_first_not_of("0123456789") != std::string::npos) {
    field.fail("expected decimal digits, found " + quote(digits, 40));
  }
  return {digits.substr(std::min(digits.find_first_not_of('0'), digits.size() - 1))};
}

}  // namespace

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
  } else {
    result["count"] = std::get<Count>(value).count;
  }
  return result;
}

void add_case(Json& object, const Case& added) {
  Json& inputs = object["inputs"] = Json::array();
  for (const Nfa& input : added.inputs) {
    inputs.push_back(to_json(input));
  }
  Json& steps = object["steps"] = Json::array();
  for (const Step& step : added.steps) {
    steps.push_back(to_json(step));
  }
}

Case read_case(const Field& object) {
  Case result;
  const Field inputs = object["inputs"];
  for (std::size_t position = 0; position < inputs.size(); ++position) {
    result.inputs.push_back(read_automaton(inputs[position], value_budget));
  }
  if (result.inputs.empty()) {
    inputs.fail("a case has at least one input");
  }
  const Field steps = object["steps"];
  for (std::size_t position = 0; position < steps.size(); ++position) {
    result.steps.push_back(read_step(steps[position], result));
  }
  const std::vector<Alphabet> alphabets = alphabets_of(result);
  for (Step& step : result.steps) {
    if (operation(step.op).parameter == Parameter::alphabet) {
      step.alphabet = alphabets[step.args[0]];
    }
  }
  return result;
}

Value read_value(const Field& field, Result result, const Alphabet& alphabet) {
  if (result == Result::automaton) {
    return read_exported_automaton(field, alphabet, value_budget);
  }
  if (result == Result::count) {
    return read_count(field["count"]);
  }
  if (result == Result::shortest_word) {
    const Field word = field["word"];
    return word.is_null() ? ShortestWord() : ShortestWord{word.strings()};
  }
  const std::optional<Field> word = field.find("word");
  return Answer{field["answer"].boolean(), word ? std::optional(word->strings()) : std::nullopt};
}

}  // namespace kleenecheck::detail

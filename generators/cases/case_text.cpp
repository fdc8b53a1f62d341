// A case as people read it.
#include <kleenecheck/generators/cases/cases.hpp>

#include <algorithm>

#include <kleenecheck/model/automata/automata.hpp>
#include <kleenecheck/model/formats/formats.hpp>

namespace kleenecheck::detail {

std::string value_name(std::size_t value) {
  // L is left out, because it stands for "the language of".
  constexpr std::string_view names = "ABCDEFGHIJKMNOPQRSTUVWXYZ";
  return value < names.size() ? std::string(1, names[value]) : "V" + std::to_string(value);
}

std::string quote_word(const Word& word) { return word.empty() ? "ε" : quote(format_word(word, Alphabet())); }

std::string format_argument(const Argument& argument) {
  if (const auto* number = std::get_if<std::size_t>(&argument)) {
    return std::to_string(*number);
  }
  const auto* map = std::get_if<SymbolMap>(&argument);
  if (map == nullptr) {
    return quote_word(symbols_in(argument));
  }
  Word entries;
  for (const auto& [symbol, image] : *map) {
    entries.push_back(printable(symbol) + " ↦ " + quote_word(image));
  }
  return "{" + join(entries, ", ") + "}";
}

std::string format_step(const Step& step) {
  const Operation& row = operation(step.op);
  std::vector<std::string> parts;
  for (const std::uint32_t value : arguments(step)) {
    parts.push_back(value_name(value));
  }
  if (row.parameter == Operation::Parameter::n || row.parameter == Operation::Parameter::length) {
    parts.push_back(std::to_string(step.number));
  } else if (row.parameter == Operation::Parameter::word) {
    parts.push_back(quote_word(step.word));
  } else if (row.parameter == Operation::Parameter::regex || row.parameter == Operation::Parameter::text) {
    parts.push_back((step.dialect.empty() ? "re" : step.dialect) + ":" + printable(step.regex));
  }
  if (row.parameter == Operation::Parameter::text && step.words.size() == 1) {
    parts.push_back(quote_word(step.words[0]));
  } else if (row.parameter == Operation::Parameter::words || !step.words.empty()) {
    std::vector<std::string> words(step.words.size());
    std::transform(step.words.begin(), step.words.end(), words.begin(), quote_word);
    parts.push_back("{" + join(words, ", ") + "}");
  }
  for (const Variable* parameter : parameters_of(step.op)) {
    parts.push_back(parameter->name + " = " + format_argument(step.parameters.at(parameter->name)));
  }
  const bool has_own_alphabet = row.parameter == Operation::Parameter::named && row.arity == 0;
  return std::string(row.name) + "(" + join(parts, ", ") + ")" +
         (has_own_alphabet ? " over {" + printable(join(listed_part(step.alphabet).names(), ", ")) + "}"
                           : "") +
         (step.method.empty() ? "" : " by " + printable(step.method));
}

std::string format_definition(const std::string& name, const Nfa& automaton) {
  std::string margin = name + " = ";
  if (automaton.state_count() == 0) {
    return margin + "the automaton without states, over {" +
           printable(join(automaton.alphabet().names(), ", ")) + "}\n";
  }
  std::string text;
  for (const std::string& line :
       split(replaced(format_table(automaton), no_initial_state_note, "(no initial state)"), "\n")) {
    if (line == classes_note || line == other_note) {
      continue;
    }
    text.append(margin).append(" ").append(line).append("\n");
    margin.assign(character_count(margin), ' ');
  }
  return text;
}

std::string format_case(const Case& shown) {
  std::string text;
  std::size_t value = 0;
  for (const Nfa& input : shown.inputs) {
    text += format_definition(value_name(value++), input) + "\n";
  }
  for (const Step& step : shown.steps) {
    text += value_name(value++) + " = " + format_step(step) + "\n";
  }
  return text;
}

}  // namespace kleenecheck::detail

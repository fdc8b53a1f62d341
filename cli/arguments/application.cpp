// The arguments of a defined operation, as they are typed.
#include <fmt/format.h>

#include <kleenecheck/model/automata/automata.hpp>

#include "cli/arguments/arguments.hpp"

namespace kleenecheck::cli {
namespace {

using Type = detail::Variable::Type;

Argument typed_argument(const detail::Variable& parameter, const std::string& text,
                        const Alphabet& alphabet) {
  const auto refuse = [&](const char* wanted) {
    return InputError(
        fmt::format("{} is {}, and {} is none", parameter.name, wanted, detail::quote(text, 40)));
  };
  if (parameter.type == Type::number) {
    return detail::is_number(text) && text.size() <= 9 ? std::size_t{std::stoul(text)}
                                                       : throw refuse("a number below 10⁹");
  }
  if (parameter.type != Type::map) {
    const Word word = parse_word(text, alphabet);
    if (parameter.type == Type::word) {
      return word;
    }
    return word.size() == 1 ? word[0] : throw refuse("one symbol");
  }
  SymbolMap map;
  for (const std::string& entry : detail::split(text, ",")) {
    const std::size_t sign = entry.find('=', 1);
    const std::string symbol(detail::trimmed(entry.substr(0, sign)));
    if (sign == std::string::npos || symbol.empty() ||
        !map.emplace(symbol, parse_word(detail::trimmed(entry.substr(sign + 1)), alphabet)).second) {
      throw refuse("a map, as in a=01,b=");
    }
  }
  return map;
}

}  // namespace

std::vector<Nfa> read_arguments(const std::vector<detail::Variable>& heading,
                                const std::vector<std::string>& typed, const OperandReader& reader,
                                Rules::Arguments& arguments) {
  Word files;
  for (std::size_t position = 0; position < typed.size(); ++position) {
    files.insert(files.end(), heading[position].type == Type::automaton ? 1 : 0, typed[position]);
  }
  std::vector<Nfa> automata = files.empty() ? std::vector<Nfa>() : reader.read(files);
  arguments.alphabet = detail::all_symbols(automata, reader.alphabet());
  for (std::size_t position = 0; position < typed.size(); ++position) {
    if (const detail::Variable& parameter = heading[position]; parameter.type != Type::automaton) {
      arguments.parameters[parameter.name] = typed_argument(parameter, typed[position], arguments.alphabet);
    }
  }
  return automata;
}

std::pair<Step, detail::Automata> read_application(Op op, const std::vector<std::string>& typed,
                                                   const OperandReader& reader) {
  const detail::Definition& definition = *detail::definition_of(op);
  if (typed.size() != definition.parameters.size()) {
    throw InputError(fmt::format("{} takes {}: {}", definition.name,
                                 detail::counted(definition.parameters.size(), "operand"),
                                 equation(operation(op))));
  }
  std::vector<detail::Variable> heading;
  while (heading.size() < typed.size()) {
    heading.push_back(definition.parameter(heading.size()));
  }
  Rules::Arguments arguments;
  const std::vector<Nfa> automata = read_arguments(heading, typed, reader, arguments);
  const Step step{.op = op, .alphabet = arguments.alphabet, .parameters = arguments.parameters};
  const detail::Automata operands(automata.begin(), automata.end());
  if (!detail::meets_guard(step, operands)) {
    throw InputError(fmt::format("these operands do not meet the `if` of {}", equation(operation(op))));
  }
  return {step, operands};
}

}  // namespace kleenecheck::cli

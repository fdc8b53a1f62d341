// Reads several operands, each a file or a regex with its prefix.
#include <algorithm>
#include <filesystem>
#include <set>

#include <kleenecheck/model/base/base.hpp>
#include <kleenecheck/model/formats.hpp>
#include <kleenecheck/model/regex/regex.hpp>

namespace kleenecheck {
namespace {

/// The text of a file, or nothing for a regex.
std::string text_of(const std::string& operand, const ReadOptions& options) {
  if (detail::dialect_of(operand)) {
    return {};
  }
  std::error_code unknown;
  if (operand.find_first_of("*+|()[") != std::string::npos && !std::filesystem::exists(operand, unknown)) {
    throw InputError(detail::display_name(operand),
                     "there is no such file; a regex needs its dialect in front: re:, sipser: or jflap:");
  }
  return detail::read_text(operand, options.warn, options.budget);
}

Language parse_operand(const std::string& operand, const std::string& text, const ReadOptions& options) {
  const std::optional<Dialect> dialect = detail::dialect_of(operand);
  if (!dialect) {
    return parse_language(text, detail::display_name(operand), options);
  }
  const detail::NamedRegex only{"", {"<regex>", 1, operand, detail::prefix_of(*dialect).size(), *dialect}};
  return detail::parse_named_regexes({&only, 1}, options);
}

}  // namespace

std::vector<Language> read_operands(std::span<const std::string> operands, const ReadOptions& options) {
  if (std::count(operands.begin(), operands.end(), "-") > 1) {
    throw InputError("standard input can be only one of the operands");
  }
  // A regex is read twice: for its symbols, and again once all operands' symbols are known. Only then are its
  // warnings true.
  std::vector<Language> languages;
  std::vector<std::string> regex_texts(operands.size());
  std::set<std::string> in_regexes;
  ReadOptions widened = options;
  for (std::size_t position = 0; position < operands.size(); ++position) {
    detail::HeldWarnings held(options);
    std::string text = text_of(operands[position], options);
    languages.push_back(parse_operand(operands[position], text, held.options));
    if (const Regex* regex = std::get_if<Regex>(&languages.back())) {
      in_regexes.insert(regex->alphabet().names().begin(), regex->alphabet().names().end());
      regex_texts[position] = std::move(text);
      continue;
    }
    widened.alphabet = widened.alphabet.merged(std::get<Nfa>(languages.back()).alphabet());
    held.pass_on();
  }
  widened.alphabet = widened.alphabet.merged(Alphabet({in_regexes.begin(), in_regexes.end()}));
  for (std::size_t position = 0; position < operands.size(); ++position) {
    if (std::holds_alternative<Regex>(languages[position])) {
      languages[position] = parse_operand(operands[position], regex_texts[position], widened);
    }
  }
  return languages;
}

}  // namespace kleenecheck

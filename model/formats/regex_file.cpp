// A .re file: lines `name = re:…`, of which the last is the language and needs no name.
#include <kleenecheck/model/formats/formats.hpp>
#include <kleenecheck/model/regex/regex.hpp>

namespace kleenecheck::detail {
namespace {

/// Blanks at the end of a line cannot be seen, so they count only after a backslash.
std::string_view without_trailing_blanks(std::string_view line) {
  const std::size_t end = line.find_last_not_of(" \t") + 1;
  const std::size_t backslashes = end - (line.substr(0, end).find_last_not_of('\\') + 1);
  return line.substr(0, end + backslashes % 2);
}

std::optional<NamedRegex> definition_in(std::string_view line) {
  std::size_t start = std::min(line.find_first_not_of(" \t"), line.size());
  std::string_view name;
  if (const std::size_t sign = line.find('=');
      !dialect_of(line.substr(start)) && sign != std::string_view::npos) {
    name = trimmed(line.substr(0, sign));
    start = std::min(line.find_first_not_of(" \t", sign + 1), line.size());
  }
  const std::optional<Dialect> dialect = dialect_of(line.substr(start));
  if (!dialect) {
    return std::nullopt;
  }
  if (name.size() > 2 && name.starts_with('<') && name.ends_with('>')) {
    name = name.substr(1, name.size() - 2);
  }
  return NamedRegex{std::string(name),
                    {"", 0, without_trailing_blanks(line), start + prefix_of(*dialect).size(), *dialect}};
}

}  // namespace

bool is_regex_line(std::string_view line) { return definition_in(line).has_value(); }

Regex read_regex_file(const Source& source) {
  std::vector<NamedRegex> definitions;
  for (Lines lines(source.text); lines.next();) {
    const std::string_view content = trimmed(lines.text());
    if (content.empty() || content.starts_with('#') || content.starts_with("//")) {
      continue;
    }
    if (!definitions.empty() && definitions.back().name.empty()) {
      source.fail(definitions.back().text.line_number,
                  "only the last regex can do without a name, as in `name = re:…`");
    }
    std::optional<NamedRegex> definition = definition_in(lines.text());
    if (!definition) {
      source.fail(lines.number(), "a regex needs its dialect in front: re:, sipser: or jflap:");
    }
    definition->text.file = source.file;
    definition->text.line_number = lines.number();
    definitions.push_back(*std::move(definition));
  }
  if (definitions.empty()) {
    source.fail(1, "there is no regex in this file");
  }
  return parse_named_regexes(definitions, source.options);
}

}  // namespace kleenecheck::detail

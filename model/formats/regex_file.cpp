// A .re file: lines `name = re:…`, of which the last is the language and needs no name. A regex
// of a real dialect stands alone in its file.
#include <kleenecheck/model/dialects/dialects.hpp>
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

/// With any word before it and after it.
Regex searched(const Regex& regex) {
  RegexNodes nodes = regex.nodes();
  std::vector<Symbol> all;
  for (const Symbol symbol : regex.alphabet().symbols()) {
    all.push_back(symbol);
  }
  const NodeId anything = nodes.add(RegexNode::Kind::star, nodes.add_symbols(all));
  nodes.has_wildcard = true;
  const NodeId whole =
      nodes.add(RegexNode::Kind::concat, nodes.add(RegexNode::Kind::concat, anything, nodes.root), anything);
  return std::move(nodes).build(whole);
}

Regex read_definitions_of_regexes(std::span<const NamedRegex> definitions, const ReadOptions& options) {
  const Regex regex = parse_named_regexes(definitions, options);
  return options.search ? searched(regex) : regex;
}

}  // namespace

bool is_regex_line(std::string_view line) { return flavour_of(trimmed(line)) || definition_in(line); }

std::optional<Language> read_prefixed_regex(const std::string& file, std::size_t line_number,
                                            std::string_view line, std::size_t start,
                                            const ReadOptions& options) {
  const std::optional<Dialect> dialect = dialect_of(line.substr(start));
  const std::optional<Flavour> flavour = flavour_of(line.substr(start));
  const NamedRegex only{"",
                        {file, line_number, line, line.find(':', start) + 1, dialect.value_or(Dialect::re)}};
  if (!flavour) {
    return dialect ? std::optional(read_definitions_of_regexes({&only, 1}, options)) : std::nullopt;
  }
  try {
    return language_of(parse_text_regex(only.text, *flavour, options.budget),
                       options.search ? Coverage::search : Coverage::whole, options.budget);
  } catch (const BudgetExceeded& error) {
    only.text.fail_as_too_large(only.text.start,
                                std::string(error.what()) + "; --max-states raises the limit");
  }
}

Language read_regex_file(const Source& source) {
  std::vector<NamedRegex> definitions;
  std::optional<Language> real;
  for (Lines lines(source.text); lines.next();) {
    const std::string_view content = trimmed(lines.text());
    if (content.empty() || content.starts_with('#') || content.starts_with("//")) {
      continue;
    }
    if (real || (flavour_of(content) && !definitions.empty())) {
      source.fail(lines.number(), "a regex of a real dialect stands alone in its file");
    }
    if (flavour_of(content)) {
      real =
          read_prefixed_regex(source.file, lines.number(), without_trailing_blanks(lines.text()),
                              static_cast<std::size_t>(content.data() - lines.text().data()), source.options);
      continue;
    }
    if (!definitions.empty() && definitions.back().name.empty()) {
      source.fail(definitions.back().text.line_number,
                  "only the last regex can do without a name, as in `name = re:…`");
    }
    std::optional<NamedRegex> definition = definition_in(lines.text());
    if (!definition) {
      source.fail(lines.number(), std::string(missing_prefix));
    }
    definition->text.file = source.file;
    definition->text.line_number = lines.number();
    definitions.push_back(*std::move(definition));
  }
  if (definitions.empty() && !real) {
    source.fail(1, "there is no regex in this file");
  }
  return real ? *real : read_definitions_of_regexes(definitions, source.options);
}

}  // namespace kleenecheck::detail

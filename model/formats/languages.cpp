// Chooses the reader or the writer.
#include <fmt/format.h>

#include <algorithm>
#include <filesystem>

#include <kleenecheck/model/automata/automata.hpp>
#include <kleenecheck/model/constructions.hpp>
#include <kleenecheck/model/dialects/dialects.hpp>
#include <kleenecheck/model/formats/formats.hpp>
#include <kleenecheck/model/pictures.hpp>
#include <kleenecheck/model/regex/regex.hpp>

namespace kleenecheck {
namespace {

struct FormatRow {
  Format format;
  std::string_view name;
  std::string_view extensions;
};

constexpr std::array<FormatRow, 20> format_rows = {{{Format::json, "json", ".json"},
                                                    {Format::table, "table", ".fa .txt"},
                                                    {Format::csv, "csv", ".csv"},
                                                    {Format::tsv, "tsv", ".tsv"},
                                                    {Format::jflap, "jflap", ".jff .jflap"},
                                                    {Format::mata, "mata", ".mata .vtf"},
                                                    {Format::att, "att", ".att"},
                                                    {Format::dot, "dot", ".dot .gv"},
                                                    {Format::tikz, "tikz", ".tex .tikz"},
                                                    {Format::ba, "ba", ".ba"},
                                                    {Format::timbuk, "timbuk", ".tmb .timbuk"},
                                                    {Format::regex, "regex", ".re"},
                                                    {Format::sipser, "sipser", ""},
                                                    {Format::py, "py", ""},
                                                    {Format::js, "js", ""},
                                                    {Format::pcre, "pcre", ""},
                                                    {Format::re2, "re2", ""},
                                                    {Format::ere, "ere", ""},
                                                    {Format::svg, "svg", ".svg"},
                                                    {Format::png, "png", ".png"}}};

Format format_to_read(const detail::Source& source) {
  if (source.options.format) {
    return *source.options.format;
  }
  // Anything is saved as .txt, and `-o` writes a table under an extension that it does not know.
  const std::optional<Format> named = format_of_file(source.file);
  if (named && named != Format::table && named < Format::tikz) {
    return *named;
  }
  const Format seen = detail::detect_format(source.text);
  return seen == Format::table && named >= Format::tikz && !detail::resembles_table(source.text) ? *named
                                                                                                 : seen;
}

Nfa read_table_or_refuse(const detail::Source& source) try {
  return detail::read_table(source);
} catch (const InputError&) {
  if (!source.options.format && !detail::resembles_table(source.text)) {
    detail::refuse_as_unknown(source);
  }
  throw;
}

Language read_as(Format format, const detail::Source& source) {
  // An empty AT&T file is how OpenFst prints ∅.
  if (format != Format::att && source.text.find_first_not_of(" \t\n") == std::string_view::npos) {
    source.fail(1, "the file is empty");
  }
  switch (format) {
    case Format::json:
      return detail::read_json(source);
    case Format::table:
    case Format::csv:
    case Format::tsv:
      return read_table_or_refuse(source);
    case Format::tikz:
      return detail::read_tikz(source);
    case Format::ba:
      return detail::read_ba(source);
    case Format::timbuk:
      return detail::read_timbuk(source);
    case Format::jflap:
      return detail::read_jflap(source);
    case Format::mata:
      return detail::read_mata(source);
    case Format::att:
      return detail::read_att(source);
    case Format::dot:
      return detail::read_dot(source);
    case Format::svg:
    case Format::png:
      source.fail(1, "a picture cannot be read; give the automaton that it was drawn from");
    default:
      return detail::read_regex_file(source);
  }
}

void warn_of_lost_symbols(const Nfa& automaton, const WriteOptions& options) {
  const Word lost = options.warn ? detail::unused_symbols(automaton) : Word();
  if (!lost.empty()) {
    options.warn(fmt::format("this format has no alphabet, so it loses the unused {} {}",
                             lost.size() == 1 ? "symbol" : "symbols",
                             detail::quote(detail::join(lost, ","), 60)));
  }
}

/// Whether it is all characters up to some code point.
bool has_no_gaps(const Alphabet& alphabet) {
  const detail::CharSet all = detail::characters_of(alphabet);
  return detail::has_ranges(alphabet) && all.ranges().size() == 1 && all.least() == 0;
}

void require_to_be_read_back(const std::string& regex, detail::Flavour flavour, const Budget& budget) {
  const std::string dialect(detail::name_of(flavour));
  if (regex.find_first_of("\n\r") != std::string::npos) {
    throw InputError(dialect, "has no escape for a line end, which this regex would have to name");
  }
  try {
    detail::parse_text_regex({"", 1, regex, 0, {}}, flavour, budget);
  } catch (const detail::RegexError& error) {
    throw InputError(dialect, "cannot hold this regex: " + error.summary);
  }
}

std::string write_regex(const Language& language, Format format, const WriteOptions& options) {
  const Nfa* automaton = std::get_if<Nfa>(&language);
  const Regex regex = automaton != nullptr ? to_regex(*automaton, options.budget) : std::get<Regex>(language);
  // `re:` has no surrogates, and no way to say "all but".
  format = format == Format::regex && has_no_gaps(regex.alphabet()) ? Format::py : format;
  if (format >= Format::py) {
    const auto flavour =
        static_cast<detail::Flavour>(static_cast<int>(format) - static_cast<int>(Format::py));
    const std::string text = detail::format_text_regex(regex, flavour, options.budget);
    require_to_be_read_back(text, flavour, options.budget);
    if (options.warn && std::ranges::any_of(text, [](char byte) { return (byte & 0x80) != 0; })) {
      options.warn("POSIX has no escapes, so characters beyond ASCII stand in the regex as they are");
    }
    // A blank at the end of a line would not be read back.
    return fmt::format("{}:{}\n", detail::name_of(flavour),
                       text.ends_with(' ') ? text.substr(0, text.size() - 1) + "[ ]" : text);
  }
  if (options.warn) {
    warn_of_lost_symbols(thompson(regex, options.budget), options);
  }
  const Dialect dialect = format == Format::regex ? Dialect::re : Dialect::sipser;
  return fmt::format("{}{}\n", detail::prefix_of(dialect), format_regex(regex, dialect, options.budget));
}

/// For a format that has only names.
Nfa without_classes(const Nfa& automaton, const WriteOptions& options) {
  const std::optional<Nfa> plain = detail::spelled_out(automaton, 0x2000);
  if (!plain || detail::singles_out_surrogates(plain->alphabet())) {
    throw InputError(
        "this format cannot hold a wide class of characters or an edge for any other symbol; JSON, tables "
        "and DOT can");
  }
  if (options.warn && automaton.alphabet().classes() != nullptr) {
    options.warn(
        "this format has no ranges, so each character on an edge becomes a symbol, and the others are lost");
  }
  return *plain;
}

}  // namespace

Word detail::unused_symbols(const Nfa& automaton) {
  std::vector<bool> used(automaton.alphabet().size());
  for (const Edge& edge : automaton.edges()) {
    if (edge.symbol != epsilon) {
      used[index(edge.symbol)] = true;
    }
  }
  Word unused;
  for (const Symbol symbol : automaton.alphabet().symbols()) {
    if (!used[index(symbol)] && member_count(automaton.alphabet(), symbol) == 1) {
      unused.push_back(automaton.alphabet().name(symbol));
    }
  }
  return unused;
}

void detail::admit_parts(const Source& source, std::size_t count, std::size_t usual, std::string_view parts) {
  const double times =
      static_cast<double>(source.options.budget.states) / static_cast<double>(Budget().states);
  if (const double most = static_cast<double>(usual) * std::max(times, 1.0);
      static_cast<double>(count) > most) {
    throw InputTooLarge(
        source.file, 1,
        fmt::format("there are more than {} {}; a table, Mata's format and AT&T text hold more, "
                    "and --max-states above its default raises the limit",
                    fmt::group_digits(static_cast<std::size_t>(most)), parts));
  }
}

Format find_format(std::string_view name) {
  Word names;
  for (const FormatRow& row : format_rows) {
    if (row.name == detail::lower_case(name)) {
      return row.format;
    }
    names.emplace_back(row.name);
  }
  throw InputError(fmt::format("there is no format {}; the formats are {}", detail::quote(name, 40),
                               detail::join(names, ", ")));
}

std::optional<Format> format_of_file(const std::string& path) {
  const std::string extension = detail::lower_case(std::filesystem::path(path).extension().string());
  for (const FormatRow& row : format_rows) {
    const Word extensions = detail::split(row.extensions, " ");
    if (std::find(extensions.begin(), extensions.end(), extension) != extensions.end()) {
      return row.format;
    }
  }
  return std::nullopt;
}

Nfa automaton_of(const Language& language, const Budget& budget) {
  const Regex* regex = std::get_if<Regex>(&language);
  return regex != nullptr ? thompson(*regex, budget) : std::get<Nfa>(language);
}

Language parse_language(std::string_view text, const std::string& file, const ReadOptions& options) {
  const detail::Source source{text, file, options};
  Language language = read_as(format_to_read(source), source);
  if (Nfa* automaton = std::get_if<Nfa>(&language)) {
    if (options.search && options.warn && format_to_read(source) != Format::regex) {
      options.warn(file + ": --search is for regexes, and this automaton is read as it is");
    }
    if (automaton->final().empty() && !detail::trimmed(text).empty()) {
      source.warn(1, "there is no final state, so no word is accepted");
    }
    *automaton = with_alphabet(*automaton, automaton->alphabet().merged(options.alphabet));
  }
  return language;
}

std::string format_language(const Language& language, Format format, const WriteOptions& options) {
  if (detail::is_for_regexes(format)) {
    return write_regex(language, format, options);
  }
  if (format == Format::ba || format == Format::timbuk) {
    throw InputError(
        fmt::format("{} is read, but not written", format == Format::ba ? "RABIT's .ba" : "Timbuk"));
  }
  Figure figure{automaton_of(language, options.budget)};
  if (format == Format::jflap || format == Format::mata || format == Format::tikz ||
      (format == Format::att && detail::has_ranges(figure.automaton.alphabet()))) {
    figure.automaton = without_classes(figure.automaton, options);
  }
  if (format == Format::json && options.warn && detail::has_ranges(figure.automaton.alphabet()) &&
      !has_no_gaps(figure.automaton.alphabet())) {
    options.warn(
        "in JSON, the alphabet of ranges is all characters up to `max`, which is more than this one has");
  }
  switch (format) {
    case Format::json:
      return format_json(figure.automaton);
    case Format::table:
    case Format::csv:
    case Format::tsv:
      return detail::write_table(figure.automaton, format, options.budget);
    case Format::jflap:
      warn_of_lost_symbols(figure.automaton, options);
      return detail::write_jflap(figure.automaton, options);
    case Format::tikz:
      warn_of_lost_symbols(figure.automaton, options);
      return detail::write_tikz(figure.automaton, options);
    case Format::mata:
      return detail::write_mata(figure.automaton, options);
    case Format::att:
      warn_of_lost_symbols(detail::other_symbol(figure.automaton.alphabet()) ? Nfa() : figure.automaton,
                           options);
      return detail::write_att(figure.automaton);
    default:
      return draw({&figure, 1}, format, options.budget);
  }
}

}  // namespace kleenecheck

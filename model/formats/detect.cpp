// Tells a file's format by its content.
#include <fmt/format.h>

#include <kleenecheck/model/automata/automata.hpp>
#include <kleenecheck/model/formats/formats.hpp>

namespace kleenecheck::detail {
namespace {

/// Past blanks and the comments of any format.
std::string_view first_content(std::string_view text) {
  while (true) {
    text.remove_prefix(std::min(text.size(), text.find_first_not_of(" \t\n")));
    const bool is_block = text.starts_with("/*");
    if (!is_block && !text.starts_with('#') && !text.starts_with("//")) {
      return text;
    }
    const std::size_t end = text.find(is_block ? "*/" : "\n", 1);
    text.remove_prefix(end == std::string_view::npos ? text.size() : end + (is_block ? 2 : 1));
  }
}

bool looks_like_dot(std::string_view content) {
  const std::size_t brace = content.substr(0, 300).find('{');
  const Word words = split(lower_case(content.substr(0, std::min<std::size_t>(brace, 20))), " \t\n\"");
  return brace != std::string_view::npos && !words.empty() && !content.starts_with('"') &&
         (is_one_of(words.front(), {"digraph", "strict"}) ||
          (words.front() == "graph" && content.find("--") != std::string_view::npos));
}

/// Every line starts with a number. A table has an arrow or a note in front of some line.
bool looks_like_att(std::string_view text) {
  for (Lines lines(text); lines.next();) {
    const std::string_view line = trimmed(lines.text());
    if (!line.empty() && line != "--" && !is_number(line.substr(0, line.find_first_of(" \t")))) {
      return false;
    }
  }
  return !trimmed(text).empty();
}

bool has(std::string_view text, std::string_view part) { return text.find(part) != std::string_view::npos; }

bool looks_like_timbuk(std::string_view text) {
  for (Lines lines(text.substr(0, 10'000)); lines.next();) {
    if (const std::string_view line = trimmed(lines.text());
        line == "Ops" || line.starts_with("Ops ") || line.starts_with("Ops\t")) {
      return has(text, "Transitions");
    }
  }
  return false;
}

/// A table that we wrote has a second backslash before each of these.
bool looks_like_tikz(std::string_view text) {
  return std::ranges::any_of(std::array{"\\begin{tikzpicture}", "\\node[", "\\node ", "\\node("},
                             [&](const char* mark) {
                               const std::size_t at = text.find(mark);
                               return at != std::string_view::npos && (at == 0 || text[at - 1] != '\\');
                             });
}

}  // namespace

void refuse_as_unknown(const Source& source) {
  constexpr std::array<std::pair<std::string_view, std::string_view>, 8> others = {
      {{"HOA:", "the HOA format of ω-automata"},
       {"never", "a never claim of Spin"},
       {"des (", "Aldebaran's format"},
       {"(START)", "Grail's format"},
       {"##foma-net", "foma's own format, not its `write att`"},
       {"stateDiagram", "a Mermaid diagram"},
       {"@startuml", "a PlantUML diagram"},
       {"%PDF", "a PDF document"}}};
  const auto* const found = std::ranges::find_if(
      others, [&](const auto& other) { return trimmed(source.text).starts_with(other.first); });
  source.fail(
      1, fmt::format("{}; those are JSON, transition tables, JFLAP, Mata, AT&T text, DOT, TikZ, RABIT's "
                     ".ba, Timbuk, and regexes with a prefix such as re:",
                     found == others.end()
                         ? "this file is in none of the known formats"
                         : fmt::format("this is {}, which is none of the known formats", found->second)));
}

Format detect_format(std::string_view text) {
  const std::string_view content = first_content(text);
  if (content.starts_with('{') && first_content(content.substr(1)).find_first_of("\"}'") == 0) {
    return Format::json;
  }
  if (content.starts_with("<?xml") || content.starts_with("<!") || content.starts_with("<structure")) {
    return Format::jflap;
  }
  if (content.starts_with('@') && !content.starts_with("@startuml") && !looks_like_ba(text)) {
    return Format::mata;
  }
  if (looks_like_dot(content)) {
    return Format::dot;
  }
  if (is_regex_line(content.substr(0, content.find('\n')))) {
    return Format::regex;
  }
  if (looks_like_att(text)) {
    return Format::att;
  }
  if (looks_like_tikz(text)) {
    return Format::tikz;
  }
  if (looks_like_timbuk(text)) {
    return Format::timbuk;
  }
  return looks_like_ba(text) ? Format::ba : Format::table;
}

}  // namespace kleenecheck::detail

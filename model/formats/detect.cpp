// Tells a file's format by its content.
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

}  // namespace

Format detect_format(std::string_view text) {
  const std::string_view content = first_content(text);
  if (content.starts_with('{') && first_content(content.substr(1)).find_first_of("\"}'") == 0) {
    return Format::json;
  }
  if (content.starts_with("<?xml") || content.starts_with("<!") || content.starts_with("<structure")) {
    return Format::jflap;
  }
  if (content.starts_with('@')) {
    return Format::mata;
  }
  if (looks_like_dot(content)) {
    return Format::dot;
  }
  if (is_regex_line(content.substr(0, content.find('\n')))) {
    return Format::regex;
  }
  return looks_like_att(text) ? Format::att : Format::table;
}

}  // namespace kleenecheck::detail

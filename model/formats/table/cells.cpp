// Cuts a table's lines into cells, and reads the marks in them.
#include <kleenecheck/model/formats/table/table.hpp>

#include <algorithm>
#include <array>

#include <kleenecheck/model/automata/automata.hpp>
#include <kleenecheck/model/formats/formats.hpp>

namespace kleenecheck::detail {
namespace {

struct MarkSpelling {
  std::string_view text;
  Marks marks;
};

// Longer spellings come first. In some books an arrow that leaves the row marks a final state. A spreadsheet
// needs an apostrophe before a dash, and some keep it.
constexpr std::array<MarkSpelling, 29> mark_spellings = {
    {{"<->", {true, true}},          {"↔", {true, true}},
     {"<-", {false, true}},          {"←", {false, true}},
     {"*", {false, true}},           {"\\*", {false, true}},
     {"∗", {false, true}},           {"⋆", {false, true}},
     {"★", {false, true}},           {"＊", {false, true}},
     {"--->", {true, false}},        {"-->", {true, false}},
     {"->", {true, false}},          {"'->", {true, false}},
     {"–>", {true, false}},          {"—>", {true, false}},
     {"−>", {true, false}},          {"=>", {true, false}},
     {">", {true, false}},           {"→", {true, false}},
     {"⟶", {true, false}},           {"⇒", {true, false}},
     {"➔", {true, false}},           {"➜", {true, false}},
     {"⇾", {true, false}},           {"▷", {true, false}},
     {"►", {true, false}},           {"\\to ", {true, false}},
     {"\\rightarrow", {true, false}}}};

std::size_t separator_length(std::string_view text, char separator) {
  if (separator != blank_separator && separator != '|') {
    return text.front() == separator ? 1 : 0;
  }
  if (is_letter_or_digit(text.front())) {
    return 0;
  }
  for (const std::string_view bar : {"|", "│", "║", "┃"}) {
    if (text.starts_with(bar)) {
      return bar.size();
    }
  }
  return separator == blank_separator ? blank_length(text) : 0;
}

/// Past the quote that closes the one at `open`, or npos.
std::size_t end_of_quote(std::string_view line, std::size_t open) {
  for (std::size_t at = open + 1; at < line.size(); at += line[at] == '\\' ? 2U : 1U) {
    if (line[at] == '"') {
      return at + 1;
    }
  }
  return std::string_view::npos;
}

/// Reads a cell that a spreadsheet has quoted, and returns where it ends. Returns npos, and leaves `cell`
/// empty, if the quotes are not around the whole cell.
std::size_t take_spreadsheet_cell(std::string_view line, char separator, std::string& cell) {
  for (std::size_t at = 1; at < line.size(); cell += line[at++]) {
    if (line[at] == '"' && line.substr(++at, 1) != "\"") {
      const std::size_t end = std::min(line.find_first_not_of(' ', at), line.size());
      if (end == line.size() || line[end] == separator) {
        return end;
      }
      break;
    }
  }
  cell.clear();
  return std::string_view::npos;
}

/// Where the cell at the start of `line` ends, or npos if a quote in it is never closed.
std::size_t end_of_cell(std::string_view line, char separator) {
  std::size_t depth = 0;
  for (std::size_t at = 0; at < line.size(); ++at) {
    if (line[at] == '"') {
      at = end_of_quote(line, at);
      if (at-- == std::string_view::npos) {
        return std::string_view::npos;
      }
    } else if (line[at] == '{' || line[at] == '}') {
      depth = line[at] == '{' ? depth + 1 : depth - std::min<std::size_t>(depth, 1);
    } else if (depth == 0 && separator_length(line.substr(at), separator) > 0 &&
               (separator != blank_separator || at == 0 || line[at - 1] != ',')) {
      return at;
    }
  }
  return line.size();
}

TableLine cut(std::string_view line, char separator, bool from_spreadsheet) {
  TableLine result;
  while (true) {
    line.remove_prefix(std::min(line.size(), line.find_first_not_of(' ')));
    std::string cell;
    std::size_t end = from_spreadsheet && line.starts_with('"') ? take_spreadsheet_cell(line, separator, cell)
                                                                : std::string_view::npos;
    if (end == std::string_view::npos) {
      end = end_of_cell(line, separator);
      result.has_open_quote = end == std::string_view::npos;
      cell = line.substr(0, end);
    }
    const std::string_view content = trimmed(cell);
    if (separator != blank_separator || !content.empty()) {
      result.cells.emplace_back(content);
    }
    if (end >= line.size()) {
      return result;
    }
    line.remove_prefix(end + separator_length(line.substr(end), separator));
  }
}

struct Wrapper {
  std::string_view open;
  std::string_view close;
  std::string_view plain;
};

constexpr std::array<Wrapper, 8> wrappers = {{{"`", "`", ""},
                                              {"$", "$", ""},
                                              {"**", "**", ""},
                                              {"“", "”", "\""},
                                              {"”", "”", "\""},
                                              {"‘", "’", "\""},
                                              {"„", "“", "\""},
                                              {"«", "»", "\""}}};

/// What `wrapper` encloses at the start of `text`. Two signs that stand in cells of their own enclose
/// nothing.
std::string_view enclosed_by(const Wrapper& wrapper, std::string_view text) {
  constexpr std::size_t longest = 200;
  if (!text.starts_with(wrapper.open)) {
    return {};
  }
  text = text.substr(wrapper.open.size(), longest);
  const std::size_t end = text.find(wrapper.close);
  const std::string_view inside = text.substr(0, end == std::string_view::npos ? 0 : end);
  const bool is_lone_sign = inside.size() == 1 && wrapper.open == "`";
  const bool starts_badly = inside.find_first_of(wrapper.open == "**" ? " \t,;|*" : " \t,;|") == 0;
  const bool is_between_two_names =
      wrapper.open == "$" && (inside.starts_with('}') || inside.find_last_of(" \t,;|") == inside.size() - 1);
  return (starts_badly && !is_lone_sign) || is_between_two_names ? std::string_view() : inside;
}

}  // namespace

std::optional<std::string> in_plain_text(std::string_view line) {
  // Inside a spreadsheet's quotes, an escaped one leaves it open where ours end. No person types that.
  if (line.find(R"(\")") != std::string_view::npos ||
      std::ranges::none_of(wrappers, [&](const Wrapper& wrapper) {
        return line.find(wrapper.open) != std::string_view::npos;
      })) {
    return std::nullopt;
  }
  std::string plain;
  while (!line.empty()) {
    const auto* const wrapper = !plain.empty() && is_letter_or_digit(plain.back())
                                    ? wrappers.end()
                                    : std::ranges::find_if(wrappers, [&](const Wrapper& one) {
                                        return !enclosed_by(one, line).empty();
                                      });
    std::size_t length = line.starts_with('"') ? std::min(end_of_quote(line, 0), line.size()) : 1;
    if (wrapper == wrappers.end()) {
      plain += line.substr(0, length);
    } else {
      const std::string_view inside = enclosed_by(*wrapper, line);
      const bool is_separator = inside.size() == 1 && inside.find_first_of(" ,;|\"") == 0;
      plain += is_separator
                   ? quote(inside)
                   : std::string(wrapper->plain)
                         .append(wrapper->open == "$" ? replaced(replaced(inside, "\\{", "{"), "\\}", "}")
                                                      : inside)
                         .append(wrapper->plain);
      length = wrapper->open.size() + inside.size() + wrapper->close.size();
    }
    line.remove_prefix(length);
  }
  return plain;
}

TableLine cut_line(std::string_view line, char separator) {
  return cut(line, separator, separator != blank_separator && separator != '|');
}

std::vector<std::string> members_of(std::string_view cell) {
  if (cell.starts_with('{') && cell.ends_with('}')) {
    cell = cell.substr(1, cell.size() - 2);
  }
  std::vector<std::string> members = cut(cell, ',', false).cells;
  return members.size() == 1 ? cut(cell, ';', false).cells : members;
}

bool is_quoted(std::string_view cell) {
  return cell.starts_with('"') && end_of_quote(cell, 0) == cell.size();
}

std::string unquoted(std::string_view cell) {
  if (!is_quoted(cell)) {
    return std::string(cell);
  }
  std::string name;
  for (std::size_t at = 1; at + 1 < cell.size(); ++at) {
    if (cell[at] != '\\') {
      name += cell[at];
    } else if (const std::optional<char32_t> byte = hexadecimal(cell.substr(at + 2), 2);
               byte && cell[at + 1] == 'x') {
      name += static_cast<char>(*byte);
      at += 3;
    } else if (const std::optional<char32_t> code = hexadecimal(cell.substr(at + 2), 4);
               code && cell[at + 1] == 'u') {
      name += encoded(*code);
      at += 5;
    } else if (const std::size_t known = std::string_view("nt\\\"").find(cell[at + 1]);
               known != std::string_view::npos) {
      name += std::string_view("\n\t\\\"")[known];
      ++at;
    } else {
      name += '\\';
    }
  }
  return name;
}

std::string_view without_marks(std::string_view cell, Marks& marks) {
  while (!cell.empty() && !is_letter_or_digit(cell.front())) {
    const auto* found = std::ranges::find_if(
        mark_spellings, [&](const MarkSpelling& mark) { return cell.starts_with(mark.text); });
    if (found == mark_spellings.end()) {
      break;
    }
    marks = {marks.initial || found->marks.initial, marks.final || found->marks.final};
    cell = trimmed(cell.substr(found->text.size()));
  }
  if (cell.ends_with('*')) {
    marks.final = true;
    cell = trimmed(cell.substr(0, cell.size() - 1));
  }
  return cell;
}

bool is_typed_range(std::string_view cell) {
  return cell.size() == 3 && cell[1] == '-' && is_letter_or_digit(cell[0]) && is_letter_or_digit(cell[2]) &&
         cell[0] < cell[2];
}

bool is_no_target(std::string_view cell) {
  return is_empty_set_sign(cell) ||
         is_one_of(cell, {"", "-", "--", "---", "–", "—", "−", "'-", "{}", "{ }", "{∅}", "ø", "φ", "ϕ", "Φ",
                          "\\emptyset", "\\varnothing", "$\\emptyset$"});
}

bool is_corner(std::string_view cell) {
  const bool has_slash = character_count(cell) > 2 && cell.find_first_of("/\\") != std::string::npos;
  return is_one_of(lower_case(cell), {"state", "states", "delta", "current state"}) ||
         cell.starts_with("δ") || cell.starts_with("Δ") || cell.starts_with("𝛿") ||
         (has_slash && !is_epsilon_label(cell) && !is_quoted(cell));
}

bool names_a_column_of_finals(std::string_view cell) {
  return cell.size() >= 5 && is_one_of(lower_case(cell), {"final", "final?", "accept", "accept?", "accepting",
                                                          "accepting?", "output"});
}

bool may_be_corner(std::string_view cell) {
  const std::string lower = lower_case(cell);
  return is_corner(cell) || cell == "Q" || lower.find("state") != std::string::npos ||
         names_a_column_of_finals(cell) || is_one_of(lower, {"name", "from", "start", "initial"});
}

bool is_decoration(std::string_view line) {
  if (line.starts_with("# ") || line.starts_with("##") || line.starts_with("//") || line.starts_with("```") ||
      line == "#") {
    return true;
  }
  for (std::string_view rest = line; !rest.empty(); rest.remove_prefix(character_length(rest))) {
    const std::size_t length = character_length(rest);
    const char32_t code = length == 0 ? 0 : code_of(rest.substr(0, length));
    const bool is_box_drawing = code >= 0x2500 && code < 0x2580;
    if (!is_box_drawing && std::u32string_view(U"-=+|:_ \t").find(code) == std::u32string_view::npos) {
      return false;
    }
  }
  // `+ -` is a header.
  return line.find("--") != std::string_view::npos || line.find("==") != std::string_view::npos ||
         line.find("__") != std::string_view::npos || line.find(":-") != std::string_view::npos ||
         line.find("─") != std::string_view::npos || line.find("═") != std::string_view::npos;
}

bool needs_quotes_in_table(std::string_view name) {
  Marks marks;
  const bool is_plain = std::ranges::all_of(name, [](char letter) { return is_letter_or_digit(letter); });
  if (is_plain) {
    return is_no_target(name) || is_epsilon_label(name) || is_corner(name) ||
           is_one_of(lower_case(name), {"digraph", "strict", "graph", "ops"});
  }
  // Besides the table's own punctuation, this has what starts a formula in a spreadsheet or another format.
  return name.find_first_of(" ,;{}\"\\|#/?:") != std::string_view::npos ||
         name.find_first_of("=+-@<_") == 0 ||
         std::ranges::any_of(
             wrappers,
             [&](const Wrapper& wrapper) { return name.find(wrapper.open) != std::string_view::npos; }) ||
         printable(name) != name || trimmed(name) != name ||
         cut_line(name, blank_separator).cells != std::vector{std::string(name)} || is_typed_range(name) ||
         without_marks(name, marks) != name || is_no_target(name) || is_epsilon_label(name) ||
         is_corner(name) || is_decoration(name);
}

}  // namespace kleenecheck::detail

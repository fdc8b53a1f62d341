// Reads and writes the labels of DOT.
#include <kleenecheck/model/formats/dot/dot.hpp>

#include <fmt/format.h>

#include <array>
#include <charconv>
#include <span>

#include <kleenecheck/model/alphabet.hpp>
#include <kleenecheck/model/automata/automata.hpp>
#include <kleenecheck/model/base/base.hpp>
#include <kleenecheck/model/errors.hpp>

namespace kleenecheck::detail {
namespace {

struct Glyph {
  std::string text;
  bool is_escaped = false;

  bool is(std::string_view bare) const { return !is_escaped && text == bare; }
};

/// The character that the entity at the start of `text` stands for.
std::optional<std::string> entity_at(std::string_view text) {
  const std::size_t end = text.substr(0, 12).find(';');
  if (!text.starts_with('&') || end == std::string_view::npos) {
    return std::nullopt;
  }
  const std::string_view name = text.substr(1, end - 1);
  constexpr std::array<std::pair<std::string_view, char32_t>, 10> known = {{{"amp", U'&'},
                                                                            {"lt", U'<'},
                                                                            {"gt", U'>'},
                                                                            {"quot", U'"'},
                                                                            {"apos", U'\''},
                                                                            {"nbsp", U' '},
                                                                            {"epsilon", U'ε'},
                                                                            {"lambda", U'λ'},
                                                                            {"Lambda", U'Λ'},
                                                                            {"empty", U'∅'}}};
  for (const auto& [spelling, code] : known) {
    if (name == spelling) {
      return encoded(code);
    }
  }
  const bool is_hexadecimal = name.starts_with("#x") || name.starts_with("#X");
  const std::string_view digits = name.substr(std::min<std::size_t>(name.size(), is_hexadecimal ? 2 : 1));
  std::uint32_t code = 0;
  const auto [last, error] =
      std::from_chars(digits.data(), digits.data() + digits.size(), code, is_hexadecimal ? 16 : 10);
  const bool is_valid = name.starts_with('#') && error == std::errc() &&
                        last == digits.data() + digits.size() && code <= 0x10FFFF && !is_surrogate(code);
  return is_valid ? std::optional(encoded(code)) : std::nullopt;
}

/// `text` starts after the backslash.
Glyph take_escape(std::string_view& text) {
  const std::size_t digits = text.front() == 'U' ? 8 : 4;
  if (const std::optional<char32_t> code = hexadecimal(text.substr(1), digits);
      code && code <= last_code_point && (text.front() == 'u' || text.front() == 'U')) {
    text.remove_prefix(1 + digits);
    return {encoded(*code), true};
  }
  std::string character(take_character(text));
  return is_one_of(character, {"n", "l", "r"}) ? Glyph{"\n"} : Glyph{std::move(character), true};
}

std::vector<Glyph> glyphs_of(std::string_view label, bool is_html) {
  std::vector<Glyph> glyphs;
  while (!label.empty()) {
    if (is_html && label.starts_with('<')) {
      if (lower_case(label.substr(0, 3)) == "<br" || lower_case(label.substr(0, 5)) == "</tr>") {
        glyphs.push_back({"\n"});
      }
      label.remove_prefix(std::min(label.find('>'), label.size() - 1) + 1);
    } else if (const std::optional<std::string> entity = entity_at(label)) {
      glyphs.push_back({*entity});
      label.remove_prefix(label.find(';') + 1);
    } else if (!is_html && label.size() > 1 && label.starts_with('\\')) {
      label.remove_prefix(1);
      glyphs.push_back(take_escape(label));
    } else {
      glyphs.push_back({std::string(take_character(label))});
    }
  }
  return glyphs;
}

std::string text_of(std::span<const Glyph> glyphs) {
  std::string text;
  for (const Glyph& glyph : glyphs) {
    text += glyph.text;
  }
  return text;
}

bool is_range(std::span<const Glyph> item) {
  return item.size() == 3 && item[1].is("-") && item[0].text < item[2].text && lone_code(item[0].text) &&
         lone_code(item[2].text);
}

void add_item(std::span<const Glyph> item, std::vector<LabelItem>& symbols, CharSet* wide) {
  const auto is_blank = [](const Glyph& glyph) { return glyph.is(" ") || glyph.is("\t"); };
  while (!item.empty() && (is_blank(item.front()) || is_blank(item.back()))) {
    item = is_blank(item.front()) ? item.subspan(1) : item.first(item.size() - 1);
  }
  if (item.size() == 5 && item.front().is("[") && item.back().is("]") && is_range(item.subspan(1, 3))) {
    item = item.subspan(1, 3);
  }
  const bool has_codes = is_range(item) || (item.size() == 1 && lone_code(item[0].text));
  const CharSet set =
      has_codes ? CharSet(*lone_code(item.front().text), *lone_code(item.back().text)) : CharSet();
  if (wide != nullptr && (set.size() > most_listed_characters || !(set & CharSet::surrogates()).empty())) {
    *wide = *wide | set;
  } else if (is_range(item)) {
    for (std::string& character : character_range(set.least(), set.greatest())) {
      symbols.push_back({std::move(character), true});
    }
  } else if (!item.empty()) {
    const std::string text = text_of(item);
    const bool is_epsilon = !item.back().is_escaped && (is_epsilon_label(text) || text == "varepsilon");
    symbols.push_back({is_epsilon ? "" : text, item.back().is_escaped});
  }
}

/// Where the first symbol of the list ends. A comma in brackets belongs to its symbol, as in `send(1,2)`.
std::size_t end_of_item(std::span<const Glyph> glyphs) {
  std::size_t depth = 0;
  std::size_t first_comma = glyphs.size();
  // A bracket that is never closed must not make every symbol look through the whole label.
  constexpr std::size_t longest_group = 200;
  for (std::size_t at = 0; at < glyphs.size() && at < first_comma + longest_group; ++at) {
    const Glyph& glyph = glyphs[at];
    if (glyph.is("\n") || (glyph.is(",") && depth == 0)) {
      return depth == 0 ? at : std::min(at, first_comma);
    }
    first_comma = glyph.is(",") ? std::min(first_comma, at) : first_comma;
    const bool is_lone = at + 1 == glyphs.size() || glyphs[at + 1].is(",") || glyphs[at + 1].is(" ");
    depth += (glyph.is("(") || glyph.is("[")) && !is_lone ? 1U : 0U;
    depth -= (glyph.is(")") || glyph.is("]")) && depth > 0 ? 1U : 0U;
  }
  return depth == 0 && glyphs.size() <= first_comma + longest_group ? glyphs.size() : first_comma;
}

/// Lucene doubles the backslash of an escape, so that Graphviz shows it. Its labels are one character or
/// range.
std::vector<Glyph> glyphs_of_any_writer(std::string_view label, bool is_html) {
  if (!is_html && label.find(R"(\\U00)") != std::string_view::npos) {
    std::vector<Glyph> glyphs = glyphs_of(replaced(label, R"(\\U)", R"(\U)"), false);
    if (is_range(glyphs) || glyphs.size() == 1) {
      return glyphs;
    }
  }
  return glyphs_of(label, is_html);
}

}  // namespace

std::optional<CharRange> range_of_label(std::string_view label) {
  const std::vector<Glyph> glyphs = glyphs_of_any_writer(label, false);
  if (!is_range(glyphs) && (glyphs.size() != 1 || !lone_code(glyphs[0].text))) {
    return std::nullopt;
  }
  return CharRange{*lone_code(glyphs.front().text), *lone_code(glyphs.back().text)};
}

std::vector<LabelItem> items_of_label(std::string_view label, bool is_html, CharSet* wide) {
  if (is_epsilon_label(label)) {
    return {LabelItem()};
  }
  const std::vector<Glyph> glyphs = glyphs_of_any_writer(label, is_html);
  std::vector<LabelItem> symbols;
  // dk.brics does not escape a comma, alone or at the end of a range.
  if (glyphs.size() == 1 || is_range(glyphs)) {
    add_item(glyphs, symbols, wide);
    return symbols;
  }
  std::span<const Glyph> rest = glyphs;
  if (rest.size() > 2 && rest.front().is("{") && rest.back().is("}") && !rest[1].is(",")) {
    rest = rest.subspan(1, rest.size() - 2);
  }
  while (!rest.empty()) {
    const std::size_t end = end_of_item(rest);
    add_item(rest.first(end), symbols, wide);
    rest = rest.subspan(std::min(end + 1, rest.size()));
    if (symbols.size() > 0x110000) {
      throw BudgetExceeded("a label lists more symbols than there are characters");
    }
  }
  return symbols;
}

std::string text_of_label(std::string_view label, bool is_html) { return text_of(glyphs_of(label, is_html)); }

std::string escaped_for_label(std::string_view text) {
  std::string escaped;
  while (!text.empty()) {
    const std::string character(take_character(text));
    if (printable(character) != character || character == "\uFFFE" || character == "\uFFFF") {
      escaped += fmt::format("\\u{:04x}", static_cast<std::uint32_t>(code_of(character)));
    } else if (character == "&") {
      escaped += "&amp;";
    } else {
      escaped += character == "\\" || character == "\"" ? "\\" + character : character;
    }
  }
  return escaped;
}

std::string label_of_symbol(const std::string& symbol) {
  std::string label = replaced(replaced(escaped_for_label(symbol), ",", "\\,"), " ", "\\ ");
  for (const std::string_view sign : {"-", "(", "[", "{"}) {
    label = symbol == sign ? label : replaced(label, sign, "\\" + std::string(sign));
  }
  if (const std::vector<LabelItem> items = items_of_label(label, false);
      items.size() == 1 && items[0].text == symbol) {
    return label;
  }
  // It would be read as ε. After a backslash many letters mean something to Graphviz, so a word gets its last
  // letter as a code.
  Word letters = characters(symbol);
  const std::string last = letters.back();
  letters.pop_back();
  return letters.empty() ? "\\" + last
                         : fmt::format("{}\\u{:04x}", escaped_for_label(join(letters, "")),
                                       static_cast<std::uint32_t>(code_of(last)));
}

std::string dot_string(std::string_view escaped) {
  // Graphviz's scanner takes at most 16 KB at once. It drops a backslash with the line end after it.
  constexpr std::size_t longest_run = 3000;
  std::string text = "\"";
  for (std::size_t run = 0; !escaped.empty(); ++run) {
    text += escaped.starts_with('\\') ? take_character(escaped) : "";
    text += take_character(escaped);
    text += run % longest_run == longest_run - 1 ? "\\\n" : "";
  }
  return text + "\"";
}

}  // namespace kleenecheck::detail

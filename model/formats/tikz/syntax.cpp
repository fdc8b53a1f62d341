// TeX's tokens and groups, and TikZ's lists of options.
#include <kleenecheck/model/formats/tikz/tikz.hpp>

#include <absl/strings/ascii.h>

#include <algorithm>

#include <kleenecheck/model/automata/automata.hpp>

namespace kleenecheck::detail {
namespace {

/// The first `sign` outside of braces, or npos.
std::size_t find_outside(std::string_view text, char sign) {
  for (std::size_t at = 0, depth = 0; at < text.size(); at += text[at] == '\\' ? 2U : 1U) {
    if (text[at] == sign && depth == 0) {
      return at;
    }
    depth += text[at] == '{' ? 1U : 0U;
    depth -= text[at] == '}' && depth > 0 ? 1U : 0U;
  }
  return std::string_view::npos;
}

std::string_view without_braces(std::string_view text) {
  TexCursor cursor(text);
  const std::optional<std::string_view> inside = cursor.take_group('{');
  return inside && cursor.rest().empty() ? *inside : trimmed(text);
}

/// `initial`, `initial above` or `initial by arrow`, but not `initial text`.
bool is_form_of(const Word& words, std::string_view key) {
  return !words.empty() && words[0] == key &&
         (words.size() == 1 || is_one_of(words[1], {"above", "below", "left", "right", "by"}));
}

void apply_arrows(std::string_view text, TikzTraits& traits) {
  if (const std::size_t dash = find_outside(text, '-'); dash != std::string_view::npos) {
    traits.has_tail = !is_one_of(trimmed(text.substr(0, dash)), {"", "|", "o", "*"});
    traits.has_head = !is_one_of(trimmed(text.substr(dash + 1)), {"", "|", "o", "*"});
  }
}

void apply_key(const std::string& key, std::string_view value, TikzTraits& traits) {
  const Word words = split(key, " ");
  traits.is_initial = traits.is_initial || is_form_of(words, "initial");
  traits.is_final = traits.is_final || is_form_of(words, "accepting") || key == "final" ||
                    (is_one_of(key, {"double", "double distance"}) && value != "none");
  traits.has_output = traits.has_output || key == "state with output";
  traits.is_state =
      traits.is_state || traits.is_initial || traits.is_final ||
      is_one_of(key == "shape" ? value : key, {"state", "state without output", "circle", "ellipse"});
  traits.is_invisible = traits.is_invisible || is_one_of(key, {"white", "transparent"}) ||
                        (is_one_of(key, {"draw", "color"}) && value == "white") ||
                        (key == "opacity" && decimal_in(value) == 0);
  if (key == "draw") {
    traits.is_drawn = value != "none";
  } else if (is_one_of(key, {"edge label", "edge label'"})) {
    traits.labels.emplace_back(value);
  } else if (key == "edge node") {
    TexCursor node(value.substr(std::min(value.size(), std::string_view("node").size())));
    node.take_group('[');
    traits.labels.emplace_back(node.take_group('{').value_or(""));
  } else if (key == "pre") {
    apply_arrows("<-", traits);
  } else if (key == "arrows" || value.empty()) {
    apply_arrows(key == "arrows" ? value : key, traits);
  }
}

/// Takes the first option off a list. One in quotes may have commas.
std::string_view take_option(std::string_view& list) {
  list = trimmed(list);
  const std::size_t start = list.starts_with('"') ? std::min(list.find('"', 1), list.size()) : 0;
  const std::size_t end = start + std::min(find_outside(list.substr(start), ','), list.size() - start);
  const std::string_view option = trimmed(list.substr(0, end));
  list.remove_prefix(std::min(end + 1, list.size()));
  return option;
}

}  // namespace

std::string without_tex_comments(std::string_view text) {
  std::string code(text);
  for (std::size_t at = 0; at < code.size(); at += code[at] == '\\' ? 2U : 1U) {
    if (code[at] == '%') {
      const std::size_t length = std::min(code.find('\n', at), code.size()) - at;
      code.replace(at, length, length, ' ');
    }
  }
  return code;
}

std::string_view TexCursor::rest() {
  while (rest_.starts_with('\n') || blank_length(rest_) > 0) {
    take_character(rest_);
  }
  return rest_;
}

bool TexCursor::skip(std::string_view wanted) {
  const bool is_there = rest().starts_with(wanted);
  rest_.remove_prefix(is_there ? wanted.size() : 0);
  return is_there;
}

std::string_view TexCursor::take_token() {
  const std::string_view text = rest();
  rest_.remove_prefix(text.starts_with('\\') ? 1 : 0);
  const auto letters =
      static_cast<std::size_t>(std::ranges::find_if_not(rest_, absl::ascii_isalpha) - rest_.begin());
  if (letters == 0) {
    take_character(rest_);
  }
  rest_.remove_prefix(letters);
  return text.substr(0, text.size() - rest_.size());
}

std::optional<std::string_view> TexCursor::take_group(char open) {
  if (!rest().starts_with(open)) {
    return std::nullopt;
  }
  const char close = "}])"[std::string_view("{[(").find(open)];
  std::size_t braces = 0;
  std::size_t depth = 0;
  for (std::size_t at = 0; at < rest_.size(); at += rest_[at] == '\\' ? 2U : 1U) {
    if (open != '{' && (rest_[at] == '{' || rest_[at] == '}')) {
      braces += rest_[at] == '{' ? 1 : -std::min<std::size_t>(braces, 1);
    } else if (braces == 0 && rest_[at] == open) {
      ++depth;
    } else if (braces == 0 && rest_[at] == close && --depth == 0) {
      const std::string_view inside = rest_.substr(1, at - 1);
      rest_.remove_prefix(at + 1);
      return inside;
    }
  }
  return std::nullopt;
}

void TikzTraits::apply(std::string_view options, TexDefinitions& styles) {
  // A style may name itself.
  constexpr std::size_t most_styles = 100;
  constexpr std::size_t longest_style = 5000;
  std::size_t expanded = 0;
  std::string text(options);
  for (std::string_view list = text; !trimmed(list).empty();) {
    const std::string_view option = take_option(list);
    if (option.starts_with('"')) {
      labels.emplace_back(option.substr(1, option.find('"', 1) - 1));
      continue;
    }
    const std::size_t sign = std::min(find_outside(option, '='), option.size());
    const std::string key = join(split(option.substr(0, sign), " \t\n"), " ");
    const std::string_view value = without_braces(option.substr(std::min(sign + 1, option.size())));
    if (const std::size_t slash = key.find("/."); slash != std::string::npos) {
      std::string& style = styles[std::string(trimmed(key.substr(0, slash)))];
      if (key.ends_with(".style")) {
        style = value;
      } else {
        style.append(",").append(value);
      }
      style.resize(std::min(style.size(), longest_style));
      continue;
    }
    apply_key(key, value, *this);
    if (const auto style = styles.find(key); style != styles.end() && expanded++ < most_styles) {
      text = std::string(style->second).append(",").append(list);
      list = text;
    }
  }
}

}  // namespace kleenecheck::detail

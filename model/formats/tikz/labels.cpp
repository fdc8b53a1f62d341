// From the TeX of a label or a state's name to the text that it shows, and back.
#include <kleenecheck/model/formats/tikz/tikz.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <utility>

#include <kleenecheck/model/automata/automata.hpp>

namespace kleenecheck::detail {
namespace {

/// Pairs of a character and its command. The first of each character is the one that is written.
constexpr std::string_view math_signs =
    "α alpha β beta γ gamma δ delta ε varepsilon ϵ epsilon ζ zeta η eta θ theta ι iota κ kappa λ lambda μ mu "
    "ν nu "
    "ξ xi π pi ρ rho σ sigma τ tau υ upsilon φ varphi ϕ phi χ chi ψ psi ω omega Γ Gamma Δ Delta Θ Theta Λ "
    "Lambda "
    "Ξ Xi Π Pi Σ Sigma Φ Phi Ψ Psi Ω Omega ∅ emptyset ∅ varnothing ε textepsilon → to → rightarrow → mapsto "
    "∪ cup "
    "∧ land ∧ wedge ∨ lor ∨ vee ¬ neg ¬ lnot ≠ neq ≤ leq ≥ geq ∈ in ∉ notin … ldots … dots … cdots … vdots ⊢ "
    "vdash "
    "⊣ dashv ⊔ sqcup ⊥ bot ⊤ top × times | mid | vert ' prime * ast - setminus ~ textasciitilde ^ "
    "textasciicircum";

std::string other_half(std::string_view half, bool is_command) {
  static const Word halves = split(math_signs, " ");
  for (std::size_t at = 0; at < halves.size(); at += 2) {
    if (halves[at + (is_command ? 1 : 0)] == half) {
      return halves[at + (is_command ? 0 : 1)];
    }
  }
  return "";
}

bool only_sets_the_look(std::string_view name) {
  const bool is_font = (name.starts_with("text") || name.starts_with("math")) &&
                       is_one_of(name.substr(4), {"", "tt", "rm", "it", "bf", "sf", "sc", "sl", "normal"});
  return is_font || name.ends_with("style") || name.ends_with("family") ||
         is_one_of(lower_case(name), {"(",
                                      ")",
                                      ",",
                                      ";",
                                      ":",
                                      "!",
                                      " ",
                                      "\n",
                                      "tt",
                                      "rm",
                                      "it",
                                      "bf",
                                      "sf",
                                      "emph",
                                      "mbox",
                                      "hbox",
                                      "tiny",
                                      "scriptsize",
                                      "footnotesize",
                                      "small",
                                      "normalsize",
                                      "large",
                                      "huge",
                                      "bfseries",
                                      "left",
                                      "right",
                                      "ensuremath",
                                      "boldsymbol",
                                      "bm",
                                      "shortstack",
                                      "substack",
                                      "strut",
                                      "xspace",
                                      "centering"});
}

std::string with_macros_expanded(std::string_view tex, const TexDefinitions& macros) {
  constexpr std::size_t most_macros = 200;
  std::string text(tex);
  std::size_t expanded = 0;
  for (std::size_t at = text.find('\\'); at != std::string::npos; at = text.find('\\', at)) {
    const std::string_view command = TexCursor(std::string_view(text).substr(at)).take_token();
    if (const auto macro = macros.find(command); macro != macros.end() && expanded++ < most_macros) {
      text.replace(at, command.size(), "{" + macro->second + "}");
    } else {
      at += command.size();
    }
  }
  return text;
}

class TexLabel {
 public:
  std::string read(std::string_view tex) && {
    while (!tex.empty()) {
      if (tex.starts_with('\\')) {
        TexCursor cursor(tex);
        read_command(cursor.take_token().substr(1), cursor);
        tex = cursor.rest();
      } else {
        tex.remove_prefix(tex.starts_with("--") ? 1 : 0);
        read_character(take_character(tex));
      }
    }
    return std::move(label_);
  }

 private:
  void put(std::string_view text, bool is_literal) {
    const bool is_escaped = is_literal || literal_from_ != 0 || text == "&";
    label_ += is_escaped ? fmt::format("\\U{:08x}", std::uint32_t{code_of(text)}) : std::string(text);
  }

  void read_character(std::string_view character) {
    if (character == "{") {
      ++depth_;
    } else if (character == "}") {
      literal_from_ = depth_ <= literal_from_ ? 0 : literal_from_;
      depth_ -= std::min<std::size_t>(depth_, 1);
    } else if (is_one_of(character, {" ", "\t", "\n", "~"})) {
      label_ += literal_from_ == 0 && !is_in_matrix_ && !label_.empty() && !label_.ends_with(' ') ? " " : "";
    } else if (character != "$" && character != "_") {
      put(character, false);
    }
  }

  /// A column vector is one symbol, such as `[0;1]`.
  void read_setting(std::string_view name, TexCursor& cursor) {
    const std::string_view group = cursor.take_group('{').value_or("");
    if (name == "begin" && (group == "array" || group == "tabular")) {
      cursor.take_group('{');
    } else if (group.ends_with("matrix")) {
      is_in_matrix_ = name == "begin";
      put(is_in_matrix_ ? "[" : "]", true);
    }
  }

  void read_command(std::string_view name, TexCursor& cursor) {
    if (name == "\\" || name == "newline") {
      cursor.take_group('[');
      label_ += is_in_matrix_ ? "\\;" : "\\n";
    } else if (name == "quad" || name == "qquad") {
      read_character(" ");
    } else if (name == "mathord") {
      literal_from_ = literal_from_ == 0 && cursor.rest().starts_with('{') ? depth_ + 1 : literal_from_;
    } else if (name == "symbol") {
      const double code = decimal_in(cursor.take_group('{').value_or("")).value_or(-1);
      put(code >= 0 && code <= last_code_point ? encoded(static_cast<char32_t>(code)) : "\uFFFD", true);
    } else if (is_one_of(name, {"color", "textcolor", "hspace", "vspace", "phantom", "begin", "end"})) {
      read_setting(name, cursor);
    } else if (is_one_of(name, {"textvisiblespace", "textbackslash", "backslash"})) {
      put(name == "textvisiblespace" ? " " : "\\", true);
    } else if (const std::string sign = other_half(name, true);
               !sign.empty() || is_one_of(name, {"#", "$", "%", "&", "_", "{", "}"})) {
      put(sign.empty() ? name : sign, false);
    } else if (!only_sets_the_look(name)) {
      label_.append("\\\\").append(name);
    }
  }

  std::string label_;
  bool is_in_matrix_ = false;
  std::size_t depth_ = 0;
  std::size_t literal_from_ = 0;  // The depth of an open \mathord.
};

// The typewriter font has all of ASCII in its usual places.
std::string tex_of_text(std::string_view text) {
  std::string tex;
  for (const std::string& character : characters(text)) {
    const std::string command = character.size() > 1 ? other_half(character, false) : "";
    const bool is_safe = is_letter_or_digit(character[0]) || character.find_first_of("()+*.,:;=/") == 0 ||
                         (character.size() > 1 && printable(character) == character);
    if (!command.empty()) {
      tex += "}\\" + command + "\\texttt{";
    } else {
      tex += is_safe ? character : fmt::format("\\symbol{{{}}}", std::uint32_t{code_of(character)});
    }
  }
  return replaced("\\texttt{" + tex + "}", "\\texttt{}", "");
}

}  // namespace

std::string label_of_tex(std::string_view tex, const TexDefinitions& macros) {
  return std::string(trimmed(TexLabel().read(with_macros_expanded(tex, macros))));
}

std::string tex_of_symbol(const std::string& symbol) {
  if (!std::ranges::all_of(symbol, is_letter_or_digit) || is_epsilon_label(symbol) ||
      symbol == "varepsilon") {
    return "\\mathord{" + tex_of_text(symbol) + "}";
  }
  return symbol.size() == 1 || is_number(symbol) ? symbol : "\\mathtt{" + symbol + "}";
}

std::string tex_of_name(const std::string& name) {
  if (is_number(name) || (name.size() == 1 && is_letter_or_digit(name[0]))) {
    return name;
  }
  const bool has_index = name.size() > 1 && is_letter_or_digit(name[0]) && is_number(name.substr(1));
  return has_index ? fmt::format("{}_{{{}}}", name[0], name.substr(1)) : tex_of_text(name);
}

}  // namespace kleenecheck::detail

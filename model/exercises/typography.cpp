// From what LaTeX and web pages give to what one would have typed, and the tools to cut that up.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <kleenecheck/model/exercises/transcription.hpp>

namespace kleenecheck::detail {
namespace {

std::string without_latex(std::string text) {
  static const Rewrites fonts = {
      {R"(\\(?:text|mbox|textrm|textit|emph)\s*\{([^{}]*)\})", " $1 "},
      {R"(\\(?:text(?:tt|bf|sf)|math(?:tt|rm|it|bf|sf|cal|bb|ord|bin)|operatorname|str|sym|string)\s*\{([^{}]*)\})",
       "$1"},
      {R"(\{\\(?:tt|rm|sf|bf|it)\s+([^{}]*)\})", "$1"}};
  static const Rewrites commands = {
      {R"(\$|\\[\[\]()]|\\(?:left|right|middle|[bB]igg?[lrm]?|displaystyle|mathbb|mathcal|mathtt)\b)", ""},
      {R"(\\[,:;! ]|~|\\q?quad\b)", " "},
      {R"(\\(?:[lr]?vert)\b|\\\|)", "|"},
      {R"(\\mid\b)", " | "},
      {R"(\\nmid\b)", " does not divide "},
      {R"(\\colon\b)", ":"},
      {R"(^\s*\\overline\s*\{(.*)\}\s*$)", "complement($1)"},
      {R"(\\l?brace\b)", "{"},
      {R"(\\rbrace\b)", "}"},
      {R"(\\sqrt\s*\{([^{}]*)\})", "√($1)"},
      {R"(\\[dt]?frac\s*\{([^{}]*)\}\s*\{([^{}]*)\})", "($1)/$2"},
      {R"(\\pmod\s*\{?(\w+)\}?)", "(mod $1)"},
      {R"(\\not\s*(?:\\equiv))", "≢"},
      {R"(\\not\s*=|\\neq?(?![a-z]))", "!="},
      {R"(\\not\s*\\in(?![a-z])|\\notin)", " not in "},
      {R"(\\(b?mod|gcd|log|in)(?![a-z]))", " $1 "},
      {R"(\bbmod\b)", "mod"},
      {R"(\\(?:geqslant|geq|ge)(?![a-z]))", ">="},
      {R"(\\(?:leqslant|leq|le)(?![a-z]))", "<="},
      {R"(\\([{}#%_]))", "$1"}};
  static const std::map<std::string, std::string> signs = {
      {"lt", "<"},     {"gt", ">"},      {"equiv", "≡"},      {"Sigma", "Σ"},      {"cup", "∪"},
      {"cap", "∩"},    {"forall", "∀"},  {"exists", "∃"},     {"nexists", "∄"},    {"neg", "¬"},
      {"lnot", "¬"},   {"implies", "⇒"}, {"Rightarrow", "⇒"}, {"rightarrow", "⇒"}, {"to", "⇒"},
      {"land", "∧"},   {"wedge", "∧"},   {"lor", "∨"},        {"vee", "∨"},        {"cdot", "*"},
      {"times", "*"},  {"ast", "*"},     {"star", "*"},       {"epsilon", "ε"},    {"varepsilon", "ε"},
      {"lambda", "ε"}, {"Lambda", "ε"},  {"lceil", "⌈"},      {"rceil", "⌉"},      {"lfloor", "⌊"},
      {"rfloor", "⌋"}, {"ell", "l"},     {"sharp", "#"},      {"setminus", "∖"},   {"N", "N"}};
  text = commands.everywhere(fonts.everywhere(fonts.everywhere(std::move(text))));
  for (Word command; !(command = groups_of(text, R"(\\([A-Za-z]+))")).empty();) {
    if (!signs.contains(command[1])) {
      refuse_printed(fmt::format("the command {} is not known", quote(command[0], 40)));
    }
    text.replace(text.find(command[0]), command[0].size(), signs.at(command[1]));
  }
  return text;
}

/// Each run of such characters becomes the mark and their plain forms.
std::string with_level(const std::string& text, const std::string& special, const std::string& plain,
                       const char* mark) {
  const Word known = characters(special);
  std::string result;
  std::string run;
  for (const std::string& character : characters(text + " ")) {
    if (const auto found = std::ranges::find(known, character); found != known.end()) {
      run += plain[static_cast<std::size_t>(found - known.begin())];
      continue;
    }
    result += run.empty() ? "" : fmt::format("{}{{{}}}", mark, std::exchange(run, ""));
    result += character;
  }
  return result;
}

bool is_english(const std::string& run) {
  static const std::set<std::string_view> words = {
      "and", "or", "not", "in", "is", "are", "if",  "of", "for", "mod", "rev", "len", "gcd", "all", "has",
      "the", "as", "at",  "an", "no", "odd", "any", "by", "to",  "end", "its", "iff", "but", "log"};
  return run.size() > 3 || words.contains(run);
}

std::string with_groups(const std::string& pattern) {
  const std::array<std::pair<const char*, const char*>, 4> groups = {
      {{"<S>", R"(([A-Za-z]{1,3}|rev\(\w+\)))"},
       {"<F>",
        R"((?:the )?(?:(?:sub)?(?:string|word)s? |factor |symbol |letter |character |pattern )?['"]?([0-9a-dA-D#]+)['"]?(?:'?s)?)"},
       {"<T>", "(.+?)"},
       {"<N>", R"((\d+|[a-zA-Z]))"}}};
  std::string result = pattern;
  for (const auto& [name, group] : groups) {
    result = replaced(result, name, group);
  }
  return result;
}

}  // namespace

void refuse_printed(const std::string& cause) { throw InputError("<language>", 1, cause); }

Rewrites::Rewrites(std::initializer_list<std::pair<const char*, const char*>> rows) {
  for (const auto& [pattern, replacement] : rows) {
    rows_.emplace_back(with_groups(pattern), replacement);
  }
}

std::string Rewrites::everywhere(std::string text) const {
  for (const auto& [pattern, replacement] : rows_) {
    text = std::regex_replace(text, pattern, replacement);
  }
  return text;
}

std::optional<std::string> Rewrites::whole(const std::string& text) const {
  for (const auto& [pattern, replacement] : rows_) {
    if (std::smatch match; std::regex_match(text, match, pattern)) {
      return match.format(replacement);
    }
  }
  return std::nullopt;
}

Word groups_of(const std::string& text, const char* pattern) {
  // Each is a literal, so its address tells it apart.
  thread_local std::map<const char*, std::regex> compiled;
  const auto known =
      compiled.contains(pattern) ? compiled.find(pattern) : compiled.emplace(pattern, pattern).first;
  std::smatch match;
  std::regex_search(text, match, known->second);
  return {match.begin(), match.end()};
}

std::string in_plain_type(std::string text) {
  static const Rewrites signs = {{"≥|⩾|≧", ">="},
                                 {"≤|⩽|≦", "<="},
                                 {"≠|<>|/=", "!="},
                                 {"==", "="},
                                 {"∈|∊", " in "},
                                 {"∉", " not in "},
                                 {"∧|&&", " and "},
                                 {"∨", " or "},
                                 {"¬", " not "},
                                 {"⇒|→|⟹|=>", " implies "},
                                 {"∀", " for all "},
                                 {"∃", " for some "},
                                 {"∄", " for no "},
                                 {"−|–", "-"},
                                 {"·|⋅|×|∗|⋆", "*"},
                                 {"∣|│", "|"},
                                 {"ϵ|λ|Λ|\\bepsilon\\b|\\beps\\b", "ε"},
                                 {"∑|\\bSigma\\b", "Σ"},
                                 {"ℕ", "N"},
                                 {"ℤ", "Z"},
                                 {"ℓ", "l"},
                                 {"’|‘|`", "'"},
                                 {"“|”", "\""},
                                 {"\\s|\u00a0|\u2009|\u200b|\u202f", " "},
                                 {R"(\s*\^\s*(?:\{\s*\*\s*\}|\(\*\)|\*))", "*"},
                                 {R"(\s*\^\s*(?:\{\s*\+\s*\}|\(\+\)|\+))", "⁺"},
                                 {R"( +'s\b)", "'s"},
                                 {R"(\^\{\s*(?:R|r|rev|T)\s*\}|\^\(R\)|\^rev\b)", "^R"},
                                 {R"(\^\{\s*([A-Za-z0-9])\s*\})", "^$1 "},
                                 {R"(_\{\s*([A-Za-z0-9])\s*\})", "_$1"},
                                 {" +", " "},
                                 {R"( (?=[,)}]|\^)|(\(|\{|\^) )", "$1"},
                                 {R"(\b(gcd|log) \()", "$1("},
                                 {R"(^ | $|\. ?$)", ""}};
  const bool is_latex = text.find('\\') != std::string::npos || trimmed(text).starts_with('$');
  text = is_latex ? without_latex(std::move(text)) : text;
  text = with_level(text, "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁽⁾ᵃᵇᶜᵈᵉᶠᵍʰⁱʲᵏˡᵐⁿᵒᵖʳˢᵗᵘᵛʷˣʸᶻᴿ",
                    "0123456789+-()abcdefghijklmnoprstuvwxyzR", "^");
  text = with_level(text, "₀₁₂₃₄₅₆₇₈₉ₐᵢⱼₖₙₘ", "0123456789aijknm", "_");
  return signs.everywhere(std::move(text));
}

std::vector<std::size_t> outer_places(std::string_view text, std::string_view separator) {
  std::vector<std::size_t> places;
  int depth = 0;
  for (std::size_t place = 0; place < text.size(); ++place) {
    places.insert(places.end(), depth == 0 && text.substr(place).starts_with(separator) ? 1 : 0, place);
    depth += static_cast<int>(text[place] == '(' || text[place] == '{') -
             static_cast<int>(text[place] == ')' || text[place] == '}');
  }
  return places;
}

Word outer_split(const std::string& text, std::string_view separator) {
  Word pieces;
  std::size_t start = 0;
  for (const std::size_t place : outer_places(text, separator)) {
    if (place >= start) {
      pieces.emplace_back(trimmed(std::string_view(text).substr(start, place - start)));
      start = place + separator.size();
    }
  }
  pieces.emplace_back(trimmed(std::string_view(text).substr(start)));
  return pieces;
}

std::set<char> names_in(std::string_view text) {
  std::set<char> names;
  std::string run;
  for (const char character : std::string(text) + " ") {
    if (is_letter_or_digit(character) && !is_number({&character, 1})) {
      run += character;
    } else if (const std::string ended = std::exchange(run, ""); !is_english(ended)) {
      names.insert(ended.begin(), ended.end());
    }
  }
  return names;
}

std::string as_set(const std::set<char>& symbols) { return fmt::format("{{{}}}", fmt::join(symbols, ",")); }

std::set<char> signs_in(const std::string& text) {
  std::set<char> symbols;
  std::ranges::copy_if(text, std::inserter(symbols, symbols.end()),
                       [](char sign) { return is_letter_or_digit(sign) || sign == '#'; });
  return symbols;
}

char Vocabulary::fresh(bool is_word) {
  for (const char letter : std::string_view(is_word ? "XYVWSQPOIEFGHJKM" : "KJMHGFEIOPQSWVYX")) {
    if (whole_text.find(letter) == std::string::npos && taken.insert(letter).second) {
      if (is_word) {
        words.emplace(letter, "Ω");
      }
      return letter;
    }
  }
  refuse_printed("it needs more names than there are letters");
}

}  // namespace kleenecheck::detail

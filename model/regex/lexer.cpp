#include <fmt/format.h>

#include <charconv>

#include <kleenecheck/model/automata/automata.hpp>
#include <kleenecheck/model/base/base.hpp>
#include <kleenecheck/model/regex/lexer.hpp>

namespace kleenecheck::detail {
namespace {

using Token = RegexToken::Kind;

RegexToken repeat(std::uint64_t least, std::uint64_t most) { return {Token::repeat, 0, {}, least, most}; }

bool is_blank(std::string_view character) { return is_one_of(character, {" ", "\t", "\n", no_break_space}); }

std::optional<RegexToken> operator_of_jflap(std::string_view character) {
  if (character == "+") {
    return RegexToken{Token::bar};
  }
  if (is_one_of(character, {"!", "λ"}) || is_epsilon_sign(character)) {
    return RegexToken{Token::empty_word};
  }
  return is_empty_set_sign(character) ? std::optional(RegexToken{Token::symbols}) : std::nullopt;
}

/// What a character that is a symbol in this dialect would mean in another.
const char* other_meaning(std::string_view character, Dialect dialect) {
  if (is_blank(character)) {
    return "blanks are ignored only after sipser:";
  }
  if (is_one_of(character, {"|", "∪"})) {
    return dialect == Dialect::re ? "union is |" : "union is +";
  }
  if (is_epsilon_sign(character) || is_one_of(character, {"λ", "Λ"})) {
    return dialect == Dialect::re ? "the empty word is ()" : "the empty word is ε";
  }
  if (is_empty_set_sign(character)) {
    return "the empty language is []";
  }
  if (is_one_of(character, {"^", "$"}) && dialect == Dialect::re) {
    return "the whole word must match, so there are no anchors; a real regex needs its own prefix, such as "
           "py:";
  }
  if (is_one_of(character, {"?", "[", "."})) {
    return "it is an operator only after re:";
  }
  if (is_one_of(character, {"Σ", "∗", "⁺", "∘", "·"})) {
    return "it is an operator only after sipser:";
  }
  return is_one_of(character, {"^", "∩", "¬", "²", "³", "ⁿ"}) ? "no dialect has that operator" : nullptr;
}

}  // namespace

bool is_mistakable(std::string_view character) { return other_meaning(character, Dialect::re) != nullptr; }

std::string_view prefix_of(Dialect dialect) {
  constexpr std::array prefixes = {"re:", "sipser:", "jflap:"};
  return prefixes.at(static_cast<std::size_t>(dialect));
}

std::optional<Dialect> dialect_of(std::string_view text) {
  for (const Dialect dialect : {Dialect::re, Dialect::sipser, Dialect::jflap}) {
    if (text.starts_with(prefix_of(dialect))) {
      return dialect;
    }
  }
  return std::nullopt;
}

std::string_view RegexLexer::take() {
  const std::size_t length = character_length(text_.line.substr(at_));
  if (length == 0) {
    text_.fail(at_, "this is not UTF-8");
  }
  at_ += length;
  return text_.line.substr(at_ - length, length);
}

bool RegexLexer::skip(std::string_view wanted) {
  const bool is_there = text_.line.substr(at_).starts_with(wanted);
  at_ += is_there ? wanted.size() : 0;
  return is_there;
}

std::optional<RegexToken> RegexLexer::next() {
  while (!at_end()) {
    token_start_ = at_;
    const std::string_view character = take();
    if (text_.dialect != Dialect::sipser || !is_blank(character)) {
      RegexToken token = token_for(character);
      token.offset = token_start_;
      if (const std::string_view next = text_.line.substr(at_, 1);
          token.kind == Token::repeat && text_.dialect == Dialect::re && is_one_of(next, {"?", "+"})) {
        warn_once("lazy", fmt::format("a {} after a repeat is one more repeat here, and not {}; {}", next,
                                      next == "?" ? "lazy" : "possessive", real_prefixes));
      }
      return token;
    }
  }
  return std::nullopt;
}

RegexToken RegexLexer::token_for(std::string_view character) {
  if (character == "(" && text_.dialect == Dialect::re && text_.line.substr(at_).starts_with('?')) {
    text_.fail(token_start_,
               fmt::format("there are no groups that start with (?; a plain ( captures nothing here, and {}",
                           real_prefixes));
  }
  if (character == "(" || character == ")") {
    return {character == "(" ? Token::open : Token::close};
  }
  if (character == "*" || (character == "∗" && text_.dialect != Dialect::re)) {
    return repeat(0, RegexToken::unbounded);
  }
  if (text_.has_escapes && character == "\\") {
    return {Token::symbols, 0, escape()};
  }
  if (text_.has_escapes && character == "<") {
    return name();
  }
  std::optional<RegexToken> token;
  if (text_.dialect == Dialect::jflap) {
    token = operator_of_jflap(character);
  } else {
    token = text_.dialect == Dialect::re ? operator_of_re(character) : operator_of_sipser(character);
  }
  return token ? *std::move(token) : literal(character);
}

std::optional<RegexToken> RegexLexer::operator_of_re(std::string_view character) {
  switch (character.front()) {
    case '|':
      return RegexToken{Token::bar};
    case '+':
      return repeat(1, RegexToken::unbounded);
    case '?':
      return repeat(0, 1);
    case '.':
      return RegexToken{Token::all_but};
    case '[':
      return character_class();
    case '{':
      return counted_repeat();
    case ']':
    case '}':
      text_.fail(token_start_, fmt::format("this {0} closes nothing; write \\{0} for the symbol", character));
    default:
      return std::nullopt;
  }
}

std::optional<RegexToken> RegexLexer::operator_of_sipser(std::string_view character) {
  if (is_one_of(character, {"∪", "⋃", "|"})) {
    return RegexToken{Token::bar};
  }
  if (is_one_of(character, {"∘", "◦", "·", "⋅"})) {
    return RegexToken{Token::compose};
  }
  if (const std::string_view rest = trimmed(text_.line.substr(at_, 8));
      character == "+" && rest.find(')') == 1) {
    warn_once("+", "+ means one or more here; union is ∪ or |");
  }
  if (is_one_of(character, {"+", "⁺"}) || (character == "^" && skip("+"))) {
    return repeat(1, RegexToken::unbounded);
  }
  if (character == "^" && skip("*")) {
    return repeat(0, RegexToken::unbounded);
  }
  if (is_one_of(character, {"^", "{", "}"})) {
    text_.fail(token_start_,
               fmt::format("this dialect has no powers and no sets; write \\{} for the symbol", character));
  }
  if (is_one_of(character, {"Σ", "∑"})) {
    return RegexToken{Token::all_but};
  }
  if (is_epsilon_sign(character)) {
    return RegexToken{Token::empty_word};
  }
  return is_empty_set_sign(character) ? std::optional(RegexToken{Token::symbols}) : std::nullopt;
}

void RegexLexer::warn_once(std::string_view sign, const std::string& message) {
  if (warn_ && warned_of_.find(sign) == std::string::npos) {
    warned_of_ += sign;
    warn_(fmt::format("{}:{}: {}", text_.file, text_.line_number, message));
  }
}

RegexToken RegexLexer::literal(std::string_view character) {
  const bool is_typed_union = character == "U" && text_.line.substr(at_).starts_with(' ') &&
                              text_.dialect == Dialect::sipser &&
                              text_.line.substr(0, token_start_).ends_with(' ');
  if (const char* meaning = is_typed_union ? "union is ∪ or |" : other_meaning(character, text_.dialect)) {
    warn_once(character, fmt::format("{} is read as a symbol; {}", quote(character), meaning));
  }
  return {Token::symbols, 0, {std::string(character)}};
}

std::vector<std::string> RegexLexer::escape() {
  const std::size_t backslash = at_ - 1;
  if (at_end()) {
    text_.fail(backslash, R"(nothing follows this \; write \\ for the symbol)");
  }
  const std::string_view character = take();
  constexpr std::array<std::pair<std::string_view, std::string_view>, 6> sets = {
      {{"n", "\n"},
       {"r", "\r"},
       {"t", "\t"},
       {"s", " \t\n\r\f\v"},
       {"d", "0123456789"},
       {"w", "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ_abcdefghijklmnopqrstuvwxyz"}}};
  for (const auto& [letter, members] : sets) {
    if (character == letter) {
      return characters(members);
    }
  }
  if (character == "x" || character == "u") {
    const std::size_t digits = character == "x" ? 2 : 4;
    const std::optional<char32_t> code = hexadecimal(text_.line.substr(at_), digits);
    if (!code || is_surrogate(*code)) {
      text_.fail(backslash,
                 fmt::format("\\{} takes the {} hexadecimal digits of a character", character, digits));
    }
    at_ += digits;
    return {encoded(*code)};
  }
  if (is_letter_or_digit(character.front())) {
    text_.fail(backslash, fmt::format("there is no escape \\{}; {}", character, real_prefixes));
  }
  return {std::string(character)};
}

RegexToken RegexLexer::name() {
  std::string spelled;
  while (!skip(">")) {
    if (at_end()) {
      text_.fail(token_start_, "this < is never closed; write \\< for the symbol");
    }
    if (skip("\\")) {
      spelled += join(escape(), "");
      continue;
    }
    const std::string_view character = take();
    spelled += character;
    if (is_one_of(character, {"|", "∪", "+", "*", "?", "(", ")", "<"})) {
      warn_once("<", "all from < to > is read as one name, operators too; write \\< for the symbol");
    }
  }
  if (spelled.empty()) {
    text_.fail(token_start_, "a name cannot be empty");
  }
  return {Token::name, 0, {spelled}};
}

void RegexLexer::add_range(const std::string& first, const Word& last, std::size_t start,
                           RegexToken& token) const {
  if (last.size() != 1 || code_of(last.front()) < code_of(first)) {
    text_.fail(start, "a range goes from one character to a later one");
  }
  const CharSet range = CharSet(code_of(first), code_of(last.front())) - CharSet::surrogates();
  if (range.size() > most_listed_characters) {
    token.wide = token.wide | range;
  } else {
    std::ranges::move(character_range(range.least(), range.greatest()), std::back_inserter(token.symbols));
  }
}

RegexToken RegexLexer::character_class() {
  RegexToken token{skip("^") ? Token::all_but : Token::symbols};
  const auto member = [&] {
    if (at_end()) {
      text_.fail(token_start_, "this [ is never closed; write \\[ for the symbol");
    }
    return skip("\\") ? escape() : Word{std::string(take())};
  };
  while (!skip("]")) {
    const std::size_t start = at_;
    if (text_.line.substr(at_).starts_with("[:")) {
      text_.fail(at_, fmt::format("there are no classes such as [:digit:]; write \\[ for the symbol, but {}",
                                  real_prefixes));
    }
    const Word members = member();
    const bool has_hyphen =
        text_.line.substr(at_).starts_with('-') && !text_.line.substr(at_).starts_with("-]");
    if (has_hyphen && members.size() == 1 && skip("-")) {
      add_range(members.front(), member(), start, token);
    } else {
      token.symbols.insert(token.symbols.end(), members.begin(), members.end());
    }
    if (has_hyphen && members.size() > 1) {
      warn_once("hyphen", fmt::format("a - after a class such as \\d is a symbol here; {}", real_prefixes));
    }
    if (token.symbols.size() > 0x110000) {
      text_.fail(token_start_, "this class lists more characters than there are");
    }
  }
  return token;
}

std::optional<std::uint64_t> RegexLexer::number() {
  std::uint64_t value = 0;
  const char* const first = text_.line.data() + at_;
  const auto [end, error] = std::from_chars(first, text_.line.data() + text_.line.size(), value);
  if (end == first) {
    return std::nullopt;
  }
  at_ += static_cast<std::size_t>(end - first);
  return error == std::errc() ? std::min(value, RegexToken::unbounded - 1) : RegexToken::unbounded - 1;
}

RegexToken RegexLexer::counted_repeat() {
  const std::optional<std::uint64_t> least = number();
  const std::optional<std::uint64_t> most = skip(",") ? number() : least;
  if ((!least && !most) || !skip("}")) {
    text_.fail(token_start_, "a repeat is {m}, {m,} or {m,n}; write \\{ for the symbol");
  }
  if (least && most && *most < *least) {
    text_.fail(token_start_, "a repeat's second number cannot be below its first");
  }
  return repeat(least.value_or(0), most.value_or(RegexToken::unbounded));
}

}  // namespace kleenecheck::detail

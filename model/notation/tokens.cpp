#include <kleenecheck/model/notation/tokens.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <utility>

#include <kleenecheck/model/alphabet.hpp>
#include <kleenecheck/model/base/base.hpp>

namespace kleenecheck::detail {
namespace {

constexpr std::size_t most_tokens = 600;

using Spellings = std::map<std::string_view, std::string_view>;

/// A sign that stands for a keyword gives one token a letter.
const Spellings& pasted_signs() {
  static const Spellings all = {{"≥", ">="},          {"⩾", ">="},        {"≧", ">="},
                                {"≤", "<="},          {"⩽", "<="},        {"≦", "<="},
                                {"≠", "!="},          {"<>", "!="},       {"/=", "!="},
                                {"==", "="},          {"≡", "≡"},         {"<=", "<="},
                                {">=", ">="},         {"!=", "!="},       {"∈", "in"},
                                {"∊", "in"},          {"ϵ", "ε"},         {"λ", "ε"},
                                {"Λ", "ε"},           {"∧", "and"},       {"&&", "and"},
                                {"∨", "or"},          {"¬", "not"},       {"−", "-"},
                                {"–", "-"},           {"·", "*"},         {"⋅", "*"},
                                {"×", "*"},           {"∗", "*"},         {"∣", "|"},
                                {"│", "|"},           {"ˆ", "^"},         {"\\{", "{"},
                                {"\\}", "}"},         {"\\#", "#"},       {"\\,", ""},
                                {"\\;", ""},          {"\\ ", ""},        {"\\mid", "|"},
                                {"\\colon", ":"},     {"\\ge", ">="},     {"\\geq", ">="},
                                {"\\le", "<="},       {"\\leq", "<="},    {"\\ne", "!="},
                                {"\\neq", "!="},      {"\\in", "in"},     {"\\cdot", "*"},
                                {"\\times", "*"},     {"\\ast", "*"},     {"\\bmod", "%"},
                                {"\\land", "and"},    {"\\wedge", "and"}, {"\\lor", "or"},
                                {"\\vee", "or"},      {"\\epsilon", "ε"}, {"\\varepsilon", "ε"},
                                {"\\lambda", "ε"},    {"\\left", ""},     {"\\right", ""},
                                {"\\mathbb{N}", "ℕ"}, {"∉", "not in"},    {"\\notin", "not in"},
                                {"∃", "some"},        {"∀", "all"},       {"\\Sigma", "Σ"},
                                {"∑", "Σ"},           {"…", "..."},       {"...", "..."},
                                {"\u200b", ""},       {"\ufeff", ""}};
  return all;
}

/// The plain form of a raised character, or nothing.
std::string lowered(std::string_view character) {
  static const std::vector<std::string> raised = characters("⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁽⁾ᵃᵇᶜᵈᵉᶠᵍʰⁱʲᵏˡᵐⁿᵒᵖʳˢᵗᵘᵛʷˣʸᶻᴿ");
  constexpr std::string_view plain = "0123456789+-()abcdefghijklmnoprstuvwxyzR";
  const auto found = std::find(raised.begin(), raised.end(), character);
  return found == raised.end() ? "" : std::string(1, plain[static_cast<std::size_t>(found - raised.begin())]);
}

std::string_view first_character(std::string_view text) { return text.substr(0, character_length(text)); }

bool is_quote(std::string_view sign) { return sign == "'" || sign == "\"" || sign == "‘" || sign == "’"; }

/// The longest that `text` starts with.
const Spellings::value_type* pasted_sign(std::string_view text) {
  const Spellings::value_type* best = nullptr;
  for (const auto& entry : pasted_signs()) {
    best = text.starts_with(entry.first) ? &entry : best;
  }
  return best;
}

/// Appends `^(…)` for the raised characters at `offset`, and returns where they end.
std::size_t take_raised(std::string_view line, std::size_t offset, std::vector<Token>& tokens) {
  std::vector<Token> inside;
  const std::size_t start = offset;
  for (; !lowered(first_character(line.substr(offset))).empty();
       offset += character_length(line.substr(offset))) {
    inside.push_back({lowered(first_character(line.substr(offset))), offset});
  }
  tokens.push_back({"^", start});
  tokens.push_back({"(", start});
  tokens.insert(tokens.end(), inside.begin(), inside.end());
  tokens.push_back({")", start});
  return offset;
}

/// Returns whether what follows must be parted from it.
bool append_sign(std::string_view sign, std::size_t offset, bool follows_blank, std::vector<Token>& tokens) {
  if (!sign.empty() && !is_letter_or_digit(sign[0])) {
    tokens.push_back({std::string(sign), offset, follows_blank});
    return false;
  }
  for (std::size_t place = 0; place < sign.size(); ++place) {
    if (sign[place] != ' ') {
      tokens.push_back({std::string(1, sign[place]), offset, place == 0 || sign[place - 1] == ' '});
    }
  }
  return true;
}

}  // namespace

bool Token::is_letter() const {
  if (role == Role::name) {
    return true;
  }
  if (text.size() <= 1) {
    return text.size() == 1 && is_letter_or_digit(text[0]) && !is_digit();
  }
  const char32_t code = code_of(first_character(text));
  const bool is_accented = code >= U'À' && code <= U'ɏ' && code != U'÷';
  const bool is_greek_or_cyrillic = code >= U'α' && code <= U'ӿ';
  return (is_accented || is_greek_or_cyrillic || code == U'ℓ') && text != empty_word_token;
}

Tokens::Tokens(std::string_view text, const std::string& origin) : TokenLine(text, origin, 1, "the end", "") {
  std::replace_if(
      line_.begin(), line_.end(), [](char byte) { return byte == '\n' || byte == '\r' || byte == '\t'; },
      ' ');
  cut(false);
}

Tokens::Tokens(std::string_view text, const std::string& file, std::size_t number)
    : TokenLine(text, file, number, "the end of the definition") {
  cut(true);
}

std::size_t Tokens::take_quoted(std::size_t offset, bool follows_blank) {
  std::string_view rest = std::string_view(line_).substr(offset);
  take_character(rest);
  const std::string symbol(rest.empty() ? "" : take_character(rest));
  if (rest.empty() || !is_quote(take_character(rest)) || printable(symbol) != symbol) {
    fail({"", offset}, "quotes hold one symbol, as in '#'; a word is written 'a' 'b'");
  }
  tokens_.push_back({"'" + symbol + "'", offset, follows_blank, Token::Role::quoted});
  return line_.size() - rest.size();
}

void Tokens::cut(bool has_quotes) {
  bool follows_blank = false;
  for (std::size_t offset = 0; offset < line_.size();) {
    const std::string_view rest = std::string_view(line_).substr(offset);
    const std::string_view character = first_character(rest);
    if (character.empty()) {
      fail({"", offset}, "this is not UTF-8");
    }
    if (tokens_.size() > most_tokens) {
      fail({"", offset}, fmt::format("the description has more than {} characters", most_tokens));
    }
    if (const auto* sign = pasted_sign(rest)) {
      follows_blank = append_sign(sign->second, offset, follows_blank, tokens_);
      offset += sign->first.size();
    } else if (blank_length(rest) > 0 || character == "\n") {
      follows_blank = true;
      offset += character.size();
    } else if (has_quotes && is_quote(character)) {
      offset = take_quoted(offset, std::exchange(follows_blank, false));
    } else if (!lowered(character).empty()) {
      offset = take_raised(line_, offset, tokens_);
    } else {
      tokens_.push_back({std::string(character), offset, std::exchange(follows_blank, false)});
      offset += character.size();
    }
  }
  tokens_.push_back({std::string(end_token), line_.size(), true});
}

std::size_t Tokens::name_length(std::size_t ahead) const {
  const auto goes_on = [](const Token& token) {
    return !token.follows_blank && (token.is_letter() || token.is_digit() || token.text == "_");
  };
  std::size_t length = peek(ahead).is_letter() ? 1 : 0;
  while (length > 0 && goes_on(peek(ahead + length))) {
    ++length;
  }
  return length;
}

std::string Tokens::next_name(std::size_t ahead) const {
  std::string name;
  for (std::size_t step = 0, length = name_length(ahead); step < length; ++step) {
    name += peek(ahead + step).text;
  }
  return name;
}

void Tokens::join_names(const std::function<Token::Role(const Token&, bool)>& role_of) {
  for (std::size_t ahead = 0; !at({end_token}, ahead); ++ahead) {
    const std::size_t length = name_length(ahead);
    if (length < 2) {
      continue;
    }
    Token joined = peek(ahead);
    joined.text = next_name(ahead);
    joined.role = role_of(joined, at({"("}, ahead + length) && !peek(ahead + length).follows_blank);
    const auto first = tokens_.begin() + static_cast<std::ptrdiff_t>(place + ahead);
    const auto end = first + static_cast<std::ptrdiff_t>(length);
    if (joined.role != Token::Role::name) {
      std::for_each(first, end, [&](Token& letter) { letter.role = joined.role; });
      ahead += length - 1;
      continue;
    }
    const bool is_sign = joined.text == "eps" || joined.text == "Sigma";
    *first = is_sign ? Token{joined.text == "eps" ? "ε" : "Σ", joined.offset, joined.follows_blank} : joined;
    tokens_.erase(first + 1, end);
  }
}

bool Tokens::at(std::initializer_list<std::string_view> texts, std::size_t ahead) const {
  return std::find(texts.begin(), texts.end(), peek(ahead).text) != texts.end();
}

std::size_t Tokens::count(std::string_view letter) const {
  std::size_t found = 0;
  for (std::size_t at = 1; at + 1 < tokens_.size(); ++at) {
    const bool is_joined = (tokens_[at - 1].is_letter() && !tokens_[at].follows_blank) ||
                           (tokens_[at + 1].text == "e" && !tokens_[at + 1].follows_blank);
    found += static_cast<std::size_t>(tokens_[at].text == letter && !is_joined);
  }
  return found;
}

bool Tokens::at_keyword(std::string_view keyword, std::size_t ahead) const {
  for (std::size_t step = 0; step < keyword.size(); ++step) {
    if (!at({keyword.substr(step, 1)}, ahead + step) || (step > 0 && peek(ahead + step).follows_blank)) {
      return false;
    }
  }
  const Token& next = peek(ahead + keyword.size());
  return next.follows_blank || !next.is_letter();
}

bool Tokens::accept_keyword(std::string_view keyword) {
  const bool is_there = at_keyword(keyword);
  place += is_there ? keyword.size() : 0;
  return is_there;
}

bool Tokens::at_call(std::string_view function, std::size_t ahead) const {
  return at_keyword(function, ahead) && at({"("}, ahead + function.size());
}

bool Tokens::accept_call(std::string_view function) {
  const bool is_there = at_call(function);
  place += is_there ? function.size() + 1 : 0;
  return is_there;
}

std::string Tokens::text_since(const Token& first) const {
  Word lines = split(std::string_view(line_).substr(first.offset, peek().offset - first.offset), "\n");
  for (std::string& line : lines) {
    line = trimmed(line);
  }
  std::erase(lines, "");
  return printable(join(lines, " "));
}

std::string Tokens::next_word() const {
  std::string found = peek().text;
  for (std::size_t ahead = 1; peek().is_letter() && peek(ahead).is_letter() && !peek(ahead).follows_blank;
       ++ahead) {
    found += peek(ahead).text;
  }
  return found;
}

void Tokens::warn(const Warn& warn, const Token& token, const std::string& message) const {
  if (warn) {
    warn(placed(token, message));
  }
}

}  // namespace kleenecheck::detail

#include <kleenecheck/model/rules/line.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include <kleenecheck/model/base/base.hpp>

namespace kleenecheck::detail::rules {
namespace {

constexpr std::size_t most_tokens_a_line = 400;

bool is_name_character(char character) {
  return is_letter_or_digit(character) || character == '_' || character == '\'';
}

bool take_quote(std::string_view& text) {
  const bool is_there =
      text.starts_with('\'') || text.starts_with('"') || text.starts_with("‘") || text.starts_with("’");
  text.remove_prefix(is_there ? character_length(text) : 0);
  return is_there;
}

/// The same as `first_token`, for one symbol in quotes. The length is 0 if there is none.
std::pair<std::string, std::size_t> quoted_symbol(const std::string_view text) {
  std::string_view rest = text;
  const std::string symbol(take_quote(rest) ? rest.substr(0, character_length(rest)) : "");
  rest.remove_prefix(symbol.size());
  const bool is_one = !symbol.empty() && printable(symbol) == symbol && take_quote(rest);
  return {"'" + symbol + "'", is_one ? text.size() - rest.size() : 0};
}

/// The token that `text` starts with, and its length in the text.
std::pair<std::string, std::size_t> first_token(std::string_view text) {
  if (auto symbol = quoted_symbol(text); symbol.second > 0) {
    return symbol;
  }
  constexpr std::array<std::pair<std::string_view, std::string_view>, 14> signs = {{{"!=", "!="},
                                                                                    {"≠", "!="},
                                                                                    {"==", "="},
                                                                                    {"ε", "eps"},
                                                                                    {"ϵ", "eps"},
                                                                                    {"λ", "eps"},
                                                                                    {"∈", "in"},
                                                                                    {"∧", "and"},
                                                                                    {"∨", "or"},
                                                                                    {"¬", "not"},
                                                                                    {"∃", "some"},
                                                                                    {"∀", "all"},
                                                                                    {"->", "->"},
                                                                                    {"→", "->"}}};
  for (const auto& [written, meant] : signs) {
    if (text.starts_with(written)) {
      return {std::string(meant), written.size()};
    }
  }
  const auto name =
      static_cast<std::size_t>(std::find_if_not(text.begin(), text.end(), is_name_character) - text.begin());
  const std::size_t length = name > 0 ? name : std::max<std::size_t>(character_length(text), 1);
  return {std::string(text.substr(0, length)), length};
}

}  // namespace

bool RuleToken::is_quoted() const { return !text.empty() && quoted_symbol(text).second == text.size(); }

bool RuleToken::is_name() const {
  constexpr std::array keywords = {"eps", "if", "and", "or", "not", "in", "some", "all"};
  return !text.empty() && is_name_character(text[0]) && !is_quoted() && !is_number(text.substr(0, 1)) &&
         std::find(keywords.begin(), keywords.end(), text) == keywords.end();
}

RuleLine::RuleLine(std::string_view text, std::size_t number, const std::string& file)
    : TokenLine(text, file, number, "the end of the line") {
  std::size_t end = 0;
  for (std::size_t offset = 0; offset < text.size() && text[offset] != '#';) {
    if (const std::size_t blank = text[offset] == '\n' ? 1 : blank_length(text.substr(offset)); blank > 0) {
      offset += blank;
      continue;
    }
    const auto [token, length] = first_token(text.substr(offset));
    tokens_.push_back({token, offset});
    end = offset += length;
    if (tokens_.size() > most_tokens_a_line) {
      fail(tokens_.back(),
           fmt::format("the line has more than {} tokens; write several rules", most_tokens_a_line));
    }
  }
  tokens_.push_back({"", end});
  origin_ = {number, std::string(trimmed(text.substr(0, end)))};
}

const RuleToken& RuleLine::take_name(const std::string& what) {
  if (!peek().is_name()) {
    fail_expecting(what);
  }
  return take();
}

}  // namespace kleenecheck::detail::rules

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

/// The token that `text` starts with, and its length in the text.
std::pair<std::string_view, std::size_t> first_token(std::string_view text) {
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
      return {meant, written.size()};
    }
  }
  const auto name =
      static_cast<std::size_t>(std::find_if_not(text.begin(), text.end(), is_name_character) - text.begin());
  const std::size_t length = name > 0 ? name : std::max<std::size_t>(character_length(text), 1);
  return {text.substr(0, length), length};
}

}  // namespace

bool RuleToken::is_name() const {
  constexpr std::array keywords = {"eps", "if", "and", "or", "not", "in", "some", "all"};
  return !text.empty() && is_name_character(text[0]) && !is_number(text.substr(0, 1)) &&
         std::find(keywords.begin(), keywords.end(), text) == keywords.end();
}

RuleLine::RuleLine(std::string_view text, std::size_t number, const std::string& file)
    : TokenLine(text, file, number, "the end of the line") {
  const std::string_view code = text.substr(0, text.find('#'));
  origin_ = {number, std::string(trimmed(code))};
  std::size_t end = 0;
  for (std::size_t offset = 0; offset < code.size();) {
    if (const std::size_t blank = code[offset] == '\n' ? 1 : blank_length(code.substr(offset)); blank > 0) {
      offset += blank;
      continue;
    }
    const auto [token, length] = first_token(code.substr(offset));
    tokens_.push_back({std::string(token), offset});
    end = offset += length;
    if (tokens_.size() > most_tokens_a_line) {
      fail(tokens_.back(),
           fmt::format("the line has more than {} tokens; write several rules", most_tokens_a_line));
    }
  }
  tokens_.push_back({"", end});
}

const RuleToken& RuleLine::take_name(const std::string& what) {
  if (!peek().is_name()) {
    fail_expecting(what);
  }
  return take();
}

}  // namespace kleenecheck::detail::rules

// The text of a description as tokens, with what people paste turned into what they would have typed.
#pragma once

#include <functional>
#include <initializer_list>
#include <string>
#include <string_view>
#include <vector>

#include <kleenecheck/model/base/base.hpp>
#include <kleenecheck/model/reading.hpp>

namespace kleenecheck::detail {

/// One letter, one digit or one sign. Which letters make a keyword depends on where they stand.
struct Token {
  std::string text;
  std::size_t offset = 0;
  bool follows_blank = false;
  /// In a definition, letters are joined to names, a quoted symbol is one token with its quotes, and the
  /// letters of a keyword are known as such.
  enum class Role { plain, name, quoted, keyword };
  Role role = Role::plain;

  bool is_digit() const { return text.size() == 1 && text[0] >= '0' && text[0] <= '9'; }
  bool is_letter() const;
  bool is_symbol() const { return is_digit() || is_letter() || text == "#" || text == "$"; }
};

/// The text of the token that stands for ε, and of the one after the last.
inline constexpr std::string_view empty_word_token = "ε";
inline constexpr std::string_view end_token;

class Tokens : public TokenLine<Token> {
 public:
  /// `origin` is how messages name the text. Throws InputError.
  Tokens(std::string_view text, const std::string& origin);

  /// For a definition, which starts in the line of that number.
  Tokens(std::string_view text, const std::string& file, std::size_t number);

  /// The letters, digits and underscores that come next without a blank.
  std::string next_name(std::size_t ahead = 0) const;

  /// Gives each such run, from here on, the role that `role_of` has for it and for whether a `(` follows.
  void join_names(const std::function<Token::Role(const Token&, bool)>& role_of);

  bool at(std::initializer_list<std::string_view> texts, std::size_t ahead = 0) const;

  /// How often that letter stands by itself, outside of any keyword.
  std::size_t count(std::string_view letter) const;

  /// Whether these letters come next, without blanks and with no further letter.
  bool at_keyword(std::string_view keyword, std::size_t ahead = 0) const;
  bool accept_keyword(std::string_view keyword);

  /// Whether that keyword and a parenthesis come next.
  bool at_call(std::string_view function, std::size_t ahead = 0) const;
  bool accept_call(std::string_view function);

  /// What was written from that token up to the next one.
  std::string text_since(const Token& first) const;

  void warn(const Warn& warn, const Token& token, const std::string& message) const;

 private:
  std::string next_word() const override;
  void cut(bool has_quotes);
  std::size_t take_quoted(std::size_t offset, bool follows_blank);
  std::size_t name_length(std::size_t ahead) const;
};

}  // namespace kleenecheck::detail

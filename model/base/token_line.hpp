// A line that has been cut into tokens, as a parser goes through it. Errors point at their place in the line.
#pragma once

#include <algorithm>
#include <string>
#include <vector>

#include <kleenecheck/model/base/text.hpp>
#include <kleenecheck/model/errors.hpp>

namespace kleenecheck::detail {

/// A token has its `text` and its `offset` in the line. The subclass cuts the line, and ends `tokens_` with
/// one whose text is empty.
template <typename Token>
class TokenLine {
 public:
  virtual ~TokenLine() = default;

  const Token& peek(std::size_t ahead = 0) const {
    return tokens_[std::min(place + ahead, tokens_.size() - 1)];
  }

  const Token& take() {
    const Token& token = peek();
    place = std::min(place + 1, tokens_.size() - 1);
    return token;
  }

  bool accept(std::string_view text) {
    const bool is_there = peek().text == text;
    if (is_there) {
      take();
    }
    return is_there;
  }

  void expect(std::string_view text, const std::string& hint = {}) {
    if (!accept(text)) {
      fail_expecting(text.empty() ? end_ : mark_ + std::string(text) + mark_, hint);
    }
  }

  [[noreturn]] void fail(const Token& token, const std::string& cause) const {
    throw InputError(where_, point_at(line_, token.offset, cause));
  }

  /// "expected `what`, found …".
  [[noreturn]] void fail_expecting(const std::string& what, const std::string& hint = {}) const {
    fail(peek(), "expected " + what + ", found " + (peek().text.empty() ? end_ : quote(next_word(), 40)) +
                     (hint.empty() ? "" : "; " + hint));
  }

  std::size_t place = 0;

 protected:
  /// Messages name the line as `where`, and its end as `end`, and put `mark` around a token that was
  /// expected.
  TokenLine(std::string_view line, std::string where, const char* end, const char* mark = "`")
      : line_(line), where_(std::move(where)), end_(end), mark_(mark) {}

  /// What a reader would take for the next token.
  virtual std::string next_word() const { return peek().text; }

  std::string line_;
  std::string where_;
  std::string end_;
  std::string mark_;
  std::vector<Token> tokens_;
};

}  // namespace kleenecheck::detail

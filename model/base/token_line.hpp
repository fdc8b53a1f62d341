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
    throw InputError(placed(token, cause));
  }

  /// "expected `what`, found …".
  [[noreturn]] void fail_expecting(const std::string& what, const std::string& hint = {}) const {
    fail(peek(), "expected " + what + ", found " + (peek().text.empty() ? end_ : quote(next_word(), 40)) +
                     (hint.empty() ? "" : "; " + hint));
  }

  std::size_t place = 0;

 protected:
  /// `line` may go on over several lines of the file, of which the first has that `number`. Messages name its
  /// end as `end`, and put `mark` around a token that was expected.
  TokenLine(std::string_view line, std::string file, std::size_t number, const char* end,
            const char* mark = "`")
      : line_(line), file_(std::move(file)), number_(number), end_(end), mark_(mark) {}

  /// The message, after the token's file, line and column.
  std::string placed(const Token& token, const std::string& message) const {
    const std::string_view before = std::string_view(line_).substr(0, token.offset);
    const std::size_t start = before.rfind('\n') + 1;
    const std::string_view line = std::string_view(line_).substr(start, line_.find('\n', start) - start);
    return file_ + ":" +
           std::to_string(number_ + static_cast<std::size_t>(std::ranges::count(before, '\n'))) + ": " +
           point_at(line, token.offset - start, message);
  }

  /// What a reader would take for the next token.
  virtual std::string next_word() const { return peek().text; }

  std::string line_;
  std::string file_;
  std::size_t number_;
  std::string end_;
  std::string mark_;
  std::vector<Token> tokens_;
};

}  // namespace kleenecheck::detail

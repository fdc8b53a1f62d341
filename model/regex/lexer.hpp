// Cuts the text of a regex into tokens. This is the only part of reading that knows the dialects.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include <kleenecheck/model/base/base.hpp>
#include <kleenecheck/model/regex.hpp>

namespace kleenecheck::detail {

/// Text that is no regex.
class RegexError : public InputError {
 public:
  RegexError(const std::string& file, std::size_t line_number, std::string_view line, std::size_t offset,
             const std::string& cause)
      : InputError(file, line_number, point_at(line, offset, cause)),
        summary(cause_at(line, offset, cause)) {}

  /// The column and the cause, on one line.
  std::string summary;
};

/// A regex and where it stands.
struct RegexText {
  std::string file;
  std::size_t line_number;
  std::string_view line;
  /// The regex is the rest of the line from this byte.
  std::size_t start;
  Dialect dialect;
  /// JFLAP's own files have neither escapes nor `<NAME>`.
  bool has_escapes = true;

  [[noreturn]] void fail(std::size_t offset, const std::string& cause) const {
    throw RegexError(file, line_number, line, offset, cause);
  }

  [[noreturn]] void fail_as_too_large(std::size_t offset, const std::string& cause) const {
    throw InputTooLarge(file, line_number, point_at(line, offset, cause));
  }
};

struct RegexToken {
  enum class Kind { symbols, all_but, name, empty_word, open, close, bar, compose, repeat };
  static constexpr std::uint64_t unbounded = UINT64_MAX;

  Kind kind;
  std::size_t offset = 0;
  /// The symbols, or the one name.
  std::vector<std::string> symbols{};
  std::uint64_t least = 0;
  std::uint64_t most = 0;
  /// Its ranges that are too wide for a symbol a character.
  CharSet wide{};
};

class RegexLexer {
 public:
  /// `warn` hears once of each character that is read as a symbol but was probably meant otherwise.
  RegexLexer(const RegexText& text, Warn warn) : text_(text), warn_(std::move(warn)), at_(text.start) {}

  /// Nothing at the end. Throws InputError.
  std::optional<RegexToken> next();

 private:
  bool at_end() const { return at_ == text_.line.size(); }
  std::string_view take();
  bool skip(std::string_view wanted);

  RegexToken token_for(std::string_view character);
  std::optional<RegexToken> operator_of_re(std::string_view character);
  std::optional<RegexToken> operator_of_sipser(std::string_view character);
  void warn_once(std::string_view sign, const std::string& message);
  RegexToken literal(std::string_view character);
  std::vector<std::string> escape();
  RegexToken name();
  RegexToken character_class();
  void add_range(const std::string& first, const Word& last, std::size_t start, RegexToken& token) const;
  RegexToken counted_repeat();
  std::optional<std::uint64_t> number();

  const RegexText& text_;
  Warn warn_;
  std::size_t at_;
  std::size_t token_start_ = 0;
  std::string warned_of_;
};

/// Whether the character, where it is no operator, looks enough like one to get a warning.
bool is_mistakable(std::string_view character);

/// Ends a message about what would be right in a real dialect.
inline constexpr std::string_view real_prefixes =
    "a real regex needs its own prefix: py:, js:, pcre:, re2: or ere:";

/// `re:`, `sipser:` or `jflap:`.
std::string_view prefix_of(Dialect dialect);

/// The dialect whose prefix `text` starts with.
std::optional<Dialect> dialect_of(std::string_view text);

}  // namespace kleenecheck::detail

// Code points: to and from UTF-8, in escapes, and in ranges such as a-z.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace kleenecheck::detail {

inline bool is_surrogate(char32_t code) { return code >= 0xD800 && code <= 0xDFFF; }

/// Unicode's Bidi_Control characters, and its separators of lines and paragraphs.
inline bool reorders_text(char32_t code) {
  return code == 0x061C || code == 0x200E || code == 0x200F || (code >= 0x2028 && code <= 0x202E) ||
         (code >= 0x2066 && code <= 0x2069);
}

/// The length in bytes of the well-formed character that `text` starts with, or 0 if there is none.
std::size_t character_length(std::string_view text);

/// In UTF-8. A surrogate gets the three bytes that it would have there.
std::string encoded(char32_t code);

/// Of one character in UTF-8. A stray byte gives its own value.
char32_t code_of(std::string_view character);

/// The inverse of `encoded`. Nothing for any other text.
std::optional<char32_t> lone_code(std::string_view text);

/// The value of exactly that many digits at the start of `text`.
std::optional<char32_t> hexadecimal(std::string_view text, std::size_t digits);

/// From `first` to `last`, without the surrogates.
std::vector<std::string> character_range(char32_t first, char32_t last);

/// The symbols in order, as pairs of a first and a last. Four or more neighbouring characters make one pair,
/// and every other symbol is paired with itself.
std::vector<std::pair<std::string, std::string>> runs_of_characters(std::vector<std::string> symbols);

}  // namespace kleenecheck::detail

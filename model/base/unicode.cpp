#include <utf8proc.h>

#include <kleenecheck/model/base/unicode.hpp>

#include <algorithm>
#include <array>
#include <charconv>
#include <cstdint>

#include <kleenecheck/model/base/text.hpp>

namespace kleenecheck::detail {
namespace {

/// The length of the first character, which is negative if that is malformed, and its code point.
std::pair<utf8proc_ssize_t, utf8proc_int32_t> first_character(std::string_view text) {
  utf8proc_int32_t code = 0;
  const auto length =
      utf8proc_iterate(reinterpret_cast<const utf8proc_uint8_t*>(text.data()), std::ssize(text), &code);
  return {length, code};
}

}  // namespace

std::size_t character_length(std::string_view text) {
  return static_cast<std::size_t>(std::max<utf8proc_ssize_t>(first_character(text).first, 0));
}

std::string encoded(char32_t code) {
  std::array<utf8proc_uint8_t, 4> bytes{};
  return {bytes.data(),
          bytes.data() + utf8proc_encode_char(static_cast<utf8proc_int32_t>(code), bytes.data())};
}

char32_t code_of(std::string_view character) {
  const auto [length, code] = first_character(character);
  return length > 0 ? static_cast<char32_t>(code) : static_cast<unsigned char>(character.front());
}

std::optional<char32_t> lone_code(std::string_view text) {
  if (const auto [length, code] = first_character(text); length > 0) {
    return length == std::ssize(text) ? std::optional(static_cast<char32_t>(code)) : std::nullopt;
  }
  const auto bits = [&](std::size_t place) { return static_cast<unsigned char>(text[place]) & 0x3FU; };
  const char32_t code = text.size() == 3 ? 0xD000U | bits(1) << 6U | bits(2) : 0;
  return is_surrogate(code) && encoded(code) == text ? std::optional(code) : std::nullopt;
}

std::optional<char32_t> hexadecimal(std::string_view text, std::size_t digits) {
  std::uint32_t value = 0;
  const bool is_whole =
      digits > 0 && text.size() >= digits &&
      std::from_chars(text.data(), text.data() + digits, value, 16).ptr == text.data() + digits;
  return is_whole ? std::optional<char32_t>(value) : std::nullopt;
}

std::vector<std::string> character_range(char32_t first, char32_t last) {
  std::vector<std::string> range;
  for (char32_t code = first; code <= last; ++code) {
    if (!is_surrogate(code)) {
      range.push_back(encoded(code));
    }
  }
  return range;
}

std::vector<std::pair<std::string, std::string>> runs_of_characters(std::vector<std::string> symbols) {
  std::sort(symbols.begin(), symbols.end(), comes_before);
  const auto are_apart = [](const std::string& left, const std::string& right) {
    return character_count(left) != 1 || character_count(right) != 1 || code_of(left) + 1 != code_of(right);
  };
  std::vector<std::pair<std::string, std::string>> runs;
  for (auto first = symbols.begin(); first != symbols.end(); ++first) {
    const auto last = std::min(std::adjacent_find(first, symbols.end(), are_apart), symbols.end() - 1);
    runs.emplace_back(*first, last - first >= 3 ? *last : *first);
    first = last - first >= 3 ? last : first;
  }
  return runs;
}

}  // namespace kleenecheck::detail

#include <kleenecheck/model/base/unicode.hpp>

#include <algorithm>
#include <charconv>
#include <cstdint>

#include <kleenecheck/model/base/text.hpp>

namespace kleenecheck::detail {

std::string encoded(char32_t code) {
  if (code < 0x80) {
    return {static_cast<char>(code)};
  }
  const std::size_t length = 2U + (code >= 0x800 ? 1U : 0U) + (code >= 0x10000 ? 1U : 0U);
  std::string bytes(length, '\0');
  for (std::size_t position = length - 1; position > 0; --position, code >>= 6U) {
    bytes[position] = static_cast<char>(0x80U | (code & 0x3FU));
  }
  bytes[0] = static_cast<char>(0xFF00U >> length | code);
  return bytes;
}

char32_t code_of(std::string_view character) {
  char32_t code = static_cast<unsigned char>(character.front());
  code &= character.size() == 1 ? 0xFFU : 0x7FU >> character.size();
  for (const char byte : character.substr(1)) {
    code = code << 6U | (static_cast<unsigned char>(byte) & 0x3FU);
  }
  return code;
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

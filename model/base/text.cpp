#include <kleenecheck/model/base/text.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <cstdint>
#include <utility>

namespace kleenecheck::detail {
namespace {

unsigned byte_at(std::string_view text, std::size_t position) {
  return static_cast<unsigned char>(text[position]);
}

std::string_view take_character(std::string_view& text) {
  const std::string_view first = text.substr(0, std::max<std::size_t>(character_length(text), 1));
  text.remove_prefix(first.size());
  return first;
}

void append_printable(std::string& out, std::string_view character) {
  const unsigned lead = byte_at(character, 0);
  const bool control =
      character.size() == 1 ? lead < 0x20 || lead >= 0x7F : lead == 0xC2 && byte_at(character, 1) < 0xA0;
  if (!control) {
    out += character;
  } else if (character == "\n") {
    out += "\\n";
  } else if (character == "\t") {
    out += "\\t";
  } else {
    constexpr std::string_view digits = "0123456789abcdef";
    for (std::size_t position = 0; position < character.size(); ++position) {
      out += "\\x";
      out += digits[byte_at(character, position) / 16];
      out += digits[byte_at(character, position) % 16];
    }
  }
}

}  // namespace

std::size_t character_length(std::string_view text) {
  if (text.empty()) {
    return 0;
  }
  const unsigned lead = byte_at(text, 0);
  if (lead < 0x80) {
    return 1;
  }
  const std::size_t length = 2U + (lead >= 0xE0 ? 1U : 0U) + (lead >= 0xF0 ? 1U : 0U);
  if (lead < 0xC2 || lead > 0xF4 || text.size() < length) {
    return 0;
  }
  unsigned code = lead & (0x7FU >> length);
  for (std::size_t position = 1; position < length; ++position) {
    if ((byte_at(text, position) & 0xC0U) != 0x80) {
      return 0;
    }
    code = code << 6U | (byte_at(text, position) & 0x3FU);
  }
  const bool overlong = (length == 3 && code < 0x800) || (length == 4 && code < 0x10000);
  const bool surrogate = code >= 0xD800 && code <= 0xDFFF;
  return overlong || surrogate || code > 0x10FFFF ? 0 : length;
}

bool is_utf8(std::string_view text) {
  while (const std::size_t length = character_length(text)) {
    text.remove_prefix(length);
  }
  return text.empty();
}

std::vector<std::string> characters(std::string_view text) {
  std::vector<std::string> result;
  while (!text.empty()) {
    result.emplace_back(take_character(text));
  }
  return result;
}

std::size_t character_count(std::string_view text) {
  std::size_t count = 0;
  for (; !text.empty(); ++count) {
    take_character(text);
  }
  return count;
}

std::vector<std::string> split(std::string_view text, std::string_view separators) {
  std::vector<std::string> parts;
  for (std::size_t start = text.find_first_not_of(separators); start != std::string_view::npos;) {
    const std::size_t end = text.find_first_of(separators, start);
    parts.emplace_back(text.substr(start, end - start));
    start = text.find_first_not_of(separators, end);
  }
  return parts;
}

std::string join(std::span<const std::string> parts, std::string_view separator) {
  std::string result;
  for (std::size_t position = 0; position < parts.size(); ++position) {
    if (position > 0) {
      result += separator;
    }
    result += parts[position];
  }
  return result;
}

std::string printable(std::string_view text) {
  std::string result;
  while (!text.empty()) {
    append_printable(result, take_character(text));
  }
  return result;
}

std::string abridged(std::string_view text, std::size_t most) {
  std::string result;
  for (; most > 0 && !text.empty(); --most) {
    result += take_character(text);
  }
  return text.empty() ? result : result + "…";
}

std::string quote(std::string_view text, std::size_t most) {
  std::string result = "\"";
  while (!text.empty() && result.size() <= most) {
    const std::string_view character = take_character(text);
    if (character == "\"" || character == "\\") {
      result += '\\';
    }
    append_printable(result, character);
  }
  return result + (text.empty() ? "\"" : "\"…");
}

std::size_t blank_length(std::string_view text) {
  if (text.empty() || byte_at(text, 0) < 0x80) {
    return text.starts_with(' ') || text.starts_with('\t') ? 1 : 0;
  }
  for (const std::string_view blank :
       {"\u00A0", "\u2002", "\u2003", "\u2009", "\u200B", "\u202F", "\u3000", "\uFEFF"}) {
    if (text.starts_with(blank)) {
      return blank.size();
    }
  }
  return 0;
}

std::string_view trimmed(std::string_view text) {
  const auto blank_at = [&](std::size_t position) {
    return text[position] == '\n' || text[position] == '\r' ? 1 : blank_length(text.substr(position));
  };
  while (!text.empty() && blank_at(0) > 0) {
    text.remove_prefix(blank_at(0));
  }
  for (std::size_t length = 1; length <= std::min<std::size_t>(text.size(), 3); ++length) {
    if (blank_at(text.size() - length) == length) {
      text.remove_suffix(std::exchange(length, 0));
    }
  }
  return text;
}

std::string replaced(std::string_view text, std::string_view old, std::string_view replacement) {
  std::string result;
  for (std::size_t found = text.find(old); found != std::string_view::npos; found = text.find(old)) {
    result.append(text.substr(0, found)).append(replacement);
    text.remove_prefix(found + old.size());
  }
  return result.append(text);
}

std::string lower_case(std::string_view text) {
  std::string result(text);
  for (char& letter : result) {
    letter = letter >= 'A' && letter <= 'Z' ? static_cast<char>(letter - 'A' + 'a') : letter;
  }
  return result;
}

bool is_letter_or_digit(char letter) {
  return (letter >= 'a' && letter <= 'z') || (letter >= 'A' && letter <= 'Z') ||
         (letter >= '0' && letter <= '9');
}

bool is_number(std::string_view text) {
  return !text.empty() &&
         std::all_of(text.begin(), text.end(), [](char digit) { return digit >= '0' && digit <= '9'; });
}

bool comes_before(const std::string& left, const std::string& right) {
  const auto rank = [](const std::string& text) { return is_number(text) ? text.size() : SIZE_MAX; };
  return rank(left) != rank(right) ? rank(left) < rank(right) : left < right;
}

std::size_t line_at(std::string_view text, std::size_t offset) {
  const std::string_view before = text.substr(0, offset);
  return 1 + static_cast<std::size_t>(std::count(before.begin(), before.end(), '\n'));
}

std::string point_at(std::string_view line, std::size_t offset, const std::string& cause) {
  // Of a long line, only the part around the caret is shown.
  constexpr std::size_t reach = 50;
  const auto boundary = [&](std::size_t position) {
    while (position < line.size() && character_length(line.substr(position)) == 0) {
      ++position;
    }
    return std::min(position, line.size());
  };
  const std::size_t first = std::min(boundary(offset - std::min(offset, reach)), offset);
  const std::size_t end = boundary(offset + reach);
  const std::string before = (first > 0 ? "…" : "") + printable(line.substr(first, offset - first));
  return fmt::format("column {}: {}\n  {}{}{}\n  {}^", character_count(line.substr(0, offset)) + 1, cause,
                     before, printable(line.substr(offset, end - offset)), end < line.size() ? "…" : "",
                     std::string(character_count(before), ' '));
}

std::string counted(std::size_t count, std::string_view noun) {
  std::string digits = std::to_string(count);
  for (std::size_t end = digits.size(); end > 3; end -= 3) {
    digits.insert(end - 3, 1, ',');
  }

  return digits + " " + std::string(noun) + (count == 1 ? "" : "s");
}

}  // namespace kleenecheck::detail

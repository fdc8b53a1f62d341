// UTF-8 is utf8proc's work, and splitting, joining and replacing are Abseil's and fmt's.
#include <kleenecheck/model/base/text.hpp>
#include <kleenecheck/model/base/unicode.hpp>

#include <absl/strings/ascii.h>
#include <absl/strings/str_replace.h>
#include <absl/strings/str_split.h>
#include <fmt/format.h>
#include <fmt/ranges.h>
#include <utf8proc.h>

#include <algorithm>
#include <charconv>
#include <numeric>
#include <utility>

namespace kleenecheck::detail {
namespace {

/// Debian's Abseil has a string_view of its own.
absl::string_view for_abseil(std::string_view text) { return {text.data(), text.size()}; }

/// Takes the first character off `text`.
void append_printable(std::string& out, std::string_view& text) {
  if (const char32_t code = text.starts_with('\xED') ? lone_code(text.substr(0, 3)).value_or(0) : 0;
      is_surrogate(code)) {
    out += fmt::format("\\u{:04x}", std::uint32_t{code});
    return text.remove_prefix(3);
  }
  const std::string_view character = take_character(text);
  if (character.size() > 1 && reorders_text(code_of(character))) {
    out += fmt::format("\\u{:04x}", std::uint32_t{code_of(character)});
  } else if (character_length(character) > 0 &&
             utf8proc_category(static_cast<utf8proc_int32_t>(code_of(character))) != UTF8PROC_CATEGORY_CC) {
    out += character;
  } else if (character == "\n" || character == "\t") {
    out += character == "\n" ? "\\n" : "\\t";
  } else {
    for (const char byte : character) {
      out += fmt::format("\\x{:02x}", static_cast<unsigned char>(byte));
    }
  }
}

}  // namespace

std::string_view take_character(std::string_view& text) {
  const std::string_view first = text.substr(0, std::max<std::size_t>(character_length(text), 1));
  text.remove_prefix(first.size());
  return first;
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
  return absl::StrSplit(for_abseil(text), absl::ByAnyChar(for_abseil(separators)), absl::SkipEmpty());
}

std::string join(std::span<const std::string> parts, std::string_view separator) {
  return fmt::to_string(fmt::join(parts, separator));
}

std::string printable(std::string_view text) {
  std::string result;
  while (!text.empty()) {
    append_printable(result, text);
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
    if (text[0] == '"' || text[0] == '\\') {
      result += '\\';
    }
    append_printable(result, text);
  }
  return result + (text.empty() ? "\"" : "\"…");
}

std::size_t blank_length(std::string_view text) {
  if (text.empty() || absl::ascii_isascii(static_cast<unsigned char>(text.front()))) {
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
  return absl::StrReplaceAll(for_abseil(text), {{for_abseil(old), for_abseil(replacement)}});
}

std::string lower_case(std::string_view text) { return absl::AsciiStrToLower(for_abseil(text)); }

bool is_letter_or_digit(char letter) { return absl::ascii_isalnum(static_cast<unsigned char>(letter)); }

bool is_number(std::string_view text) {
  return !text.empty() && std::ranges::all_of(text, absl::ascii_isdigit);
}

std::optional<double> decimal_in(std::string_view text) {
  double number = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
  return error == std::errc() && end == text.data() + text.size() ? std::optional(number) : std::nullopt;
}

bool comes_before(const std::string& left, const std::string& right) {
  const auto rank = [](const std::string& text) { return is_number(text) ? text.size() : SIZE_MAX; };
  return rank(left) != rank(right) ? rank(left) < rank(right) : left < right;
}

std::size_t line_at(std::string_view text, std::size_t offset) {
  const std::string_view before = text.substr(0, offset);
  return 1 + static_cast<std::size_t>(std::count(before.begin(), before.end(), '\n'));
}

std::string cause_at(std::string_view line, std::size_t offset, const std::string& cause) {
  return fmt::format("column {}: {}", character_count(line.substr(0, offset)) + 1, cause);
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
  return fmt::format("{}\n  {}{}{}\n  {}^", cause_at(line, offset, cause), before,
                     printable(line.substr(offset, end - offset)), end < line.size() ? "…" : "",
                     std::string(character_count(before), ' '));
}

std::string suggestion(std::string_view wrong, std::span<const std::string> names) {
  const std::string typed = lower_case(wrong.substr(0, 100));
  std::size_t least = 2 + typed.size() / 2;
  std::string nearest;
  for (const std::string& name : names) {
    // Levenshtein's distance, a row at a time.
    std::vector<std::size_t> row(typed.size() + 1);
    std::iota(row.begin(), row.end(), 0);
    for (const char letter : name) {
      std::size_t diagonal = row[0]++;
      for (std::size_t place = 1; place < row.size(); ++place) {
        const std::size_t replacing = diagonal + (letter == typed[place - 1] ? 0 : 1);
        diagonal = std::exchange(row[place], std::min({replacing, row[place] + 1, row[place - 1] + 1}));
      }
    }
    if (row.back() < least) {
      least = row.back();
      nearest = name;
    }
  }
  return nearest.empty() ? "" : "; did you mean " + nearest + "?";
}

std::uint64_t stable_hash(std::string_view text) {
  std::uint64_t hash = 0xCBF29CE484222325U;
  for (const char byte : text) {
    hash = (hash ^ static_cast<unsigned char>(byte)) * 0x100000001B3U;
  }
  return hash;
}

std::string counted(std::size_t count, std::string_view noun) {
  return fmt::format("{} {}{}", fmt::group_digits(count), noun, count == 1 ? "" : "s");
}

}  // namespace kleenecheck::detail

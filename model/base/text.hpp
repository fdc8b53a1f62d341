// UTF-8 text as people type and read it.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace kleenecheck::detail {

/// Takes the first code point or stray byte off `text`.
std::string_view take_character(std::string_view& text);

bool is_utf8(std::string_view text);

/// The code points of `text`. A stray byte counts as one.
std::vector<std::string> characters(std::string_view text);
std::size_t character_count(std::string_view text);

/// The non-empty runs of `text` between any of the `separators`.
std::vector<std::string> split(std::string_view text, std::string_view separators);
std::string join(std::span<const std::string> parts, std::string_view separator);

/// Spells out control characters, stray bytes and the characters that reorder text, so that foreign text
/// cannot steer a terminal.
std::string printable(std::string_view text);

/// At most the first `most` characters, and then `…` if there are more.
std::string abridged(std::string_view text, std::size_t most);

/// `text` in double quotes, printable, and cut after `most` bytes.
std::string quote(std::string_view text, std::size_t most = std::string_view::npos);

/// The length in bytes of the blank, tab, no-break space or invisible space that `text` starts with, or 0.
std::size_t blank_length(std::string_view text);

/// Without such blanks, and line ends, at either end.
std::string_view trimmed(std::string_view text);

std::string replaced(std::string_view text, std::string_view old, std::string_view replacement);

// These three know only ASCII.
std::string lower_case(std::string_view text);
bool is_letter_or_digit(char letter);
bool is_number(std::string_view text);

/// All of `text` as a decimal number, which may be `Infinity`.
std::optional<double> decimal_in(std::string_view text);

/// The order of symbols where a file gives none: numbers first, by value, and then all else by code point.
bool comes_before(const std::string& left, const std::string& right);

/// The number of the line that the byte at `offset` is in.
std::size_t line_at(std::string_view text, std::size_t offset);

/// The column of the byte at `offset`, and the cause.
std::string cause_at(std::string_view line, std::size_t offset, const std::string& cause);

/// The same, and then the line with a caret under that byte.
std::string point_at(std::string_view line, std::size_t offset, const std::string& cause);

/// FNV-1a. Seeds and file names are made from it, so unlike std::hash it is the same everywhere.
std::uint64_t stable_hash(std::string_view text);

/// "; did you mean star?", with the nearest of `names`. Empty if none is near.
std::string suggestion(std::string_view wrong, std::span<const std::string> names);

/// "1 state", "2 states".
std::string counted(std::size_t count, std::string_view noun);

}  // namespace kleenecheck::detail

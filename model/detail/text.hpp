// UTF-8 text as people type and read it.
#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace kleenecheck::detail {

/// The length in bytes of the well-formed character that `text` starts with, or 0 if there is none.
std::size_t character_length(std::string_view text);

bool is_utf8(std::string_view text);

/// The code points of `text`. A stray byte counts as one.
std::vector<std::string> characters(std::string_view text);
std::size_t character_count(std::string_view text);

/// The non-empty runs of `text` between any of the `separators`.
std::vector<std::string> split(std::string_view text, std::string_view separators);
std::string join(std::span<const std::string> parts, std::string_view separator);

/// Spells out control characters and stray bytes, so that foreign text cannot steer a terminal.
std::string printable(std::string_view text);

/// `text` in double quotes, printable, and cut after `most` bytes.
std::string quote(std::string_view text, std::size_t most = std::string_view::npos);

/// "1 state", "2 states".
std::string counted(std::size_t count, std::string_view noun);

}  // namespace kleenecheck::detail

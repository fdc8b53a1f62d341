// The one place that reads and writes files.
#pragma once

#include <string>
#include <string_view>

#include <kleenecheck/model/reading.hpp>

namespace kleenecheck::detail {

/// Turns bytes as people save them into UTF-8 with LF line ends. UTF-8, UTF-16 and UTF-32 are known by
/// their byte-order mark or their zero bytes. Anything else is read as Windows-1252, with a warning.
std::string decode_text(std::string bytes, const std::string& file, const Warn& warn);

/// Reads and decodes a file, or standard input for `-`. Throws InputError.
std::string read_text(const std::string& path, const Warn& warn, const Budget& budget = {});

/// How messages name `path`.
std::string display_name(const std::string& path);

/// Replaces the file at once or not at all. Throws InputError.
void write_atomically(const std::string& path, std::string_view content);

}  // namespace kleenecheck::detail

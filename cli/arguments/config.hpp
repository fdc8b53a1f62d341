// A command's flags in a TOML file.
#pragma once

#include <string>
#include <vector>

namespace kleenecheck::cli {

inline constexpr const char* default_config = "kleenecheck.toml";

struct Setting {
  /// The flag, without its dashes.
  std::string key;
  /// One for each time that the flag would be given. A table gives `key=value` for each of its entries.
  std::vector<std::string> values;
  std::size_t line;
};

/// Throws InputError, which names the file, the line and the cause.
std::vector<Setting> read_config(const std::string& path);

}  // namespace kleenecheck::cli

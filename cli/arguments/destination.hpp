// Where a command's automaton, regex or picture goes, and in which format.
#pragma once

#include <kleenecheck/model/formats.hpp>

#include "cli/arguments/command_line.hpp"

namespace kleenecheck::cli {

class Destination {
 public:
  void declare(Arguments& arguments);

  /// By `--to`, else by the file's extension, else `usual`. Throws InputError.
  Format format(Format usual) const;

  bool is_file() const { return file_ && file_ != "-"; }

  /// Writes the file, or else prints. `alphabet` is for `--symbols`.
  void put(const std::string& content, const Alphabet& alphabet) const;

 private:
  std::optional<std::string> file_;
  std::optional<std::string> format_;
  std::optional<std::string> symbols_file_;
};

/// By the file's extension. Throws InputError unless that is a picture's.
Format picture_format(const std::string& file);

}  // namespace kleenecheck::cli

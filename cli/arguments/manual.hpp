// The man page and the shells' completions, made from what the commands declare.
#pragma once

#include "cli/arguments/command_line.hpp"

namespace kleenecheck::cli {

struct Synopsis {
  struct Flag {
    /// With its dashes. An operand has none.
    std::string name;
    /// What it takes, such as FILE. Empty for a switch.
    std::string kind;
    std::string help;
  };

  Command::Help help;
  std::vector<Flag> flags;
};

std::string format_man_page(std::span<const Synopsis> commands, const std::string& version);

/// `shell` is bash, zsh or fish. Throws InputError.
std::string format_completion(std::span<const Synopsis> commands, const std::string& shell);

}  // namespace kleenecheck::cli

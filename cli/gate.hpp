// What `check` and `replay` share: the subject, Ctrl-C, and the exit status of a report.
#pragma once

#include <kleenecheck/properties/check.hpp>

#include "cli/command_line.hpp"

namespace kleenecheck::cli {

/// From now on, Ctrl-C and SIGTERM end the waiting instead of the program.
Patience interruptible(double seconds);

/// The built-in subject if there is no command.
std::unique_ptr<Subject> start_subject(const std::optional<std::string>& command, const Patience& patience);

/// Also warns of the report's problems.
Exit conclude(const Report& report);

}  // namespace kleenecheck::cli

// One file a command, named after it. A command reads its arguments, calls the libraries and prints. Declared
// below is also what several of them share.
#pragma once

#include <kleenecheck/properties/check.hpp>
#include <kleenecheck/properties/subject.hpp>
#include <kleenecheck/solver/query.hpp>

#include "cli/arguments/arguments.hpp"

namespace kleenecheck::cli {

// Each is defined in the file of its name under commands/.

std::unique_ptr<Command> check_command();
std::unique_ptr<Command> replay_command();
std::unique_ptr<Command> merge_command();
std::unique_ptr<Command> init_command();
std::unique_ptr<Command> laws_command();
std::unique_ptr<Command> equiv_command();
std::unique_ptr<Command> include_command();
std::unique_ptr<Command> run_command();
std::unique_ptr<Command> build_command();
std::unique_ptr<Command> convert_command();
std::unique_ptr<Command> info_command();
std::unique_ptr<Command> prove_command();
std::unique_ptr<Command> pump_command();
std::unique_ptr<Command> grade_command();

// What `check`, `merge` and `replay` share: the subject, Ctrl-C, and the exit status of a report.

inline constexpr const char* verbose_help = "Give each law a row, with its cases and its reach";

/// From now on, Ctrl-C and SIGTERM end the waiting instead of the program.
Patience interruptible(double seconds);

struct Startup {
  /// Nothing for the built-in subject.
  std::optional<std::string> command;
  Patience patience;
  Definitions definitions{};
  /// The shipped definitions that the built-in subject is to have.
  std::vector<std::string> named{};
};

std::unique_ptr<Subject> start_subject(const Startup& startup, const Warn& warn);

/// That many, started side by side. Only the first warns.
std::vector<std::unique_ptr<Subject>> start_subjects(const Startup& startup, std::size_t count);

/// Writes the files, prints `text`, and concludes. A run that is not refuted ends as bad input if a file is
/// not written.
Exit publish(const Report& report, const ReportFiles& files, const std::string& text);

/// Also warns of the report's problems.
Exit conclude(const Report& report);

// What `pump` and `prove` share: the time, Ctrl-C, and the queries.

class Solving {
 public:
  void declare(Arguments& arguments, const std::string& time_help);

  /// From now on, Ctrl-C ends the search instead of the program.
  Patience patience() const;

  /// Writes the queries if that was asked for.
  void emit(std::span<const Query> queries, const std::string& stem) const;

 private:
  std::optional<double> seconds_;
  std::optional<std::string> folder_;
};

}  // namespace kleenecheck::cli

#include "cli/gate.hpp"

#include <csignal>

#include "cli/terminal.hpp"

namespace kleenecheck::cli {
namespace {

std::atomic<bool> interrupted = false;

void note_interrupt(int /*signal*/) { interrupted = true; }

}  // namespace

Patience interruptible(double seconds) {
  std::signal(SIGINT, note_interrupt);
  std::signal(SIGTERM, note_interrupt);
  return {seconds, &interrupted};
}

std::unique_ptr<Subject> start_subject(const std::optional<std::string>& command, const Patience& patience) {
  return command ? process_subject(*command, patience, warn) : builtin_subject();
}

Exit conclude(const Report& report) {
  for (const std::string& problem : report.problems) {
    warn(problem);
  }
  if (report.verdict == Verdict::undecided) {
    return Exit::undecided;
  }
  return report.verdict == Verdict::holds ? Exit::holds : Exit::refuted;
}

}  // namespace kleenecheck::cli

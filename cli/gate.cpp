#include "cli/gate.hpp"

#include <algorithm>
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
  constexpr std::uint64_t few_cases = 100;
  const auto is_thin = [](const LawReport& law) {
    return law.verdict == Verdict::holds && law.cases < few_cases;
  };
  if (report.end == Report::End::time && std::any_of(report.laws.begin(), report.laws.end(), is_thin)) {
    warn("the time ran out before some laws had 100 cases, which is too few to show much; raise --time");
  }
  if (report.verdict == Verdict::undecided) {
    return Exit::undecided;
  }
  return report.verdict == Verdict::holds ? Exit::holds : Exit::refuted;
}

}  // namespace kleenecheck::cli

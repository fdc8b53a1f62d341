// What `check`, `merge` and `replay` share: the subject, Ctrl-C, and the exit status of a report.
#include "cli/commands/commands.hpp"

#include <algorithm>
#include <csignal>
#include <future>

#include <kleenecheck/properties/subjects/subjects.hpp>

#include "cli/output/output.hpp"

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

std::unique_ptr<Subject> start_subject(const Startup& startup, const Warn& warn) {
  return startup.command ? process_subject(*startup.command, startup.patience, warn, startup.definitions)
                         : detail::builtin_subject_with(startup.definitions, startup.named);
}

std::vector<std::unique_ptr<Subject>> start_subjects(const Startup& startup, std::size_t count) {
  // The first is alone, so that a command that builds its subject does so once.
  std::vector<std::unique_ptr<Subject>> subjects;
  subjects.push_back(start_subject(startup, warn));
  std::vector<std::future<std::unique_ptr<Subject>>> starting;
  while (starting.size() + 1 < count) {
    starting.push_back(std::async(std::launch::async, [&] { return start_subject(startup, {}); }));
  }
  for (auto& subject : starting) {
    try {
      subjects.push_back(subject.get());
    } catch (const InputError& error) {
      warn(std::string("the run goes on with fewer jobs: ") + error.what());
    }
  }
  return subjects;
}

Exit publish(const Report& report, const ReportFiles& files, const std::string& text) {
  const bool all_written = files.write(report);
  print(text);
  const Exit status = conclude(report);
  return all_written || status == Exit::refuted ? status : Exit::bad_input;
}

Exit conclude(const Report& report) {
  for (const std::string& problem : report.problems) {
    warn(problem);
  }
  constexpr std::uint64_t few_cases = 100;
  const auto is_thin = [](const LawReport& law) {
    return law.verdict == Verdict::holds && law.cases < few_cases;
  };
  if (report.end == Report::End::time && std::ranges::any_of(report.laws, is_thin)) {
    warn("the time ran out before some laws had 100 cases, which is too few to show much; raise --time");
  }
  if (report.verdict == Verdict::undecided) {
    return Exit::undecided;
  }
  return report.verdict == Verdict::holds ? Exit::holds : Exit::refuted;
}

}  // namespace kleenecheck::cli

// The reaper is forked and never calls exec, so all that it runs must be async-signal-safe.
#include <kleenecheck/properties/subjects/reaper.hpp>

#include <fcntl.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <csignal>
#include <ctime>

#include <kleenecheck/model/system/system.hpp>

namespace kleenecheck::detail {
namespace {

constexpr int line = 3;

/// Leaves the four descriptors at 0 to 3 and closes all others, the lines of other reapers among them.
void keep_only(const ReaperDescriptors& descriptors) {
  std::array<int, 4> kept = {descriptors.input, descriptors.output, descriptors.error, descriptors.line};
  for (int& descriptor : kept) {
    descriptor = ::fcntl(descriptor, F_DUPFD, line + 1);
  }
  int place = 0;
  for (const int descriptor : kept) {
    ::dup2(descriptor, place++);
  }
  os::close_from(line + 1);
}

[[noreturn]] void become_subject(const Launch& launch) {
  ::setpgid(0, 0);
  os::ask_to_die_with_parent();
  ::close(line);
  std::signal(SIGPIPE, SIG_DFL);
  sigset_t none;
  sigemptyset(&none);
  ::sigprocmask(SIG_SETMASK, &none, nullptr);
  launch();
  ::_exit(127);
}

/// Returns when the line closes. The subject is not reaped, so that its id cannot pass to another process.
void watch(pid_t subject) {
  bool has_ended = false;
  do {
    siginfo_t info{};
    if (!has_ended && ::waitid(P_PID, static_cast<id_t>(subject), &info, WEXITED | WNOHANG | WNOWAIT) == 0 &&
        info.si_pid == subject) {
      Ending ending{};
      ending.by_signal = info.si_code != CLD_EXITED;
      ending.number = info.si_status;
      ::send(line, &ending, sizeof ending, MSG_NOSIGNAL);
      has_ended = true;
    }
  } while (!os::wait_for_child_or(line));
}

/// Each child that dies hands its own children to the reaper, so this goes on until there are none.
void kill_descendants(pid_t subject) {
  ::kill(-subject, SIGKILL);
  ::kill(subject, SIGKILL);
  constexpr timespec pause = {0, 500'000};
  for (int round = 0; round < 10'000; ++round) {
    pid_t reaped = 0;
    do {
      reaped = ::waitpid(-1, nullptr, WNOHANG);
    } while (reaped > 0);
    if (reaped < 0) {
      return;
    }
    os::kill_children();
    ::nanosleep(&pause, nullptr);
  }
}

[[noreturn]] void become_reaper(const Launch& launch, const ReaperDescriptors& descriptors) {
  ::setsid();
  os::adopt_orphans();
  std::signal(SIGCHLD, SIG_DFL);
  keep_only(descriptors);
  const pid_t subject = ::fork();
  if (subject == 0) {
    become_subject(launch);
  }
  if (subject > 0) {
    for (int descriptor = 0; descriptor < line; ++descriptor) {
      ::close(descriptor);
    }
    watch(subject);
    kill_descendants(subject);
  }
  ::_exit(0);
}

}  // namespace

pid_t start_reaper(const Launch& launch, const ReaperDescriptors& descriptors) {
  // The reaper is born with every signal blocked, and keeps them so: only its line ends it.
  sigset_t all;
  sigset_t before;
  sigfillset(&all);
  ::pthread_sigmask(SIG_SETMASK, &all, &before);
  const pid_t reaper = ::fork();
  if (reaper == 0) {
    become_reaper(launch, descriptors);
  }
  const int code = errno;
  ::pthread_sigmask(SIG_SETMASK, &before, nullptr);
  errno = code;
  return reaper;
}

}  // namespace kleenecheck::detail

// The system's interface on Linux.
#include <kleenecheck/model/system/system.hpp>

#include <fcntl.h>
#include <malloc.h>
#include <poll.h>
#include <sched.h>
#include <sys/auxv.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/signalfd.h>
#include <sys/socket.h>
#include <sys/syscall.h>
#include <unistd.h>

#include <algorithm>
#include <csignal>
#include <fstream>

namespace kleenecheck::detail::os {

void* remap(void* start, std::size_t old_bytes, std::size_t bytes) {
  void* const moved =
      start != nullptr ? ::mremap(start, old_bytes, bytes, MREMAP_MAYMOVE)
                       : ::mmap(nullptr, bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (moved == MAP_FAILED) {
    return nullptr;
  }
  ::madvise(moved, bytes, MADV_HUGEPAGE);  // Only a hint, so it may fail.
  return moved;
}

// A program may be built with headers that are older than the kernel it runs on.
#ifndef MADV_POPULATE_WRITE
#define MADV_POPULATE_WRITE 23
#endif

void populate(void* start, std::size_t bytes) { ::madvise(start, bytes, MADV_POPULATE_WRITE); }

void tune_malloc([[maybe_unused]] int block, [[maybe_unused]] int kept) {
#ifdef M_MMAP_THRESHOLD
  ::mallopt(M_MMAP_THRESHOLD, block);
  ::mallopt(M_TRIM_THRESHOLD, kept);
#endif
}

std::size_t resident_bytes() {
  std::size_t mapped = 0;
  std::size_t resident = 0;
  std::ifstream("/proc/self/statm") >> mapped >> resident;
  return resident * static_cast<std::size_t>(::sysconf(_SC_PAGESIZE));
}

std::size_t cores() {
  cpu_set_t allowed{};
  std::size_t count = ::sched_getaffinity(0, sizeof allowed, &allowed) == 0
                          ? static_cast<std::size_t>(CPU_COUNT(&allowed))
                          : 1;
  std::size_t quota = 0;
  std::size_t period = 0;
  if (std::ifstream("/sys/fs/cgroup/cpu.max") >> quota >> period && period > 0) {
    count = std::min(count, (quota + period - 1) / period);
  }
  return std::max<std::size_t>(count, 1);
}

// Unlike /proc/self/exe, this is there in every root.
std::string own_program(const char* /*called*/) {
  // NOLINTNEXTLINE(performance-no-int-to-ptr): that is how getauxval gives a string.
  const auto* const path = reinterpret_cast<const char*>(::getauxval(AT_EXECFN));
  return path != nullptr ? path : "";
}

bool open_pipe(std::array<int, 2>& ends) { return ::pipe2(ends.data(), O_CLOEXEC) == 0; }

bool open_socket_pair(std::array<int, 2>& ends) {
  return ::socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends.data()) == 0;
}

void end_with_parent(pid_t parent) {
  ask_to_die_with_parent();
  if (::getppid() != parent) {
    ::_exit(0);
  }
}

void close_from(int descriptor) {
#ifdef SYS_close_range
  if (::syscall(SYS_close_range, descriptor, ~0U, 0) == 0) {
    return;
  }
#endif
  for (; descriptor < 4096; ++descriptor) {
    ::close(descriptor);
  }
}

void adopt_orphans() {
  ::prctl(PR_SET_NAME, "subject-reaper");
  ::prctl(PR_SET_CHILD_SUBREAPER, 1);
}

void ask_to_die_with_parent() { ::prctl(PR_SET_PDEATHSIG, SIGKILL); }

void kill_children() {
  const int list = ::open("/proc/thread-self/children", O_RDONLY);
  pid_t child = 0;
  for (char digit = 0; ::read(list, &digit, 1) == 1;) {
    if (digit != ' ') {
      child = 10 * child + (digit - '0');
    } else if (child > 0) {
      ::kill(child, SIGKILL);
      child = 0;
    }
  }
  ::close(list);
}

bool wait_for_child_or(int descriptor) {
  sigset_t child_ended;
  sigemptyset(&child_ended);
  sigaddset(&child_ended, SIGCHLD);
  const int signals = ::signalfd(-1, &child_ended, SFD_NONBLOCK);
  std::array<pollfd, 2> events = {{{descriptor, POLLIN, 0}, {signals, POLLIN, 0}}};
  ::poll(events.data(), events.size(), signals >= 0 ? -1 : 10);
  for (signalfd_siginfo taken{}; ::read(signals, &taken, sizeof taken) > 0;) {
  }
  ::close(signals);
  return events[0].revents != 0;
}

}  // namespace kleenecheck::detail::os

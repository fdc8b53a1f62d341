// The system's interface with POSIX alone. What it loses: a subject's child that leaves its process group is
// not killed, and large buffers grow by copying.
#include <kleenecheck/model/system/system.hpp>

#include <fcntl.h>
#include <poll.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/socket.h>
#include <unistd.h>

#include <algorithm>
#include <cstdlib>
#include <cstring>
#include <sstream>
#include <thread>

namespace kleenecheck::detail::os {
namespace {

/// Another thread may fork just before this, which is harmless: a reaper closes all that is not its own.
bool closed_on_exec(const std::array<int, 2>& ends) {
  return std::ranges::all_of(ends, [](int end) { return ::fcntl(end, F_SETFD, FD_CLOEXEC) == 0; });
}

}  // namespace

void* remap(void* start, std::size_t old_bytes, std::size_t bytes) {
  void* const moved = ::mmap(nullptr, bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (moved == MAP_FAILED) {
    return nullptr;
  }
  if (start != nullptr) {
    std::memcpy(moved, start, old_bytes);
    ::munmap(start, old_bytes);
  }
  return moved;
}

void populate(void* /*start*/, std::size_t /*bytes*/) {}

void tune_malloc(int /*block*/, int /*kept*/) {}

// POSIX does not name the unit.
std::size_t resident_bytes() {
#ifdef __APPLE__
  constexpr std::size_t unit = 1;
#else
  constexpr std::size_t unit = 1024;
#endif
  rusage usage{};
  ::getrusage(RUSAGE_SELF, &usage);
  return static_cast<std::size_t>(usage.ru_maxrss) * unit;
}

std::size_t cores() { return std::max(std::thread::hardware_concurrency(), 1U); }

std::string own_program(const char* called) {
  if (std::strchr(called, '/') != nullptr) {
    return called;
  }
  const char* const path = std::getenv("PATH");
  std::istringstream folders(path != nullptr ? path : "");
  for (std::string folder; std::getline(folders, folder, ':');) {
    if (std::string file = (folder.empty() ? "." : folder) + "/" + called;
        ::access(file.c_str(), X_OK) == 0) {
      return file;
    }
  }
  return "";
}

bool open_pipe(std::array<int, 2>& ends) { return ::pipe(ends.data()) == 0 && closed_on_exec(ends); }

bool open_socket_pair(std::array<int, 2>& ends) {
  return ::socketpair(AF_UNIX, SOCK_STREAM, 0, ends.data()) == 0 && closed_on_exec(ends);
}

void end_with_parent(pid_t parent) {
  std::thread([parent] {
    while (::getppid() == parent) {
      std::this_thread::sleep_for(std::chrono::milliseconds(50));
    }
    ::_exit(0);
  }).detach();
}

void close_from(int descriptor) {
  for (; descriptor < 4096; ++descriptor) {
    ::close(descriptor);
  }
}

void adopt_orphans() {}

void ask_to_die_with_parent() {}

void kill_children() {}

bool wait_for_child_or(int descriptor) {
  pollfd event{descriptor, POLLIN, 0};
  return ::poll(&event, 1, 10) > 0;
}

}  // namespace kleenecheck::detail::os

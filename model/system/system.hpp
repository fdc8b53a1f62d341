// All that is asked of the system beyond POSIX. linux.cpp and posix.cpp each give the whole of it.
#pragma once

#include <sys/types.h>

#include <array>
#include <cstddef>
#include <string>

namespace kleenecheck::detail::os {

// Memory

/// Makes a mapping longer, or a new one if `start` is null. Null if there is no memory, and the old one then
/// stays.
void* remap(void* start, std::size_t old_bytes, std::size_t bytes);

/// A hint that these pages are about to be written.
void populate(void* start, std::size_t bytes);

/// A hint that malloc should itself serve blocks of up to `block` bytes, and keep up to `kept` free ones.
void tune_malloc(int block, int kept);

/// The memory that this process has in use, or else the most that it has had.
std::size_t resident_bytes();

// This process

/// The cores that this process may use. At least one.
std::size_t cores();

/// The file of this program, or empty if it cannot be told. `called` is its argv[0].
std::string own_program(const char* called);

/// Both ends of a pipe, or of a pair of sockets, which are closed on exec. False, with errno set, if it
/// fails.
bool open_pipe(std::array<int, 2>& ends);
bool open_socket_pair(std::array<int, 2>& ends);

/// For a forked copy that does not exec: it ends when `parent` does, or has.
void end_with_parent(pid_t parent);

/// Such as "SIGSEGV". Null for a number that POSIX gives no name. It is in base/, and serves both.
const char* signal_name(int signal);

// For a reaper. These are async-signal-safe.

void close_from(int descriptor);

/// Where it can be done, makes this process the parent of all that its descendants leave orphaned.
void adopt_orphans();

/// Where it can be done, has this process killed when its parent ends, even after an exec.
void ask_to_die_with_parent();

/// Where they can be listed, kills the children of this process.
void kill_children();

/// Sleeps until `descriptor` is readable or closed, which it then says, or until a child may have ended.
/// SIGCHLD must be blocked.
bool wait_for_child_or(int descriptor);

}  // namespace kleenecheck::detail::os

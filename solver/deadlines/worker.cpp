#include <kleenecheck/solver/deadlines/worker.hpp>

#include <poll.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <csignal>
#include <cstdio>
#include <cstring>
#include <system_error>

#include <kleenecheck/model/system/system.hpp>

namespace kleenecheck::detail {
namespace {

// A frame is its size, and then an object in CBOR with one of these keys.
constexpr const char* message_key = "message";
constexpr const char* fault_key = "fault";
constexpr const char* crash_key = "crash";

void write_frame(int descriptor, const Json& frame) {
  std::string bytes(sizeof(std::size_t), '\0');
  Json::to_cbor(frame, bytes);
  const std::size_t size = bytes.size();
  std::memcpy(bytes.data(), &size, sizeof size);
  for (std::string_view rest = bytes; !rest.empty();) {
    const ssize_t written = ::write(descriptor, rest.data(), rest.size());
    if (written < 0 && errno != EINTR) {
      ::_exit(0);
    }
    rest.remove_prefix(written < 0 ? 0 : static_cast<std::size_t>(written));
  }
}

Json last_frame(const std::exception_ptr& error) {
  try {
    if (error) {
      std::rethrow_exception(error);
    }
    return {{crash_key, ""}};
  } catch (const std::bad_alloc&) {
    return {{crash_key, "the memory ran out"}};
  } catch (const std::exception& thrown) {
    return {{fault_key, thrown.what()}};
  } catch (...) {
    return {{fault_key, "an exception of an unknown type"}};
  }
}

[[noreturn]] void work_and_exit(const std::function<void(Outbox&)>& work, int descriptor, pid_t parent) {
  os::end_with_parent(parent);
  Outbox outbox(descriptor);
  try {
    work(outbox);
  } catch (...) {
    outbox.finish(std::current_exception());
  }
  outbox.finish();
}

[[noreturn]] void fail_to_start() {
  throw OutOfReach("no process could be started: " + std::generic_category().message(errno));
}

}  // namespace

void Outbox::send(const Json& message) {
  const std::lock_guard lock(mutex_);
  write_frame(descriptor_, {{message_key, message}});
}

void Outbox::finish(const std::exception_ptr& error) {
  mutex_.lock();
  write_frame(descriptor_, last_frame(error));
  // The exit handlers are those of the program that this is a copy of.
  ::_exit(0);
}

Worker::Worker(const std::function<void(Outbox&)>& work) {
  std::array<int, 2> ends{};
  if (!os::open_pipe(ends)) {
    fail_to_start();
  }
  line_ = Descriptor(ends[0]);
  const Descriptor far_end(ends[1]);
  // Z3 calls `exit` where it finds itself broken, which would print what is buffered a second time.
  std::fflush(nullptr);
  const pid_t parent = ::getpid();
  process_ = ::fork();
  if (process_ == 0) {
    line_.close();
    work_and_exit(work, far_end.get(), parent);
  }
  if (process_ < 0) {
    fail_to_start();
  }
}

Worker::~Worker() {
  if (process_ > 0) {
    ::kill(process_, SIGKILL);
    while (::waitpid(process_, nullptr, 0) < 0 && errno == EINTR) {
    }
  }
}

void Worker::note_death() {
  int status = 0;
  while (::waitpid(process_, &status, 0) < 0 && errno == EINTR) {
  }
  process_ = -1;
  line_.close();
  const char* name = WIFSIGNALED(status) ? os::signal_name(WTERMSIG(status)) : nullptr;
  crash_ = name != nullptr ? std::string("it was killed by ") + name
                           : "it exited with status " + std::to_string(WEXITSTATUS(status));
}

std::optional<Json> Worker::take_message() {
  const std::string_view rest = std::string_view(received_).substr(taken_);
  std::size_t size = SIZE_MAX;
  if (rest.size() >= sizeof size) {
    std::memcpy(&size, rest.data(), sizeof size);
  }
  if (rest.size() < size) {
    received_.erase(0, std::exchange(taken_, 0));
    return std::nullopt;
  }
  taken_ += size;
  Json frame = Json::from_cbor(rest.substr(sizeof size, size - sizeof size));
  if (frame.contains(message_key)) {
    return std::move(frame[message_key]);
  }
  line_.close();
  if (frame.contains(fault_key)) {
    throw std::logic_error(frame[fault_key].get<std::string>());
  }
  crash_ = frame[crash_key].get<std::string>();
  return std::nullopt;
}

std::optional<Json> Worker::next(const Deadline& deadline) {
  constexpr int slice_milliseconds = 10;
  for (;;) {
    if (std::optional<Json> message = take_message(); message || !line_.is_open()) {
      return message;
    }
    // What has arrived in time is always read.
    const bool is_late = deadline.has_passed();
    pollfd event{line_.get(), POLLIN, 0};
    if (::poll(&event, 1, is_late ? 0 : slice_milliseconds) <= 0) {
      if (is_late) {
        return std::nullopt;
      }
      continue;
    }
    std::array<char, 65536> buffer;
    if (const ssize_t count = ::read(line_.get(), buffer.data(), buffer.size()); count > 0) {
      received_.append(buffer.data(), static_cast<std::size_t>(count));
    } else if (count == 0) {
      note_death();
    }
  }
}

}  // namespace kleenecheck::detail

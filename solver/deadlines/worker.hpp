// Work in a forked copy of this process. Whether it hangs or crashes, the caller keeps what it had sent by
// then, and nothing of it outlives the Worker.
#pragma once

#include <sys/types.h>

#include <exception>
#include <functional>
#include <mutex>
#include <optional>
#include <string>

#include <kleenecheck/model/json/json.hpp>
#include <kleenecheck/solver/deadlines/deadline.hpp>

namespace kleenecheck::detail {

/// The work's end of the line. Any of its threads may use it.
class Outbox {
 public:
  explicit Outbox(int descriptor) : descriptor_(descriptor) {}

  void send(const Json& message);

  /// Ends the process at once, with all its threads.
  [[noreturn]] void finish(const std::exception_ptr& error = nullptr);

 private:
  int descriptor_;
  std::mutex mutex_;
};

class Worker {
 public:
  /// The work sees a copy of the caller's memory. Throws OutOfReach if the system has no process to spare.
  explicit Worker(const std::function<void(Outbox&)>& work);
  Worker(const Worker&) = delete;
  Worker& operator=(const Worker&) = delete;
  ~Worker();

  /// The next message. Nothing once the work has ended or the deadline has passed. An exception that the work
  /// let out is a fault of ours, and is thrown here as a std::logic_error.
  std::optional<Json> next(const Deadline& deadline);

  /// If the process has died: how, as in "it was killed by SIGSEGV". Otherwise empty.
  const std::string& crash() const { return crash_; }

 private:
  std::optional<Json> take_message();
  void note_death();

  Descriptor line_;
  pid_t process_ = -1;
  std::string received_;
  std::size_t taken_ = 0;
  std::string crash_;
};

}  // namespace kleenecheck::detail

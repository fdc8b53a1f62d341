// A process that is spoken to in lines. Whatever it does, an exchange ends in time and in bounded
// memory. Destroying a Process kills it and all that it started.
#pragma once

#include <deque>
#include <optional>
#include <string>
#include <string_view>

#include <kleenecheck/model/base/base.hpp>
#include <kleenecheck/properties/subject.hpp>
#include <kleenecheck/properties/subjects/error_log.hpp>
#include <kleenecheck/properties/subjects/reaper.hpp>

namespace kleenecheck::detail {

class Process {
 public:
  struct Response {
    /// `values` if a line came, and otherwise `crash`, `timeout` or `bad_reply`.
    Reply::Status status;
    /// The line, or what happened instead.
    std::string text;
    bool is_too_long = false;
    /// For a crash: the signal or the status.
    std::string cause{};
  };

  explicit Process(const Launch& launch);
  Process(const Process&) = delete;
  Process& operator=(const Process&) = delete;
  ~Process();

  /// `request` ends in a newline. It goes out together with others, at the latest when a line is waited for.
  void enqueue(std::string_view request);

  /// Waits for the line that answers the oldest request.
  Response receive(const Patience& patience);

  /// Whether a sanitizer has begun a report since the log was last taken.
  bool has_report();

  /// Its standard error since the last call.
  ErrorLog take_log();

  /// Closes its input and gives it a moment to end by itself. Nothing if it exits with 0, and otherwise a
  /// `crash`, or a `timeout` if it goes on.
  std::optional<Response> let_finish();

 private:
  /// Moves whatever bytes can be moved, after waiting up to `milliseconds` for some. Returns whether any of
  /// its standard output came.
  bool pump(int milliseconds);
  void send_some();
  void catch_up_on_log();

  /// Lets a busy subject write several answers. To be woken for each would cost more than judging it.
  void nap();
  std::optional<Response> take_line();
  Response account_of_ending();
  Response account_of_silence(double seconds) const;

  Descriptor input_;
  Descriptor input_reader_;  // Held open, so that writing to a dead subject raises no SIGPIPE.
  Descriptor output_;
  Descriptor error_;
  Descriptor line_;
  pid_t reaper_ = -1;
  std::optional<Ending> ending_;
  std::string unsent_;
  std::uint64_t sent_ = 0;                // Bytes.
  std::deque<std::uint64_t> unanswered_;  // For each request, the value of `sent_` once it is out.
  std::size_t longest_line_ = std::size_t{16} << 20U;
  std::string received_;
  std::size_t taken_ = 0;     // Of `received_`.
  std::size_t searched_ = 0;  // From `taken_` up to here, there is no newline.
  ErrorLog log_;
};

}  // namespace kleenecheck::detail

// Moves bytes to and from a subject's process, without ever blocking.
#include <kleenecheck/properties/subjects/process.hpp>

#include <fcntl.h>
#include <fmt/format.h>
#include <poll.h>
#include <sys/ioctl.h>
#include <sys/socket.h>
#include <sys/wait.h>

#include <array>
#include <cerrno>
#include <cstring>
#include <system_error>
#include <thread>

#include <kleenecheck/model/base/base.hpp>
#include <kleenecheck/model/system/system.hpp>

namespace kleenecheck::detail {
namespace {

constexpr std::size_t mebibyte = std::size_t{1} << 20U;
constexpr int slice_milliseconds = 20;
constexpr double grace_seconds = 1;

/// A leak checker goes through the whole heap before it prints anything.
constexpr double seconds_to_exit = 3;

void require(bool succeeded) {
  if (!succeeded) {
    throw InputError("cannot start a subject: " + std::generic_category().message(errno));
  }
}

struct Pipe {
  Pipe() {
    std::array<int, 2> ends{};
    require(os::open_pipe(ends));
    reader = Descriptor(ends[0]);
    writer = Descriptor(ends[1]);
  }

  Descriptor reader;
  Descriptor writer;
};

Descriptor nonblocking(Descriptor descriptor) {
  require(::fcntl(descriptor.get(), F_SETFL, O_NONBLOCK) == 0);
  return descriptor;
}

/// Appends what is there to be read, and closes `source` at its end. Returns whether there was anything.
bool read_into(std::string& text, Descriptor& source) {
  std::array<char, 65536> buffer;
  const ssize_t count = ::read(source.get(), buffer.data(), buffer.size());
  if (count > 0) {
    text.append(buffer.data(), static_cast<std::size_t>(count));
  } else if (count == 0 || (errno != EAGAIN && errno != EINTR)) {
    source.close();
  }
  return count > 0;
}

Process::Response crash_by(Ending ending) {
  // A shell reports a command that a signal killed as 128 plus the signal.
  const int signal = ending.by_signal ? ending.number : ending.number - 128;
  const char* name = os::signal_name(signal);
  const std::string cause = name != nullptr ? name : fmt::format("status {}", ending.number);
  return {Reply::Status::crash, (name != nullptr ? "it was killed by " : "it exited with ") + cause, false,
          cause};
}

}  // namespace

Process::Process(const Launch& launch) {
  Pipe input;
  Pipe output;
  Pipe error;
  std::array<int, 2> line{};
  require(os::open_socket_pair(line));
  line_ = Descriptor(line[0]);
  const Descriptor far_end(line[1]);
  input_ = nonblocking(std::move(input.writer));
  input_reader_ = std::move(input.reader);
  output_ = nonblocking(std::move(output.reader));
  error_ = nonblocking(std::move(error.reader));
  reaper_ =
      start_reaper(launch, {input_reader_.get(), output.writer.get(), error.writer.get(), far_end.get()});
  require(reaper_ > 0);
}

Process::~Process() {
  ::shutdown(line_.get(), SHUT_RDWR);
  while (::waitpid(reaper_, nullptr, 0) < 0 && errno == EINTR) {
  }
}

void Process::send_some() {
  const ssize_t written = unsent_.empty() ? 0 : ::write(input_.get(), unsent_.data(), unsent_.size());
  if (written > 0) {
    unsent_.erase(0, static_cast<std::size_t>(written));
    sent_ += static_cast<std::uint64_t>(written);
  }
}

void Process::enqueue(std::string_view request) {
  constexpr std::size_t least_batch = 24;
  // A large automaton may rightly have a result that is far larger.
  longest_line_ = std::max(longest_line_, std::min(request.size() / 1024, std::size_t{256}) * mebibyte);
  unsent_ += request;
  unanswered_.push_back(sent_ + unsent_.size());
  // One write takes many requests, as long as the subject has some to work on.
  if (unanswered_.size() >= least_batch && unanswered_[unanswered_.size() / 2] > sent_) {
    send_some();
  }
}

void Process::nap() {
  constexpr std::size_t fewest_waiting = 4;
  constexpr std::chrono::microseconds least_a_request(15);
  int readable = 0;
  if (unanswered_.size() >= fewest_waiting && ::ioctl(output_.get(), FIONREAD, &readable) == 0 &&
      readable == 0) {
    send_some();
    std::this_thread::sleep_for(unanswered_.size() * least_a_request);
  }
}

void Process::catch_up_on_log() {
  // All that it wrote before its last answer is in the pipe, which holds a mebibyte at most.
  std::string bytes;
  while (bytes.size() < mebibyte && error_.is_open() && read_into(bytes, error_)) {
  }
  log_.append(bytes);
}

bool Process::pump(int milliseconds) {
  send_some();
  std::array<pollfd, 4> events = {{{output_.get(), POLLIN, 0},
                                   {error_.get(), POLLIN, 0},
                                   {ending_ ? -1 : line_.get(), POLLIN, 0},
                                   {unsent_.empty() ? -1 : input_.get(), POLLOUT, 0}}};
  ::poll(events.data(), events.size(), milliseconds);
  if (events[1].revents != 0) {
    catch_up_on_log();
  }
  if (events[2].revents != 0) {
    // If the reaper itself was killed, its shell got SIGKILL.
    Ending ending{};
    ending_ = ::recv(line_.get(), &ending, sizeof ending, MSG_WAITALL) > 0 ? ending : Ending{true, SIGKILL};
  }
  return events[0].revents != 0 && read_into(received_, output_);
}

std::optional<Process::Response> Process::take_line() {
  const std::size_t end = received_.find('\n', searched_);
  if (end != std::string::npos) {
    const std::size_t start = std::exchange(taken_, end + 1);
    searched_ = taken_;
    return Response{Reply::Status::values, received_.substr(start, end - start)};
  }
  received_.erase(0, std::exchange(taken_, 0));
  searched_ = received_.size();
  if (received_.size() > longest_line_) {
    return Response{
        Reply::Status::bad_reply,
        fmt::format("the line {} does not end within {} MiB", quote(received_, 60), longest_line_ / mebibyte),
        true};
  }
  return std::nullopt;
}

Process::Response Process::account_of_ending() {
  for (const Stopwatch watch; !ending_ && watch.seconds() < grace_seconds;) {
    pump(slice_milliseconds);
  }
  pump(0);
  Response response =
      ending_ ? crash_by(*ending_) : Response{Reply::Status::crash, "it closed its standard output"};
  if (!received_.empty()) {
    response.text += " in the middle of the line " + quote(received_, 60);
  }
  return response;
}

Process::Response Process::account_of_silence(double seconds) const {
  const std::string unfinished =
      received_.empty() ? "" : ", only the start of a line: " + quote(received_, 60);
  return {Reply::Status::timeout, fmt::format("no answer came within {:g} s{}", seconds, unfinished)};
}

Process::Response Process::receive(const Patience& patience) {
  const Stopwatch watch;
  const std::uint64_t end_of_request = unanswered_.front();
  unanswered_.pop_front();
  for (bool more_may_come = true, late = false, has_napped = false;;) {
    if (std::optional<Response> response = take_line()) {
      if (sent_ < end_of_request) {
        send_some();
      }
      return sent_ >= end_of_request
                 ? *std::move(response)
                 : Response{Reply::Status::bad_reply,
                            "it wrote " + quote(response->text, 60) + " before it had read the request"};
    }
    if (!more_may_come) {
      return account_of_ending();
    }
    if (patience.interrupt != nullptr && *patience.interrupt) {
      throw Interrupted();
    }
    if (late) {
      return account_of_silence(patience.seconds);
    }
    // Both are noted before the pump, so that what arrived in time is always read.
    late = watch.seconds() >= patience.seconds;
    const bool had_ended = ending_.has_value();
    if (!std::exchange(has_napped, true)) {
      nap();
    }
    const bool received = pump(late || had_ended ? 0 : slice_milliseconds);
    more_may_come = output_.is_open() && (received || !had_ended);
  }
}

bool Process::has_report() {
  catch_up_on_log();
  return !log_.finding().empty();
}

ErrorLog Process::take_log() {
  catch_up_on_log();
  return std::exchange(log_, {});
}

std::optional<Process::Response> Process::let_finish() {
  input_.close();
  unsent_.clear();
  for (const Stopwatch watch; !ending_ && watch.seconds() < seconds_to_exit * (has_report() ? 3 : 1);
       received_.clear()) {
    pump(slice_milliseconds);
  }
  if (!ending_) {
    return Response{Reply::Status::timeout, fmt::format("it did not exit within {:g} s", seconds_to_exit)};
  }
  return ending_->by_signal || ending_->number != 0 ? std::optional(crash_by(*ending_)) : std::nullopt;
}

}  // namespace kleenecheck::detail

// A subject that is another program, which speaks the protocol.
#include <fmt/format.h>

#include <algorithm>

#include <kleenecheck/properties/protocol/protocol.hpp>
#include <kleenecheck/properties/subjects/process.hpp>

namespace kleenecheck {
namespace {

using detail::Process;

class ProcessSubject : public Subject {
 public:
  ProcessSubject(std::string command, const Patience& patience, const Warn& warn)
      : command_(std::move(command)), startup_seconds_(std::max(patience.seconds, 10.0)) {
    capabilities_ = start(patience, warn);
  }

  ~ProcessSubject() override {
    if (process_) {
      process_->let_finish();
    }
  }

  const Capabilities& capabilities() const override { return capabilities_; }
  bool can_restart() const override { return true; }
  void restart() override { process_.reset(); }

  void announce(const Case& request) override {
    // A subject that is not running is started by `run`, which has the patience for it.
    if (process_) {
      enqueue(request);
    }
  }

  Reply run(const Case& request, const Patience& patience) override {
    if (!process_) {
      start(patience, {});
    }
    if (answered_ == requests_) {
      enqueue(request);
    }
    // Until it has answered well, the process is ours alone: an exception or a bad answer ends it.
    std::unique_ptr<Process> process = std::move(process_);
    const std::uint64_t id = ++answered_;
    const Process::Response response = process->receive(patience);
    Reply reply{.status = response.status, .is_too_long = response.is_too_long};
    if (response.status != Reply::Status::values) {
      reply.message = response.text;
    } else if (std::optional<Reply> usual = detail::usual_reply(response.text, request, id)) {
      reply = *std::move(usual);
    } else {
      reply = detail::parse_reply(response.text, request, id);
    }
    // While requests are waiting, the log may belong to one of them.
    reply.log = answered_ == requests_ || reply.status != Reply::Status::values ? process->take_log() : "";
    if (!detail::needs_restart(reply.status)) {
      process_ = std::move(process);
    }
    return reply;
  }

 private:
  void enqueue(const Case& request) {
    line_.clear();
    detail::append_request(line_, request, ++requests_);
    process_->enqueue(line_);
  }

  Capabilities start(const Patience& patience, const Warn& warn) {
    auto process = std::make_unique<Process>(command_);
    process->enqueue(detail::greeting_request);
    const Process::Response response = process->receive({startup_seconds_, patience.interrupt});
    const std::string log = process->take_log();
    try {
      if (response.status != Reply::Status::values) {
        throw InputError(response.text);
      }
      Capabilities capabilities = detail::parse_greeting(response.text, warn);
      process_ = std::move(process);
      requests_ = 0;
      answered_ = 0;
      return capabilities;
    } catch (const InputError& error) {
      std::string message =
          fmt::format("the subject {} does not start: {}", detail::quote(command_), error.what());
      for (const std::string& line : detail::split(log, "\r\n")) {
        message += "\n  | " + detail::printable(line);
      }
      throw InputError(message);
    }
  }

  std::string command_;
  double startup_seconds_;
  std::unique_ptr<Process> process_;
  std::uint64_t requests_ = 0;
  std::uint64_t answered_ = 0;
  std::string line_;
  Capabilities capabilities_;
};

}  // namespace

std::unique_ptr<Subject> process_subject(const std::string& command, const Patience& patience,
                                         const Warn& warn) {
  return std::make_unique<ProcessSubject>(command, patience, warn);
}

}  // namespace kleenecheck

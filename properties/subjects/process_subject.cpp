// Starts a subject's process, and turns what it writes and how it ends into replies.
#include <kleenecheck/properties/subjects/process_subject.hpp>

#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>

#include <kleenecheck/properties/protocol/protocol.hpp>

namespace kleenecheck {
namespace detail {
namespace {

Reply reply_for(const Process::Response& response) {
  return {.status = response.status,
          .message = response.text,
          .is_too_long = response.is_too_long,
          .cause = response.cause};
}

/// A sanitizer's report outweighs whatever else has come.
Reply with_log(Reply reply, const ErrorLog& log) {
  if (!log.finding().empty()) {
    reply = {.status = Reply::Status::crash, .message = log.finding(), .cause = log.finding()};
  }
  reply.log = log.text();
  return reply;
}

/// A library may print as it is loaded, before its subject can prevent that. A greeting that begins with the
/// mark says that this is all that came before it. Without one, the first line is taken for the greeting.
Process::Response greeting_from(Process& process, const Patience& patience) {
  constexpr std::string_view mark = R"({"after_noise":true,)";
  constexpr std::size_t most_lines = 10'000;
  const Stopwatch watch;
  Process::Response first = process.receive(patience);
  Process::Response line = first;
  for (std::size_t count = 0; line.status == Reply::Status::values && count < most_lines; ++count) {
    if (const std::size_t start = line.text.find(mark); start != std::string::npos) {
      return {Reply::Status::values, line.text.substr(start)};
    }
    if (line.text.find(R"("protocol")") != std::string::npos ||
        line.text.find(R"("ops")") != std::string::npos) {
      break;
    }
    process.enqueue("");
    line = process.receive({std::max(patience.seconds - watch.seconds(), 0.0), patience.interrupt});
  }
  return first;
}

}  // namespace

ProcessSubject::ProcessSubject(std::string name, Launch launch, const Patience& patience, const Warn& warn,
                               const Definitions& definitions)
    : name_(std::move(name)), launch_(std::move(launch)), startup_seconds_(std::max(patience.seconds, 10.0)) {
  capabilities_.definitions = definitions;
  capabilities_ = greet({startup_seconds_, patience.interrupt}, warn);
}

ProcessSubject::~ProcessSubject() {
  if (process_) {
    process_->let_finish();  // It may have coverage data to write.
  }
}

void ProcessSubject::start(const Patience& patience) {
  if (!process_) {
    greet({std::min(patience.seconds, startup_seconds_), patience.interrupt}, {});
  }
}

void ProcessSubject::announce(const Case& request) {
  // A subject that is not running is started by `run`, which has the patience for it.
  if (process_ && takes_requests_ahead_) {
    enqueue(request);
  }
}

Reply ProcessSubject::run(const Case& request, const Patience& patience) {
  start({startup_seconds_, patience.interrupt});
  if (answered_ == requests_) {
    enqueue(request);
  }
  // Until it has answered well, the process is ours alone: an exception or a bad answer ends it.
  std::unique_ptr<Process> process = std::move(process_);
  const std::uint64_t id = ++answered_;
  const Process::Response response = process->receive(patience);
  const bool has_answered = response.status == Reply::Status::values;
  std::optional<Reply> reply = has_answered ? usual_reply(response.text, request, id) : reply_for(response);
  if (!reply) {
    reply = parse_reply(response.text, request, id);
  }
  // While requests are waiting, the log may belong to one of them.
  if (answered_ == requests_ || needs_restart(reply->status)) {
    reply = with_log(*std::move(reply), process->take_log());
  }
  if (!needs_restart(reply->status)) {
    process_ = std::move(process);
  } else if (has_answered && reply->status == Reply::Status::crash) {
    takes_requests_ahead_ = false;  // It goes on after a report, so only the order tells whose that is.
  }
  return *std::move(reply);
}

Reply ProcessSubject::finish() {
  const std::unique_ptr<Process> process = std::move(process_);
  if (!process) {
    return {};
  }
  const std::optional<Process::Response> trouble = process->let_finish();
  return with_log(trouble ? Reply{Reply::Status::error, {}, trouble->text} : Reply(), process->take_log());
}

void ProcessSubject::enqueue(const Case& request) {
  line_.clear();
  append_request(line_, request, ++requests_);
  process_->enqueue(line_);
}

Capabilities ProcessSubject::greet(const Patience& patience, const Warn& warn) {
  auto process = std::make_unique<Process>(launch_);
  process->enqueue(greeting_request);
  const Process::Response response = greeting_from(*process, patience);
  // A report stays in the log, and fails the first request.
  const ErrorLog log =
      response.status == Reply::Status::values && process->has_report() ? ErrorLog() : process->take_log();
  try {
    if (response.status != Reply::Status::values) {
      throw InputError(response.text);
    }
    Capabilities capabilities = parse_greeting(response.text, warn, capabilities_.definitions);
    process_ = std::move(process);
    requests_ = 0;
    answered_ = 0;
    return capabilities;
  } catch (const InputError& error) {
    std::string message = fmt::format("the subject {} does not start: {}", quote(name_), error.what());
    for (const std::string& line : split(log.text(), "\r\n")) {
      message += "\n  | " + printable(line);
    }
    throw InputError(message);
  }
}

}  // namespace detail

std::unique_ptr<Subject> process_subject(const std::string& command, const Patience& patience,
                                         const Warn& warn, const Definitions& definitions) {
  // Of two settings of one option the later counts, so the user's own win.
  const std::string script = R"(export UBSAN_OPTIONS="halt_on_error=1:print_stacktrace=1:$UBSAN_OPTIONS" )"
                             R"(TSAN_OPTIONS="halt_on_error=1:$TSAN_OPTIONS"; )" +
                             command;
  return std::make_unique<detail::ProcessSubject>(
      command, [script] { ::execl("/bin/sh", "sh", "-c", "--", script.c_str(), nullptr); }, patience, warn,
      definitions);
}

}  // namespace kleenecheck

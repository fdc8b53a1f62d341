// Sends requests, remembers them, and sees that a reply has the values that were asked for.
#include <absl/cleanup/cleanup.h>

#include <kleenecheck/properties/subjects/session.hpp>

#include <algorithm>

#include <kleenecheck/generators/cases/cases.hpp>
#include <kleenecheck/properties/protocol/protocol.hpp>

namespace kleenecheck::detail {
namespace {

constexpr std::size_t most_remembered = 2000;

bool has_right_types(const std::vector<Value>& values, const Case& request) {
  bool are_right = values.size() == request.inputs.size() + request.steps.size();
  for (std::size_t value = 0; are_right && value < values.size(); ++value) {
    const Operation::Result kind = kind_of_value(request, value);
    are_right = values[value].index() == static_cast<std::size_t>(kind == Operation::Result::rewritten
                                                                      ? Operation::Result::pattern
                                                                      : kind) &&
                fits_its_words(values[value], request);
  }
  return are_right;
}

}  // namespace

void Session::announce(const Case& request) {
  // A subject that has just been lost starts again with a request that is sent, not announced.
  if (is_process() && sent_ != started_) {
    subject_.announce(request);
    announced_.push_back(&request);
  }
}

void Session::withdraw() {
  while (!announced_.empty()) {
    exchange(*announced_.front());
  }
}

Reply Session::send(const Case& request) {
  if (!announced_.empty() && announced_.front() != &request) {
    // They will be sent again, so a hang among them need not be sat out now.
    const Scope brief(*this, timeout() / 10);
    withdraw();
  }
  Reply reply = exchange(request);
  if (manner_.ends_each_time) {
    if (Reply farewell = finish(); farewell.status == Reply::Status::crash) {
      reply = std::move(farewell);
    }
  }
  return reply;
}

void Session::start_in_time() {
  try {
    const Stopwatch watch;
    restartable_->start({seconds_left() + seconds_of_grace, patience_.interrupt});
    seconds_to_start_ = watch.seconds();
  } catch (const InputError&) {
    if (seconds_left() + seconds_of_grace <= 0) {
      throw TimeIsUp(false);
    }
    throw;
  }
}

Reply Session::run_in_time(const Case& request) {
  if (restartable_ != nullptr && sent_ == started_) {
    start_in_time();
  }
  const double seconds = std::min(manner_.seconds, seconds_left() + seconds_of_grace);
  if (seconds <= 0) {
    throw TimeIsUp(false);
  }
  if (is_builtin()) {
    return subject_.run(request, patience_);
  }
  const Stopwatch watch;
  Reply reply = subject_.run(request, {seconds, patience_.interrupt});
  if (reply.status != Reply::Status::timeout) {
    slowest_ = std::max(slowest_, watch.seconds());
  } else if (seconds < manner_.seconds) {
    remember(request, true);
    throw TimeIsUp(seconds > seconds_of_grace / 2);
  }
  return reply;
}

void Session::remember(const Case& request, bool is_lost) {
  if (latest_.size() < most_remembered) {
    latest_.push_back(request);
  } else {
    latest_[sent_ % most_remembered] = request;
  }
  ++sent_;
  if (!announced_.empty()) {
    announced_.pop_front();
  }
  if (is_lost) {
    started_ = sent_;
    announced_.clear();
  }
}

Reply Session::exchange(const Case& request) {
  // If no reply comes, the answers to the announced requests would be taken for those to later ones.
  absl::Cleanup forget_announced = [this] {
    if (!announced_.empty()) {
      restart();
    }
  };
  if (patience_.interrupt != nullptr && *patience_.interrupt) {
    throw Interrupted();
  }
  ++requests_;
  Reply reply = run_in_time(request);
  std::move(forget_announced).Cancel();
  if (is_process()) {
    remember(request, needs_restart(reply.status));
  }
  if (reply.status == Reply::Status::values && !has_right_types(reply.values, request)) {
    reply = {Reply::Status::bad_reply, {}, "the values are not of the number and types that the steps give"};
  }
  return reply;
}

Reply Session::finish() {
  if (restartable_ == nullptr) {
    return {};
  }
  withdraw();
  started_ = sent_;
  return restartable_->finish();
}

void Session::restart() {
  subject_.restart();
  started_ = sent_;
  announced_.clear();
}

Reply Session::send_afresh(const std::vector<Case>& history, const Case& request) {
  restart();
  for (const Case& earlier : history) {
    exchange(earlier);
  }
  return send(request);
}

std::vector<Case> Session::history(Mark mark) const {
  const std::uint64_t oldest = sent_ - latest_.size();
  std::vector<Case> requests;
  for (std::uint64_t number = std::max(oldest, mark.started); number < mark.sent; ++number) {
    requests.push_back(latest_[number % most_remembered]);
  }
  return requests;
}

}  // namespace kleenecheck::detail

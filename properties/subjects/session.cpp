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
    are_right = values[value].index() == static_cast<std::size_t>(kind_of_value(request, value));
  }
  return are_right;
}

Reply checked(Reply reply, const Case& request) {
  if (reply.status == Reply::Status::values && !has_right_types(reply.values, request)) {
    return {Reply::Status::bad_reply, {}, "the values are not of the number and types that the steps give"};
  }
  return reply;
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
    exchange(*announced_.front(), true);
  }
}

Reply Session::send(const Case& request) {
  if (!announced_.empty() && announced_.front() != &request) {
    withdraw();
  }
  return exchange(request, hurried_);
}

Reply Session::exchange(const Case& request, bool is_hurried) {
  // If no reply comes, the answers to the announced requests would be taken for those to later ones.
  absl::Cleanup forget_announced = [this] {
    if (!announced_.empty()) {
      restart();
    }
  };
  if (patience_.interrupt != nullptr && *patience_.interrupt) {
    throw Interrupted();
  }
  if (!subject_.can_restart()) {
    return checked(subject_.run(request, patience_), request);
  }

  Patience patience = patience_;
  if (is_hurried) {
    patience.seconds = std::min(patience.seconds, std::max(0.15, 3 * slowest_));
  }
  const Stopwatch watch;
  Reply reply = subject_.run(request, patience);
  std::move(forget_announced).Cancel();
  // The first request to a process also waits for it to start.
  if (reply.status == Reply::Status::values && sent_ != started_ && watch.seconds() > slowest_ &&
      !is_demanding(request)) {
    slowest_ = watch.seconds();
  }

  latest_.push_back(request);
  if (latest_.size() > most_remembered) {
    latest_.pop_front();
  }
  ++sent_;
  if (!announced_.empty()) {
    announced_.pop_front();
  }
  if (needs_restart(reply.status)) {
    started_ = sent_;
    announced_.clear();
  }
  return checked(std::move(reply), request);
}

void Session::restart() {
  subject_.restart();
  started_ = sent_;
  announced_.clear();
}

Reply Session::send_afresh(const std::vector<Case>& history, const Case& request) {
  restart();
  for (const Case& earlier : history) {
    send(earlier);
  }
  return send(request);
}

std::vector<Case> Session::history(Mark mark) const {
  const std::uint64_t oldest = sent_ - latest_.size();
  std::vector<Case> requests;
  for (std::uint64_t number = std::max(oldest, mark.started); number < mark.sent; ++number) {
    requests.push_back(latest_[number - oldest]);
  }
  return requests;
}

}  // namespace kleenecheck::detail

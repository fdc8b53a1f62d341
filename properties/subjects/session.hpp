// The conversation with a subject. It remembers the latest requests, because a failure that does not repeat
// on its own may have been caused by one of them.
#pragma once

#include <deque>
#include <limits>
#include <utility>
#include <vector>

#include <kleenecheck/model/base/base.hpp>
#include <kleenecheck/properties/subject.hpp>

namespace kleenecheck::detail {

/// A subject whose start and end can be watched apart from its answers.
class Restartable : public Subject {
 public:
  bool can_restart() const override { return true; }

  /// Unless it is running. Throws InputError if it does not start.
  virtual void start(const Patience& patience) = 0;

  /// Ends its input, and waits for its exit. That is a `crash` if a sanitizer reports, an `error` if it fails
  /// otherwise, and else `values`, without any.
  virtual Reply finish() = 0;
};

/// The run's time is up, and so is the grace after it.
class TimeIsUp : public std::runtime_error {
 public:
  explicit TimeIsUp(bool is_waiting) : runtime_error("the time is up"), was_waiting(is_waiting) {}

  /// Whether a request had long gone unanswered.
  bool was_waiting;
};

class Session {
 public:
  /// A point in the conversation.
  struct Mark {
    std::uint64_t started;  // The number of the running process's first request.
    std::uint64_t sent;
  };

  struct Manner {
    /// How long a request may take.
    double seconds;
    /// Whether the subject is ended after each request, and a report at its exit counts as the reply.
    bool ends_each_time = false;
  };

  /// Changes the manner for as long as it exists.
  class Scope {
   public:
    Scope(Session& session, Manner manner)
        : session_(session), before_(std::exchange(session.manner_, manner)) {}
    Scope(Session& session, double seconds) : Scope(session, {seconds, session.manner_.ends_each_time}) {}
    Scope(const Scope&) = delete;
    Scope& operator=(const Scope&) = delete;
    ~Scope() { session_.manner_ = before_; }

   private:
    Session& session_;
    Manner before_;
  };

  /// After the deadline, the subject may still finish a case, or confirm a failure.
  static constexpr double seconds_of_grace = 3;

  Session(Subject& subject, const Patience& patience) : subject_(subject), patience_(patience) {}

  const Capabilities& capabilities() const { return subject_.capabilities(); }
  bool is_builtin() const { return subject_.is_builtin(); }
  bool is_process() const { return subject_.can_restart(); }
  const Manner& manner() const { return manner_; }

  /// The user's limit on one request.
  double timeout() const { return patience_.seconds; }

  void set_deadline(double seconds_from_now) { deadline_ = age_.seconds() + seconds_from_now; }
  double seconds_left() const { return deadline_ == no_deadline ? no_deadline : deadline_ - age_.seconds(); }

  /// A reply with status `values` has the right number and types of values. Throws Interrupted and TimeIsUp.
  Reply send(const Case& request);

  /// Lets the subject start on a request that will be sent once those announced before it have been. The
  /// request is known by its address, and must stay where it is until it is sent or withdrawn.
  void announce(const Case& request);
  std::size_t announced() const { return announced_.size(); }

  /// Waits for the answers to the announced requests, and drops them.
  void withdraw();

  /// Sends `history` and then `request` to a freshly started subject.
  Reply send_afresh(const std::vector<Case>& history, const Case& request);

  /// The next request starts the subject again.
  void restart();

  /// As `Restartable::finish`. The next request starts the subject again.
  Reply finish();

  /// The seconds of the slowest answer since the last call. A start is no part of an answer.
  double take_slowest() { return std::exchange(slowest_, 0); }

  /// How long its last start took.
  double seconds_to_start() const { return seconds_to_start_; }
  bool is_fresh() const { return is_process() && sent_ == started_; }

  /// All that have been sent.
  std::uint64_t requests() const { return requests_; }

  Mark mark() const { return {started_, sent_}; }

  /// What the subject had been sent at that point since it started, as far as that is remembered.
  std::vector<Case> history(Mark mark) const;

 private:
  static constexpr double no_deadline = std::numeric_limits<double>::infinity();

  Reply exchange(const Case& request);
  Reply run_in_time(const Case& request);
  void start_in_time();
  void remember(const Case& request, bool is_lost);

  Subject& subject_;
  Restartable* restartable_ = dynamic_cast<Restartable*>(&subject_);
  Patience patience_;
  Manner manner_{patience_.seconds};
  Stopwatch age_;
  double deadline_ = no_deadline;
  double slowest_ = 0;
  double seconds_to_start_ = 0;
  std::uint64_t requests_ = 0;
  std::uint64_t started_ = 0;
  std::uint64_t sent_ = 0;
  /// A ring, by the numbers of the requests.
  std::vector<Case> latest_;
  std::deque<const Case*> announced_;
};

}  // namespace kleenecheck::detail

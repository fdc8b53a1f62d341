// The conversation with a subject. It remembers the latest requests, because a failure that does not repeat
// on its own may have been caused by one of them.
#pragma once

#include <deque>
#include <vector>

#include <kleenecheck/properties/subject.hpp>

namespace kleenecheck::detail {

class Session {
 public:
  /// A point in the conversation.
  struct Mark {
    std::uint64_t started;  // The number of the running process's first request.
    std::uint64_t sent;
  };

  Session(Subject& subject, const Patience& patience) : subject_(subject), patience_(patience) {}

  const Capabilities& capabilities() const { return subject_.capabilities(); }
  bool is_builtin() const { return subject_.is_builtin(); }
  bool is_process() const { return subject_.can_restart(); }

  /// A reply with status `values` has the right number and types of values. Throws Interrupted.
  Reply send(const Case& request);

  /// Lets the subject start on a request that will be sent once those announced before it have been. The
  /// request is known by its address, and must stay where it is until it is sent or withdrawn.
  void announce(const Case& request);
  std::size_t announced() const { return announced_.size(); }

  /// Waits, in a hurry, for the answers to the announced requests, and drops them.
  void withdraw();

  /// Sends `history` and then `request` to a freshly started subject.
  Reply send_afresh(const std::vector<Case>& history, const Case& request);

  /// While hurried, a request times out once it has taken several times as long as the slowest answer to
  /// a small case so far. Shrinking a hang would otherwise sit out the whole limit at every step.
  void set_hurried(bool hurried) { hurried_ = hurried; }

  Mark mark() const { return {started_, sent_}; }

  /// What the subject had been sent at that point since it started, as far as that is remembered.
  std::vector<Case> history(Mark mark) const;

 private:
  Reply exchange(const Case& request, bool is_hurried);
  void restart();

  Subject& subject_;
  Patience patience_;
  bool hurried_ = false;
  double slowest_ = 0;
  std::uint64_t started_ = 0;
  std::uint64_t sent_ = 0;
  std::deque<Case> latest_;
  std::deque<const Case*> announced_;
};

}  // namespace kleenecheck::detail

// The part of an Investigation that shrinks a time-out, until it is a hang or a slow answer explains it.
// outcome/slow_or_hung.cpp has the rules.

#include <kleenecheck/properties/failures/failures.hpp>

namespace kleenecheck::detail {

// The subject may pause for reasons of its own, even after each start. So a slow answer must come twice from
// one process, unless it is as slow as the time-out itself.
bool Investigation::is_explained_by(const Case& answered, double seconds) {
  const double timeout = session_.timeout();
  const Session::Scope patient(session_, std::max(session_.manner().seconds, std::min(3 * seconds, timeout)));
  if (explains_a_timeout(answered, seconds, timeout) &&
      (seconds >= timeout || (examiner_.examine(answered).has_passed() &&
                              explains_a_timeout(answered, session_.take_slowest(), timeout)))) {
    slow_case_ = answered;
  }
  return slow_case_.has_value();
}

// A silence must come twice too.
std::optional<Fault> Investigation::times_out_like(const Case& candidate, const Failure& like) {
  if (slow_case_) {
    return std::nullopt;
  }
  const Session::Scope waiting(session_, std::max(session_.manner().seconds, pause_));
  const bool is_first_request = session_.is_fresh();
  session_.take_slowest();
  if (std::optional<Fault> fault = fails_like(candidate, like, {})) {
    fault = is_first_request ? fault : fails_like(candidate, like, {});
    pause_ = fault ? pause_ : std::min(3 * session_.manner().seconds, slow_seconds(session_.timeout()));
    return fault;
  }
  is_explained_by(candidate, session_.take_slowest());
  return std::nullopt;
}

// A hang is still one at the size where it begins. If the subject is slow instead, shrinking ends at a case
// that takes just over the wait, and the confirmation gets its answer. Where that came too soon to explain
// the time-out, a longer wait leaves such cases aside.
bool Investigation::settle_timeout(Fault fault) {
  for (double wait = session_.manner().seconds;;) {
    const Session::Scope waiting(session_, wait);
    result_.doubt = "the run ended before it was clear whether the subject hangs or is slow";
    if (shrink_and_confirm(fault, {})) {
      return true;
    }
    const double seconds = session_.take_slowest();
    if (is_explained_by(result_.witness, seconds)) {
      return true;
    }
    const double longer = std::clamp(3 * seconds, slow_seconds(session_.timeout()), session_.timeout());
    if (longer <= wait) {
      return false;
    }
    wait = longer;
    const Session::Scope waiting_longer(session_, wait);
    const Outcome again = examiner_.examine(seen_.witness);
    if (again.fault() == nullptr) {
      return false;
    }
    fault = *again.fault();
  }
}

}  // namespace kleenecheck::detail

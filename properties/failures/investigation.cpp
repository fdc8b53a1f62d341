// From one failing case to a witness: shrink it, confirm it on a freshly started subject, and find what it
// needs.

#include <absl/cleanup/cleanup.h>

#include <kleenecheck/generators/cases/cases.hpp>
#include <kleenecheck/model/base/base.hpp>
#include <kleenecheck/properties/failures/failures.hpp>

namespace kleenecheck::detail {
namespace {

constexpr double most_seconds_on_history = 10;

/// The last construction before the blamed step whose result that step takes, or else the step just before.
std::optional<Op> source_of_operand(const Case& witness) {
  if (witness.steps.size() < 2) {
    return std::nullopt;
  }
  const std::span<const std::uint32_t> values = arguments(witness.steps.back());
  const std::size_t newest = values.empty() ? 0 : std::ranges::max(values);
  return witness
      .steps[newest >= witness.inputs.size() ? newest - witness.inputs.size() : witness.steps.size() - 2]
      .op;
}

}  // namespace

Investigation::Investigation(Examiner& examiner, Failure seen, std::function<bool(const Fault&)> is_known)
    : examiner_(examiner), is_known_(std::move(is_known)), seen_(std::move(seen)), result_(seen_) {
  result_.doubt = "the run ended before it was tried again";
}

std::optional<Fault> Investigation::fails_like(const Case& candidate, const Failure& like,
                                               const std::vector<Case>& history) {
  // One request shows that most candidates pass. Placing the blame takes one a step.
  const bool may_screen = history.empty() && like.kind != Failure::Kind::changed_operand &&
                          candidate.steps.size() == 1 && like.kind != Failure::Kind::timeout &&
                          like.kind != Failure::Kind::crash;
  if (may_screen && examiner_.screen(candidate).fault() == nullptr) {
    return std::nullopt;
  }
  const Outcome outcome = examiner_.examine(candidate, history.empty() ? nullptr : &history);
  const Fault* fault = outcome.fault();
  const bool is_like = fault != nullptr && symptom_of(fault->failure) == symptom_of(like);
  return is_like && !(is_known_ && is_known_(*fault)) ? std::optional(*fault) : std::nullopt;
}

std::vector<Case> Investigation::shrink_history(const Case& request) {
  // Delta debugging: drop ever shorter runs of requests.
  std::vector<Case> history = seen_.history;
  const Stopwatch watch;
  for (std::size_t length = (history.size() + 1) / 2; length > 0; length /= 2) {
    for (std::size_t first = 0; first < history.size() && watch.seconds() < most_seconds_on_history;) {
      std::vector<Case> shorter = history;
      shorter.erase(shorter.begin() + static_cast<std::ptrdiff_t>(first),
                    shorter.begin() + static_cast<std::ptrdiff_t>(std::min(first + length, history.size())));
      if (examiner_.examine(request, &shorter).fault() != nullptr) {
        history = std::move(shorter);
      } else {
        first += length;
      }
    }
  }
  return history;
}

// That an earlier result has changed is seen by comparing two replies, and so could be mere chance.
bool Investigation::is_steady(const Failure& failure, const std::vector<Case>& history) {
  if (failure.kind != Failure::Kind::changed_operand || *failure.value < failure.witness.inputs.size()) {
    return true;
  }
  constexpr int repeats = 12;
  for (int round = 0; round < repeats; ++round) {
    if (!fails_like(failure.witness, failure, history)) {
      return false;
    }
  }
  return true;
}

bool Investigation::confirm(const Case& request, const std::vector<Case>& history, std::size_t shrinks) {
  examiner_.session().set_hurried(false);
  const Outcome outcome = examiner_.examine(request, &history);
  if (const Fault* fault = outcome.fault()) {
    result_ = put_to_oracle(*fault);
    result_.history = history;
    result_.shrinks = shrinks;
    if (result_.confirmed && !is_steady(result_, history)) {
      result_.confirmed = false;
      result_.doubt = "the subject does not always give the same result for the same steps";
    }
  }
  return outcome.fault() != nullptr;
}

void Investigation::find_conditions(const Case& first_seen) {
  const Stopwatch watch;
  const Retry fails = [&](const Case& variant) -> std::optional<bool> {
    if (watch.seconds() > 3) {
      return true;  // What has not been tried is not claimed.
    }
    const Outcome outcome = examiner_.examine(variant);
    if (const Fault* fault = outcome.fault()) {
      return fault->failure.op() == result_.op() ? std::optional(true) : std::nullopt;
    }
    return outcome.has_passed() ? std::optional(false) : std::nullopt;
  };
  examiner_.session().set_hurried(result_.kind == Failure::Kind::timeout);
  result_.conditions = conditions_of(result_.witness, first_seen, examiner_.capabilities(), fails);
  examiner_.session().set_hurried(false);
}

bool Investigation::shrink_and_confirm(Fault fault, const std::vector<Case>& history) {
  const Failure first = fault.failure;
  // In a longer program, an earlier step may bring about the feature that the fault needs.
  const Case first_step = first.witness.steps.size() > 1
                              ? last_step_alone(fault, examiner_.capabilities(),
                                                !takes_one_value_twice(first.witness.steps.back()))
                              : first.witness;
  absl::Cleanup keep_the_simplest = [&] {
    fault.failure.doubt = result_.doubt;
    result_ = history.empty() ? fault.failure : result_;
  };
  const Shrunk shrunk = shrink(fault, examiner_.capabilities(),
                               [&](const Case& candidate) { return fails_like(candidate, first, history); });
  std::move(keep_the_simplest).Cancel();

  // If the subject is only slow, shrinking ends at a case that takes just over the hurried limit, which the
  // confirmation then waits for. A hang is still one at the size where it begins.
  if (as_merely_slow(fault.failure, shrunk.has_settled_states ? Timing::settled : Timing::unsettled) ||
      !confirm(fault.failure.witness, history, shrunk.steps)) {
    return false;
  }
  if (result_.confirmed && history.empty() && result_.op()) {
    result_.after = shrunk.is_settled ? source_of_operand(result_.witness) : std::nullopt;
    find_conditions(result_.witness.steps.size() == 1 ? first_step : first.witness);
  }
  return true;
}

std::optional<Skip> Investigation::run(const Fault* blamed) {
  const absl::Cleanup calm_down = [this] { examiner_.session().set_hurried(false); };
  const bool hangs = seen_.kind == Failure::Kind::timeout;
  examiner_.session().set_hurried(hangs);
  if (blamed != nullptr && shrink_and_confirm(*blamed, {})) {
    return std::nullopt;
  }
  std::optional<Skip> slow = as_merely_slow(seen_, Timing::unsettled);
  if (slow || (blamed != nullptr && confirm(seen_.witness, {}, 0))) {
    return slow;
  }
  // It does not fail on its own. An earlier request may have left something behind.
  examiner_.session().set_hurried(hangs);
  if (!seen_.history.empty() && examiner_.examine(seen_.witness, &seen_.history).fault() != nullptr) {
    const std::vector<Case> history = shrink_history(seen_.witness);
    const Outcome outcome = examiner_.examine(seen_.witness, &history);
    if ((outcome.fault() != nullptr && shrink_and_confirm(*outcome.fault(), history)) ||
        confirm(seen_.witness, seen_.history, 0)) {
      return std::nullopt;
    }
  }
  result_ = seen_;
  result_.doubt = "it did not happen again on a freshly started subject";
  return std::nullopt;
}

}  // namespace kleenecheck::detail

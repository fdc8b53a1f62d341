// From one failing case to a witness: shrink it, confirm it on a freshly started subject, and find what it
// needs.

#include <absl/cleanup/cleanup.h>

#include <kleenecheck/generators/cases/cases.hpp>
#include <kleenecheck/model/base/base.hpp>
#include <kleenecheck/properties/failures/failures.hpp>

namespace kleenecheck::detail {
namespace {

constexpr double most_seconds_of_shrinking = 10;
constexpr double most_seconds_on_conditions = 3;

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

Investigation::Investigation(Examiner& examiner, Failure seen, std::span<const Failure> earlier)
    : examiner_(examiner), earlier_(earlier), seen_(std::move(seen)), result_(seen_) {
  result_.doubt = "the run ended before it was tried again";
}

bool Investigation::has_symptom(const Outcome& outcome, const Symptom& symptom) {
  if (outcome.fault() == nullptr) {
    return false;
  }
  const Symptom shown = symptom_of(outcome.fault()->failure);
  if (shown != symptom) {
    strays_.try_emplace(shown, *outcome.fault());
  }
  return shown == symptom;
}

std::optional<Fault> Investigation::fails_like(const Case& candidate, const Failure& like,
                                               const std::vector<Case>& history) {
  // One request shows that most candidates pass. Placing the blame takes one a step.
  const bool may_screen = history.empty() && like.kind != Failure::Kind::changed_operand &&
                          candidate.steps.size() == 1 && like.kind != Failure::Kind::timeout &&
                          (like.kind != Failure::Kind::crash || like.at_exit);
  const Outcome screened = may_screen ? examiner_.screen(candidate) : Outcome();
  const Fault* seen = screened.fault();
  if (may_screen && seen == nullptr) {
    return std::nullopt;
  }
  const Outcome outcome = examiner_.examine(candidate, history.empty() ? nullptr : &history);
  const Fault* fault = outcome.fault();
  if (seen != nullptr && (fault == nullptr || fault->failure.kind != seen->failure.kind)) {
    strays_.try_emplace({seen->failure.kind}, *seen);  // It did not repeat.
  }
  const Symptom symptom = symptom_of(like);
  if (fault == nullptr || !has_symptom(outcome, symptom)) {
    return std::nullopt;
  }
  const Outline outline = kept_away_from_.empty() ? Outline() : outline_of(*fault);
  const auto is_near = [&](const Failure* old) { return may_explain(*old, symptom, outline); };
  return std::ranges::none_of(kept_away_from_, is_near) ? std::optional(*fault) : std::nullopt;
}

Shrunk Investigation::shrink_case(Fault& fault, const std::vector<Case>& history) {
  const Failure first = fault.failure;
  const Symptom symptom = symptom_of(first);
  const Outline outline = outline_of(fault);
  ShrinkOptions options{std::min(most_seconds_of_shrinking, session_.seconds_left() + 1)};
  if (first.kind == Failure::Kind::timeout) {
    // Each step costs a wait and a restart, and only a settled case can show a hang.
    const double left = session_.seconds_left();
    const double spare =
        left + Session::seconds_of_grace / 2 - utmost_seconds(first.witness, session_.timeout());
    options.seconds = std::min(4 * most_seconds_of_shrinking, spare > 2 ? spare : left / 3);
  }
  kept_away_from_.clear();
  // A fresh start would be all too likely to meet an earlier fault of this symptom.
  options.may_start_afresh =
      std::ranges::none_of(earlier_, [&](const Failure& old) { return symptom_of(old) == symptom; });
  for (const Failure& old : earlier_) {
    if (may_explain(old, symptom, outline)) {
      options.keeps_the_word = is_second_look_ = true;
      options.is_bold = options.is_bold && is_intricate(old);
    } else if (symptom_of(old) == symptom) {
      kept_away_from_.push_back(&old);
    }
  }
  const absl::Cleanup keep_the_simplest = [&] {
    fault.failure.doubt = result_.doubt;
    // It has had only a hurried wait.
    fault.failure.message = first.kind == Failure::Kind::timeout && seen_.kind == first.kind
                                ? seen_.message
                                : fault.failure.message;
    result_ = history.empty() ? fault.failure : result_;
  };
  const Trial trial = [&](const Case& candidate) {
    return first.kind == Failure::Kind::timeout && history.empty() ? times_out_like(candidate, first)
                                                                   : fails_like(candidate, first, history);
  };
  return shrink(fault, examiner_.capabilities(), trial, options);
}

std::vector<Case> Investigation::shrink_history(const Case& request) {
  // Delta debugging: drop ever shorter runs of requests.
  std::vector<Case> history = seen_.history;
  const Stopwatch watch;
  const double seconds = std::min(most_seconds_of_shrinking, session_.seconds_left() / 2);
  for (std::size_t length = (history.size() + 1) / 2; length > 0; length /= 2) {
    for (std::size_t first = 0; first < history.size() && watch.seconds() < seconds;) {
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
  for (std::size_t round = 0; round < most_repeats; ++round) {
    if (!fails_like(failure.witness, failure, history)) {
      return false;
    }
  }
  return true;
}

bool Investigation::confirm(const Case& request, const std::vector<Case>& history, const Shrunk& shrunk) {
  const Session::Scope patient(session_, utmost_seconds(request, session_.timeout()));
  session_.take_slowest();
  const Outcome outcome = examiner_.examine(request, &history);
  if (const Fault* fault = outcome.fault()) {
    result_ = put_to_oracle(*fault);
    result_.history = history;
    result_.shrinks = shrunk.steps;
    if (result_.kind == Failure::Kind::timeout && !shrunk.has_settled_states &&
        !is_trivial(result_.witness)) {
      result_.confirmed = false;
      result_.doubt = "it could not be shrunk far enough to tell a hang from a slow algorithm";
    }
    if (result_.confirmed && !is_steady(result_, history)) {
      result_.confirmed = false;
      result_.doubt = "the subject does not always give the same result for the same steps";
    }
  }
  return outcome.fault() != nullptr;
}

// A result may hang on addresses or hash codes, and so be wrong only some of the time. Asking the same again
// is far cheaper than a search among all earlier requests.
bool Investigation::confirm_by_repeating(const Failure& failure, const Shrunk& shrunk) {
  if (needs_restart(failure.kind) || !failure.history.empty()) {
    return false;
  }
  session_.restart();
  for (std::vector<Case> history; history.size() < most_repeats; history.push_back(failure.witness)) {
    if (examiner_.screen(failure.witness).fault() != nullptr) {
      return confirm(failure.witness, history, shrunk);
    }
  }
  return false;
}

std::vector<Condition> Investigation::find_conditions(const Failure& shrunk, const Case& first_seen) {
  const Stopwatch watch;
  const Symptom symptom = symptom_of(shrunk);
  double seconds = most_seconds_on_conditions;
  Retries retries;
  retries.fails = [&](const Case& variant) -> std::optional<bool> {
    if (watch.seconds() > seconds || session_.seconds_left() < -1.5) {
      return true;  // What has not been tried is not claimed.
    }
    const Outcome outcome = examiner_.examine(variant);
    if (has_symptom(outcome, symptom)) {
      return true;
    }
    return outcome.has_passed() ? std::optional(false) : std::nullopt;
  };
  retries.shrunk = [&](const Case& start, const auto& is_barred) -> std::optional<Case> {
    const bool has_time = watch.seconds() < most_seconds_on_conditions && session_.seconds_left() > seconds;
    std::optional<Fault> fault = has_time && !is_second_look_ && shrunk.kind != Failure::Kind::timeout
                                     ? fails_like(start, shrunk, {})
                                     : std::nullopt;
    if (!fault) {
      return std::nullopt;
    }
    const Trial trial = [&](const Case& candidate) {
      return is_barred(candidate) ? std::nullopt : fails_like(candidate, shrunk, {});
    };
    seconds = 2 * most_seconds_on_conditions;
    shrink(*fault, examiner_.capabilities(), trial,
           {.seconds = most_seconds_on_conditions, .is_bold = false});
    return fault->failure.witness;
  };
  return conditions_of(shrunk.witness, first_seen, examiner_.capabilities(), retries);
}

const Failure* Investigation::twin_of(Failure shrunk) const {
  shrunk.confirmed = true;
  const auto twin = std::ranges::find_if(earlier_, [&](const Failure& old) {
    return old.confirmed && symptom_of(old) == symptom_of(shrunk) && is_one_fault(old, shrunk);
  });
  return twin == earlier_.end() ? nullptr : &*twin;
}

bool Investigation::shrink_and_confirm(Fault fault, const std::vector<Case>& history) {
  const Case first = fault.failure.witness;
  // In a longer program, an earlier step may bring about the feature that the fault needs.
  const Case first_step = first.steps.size() > 1 ? last_step_alone(fault, examiner_.capabilities(),
                                                                   !takes_one_value_twice(first.steps.back()))
                                                 : first;
  const Shrunk shrunk = shrink_case(fault, history);
  if (slow_case_) {
    return true;
  }
  Failure found = with_operands(fault);
  found.history = history;
  found.after =
      history.empty() && found.op() && shrunk.is_settled ? source_of_operand(found.witness) : std::nullopt;
  const auto conditions = [&] {
    return history.empty() && found.op()
               ? find_conditions(found, found.witness.steps.size() == 1 ? first_step : first)
               : std::vector<Condition>();
  };
  // A twin needs no confirmation, and a case that is not confirmed no conditions.
  const bool may_have_twin =
      std::ranges::any_of(earlier_, [&](const Failure& old) { return symptom_of(old) == symptom_of(found); });
  if (may_have_twin) {
    found.conditions = conditions();
    twin_ = twin_of(found);
  }
  if (twin_ != nullptr) {
    return true;
  }
  if (is_second_look_ && !shrunk.has_settled_states &&
      session_.seconds_left() < utmost_seconds(first, session_.timeout())) {
    throw TimeIsUp(false);  // It is unlike the earlier witness only for lack of time.
  }
  if (!confirm(found.witness, history, shrunk)) {
    return confirm_by_repeating(found, shrunk);
  }
  if (result_.confirmed && symptom_of(result_) == symptom_of(found)) {
    result_.after = found.after;
    result_.conditions = may_have_twin ? found.conditions : conditions();
  }
  return true;
}

// It does not fail on its own. An earlier request may have left something behind.
bool Investigation::blame_the_history() {
  if (seen_.history.empty() || examiner_.examine(seen_.witness, &seen_.history).fault() == nullptr) {
    return false;
  }
  const std::vector<Case> history = shrink_history(seen_.witness);
  const Outcome outcome = examiner_.examine(seen_.witness, &history);
  return (outcome.fault() != nullptr && shrink_and_confirm(*outcome.fault(), history)) ||
         confirm(seen_.witness, seen_.history);
}

void Investigation::run(const Fault* blamed) {
  const bool hangs = (blamed != nullptr ? blamed->failure : seen_).kind == Failure::Kind::timeout;
  const Session::Scope waiting(session_, hangs ? hurried_seconds(session_) : session_.timeout());
  if (blamed != nullptr && (hangs ? settle_timeout(*blamed) : shrink_and_confirm(*blamed, {}))) {
    return;
  }
  if (blamed != nullptr && confirm(seen_.witness, {})) {
    return;
  }
  if (!(blamed != nullptr && hangs && is_explained_by(seen_.witness, session_.take_slowest())) &&
      !blame_the_history()) {
    result_ = seen_;
    if (result_.value && *result_.value >= result_.witness.inputs.size()) {
      result_.witness.steps.resize(*result_.value + 1 - result_.witness.inputs.size());
    }
    result_.doubt = "it did not happen again on a freshly started subject";
  }
}

}  // namespace kleenecheck::detail

#include <kleenecheck/properties/failures/investigation.hpp>

#include <kleenecheck/generators/cases/cases.hpp>
#include <kleenecheck/properties/failures/conditions.hpp>
#include <kleenecheck/properties/failures/shrinker.hpp>

namespace kleenecheck::detail {
namespace {

constexpr double most_seconds_on_history = 10;

/// The last construction before the blamed step whose result that step takes, or else the step just before.
std::optional<Op> source_of_operand(const Case& witness) {
  if (witness.steps.size() < 2) {
    return std::nullopt;
  }
  const std::span<const std::uint32_t> values = arguments(witness.steps.back());
  const std::size_t newest = values.empty() ? 0 : std::max(values.front(), values.back());
  return witness
      .steps[newest >= witness.inputs.size() ? newest - witness.inputs.size() : witness.steps.size() - 2]
      .op;
}

}  // namespace

Failure put_to_oracle(const Fault& finding) {
  Failure failure = finding.failure;
  if (failure.witness.steps.size() > 1) {
    for (const std::uint32_t value : arguments(failure.witness.steps.back())) {
      failure.operands.push_back(value < failure.witness.inputs.size()
                                     ? failure.witness.inputs[value]
                                     : std::get<Nfa>(finding.before[value]));
    }
  }
  try {
    failure.confirmed = oracle_confirms(finding);
    failure.doubt =
        failure.confirmed ? "" : "the oracle disagrees with the judge, which is a bug in kleenecheck";
  } catch (const BudgetExceeded&) {
    failure.doubt = "it is too large for the oracle";
  }
  return failure;
}

Investigation::Investigation(Session& session, Examiner& examiner, Failure seen, std::vector<Case> history)
    : session_(session), examiner_(examiner), seen_(std::move(seen)) {
  seen_.history = std::move(history);
  result_ = seen_;
  result_.doubt = "the run ended before it was tried again";
}

std::unique_ptr<Fault> Investigation::fails_like(const Case& candidate, const Failure& like,
                                                 const std::vector<Case>* history) {
  // One request shows that most candidates pass. Placing the blame takes one a step.
  const bool may_screen = history == nullptr && like.kind != Failure::Kind::changed_operand &&
                          candidate.steps.size() == 1 && like.kind != Failure::Kind::timeout &&
                          like.kind != Failure::Kind::crash;
  if (may_screen && !examiner_.screen_warily(candidate).finding) {
    return nullptr;
  }
  std::unique_ptr<Fault> finding = examiner_.examine(candidate, history).finding;
  const bool is_like = finding && finding->failure.kind == like.kind && finding->failure.op() == like.op();
  return is_like && is_wanted_(*finding) ? std::move(finding) : nullptr;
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
      if (examiner_.examine(request, &shorter).finding) {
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
    if (!fails_like(failure.witness, failure, history.empty() ? nullptr : &history)) {
      return false;
    }
  }
  return true;
}

bool Investigation::confirm(const Case& request, const std::vector<Case>& history, std::size_t shrinks) {
  session_.set_hurried(false);
  const std::unique_ptr<Fault> finding = examiner_.examine(request, &history).finding;
  if (finding) {
    result_ = put_to_oracle(*finding);
    result_.history = history;
    result_.shrinks = shrinks;
    if (result_.confirmed && !is_steady(result_, history)) {
      result_.confirmed = false;
      result_.doubt = "the subject does not always give the same result for the same steps";
    }
  }
  return finding != nullptr;
}

void Investigation::find_conditions(const Case& first_seen) {
  const Stopwatch watch;
  const Retry fails = [&](const Case& variant) -> std::optional<bool> {
    if (watch.seconds() > 3) {
      return true;  // What has not been tried is not claimed.
    }
    const Outcome outcome = examiner_.examine(variant);
    if (outcome.finding) {
      return outcome.finding->failure.op() == result_.op() ? std::optional(true) : std::nullopt;
    }
    return outcome.skipped.empty() ? std::optional(false) : std::nullopt;
  };
  session_.set_hurried(result_.kind == Failure::Kind::timeout);
  result_.conditions = conditions_of(result_.witness, first_seen, session_.capabilities(), fails);
  session_.set_hurried(false);
}

bool Investigation::shrink_and_confirm(std::unique_ptr<Fault> finding, const std::vector<Case>& history) {
  const Failure first = finding->failure;
  // In a longer program, an earlier step may bring about the feature that the fault needs.
  const Case first_step =
      first.witness.steps.size() > 1
          ? last_step_alone(*finding, session_.capabilities(),
                            first.witness.steps.back().args[0] != first.witness.steps.back().args[1])
          : first.witness;
  Shrinker shrinker(finding, session_.capabilities(), [&](const Case& candidate) {
    return fails_like(candidate, first, history.empty() ? nullptr : &history);
  });
  try {
    shrinker.run();
  } catch (const std::runtime_error&) {
    if (history.empty()) {
      finding->failure.doubt = result_.doubt;
      result_ = finding->failure;
    }
    throw;
  }
  // If the subject is only slow, shrinking ends at a case that takes just over the hurried limit, which the
  // confirmation then waits for. A hang is still one at the size where it begins.
  const Case& witness = finding->failure.witness;
  if (first.kind == Failure::Kind::timeout && may_take_long(witness) && !shrinker.is_settled() &&
      !shrinker.has_settled_states()) {
    return false;
  }
  if (!confirm(witness, history, shrinker.steps())) {
    return false;
  }
  if (result_.confirmed && history.empty() && result_.op()) {
    result_.after = shrinker.is_settled() ? source_of_operand(result_.witness) : std::nullopt;
    find_conditions(result_.witness.steps.size() == 1 ? first_step : first.witness);
  }
  return true;
}

void Investigation::run(std::unique_ptr<Fault> blamed, std::function<bool(const Fault&)> is_wanted) {
  is_wanted_ = std::move(is_wanted);
  const bool hangs = seen_.kind == Failure::Kind::timeout;
  const bool repeats = blamed != nullptr;
  session_.set_hurried(hangs);
  if (repeats && shrink_and_confirm(std::move(blamed), {})) {
    return;
  }
  if (hangs && may_take_long(seen_.witness)) {
    session_.set_hurried(false);
    is_merely_slow_ = true;
    return;
  }
  if (repeats && confirm(seen_.witness, {}, 0)) {
    return;
  }

  // It does not fail on its own. An earlier request may have left something behind.
  if (!seen_.history.empty()) {
    session_.set_hurried(hangs);
    if (examiner_.examine(seen_.witness, &seen_.history).finding) {
      const std::vector<Case> history = shrink_history(seen_.witness);
      std::unique_ptr<Fault> finding = examiner_.examine(seen_.witness, &history).finding;
      if ((finding && shrink_and_confirm(std::move(finding), history)) ||
          confirm(seen_.witness, seen_.history, 0)) {
        return;
      }
    }
  }
  session_.set_hurried(false);
  result_ = seen_;
  result_.doubt = "it did not happen again on a freshly started subject";
}

}  // namespace kleenecheck::detail

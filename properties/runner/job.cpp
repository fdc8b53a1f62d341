// Draws a turn's case, sends it ahead where that is safe, and screens it.

#include <algorithm>

#include <fmt/format.h>

#include <kleenecheck/model/base/base.hpp>
#include <kleenecheck/properties/failures/failures.hpp>
#include <kleenecheck/properties/runner/job.hpp>

namespace kleenecheck::detail {
namespace {

/// A program is cut off before such a step, if that leaves any. Otherwise the case is left out.
std::optional<Skip> apply_bans(const Law& law, Case& request, const Bans& bans) {
  const auto is_avoided = [&](const Step& step) {
    return std::ranges::any_of(bans.avoided, [&](const Failure& known) {
      return known.op() == step.op && !known.after &&
             (law.family != Law::Family::definition ||
              (known.kind == Failure::Kind::timeout && meets_conditions(outline_of(request), known)));
    });
  };
  const auto banned = std::ranges::find_if(
      request.steps, [&](const Step& step) { return bans.retired.contains(step.op) || is_avoided(step); });
  if (banned == request.steps.end()) {
    return std::nullopt;
  }
  if (law.family == Law::Family::programs && banned != request.steps.begin()) {
    request.steps.erase(banned, request.steps.end());
    return std::nullopt;
  }
  return Skip{
      bans.retired.contains(banned->op) ? Skip::Reason::retired_operation : Skip::Reason::known_failure,
      fmt::format("it needs {}, which has crashed, hung or broken the protocol", operation(banned->op).name)};
}

}  // namespace

Job::Job(Subject& subject, std::span<const Law* const> laws, const CheckOptions& options, TimeLimits& limits)
    : options_(options), limits_(limits), examiner_(subject, options.patience) {
  for (const Law* law : laws) {
    laws_.emplace_back(*law, subject.capabilities(), options, catalogue_);
  }
}

Outcome Job::put(const Pending& pending) {
  const std::optional<Stopwatch> watch = pending.rung ? std::optional(Stopwatch()) : std::nullopt;
  Outcome outcome = examiner_.screen(*pending.request);
  if (outcome.fault() != nullptr && !limits_.has_been_quick(laws_[pending.screened.turn.law].law())) {
    const std::optional<Skip> slow = as_merely_slow(outcome.fault()->failure, Timing::slow_before);
    outcome = slow ? *slow : outcome;
  }
  if (watch) {
    limits_.note(*pending.rung, watch->seconds());
  }
  return outcome;
}

Job::Pending Job::prepare(Turn turn, const Bans& bans, double seconds) {
  LawCases& cases = laws_[turn.law];
  Pending pending{{turn}};
  if (!session().is_builtin()) {
    const Aim aim = cases.aim_at(turn.number);
    pending.rung = TimeLimits::rung_of(cases.law(), aim);
    if (pending.rung && limits_.is_out_of_reach(*pending.rung)) {
      return {{turn, Skip{Skip::Reason::out_of_reach, "the subject is too slow for a case this large"}}};
    }
    // A run that the clock ends is only a sample anyway.
    if (pending.rung && !options_.cases && session().is_process() && aim.kind != Aim::Kind::given &&
        limits_.has_had_its_share(*pending.rung, seconds)) {
      return {{turn, Skip{Skip::Reason::passed_over}}};
    }
  }
  try {
    pending.request = cases.case_at(turn.number);
  } catch (const rc::GenerationFailure& failure) {
    return {{turn, Skip{Skip::Reason::too_large, failure.what()}}};
  }
  if (std::optional<Skip> banned = apply_bans(cases.law(), *pending.request, bans)) {
    return {{turn, *std::move(banned)}};
  }
  return pending;
}

void Job::submit(Turn turn, const Bans& bans, double seconds) {
  const Pending& pending = pending_.emplace_back(prepare(turn, bans, seconds));
  if (!pending.request) {
    return;
  }
  // How long one large case takes decides whether the next is sent at all.
  if (session().announced() == requests_++ && session().is_process() &&
      examiner_.takes_one_request(*pending.request) && (!pending.rung || limits_.is_brisk(*pending.rung))) {
    session().announce(*pending.request);
  }
  is_held_up_ = session().announced() != requests_;
}

Screened Job::collect() {
  constexpr std::size_t deepest = 64;
  Pending& pending = pending_.front();
  Screened screened = std::move(pending.screened);
  if (pending.request) {
    screened.outcome = put(pending);
    screened.request = options_.statistics ? std::make_unique<Case>(*std::move(pending.request)) : nullptr;
    is_held_up_ = session().announced() != --requests_;
  }
  pending_.pop_front();
  depth_ = screened.outcome.fault() != nullptr ? 1 : std::min(depth_ + 1, deepest);
  return screened;
}

void Job::drop_pending() {
  session().withdraw();
  pending_.clear();
  requests_ = 0;
  is_held_up_ = false;
}

}  // namespace kleenecheck::detail

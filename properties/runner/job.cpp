#include <kleenecheck/properties/runner/job.hpp>

#include <fmt/format.h>

#include <kleenecheck/generators/cases/cases.hpp>
#include <kleenecheck/model/base/base.hpp>
#include <kleenecheck/properties/failures/failures.hpp>

namespace kleenecheck::detail {
namespace {

/// A program is cut off before such a step, if that leaves any. Returns whether the case is left out.
bool is_banned(const Law& law, Case& request, const Bans& bans, Screened& screened) {
  const auto is_avoided = [&](const Step& step) {
    return std::any_of(bans.avoided.begin(), bans.avoided.end(), [&](const Failure& known) {
      return known.op() == step.op && !known.after &&
             (law.family != Law::Family::definition ||
              (known.kind == Failure::Kind::timeout && meets_conditions(outline_of(request), known)));
    });
  };
  const auto banned = std::find_if(request.steps.begin(), request.steps.end(), [&](const Step& step) {
    return bans.retired.contains(step.op) || is_avoided(step);
  });
  if (banned == request.steps.end()) {
    return false;
  }
  if (law.family == Law::Family::programs && banned != request.steps.begin()) {
    request.steps.erase(banned, request.steps.end());
    return false;
  }
  screened.status =
      bans.retired.contains(banned->op) ? Screened::Status::needs_retired_op : Screened::Status::avoided;
  screened.outcome.skipped =
      fmt::format("it needs {}, which has crashed, hung or broken the protocol", operation(banned->op).name);
  return true;
}

}  // namespace

Job::Job(Subject& subject, std::span<const Law* const> laws, const CheckOptions& options, TimeLimits& limits)
    : options_(options), limits_(limits), session_(subject, options.patience), examiner_(session_) {
  for (const Law* law : laws) {
    laws_.emplace_back(*law, subject.capabilities(), options, catalogue_);
  }
}

Outcome Job::put(const Pending& pending) {
  const Case& request = *pending.request;
  const std::optional<Stopwatch> watch = pending.rung ? std::optional(Stopwatch()) : std::nullopt;
  Outcome outcome = pending.is_risky ? examiner_.screen_warily(request) : examiner_.screen(request);
  const bool timed_out = outcome.finding && outcome.finding->failure.kind == Failure::Kind::timeout;
  if (timed_out && !limits_.has_been_quick(laws_[pending.screened.turn.law].law()) && is_demanding(request)) {
    outcome = {0, out_of_time};
  }
  if (watch) {
    limits_.note(*pending.rung, watch->seconds());
  }
  return outcome;
}

Job::Pending Job::prepare(Turn turn, const Bans& bans, double seconds) {
  LawCases& cases = laws_[turn.law];
  Pending pending{{turn}};
  if (!session_.is_builtin()) {
    const Aim aim = cases.aim_at(turn.number);
    pending.rung = TimeLimits::rung_of(cases.law(), aim);
    if (pending.rung && limits_.is_out_of_reach(*pending.rung)) {
      return {{.turn = turn, .outcome = {0, too_slow}}};
    }
    // A run that the clock ends is only a sample anyway.
    if (pending.rung && !options_.cases && session_.is_process() && aim.kind != Aim::Kind::given &&
        limits_.has_had_its_share(*pending.rung, seconds)) {
      return {{turn, Screened::Status::passed_over}};
    }
  }
  pending.request = cases.case_at(turn.number);
  if (!pending.request) {
    pending.screened.outcome.skipped = "the steps would blow up on an automaton of the corpus";
  } else if (is_banned(cases.law(), *pending.request, bans, pending.screened)) {
    pending.request.reset();
  } else if (cases.law().family == Law::Family::programs ||
             pending.request->steps.back().op == Op::to_regex) {
    pending.is_risky = examiner_.calls_for_care(*pending.request);
  }
  return pending;
}

void Job::submit(Turn turn, const Bans& bans, double seconds) {
  const Pending& pending = pending_.emplace_back(prepare(turn, bans, seconds));
  if (!pending.request) {
    return;
  }
  // How long one large case takes decides whether the next is sent at all.
  if (session_.announced() == requests_++ && !pending.is_risky &&
      (!pending.rung || limits_.is_brisk(*pending.rung))) {
    session_.announce(*pending.request);
  }
  is_held_up_ = session_.announced() != requests_;
}

Screened Job::collect() {
  constexpr std::size_t deepest = 64;
  Pending& pending = pending_.front();
  Screened screened = std::move(pending.screened);
  if (pending.request) {
    screened.outcome = put(pending);
    screened.request = options_.statistics ? std::make_unique<Case>(*std::move(pending.request)) : nullptr;
    is_held_up_ = session_.announced() != --requests_;
  }
  pending_.pop_front();
  depth_ = screened.outcome.finding ? 1 : std::min(depth_ + 1, deepest);
  return screened;
}

void Job::drop_pending() {
  session_.withdraw();
  pending_.clear();
  requests_ = 0;
  is_held_up_ = false;
}

}  // namespace kleenecheck::detail

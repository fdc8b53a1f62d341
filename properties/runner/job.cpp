// Draws a turn's case, sends it ahead where that is safe, and screens it.

#include <algorithm>

#include <fmt/format.h>

#include <kleenecheck/model/base/base.hpp>
#include <kleenecheck/properties/failures/failures.hpp>
#include <kleenecheck/properties/runner/job.hpp>

namespace kleenecheck::detail {
namespace {

Skip too_slow() { return {Skip::Reason::out_of_reach, "the subject is too slow for a case this large"}; }

bool retires(const Ban& ban, const Law& law) {
  return ban.level >=
         (law.family == Law::Family::definition ? Ban::Level::from_all_laws : Ban::Level::from_other_laws);
}

bool would_repeat(const Failure& failure, const Case& request) {
  // A mark must cover as little as it can, so only a known hang is worth guessing at.
  return (failure.known.empty() || failure.kind == Failure::Kind::timeout) && !failure.after &&
         has_telling_conditions(failure) && meets_conditions(outline_of(request), failure);
}

/// A program is cut off before such a step, if that leaves any. Otherwise the case is left out.
std::optional<Skip> apply_bans(const Law& law, Case& request, const Bans& bans) {
  for (auto step = request.steps.begin(); step != request.steps.end(); ++step) {
    const auto ban = std::ranges::find_if(bans.failures, [&](const Ban& candidate) {
      return candidate.failure.op() == step->op && candidate.failure.method() == step->method &&
             (retires(candidate, law) || would_repeat(candidate.failure, request));
    });
    if (ban == bans.failures.end()) {
      continue;
    }
    if (law.family == Law::Family::programs && step != request.steps.begin()) {
      request.steps.erase(step, request.steps.end());
      return std::nullopt;
    }
    if (!ban->failure.known.empty()) {
      return Skip{Skip::Reason::known_failure};
    }
    return Skip{.reason = retires(*ban, law) && step->method.empty() ? Skip::Reason::retired_operation
                                                                     : Skip::Reason::avoided,
                .text = fmt::format("it needs {}, which has crashed, hung or broken the protocol",
                                    operation(step->op).name),
                .op = step->op};
  }
  return std::nullopt;
}

}  // namespace

Job::Job(Subject& subject, std::span<const Law* const> laws, const CheckOptions& options, TimeLimits& limits,
         SharedLevels& levels)
    : options_(options), limits_(limits), examiner_(subject, options.patience) {
  for (const Law* law : laws) {
    laws_.emplace_back(*law, subject.capabilities(), options, levels);
  }
}

// The same case is sent in growing sizes, and only their times count. So whether a quick subject gets the
// case does not depend on what other jobs or shards have had.
bool Job::can_take(Turn turn, const Aim& far) {
  const LawCases& cases = laws_[turn.law];
  const Op op = cases.only_operation().value();
  const double quick = session().timeout() / 25;
  const auto is_quick = [&](const Case& request) {
    const Session::Scope brief(session(), 10 * quick);
    session().take_slowest();
    return session().send(request).status != Reply::Status::timeout && session().take_slowest() < quick;
  };
  for (const std::size_t size :
       sizes_before(far, far.kind == Aim::Kind::lengthy ? limits_.climb_of(op, far.kind).quick_size : 0)) {
    Aim nearer = far;
    nearer.size = size;
    const std::optional<Case> request = cases.case_aimed_at(nearer, turn.number);
    // One slow answer may be a pause.
    const bool was_quick = size < limits_.climb_of(op, far.kind).slow_size &&
                           (!request || !unfitness_of(*request, examiner_.capabilities()).empty() ||
                            is_quick(*request) || is_quick(*request));
    limits_.note_climb(op, far.kind, size, was_quick);
    if (!was_quick) {
      return false;
    }
  }
  return true;
}

Outcome Job::put(const Pending& pending) try {
  if (pending.loads.empty()) {
    return examiner_.screen_vetted(*pending.request);
  }
  if (pending.far && !can_take(pending.screened.turn, *pending.far)) {
    return too_slow();
  }
  // A sluggish subject is likelier to be slow on a small case than to hang, and then waiting costs the least.
  const bool is_worth_the_wait =
      !pending.may_hang && limits_.is_sluggish() && largest_input(*pending.request) <= usual_states;
  const Session::Scope waiting(session(), is_worth_the_wait
                                              ? utmost_seconds(*pending.request, session().timeout())
                                              : session().timeout());
  const Stopwatch watch;
  session().take_slowest();
  const bool starts_it = session().is_fresh();
  Outcome outcome = examiner_.screen_vetted(*pending.request);
  const double answer = session().take_slowest();
  limits_.note(pending.loads, starts_it && outcome.fault() == nullptr ? answer : watch.seconds(), answer);
  return outcome;
} catch (const TimeIsUp& cut) {
  if (!cut.was_waiting || limits_.has_been_slow(pending.loads)) {
    throw;
  }
  return Skip{Skip::Reason::unanswered, "the time ran out while a case went unanswered, which may be a hang"};
}

std::optional<Skip> Job::apply_limits(const TimeLimits::Loads& loads,
                                      std::optional<TimeLimits::Progress> progress) {
  if (limits_.is_out_of_reach(loads)) {
    return too_slow();
  }
  if (progress && !limits_.can_afford(loads, *progress)) {
    return Skip{Skip::Reason::passed_over};
  }
  return std::nullopt;
}

// A large case is costly even to draw.
std::optional<Screened> Job::skip_by_aim(Turn turn, const Aim& aim,
                                         std::optional<TimeLimits::Progress> progress) {
  const bool is_aimed = aim.kind != Aim::Kind::small && aim.kind != Aim::Kind::given;
  const std::optional<Op> op = is_aimed ? laws_[turn.law].only_operation() : std::nullopt;
  std::optional<Skip> skip = op && operation(*op).arity > 0
                                 ? apply_limits({{*op, true, aim.kind, aim.size}}, progress)
                                 : std::nullopt;
  if (!skip) {
    return std::nullopt;
  }
  const bool is_that_large = aim.kind != Aim::Kind::hard && aim.kind != Aim::Kind::mutated;
  return Screened{turn, *std::move(skip), is_that_large ? Extent(aim) : Extent()};
}

Job::Pending Job::prepare(Turn turn, const Bans& bans, std::optional<TimeLimits::Progress> progress) {
  LawCases& cases = laws_[turn.law];
  const Aim aim = session().is_builtin() ? Aim() : cases.aim_at(turn.number);
  // The user's own automata were asked for.
  progress = takes_a_sample() && aim.kind != Aim::Kind::given ? progress : std::nullopt;
  if (progress) {
    progress->is_enumerated = cases.is_listed(turn.number);
    progress->is_opening = turn.number < opening_cases;
    progress->is_late = session().seconds_left() < 5 * session().timeout();
  }
  if (std::optional<Screened> skipped = skip_by_aim(turn, aim, progress)) {
    return {*std::move(skipped)};
  }
  Pending pending{.screened = {turn}, .far = aim.is_far ? std::optional(aim) : std::nullopt};
  try {
    pending.request = cases.is_listed(turn.number)
                          ? small_cases_.at(*cases.levels(), position_of_listed(turn.number))
                          : cases.case_at(turn.number);
  } catch (const rc::GenerationFailure& failure) {
    return {{turn, Skip{Skip::Reason::too_large, failure.what()}}};
  }
  if (std::optional<Outcome> outcome = examiner_.vet(*pending.request)) {
    // What the subject has ruled out is not missing from the test.
    const Extent extent =
        outcome->is_skipped_as(Skip::Reason::ruled_out) ? Extent() : Extent(*pending.request);
    return {{.turn = turn,
             .outcome = *std::move(outcome),
             .extent = extent,
             .is_law_bounded = examiner_.was_law_bounded()}};
  }
  pending.screened.is_law_bounded = examiner_.was_law_bounded();
  std::optional<Skip> skip = apply_bans(cases.law(), *pending.request, bans);
  pending.may_hang = std::ranges::any_of(
      bans.failures, [](const Ban& ban) { return ban.failure.kind == Failure::Kind::timeout; });
  pending.screened.extent = Extent(*pending.request);
  if (!skip && !session().is_builtin()) {
    pending.loads = TimeLimits::loads_of(*pending.request, aim);
    skip = apply_limits(pending.loads, progress);
    // The first steps of a random program are a random program too.
    while (skip && cases.law().family == Law::Family::programs && pending.loads.size() > 1) {
      pending.loads.pop_back();
      pending.request->steps.pop_back();
      skip = apply_limits(pending.loads, progress);
    }
    pending.screened.extent = skip ? pending.screened.extent : Extent(*pending.request);
  }
  if (skip) {
    pending.screened.outcome = *std::move(skip);
    pending.request.reset();
  }
  return pending;
}

void Job::note_too_slow(Turn turn, Op op) {
  LawCases& cases = laws_[turn.law];
  TimeLimits::Loads loads = TimeLimits::loads_of(cases.sent_at(turn.number), cases.aim_at(turn.number));
  // Of several such steps, the largest is the likeliest.
  auto* const load = std::ranges::max_element(
      loads, {}, [&](const TimeLimits::Load& step) { return std::pair(step.op == op, step.size); });
  if (load != loads.end() && load->op == op) {
    limits_.note_too_slow(*load);
  }
}

void Job::submit(Turn turn, const Bans& bans, TimeLimits::Progress progress) {
  const Pending& pending = pending_.emplace_back(prepare(turn, bans, progress));
  if (!pending.request) {
    return;
  }
  // How long one large case takes decides whether the next is sent at all.
  if (session().announced() == requests_++ && session().is_process() && !pending.far &&
      examiner_.takes_one_request(*pending.request) && limits_.is_brisk(pending.loads)) {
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

bool Job::can_run_through(Turn turn, const Bans& bans) {
  const LawCases& cases = laws_[turn.law];
  return cases.is_listed(turn.number) && !session().is_process() && !options_.statistics &&
         bans.failures.empty() && cases.only_operation() &&
         (session().is_builtin() || !limits_.is_sluggish());
}

Screened Job::run_through(std::span<const Turn> turns) {
  constexpr std::size_t cases_between_clocks = 32;
  constexpr double most_seconds = 0.01;
  const Levels& levels = *laws_[turns.front().law].levels();
  const Stopwatch watch;
  Screened screened{.turn = turns.front(), .count = 0};
  for (const Turn turn : turns) {
    const Case& request = small_cases_.at(levels, position_of_listed(turn.number));
    screened.turn = turn;
    screened.outcome = examiner_.screen_step(request);
    screened.is_law_bounded = screened.is_law_bounded || screened.outcome.is_bounded();
    ++screened.count;
    if (!screened.outcome.has_passed()) {
      screened.extent_of_the_rest = std::exchange(screened.extent, {});
      screened.extent = screened.outcome.is_skipped_as(Skip::Reason::ruled_out) ? Extent() : Extent(request);
      break;
    }
    screened.extent.add(request);
    if (screened.count % cases_between_clocks == 0 && watch.seconds() > most_seconds) {
      break;
    }
  }
  return screened;
}

void Job::drop_pending() {
  session().withdraw();
  pending_.clear();
  requests_ = 0;
  is_held_up_ = false;
}

}  // namespace kleenecheck::detail

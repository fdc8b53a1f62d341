// Counts each outcome for its law, and rules out what keeps crashing or hanging.
#include <kleenecheck/properties/runner/tally.hpp>

#include <absl/cleanup/cleanup.h>

#include <algorithm>
#include <utility>

namespace kleenecheck::detail {
namespace {

std::uint64_t first_own_case(const LawCases& cases, std::uint64_t number) {
  while (!cases.is_ours(number)) {
    number += 2;
  }
  return number;
}

void remark_once(Remark& remark, Turn turn, const std::string& text) {
  if (remark.text.empty()) {
    remark = {turn.number, text};
  }
}

void warn_once(Report& report, const std::string& problem) {
  if (std::find(report.problems.begin(), report.problems.end(), problem) == report.problems.end()) {
    report.problems.push_back(problem);
  }
}

/// For the restarts that one operation causes: in the other laws together, and again in its own.
constexpr std::array budgets_for_restarts = {8, 36};

/// With fewer, a law that the clock has stopped is undecided.
constexpr std::uint64_t fewest_cases = 20;

Ban::Level level_after(std::array<int, 2> costs, const Failure& failure) {
  // Behind a mark, whatever is left out may hide a bug, so it may cost more, and a crash never ends its own
  // law.
  const int factor = failure.known.empty() ? 1 : 4;
  const bool is_spared = !failure.known.empty() && failure.kind != Failure::Kind::timeout;
  if (costs[1] >= factor * budgets_for_restarts[1] && !is_spared) {
    return Ban::Level::from_all_laws;
  }
  return costs[0] >= factor * budgets_for_restarts[0] ? Ban::Level::from_other_laws
                                                      : Ban::Level::by_conditions;
}

void note_met(LawReport& law, std::string_view blamed) {
  if (const auto place = std::ranges::lower_bound(law.met, blamed);
      place == law.met.end() || *place != blamed) {
    law.met.emplace(place, blamed);
  }
}

}  // namespace

Tally::Tally(Report report, Job& job, const CheckOptions& options)
    : options_(options),
      report_(std::move(report)),
      triage_(options, report_),
      ends_(job.laws().size()),
      stopped_(job.laws().size()) {
  for (const LawCases& cases : job.laws()) {
    tallies_.push_back({cases.blank_report()});
    frontiers_.push_back(first_own_case(cases, number_of_listed(0)));
  }
  renew_bans();
}

void Tally::renew_bans() {
  Bans bans{stopped_};
  for (const Failure& failure : report_.failures) {
    if (failure.confirmed && needs_restart(failure.kind) && failure.op() && failure.history.empty() &&
        !failure.at_exit) {
      bans.failures.push_back(
          {failure, level_after(cost_by_method_[{*failure.op(), failure.method()}], failure)});
    }
  }
  if (!bans_ || bans.stopped_laws != bans_->stopped_laws ||
      !std::ranges::equal(bans.failures, bans_->failures, {}, &Ban::level, &Ban::level)) {
    bans_ = std::make_shared<const Bans>(std::move(bans));
  }
}

void Tally::stop(std::size_t law) {
  stopped_[law] = true;
  renew_bans();
}

void Tally::recall(std::span<const Saved> witnesses, Job& job) {
  const auto tally_of = [&](const Failure& failure) -> LawTally* {
    for (const std::string_view name : {std::string_view(failure.law), blamed_name(failure)}) {
      const auto found =
          std::ranges::find_if(tallies_, [&](const LawTally& tally) { return tally.report.name == name; });
      if (found != tallies_.end()) {
        return &*found;
      }
    }
    return nullptr;
  };
  for (const Saved& saved : witnesses) {
    if (ending() ||
        (saved.failure.known.empty() && !options_.laws.empty() && tally_of(saved.failure) == nullptr)) {
      continue;
    }
    const std::optional<Failure> failure = run_again(saved, job.examiner(), report_);
    if (!failure || !add_failure(report_.failures, *failure).first->known.empty()) {
      continue;
    }
    if (LawTally* tally = tally_of(*failure); tally != nullptr && failure->confirmed) {
      tally->is_refuted = true;
      note_met(tally->report, blamed_name(*failure));
    }
  }
  renew_bans();
}

void Tally::count_right(std::size_t law, std::uint64_t count) {
  tallies_[law].report.cases += count;
  report_.cases += count;
}

// What is ruled out is no part of a level. Any other case that has not passed is a gap.
void Tally::follow_levels(const Screened& screened, const Outcome& outcome, Job& job) {
  const Turn turn = screened.turn;
  const LawCases& cases = job.laws()[turn.law];
  const bool is_listed = cases.is_listed(turn.number);
  const bool is_done = outcome.has_passed() || outcome.is_skipped_as(Skip::Reason::ruled_out);
  (is_listed ? ends_[turn.law].listed : ends_[turn.law].drawn) = turn.number + 1;
  if (is_listed && screened.first_number == frontiers_[turn.law]) {
    frontiers_[turn.law] = is_done ? first_own_case(cases, turn.number + 2) : turn.number;
  }
  if (!is_done && (is_listed || outcome.fault() != nullptr)) {
    laws_with_gaps_.push_back(turn.law);
  }
  const Skip* skip = outcome.skip();
  if (options_.exhaustive && is_listed && !is_done && skip != nullptr &&
      skip->reason != Skip::Reason::known_failure) {
    remark_once(tallies_[turn.law].doubt, turn, "a case of the level was skipped: " + skip->text);
  }
}

Outcome Tally::follow_up(const Fault& seen, Turn turn, Job& job) {
  // This doubt stays if the run ends meanwhile.
  Remark& doubt = tallies_[turn.law].doubt;
  const Remark earlier = doubt;
  remark_once(doubt, turn, "a case failed, and the run ended before that was confirmed");
  const LawCases& cases = job.laws()[turn.law];

  const std::size_t before = report_.failures.size();
  const absl::Cleanup count_all_that_were_found = [&] {
    for (const Failure& failure : std::span(report_.failures).subspan(before)) {
      if (refutes(failure)) {
        tallies_[turn.law].is_refuted = true;
        note_met(tallies_[turn.law].report, blamed_name(failure));
      }
    }
  };
  Outcome outcome = triage_.follow_up(seen, job.examiner(), {cases.law().name, turn.number, turn.place});
  doubt = earlier;
  return outcome;
}

void Tally::count_fault(const Failure& failure, Turn turn) {
  LawTally& tally = tallies_[turn.law];
  if (failure.confirmed) {
    tally.is_refuted = true;
    note_met(tally.report, blamed_name(failure));
    ++tally.report.cases;
    ++report_.cases;
  } else {
    remark_once(tally.doubt, turn,
                failure.kind == Failure::Kind::timeout
                    ? "a case ran out of --timeout, and nothing explains that"
                    : "a case failed, but not again on its own");
  }
}

// After a mere wrong value the law just goes on, since a second fault may hide behind the first.
void Tally::count_restart(Failure::Kind kind, std::optional<Op> op, const std::string& method, Turn turn,
                          Job& job) {
  const int cost = kind == Failure::Kind::timeout ? 12 : 1;
  renew_bans();
  if (op && std::ranges::any_of(bans_->failures, [&](const Ban& ban) {
        return ban.failure.op() == op && ban.failure.method() == method;
      })) {
    cost_by_method_[{*op, method}].at(job.laws()[turn.law].law().family == Law::Family::definition ? 1 : 0) +=
        cost;
    renew_bans();
  } else if ((cost_by_law_[turn.law] += cost) >= budgets_for_restarts[0]) {
    stop(turn.law);
  }
}

void Tally::count_skip(const Skip& skip, Turn turn, Job& job) {
  LawTally& tally = tallies_[turn.law];
  const bool is_program = job.laws()[turn.law].law().family == Law::Family::programs;
  if (skip.reason == Skip::Reason::known_failure) {
    ++tally.report.known;
  } else if (skip.reason == Skip::Reason::retired_operation && !is_program) {
    remark_once(tally.doubt, turn, skip.text);
    note_met(tally.report, operation(skip.op.value()).name);
    stop(turn.law);
  } else if (skip.reason == Skip::Reason::unanswered) {
    remark_once(tally.doubt, turn, skip.text);
    // As a failure it outlasts a retry of its shard.
    add_failure(report_.failures, {.kind = Failure::Kind::timeout,
                                   .witness = job.laws()[turn.law].sent_at(turn.number),
                                   .message = "ends a case that got no answer before the run's time was up",
                                   .doubt = "it may be a hang, or mere slowness",
                                   .law = tally.report.name,
                                   .case_number = turn.number});
  } else if (skip.reason != Skip::Reason::passed_over) {
    ++tally.report.skipped;
    remark_once(tally.skip, turn, skip.text);
  }
  if (skip.reason == Skip::Reason::unsettled && !is_program) {
    remark_once(tally.doubt, turn, skip.text);
  }
  if (skip.reason == Skip::Reason::slow && skip.op) {
    job.note_too_slow(turn, *skip.op);
    warn_once(report_,
              std::string(operation(*skip.op).name) +
                  ": a case ran out of --timeout. It is skipped, since a smaller one is answered slowly");
  }
}

void Tally::enter(const Screened& screened, Job& job) {
  const Turn turn = screened.turn;
  const bool is_program = job.laws()[turn.law].law().family == Law::Family::programs;
  count_right(turn.law, screened.count - 1);
  tallies_[turn.law].judged.add(screened.extent_of_the_rest);
  const std::uint64_t before = report_.cases;
  const Fault* seen = screened.outcome.fault();
  const Outcome outcome = seen == nullptr ? screened.outcome : follow_up(*seen, turn, job);
  follow_levels(screened, outcome, job);
  if (const Fault* fault = outcome.fault()) {
    count_fault(fault->failure, turn);
  } else if (outcome.has_passed() || (is_program && outcome.skip()->judged > 0)) {
    count_right(turn.law, 1);  // The first steps of a random program are a random program too.
  } else {
    count_skip(*outcome.skip(), turn, job);
  }
  const bool is_known = outcome.is_skipped_as(Skip::Reason::known_failure);
  if (seen != nullptr && needs_restart(seen->failure.kind)) {
    has_lost_an_exit_ = true;
    if (const Fault* fault = outcome.fault()) {
      count_restart(seen->failure.kind, fault->failure.confirmed ? fault->failure.op() : std::nullopt,
                    fault->failure.method(), turn, job);
    } else if (is_known && outcome.skip()->op) {
      count_restart(seen->failure.kind, outcome.skip()->op, outcome.skip()->method, turn, job);
    }
  }
  LawTally& tally = tallies_[turn.law];
  tally.report.length =
      outcome.is_bounded() || screened.is_law_bounded ? bounded_length : tally.report.length;
  if (report_.cases > before || (is_known && seen != nullptr)) {
    tally.judged.add(screened.extent);
  } else if (!outcome.is_skipped_as(Skip::Reason::passed_over) || job.laws()[turn.law].only_operation()) {
    tally.left_out.add(screened.extent);  // How far a sample went shows in the operations' own laws.
  }
  if (screened.request && report_.cases > before) {
    statistics_.count(*screened.request, job.laws()[turn.law].aim_at(turn.number).automata[0] != nullptr);
  }
}

void Tally::enter_exit(const Reply& farewell, Job& job) {
  if (farewell.status == Reply::Status::error) {
    const std::vector<std::string> lines = split(farewell.log, "\r\n");
    warn_once(report_, "the subject did not end well: " + farewell.message +
                           (lines.empty() ? "" : ", after it wrote " + quote(lines.back(), 200)));
  }
  if (farewell.status != Reply::Status::crash || std::exchange(has_traced_an_exit_, true)) {
    return;
  }
  // Unless a case is found that shows it, the report itself is the failure. A mark covers it only once all
  // other cases have been cleared.
  bool is_traced = false;
  const absl::Cleanup keep_the_report = [&] {
    if (std::ranges::none_of(report_.failures, [&](const Failure& old) {
          return old.at_exit && old.cause == farewell.cause && (old.known.empty() || is_traced);
        })) {
      report_.failures.push_back(
          {.kind = Failure::Kind::crash,
           .witness = {{Nfa()}, {}},
           .message = "fails at its exit: " + farewell.message,
           .log = farewell.log,
           .doubt = is_traced ? "no case was found that causes it on a freshly started subject"
                              : "the run ended before it was traced to its cases",
           .law = tallies_.empty() ? "" : tallies_.front().report.name,
           .cause = farewell.cause,
           .at_exit = true});
    }
  };
  trace_exit(job, ends_, *bans_, report_.failures,
             [&](const Fault& seen, Turn turn) { follow_up(seen, turn, job); });
  is_traced = true;
}

void Tally::make_up_for_lost_exits(Job& job) {
  if (has_lost_an_exit_ && !has_traced_an_exit_ && std::ranges::none_of(report_.failures, refutes)) {
    enter_exit(exit_after_a_rerun(job, ends_, *bans_), job);
  }
}

std::optional<Report::End> Tally::ending() const {
  if (triage_.is_hopeless()) {
    return Report::End::subject;
  }
  if (report_.failures.empty()) {
    return std::nullopt;
  }
  const bool all_stopped = std::find(stopped_.begin(), stopped_.end(), false) == stopped_.end();
  const bool ends = (options_.fail_fast && std::ranges::any_of(report_.failures, refutes)) || all_stopped ||
                    triage_.has_broken_adapter();
  return ends ? std::optional(Report::End::failure) : std::nullopt;
}

void Tally::doubt_if_cut_short(std::size_t law, Report::End end, Job& job) {
  LawTally& tally = tallies_[law];
  const LawCases& cases = job.laws()[law];
  const Turn next{law, ends_[law].drawn};
  if (options_.exhaustive && cases.levels() != nullptr && cases.levels()->count() > 0) {
    const std::uint64_t done = std::max(number_of_listed(0), ends_[law].listed + 1);
    if (first_own_case(cases, done) < number_of_listed(cases.levels()->opened().back().end)) {
      remark_once(tally.doubt, {law, done}, "the run ended before the level was finished");
    } else if (cases.levels()->opened().back().end == 0) {
      remark_once(tally.doubt, {law, done}, "no input of this level meets the subject's needs");
    }
  } else if (end == Report::End::time && tally.report.cases + tally.report.known < fewest_cases &&
             next.number < options_.cases.value_or(UINT64_MAX)) {
    remark_once(tally.doubt, next,
                tally.report.skipped < fewest_cases
                    ? "the time ran out after a handful of cases; raise --time"
                    : "only a handful of cases could be judged; " + tally.skip.text);
  }
}

Report Tally::close(Report::End end, Job& job) && {
  for (std::size_t law = 0; law < tallies_.size(); ++law) {
    LawTally& tally = tallies_[law];
    job.laws()[law].claim_levels(frontiers_[law], tally.report);
    doubt_if_cut_short(law, end, job);
    if (options_.shard.count > 1) {
      tally.report.share = {std::exchange(tally.report.exhaustive, {}),
                            tally.doubt,
                            tally.skip,
                            tally.judged.by_name(),
                            tally.left_out.by_name(),
                            std::exchange(tally.report.exhaustive_within, {})};
    }
    report_.laws.push_back(conclude(tally));
  }
  report_.end = end;
  report_.statistics = statistics_.list();
  conclude(report_);
  return std::move(report_);
}

}  // namespace kleenecheck::detail

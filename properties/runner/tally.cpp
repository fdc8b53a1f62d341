// Counts each outcome for its law, and rules out what keeps crashing or hanging.
#include <kleenecheck/properties/runner/tally.hpp>

#include <algorithm>
#include <utility>

namespace kleenecheck::detail {
namespace {

std::uint64_t first_even_case(const LawCases& cases, std::uint64_t number) {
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

}  // namespace

Tally::Tally(Report report, Job& job, const CheckOptions& options)
    : options_(options), report_(std::move(report)), triage_(options, report_), stopped_(job.laws().size()) {
  for (const LawCases& cases : job.laws()) {
    tallies_.push_back({cases.blank_report()});
    frontiers_.push_back(first_even_case(cases, 0));
  }
  renew_bans();
}

void Tally::renew_bans() {
  Bans bans{stopped_};
  for (const Failure& failure : report_.failures) {
    if (!failure.confirmed || !needs_restart(failure.kind) || !failure.op() || !failure.history.empty()) {
      continue;
    }
    if (failure.known.empty()) {
      bans.retired.insert(*failure.op());
    } else {
      bans.avoided.push_back(failure);
    }
  }
  if (!bans_ || bans.stopped_laws != bans_->stopped_laws || bans.retired != bans_->retired ||
      bans.avoided.size() != bans_->avoided.size()) {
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
    }
  }
  renew_bans();
}

void Tally::count_right(Turn turn, Job& job) {
  ++tallies_[turn.law].report.cases;
  ++report_.cases;
  if (turn.number == frontiers_[turn.law]) {
    frontiers_[turn.law] = first_even_case(job.laws()[turn.law], turn.number + 2);
  }
}

Outcome Tally::follow_up(const Fault& seen, Turn turn, Job& job) {
  // This doubt stays if the run ends meanwhile.
  Remark& doubt = tallies_[turn.law].doubt;
  const Remark earlier = doubt;
  remark_once(doubt, turn, "a case failed, and the run ended before that was confirmed");
  const LawCases& cases = job.laws()[turn.law];
  const std::uint64_t place = 1 + turn.number * (most_turns / cases.turns()) * job.laws().size() + turn.law;
  Outcome outcome = triage_.follow_up(seen, job.examiner(), {cases.law().name, turn.number, place});
  doubt = earlier;
  return outcome;
}

void Tally::count_fault(const Failure& failure, Turn turn, bool is_program) {
  LawTally& tally = tallies_[turn.law];
  if (failure.confirmed) {
    tally.is_refuted = true;
    ++tally.report.cases;
    ++report_.cases;
  } else {
    remark_once(tally.doubt, turn, "a case failed, but not again on its own");
  }
  if (!needs_restart(failure.kind)) {
    return;  // After a mere wrong value the law goes on, since a second fault may hide behind the first.
  }
  // A program can do without an operation that has just been retired.
  const std::size_t retired_before = bans_->retired.size();
  renew_bans();
  if (!is_program || bans_->retired.size() == retired_before) {
    stop(turn.law);
  }
}

void Tally::count_skip(const Skip& skip, Turn turn, bool is_program) {
  LawTally& tally = tallies_[turn.law];
  if (skip.reason == Skip::Reason::known_failure) {
    ++tally.report.known;
  } else if (skip.reason == Skip::Reason::retired_operation && !is_program) {
    remark_once(tally.doubt, turn, skip.text);
    stop(turn.law);
  } else if (skip.reason != Skip::Reason::passed_over) {
    ++tally.report.skipped;
    remark_once(tally.skip, turn, skip.text);
  }
  if (skip.reason == Skip::Reason::timed_out) {
    warn_once(report_,
              tally.report.name +
                  ": a large case ran out of --timeout. It is skipped as merely slow, but may be a hang");
  }
}

void Tally::enter(const Screened& screened, Job& job) {
  const Turn turn = screened.turn;
  const bool is_program = job.laws()[turn.law].law().family == Law::Family::programs;
  const std::uint64_t before = report_.cases;
  const Fault* seen = screened.outcome.fault();
  const Outcome outcome = seen == nullptr ? screened.outcome : follow_up(*seen, turn, job);
  if (const Fault* fault = outcome.fault()) {
    count_fault(fault->failure, turn, is_program);
  } else if (outcome.has_passed() || (is_program && outcome.skip()->judged > 0)) {
    count_right(turn, job);  // The first steps of a random program are a random program too.
  } else {
    count_skip(*outcome.skip(), turn, is_program);
  }
  if (screened.request && report_.cases > before) {
    statistics_.count(*screened.request, job.laws()[turn.law].aim_at(turn.number).automata[0] != nullptr);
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

Report Tally::close(Report::End end, Job& job) && {
  for (std::size_t law = 0; law < tallies_.size(); ++law) {
    LawTally& tally = tallies_[law];
    tally.report.exhaustive = job.laws()[law].reach_before(frontiers_[law]);
    if (options_.shard.count > 1) {
      tally.report.share = {std::exchange(tally.report.exhaustive, {}), tally.doubt, tally.skip};
    }
    report_.laws.push_back(conclude(tally));
  }
  report_.end = end;
  report_.statistics = statistics_.list();
  conclude(report_);
  return std::move(report_);
}

}  // namespace kleenecheck::detail

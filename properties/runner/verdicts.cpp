// From counts and failures to verdicts.

#include <algorithm>
#include <tuple>

#include <kleenecheck/properties/failures/failures.hpp>
#include <kleenecheck/properties/reports/reports.hpp>
#include <kleenecheck/properties/runner/runner.hpp>

namespace kleenecheck::detail {

void keep_the_best(std::vector<Within>& levels) {
  std::ranges::sort(levels, {},
                    [](const Within& level) { return std::tuple(level.symbols, level.states, level.edges); });
  std::vector<Within> best;
  for (const Within& level : levels) {
    std::erase_if(best, [&](const Within& lower) {
      return lower.symbols == level.symbols && lower.edges <= level.edges;
    });
    best.push_back(level);
  }
  levels = std::move(best);
}

LawReport conclude(const LawTally& tally) {
  LawReport report = tally.report;
  report.note = tally.skip.text.empty() ? report.note : tally.skip.text;
  report.untested = report.cases > 0 ? tally.judged.short_of(tally.left_out) : Extent::ByName();
  if (tally.is_refuted) {
    report.verdict = Verdict::refuted;
    report.exhaustive.clear();
    report.exhaustive_within.clear();
  } else if (!tally.doubt.text.empty()) {
    report.note = tally.doubt.text;
  } else if (report.skipped > 9 * (report.cases + report.known)) {
    report.note = "more than nine cases in ten were skipped; " + report.note;
  } else if (report.cases + report.known == 0) {
    report.note = "the run ended before its first case";
  } else {
    report.verdict = Verdict::holds;
  }
  return report;
}

bool ended_at_the_adapter(const Report& report) {
  return report.end == Report::End::failure &&
         std::ranges::any_of(report.failures, [](const Failure& failure) {
           return blames_the_adapter(failure) && refutes(failure) && !failure.at_exit;
         });
}

void conclude(Report& report) {
  for (LawReport& law : report.laws) {
    if (std::ranges::any_of(report.failures, [&](const Failure& failure) {
          return refutes(failure) && failure.witness.steps.size() == 1 && blamed_name(failure) == law.name;
        })) {
      law.note = law.verdict == Verdict::undecided ? "" : law.note;
      law.verdict = Verdict::refuted;
      law.exhaustive.clear();
      law.exhaustive_within.clear();
    }
    if (law.cases == 0 && report.shard.count == 1) {
      law.exhaustive.clear();
      law.exhaustive_within.clear();
    }
    if (law.verdict == Verdict::holds && ended_at_the_adapter(report)) {
      law.verdict = Verdict::undecided;
      law.note = "the run ended at a fault of the adapter";
    }
  }
  // A law that known failures have left without a case has not been seen to hold.
  std::erase_if(report.laws, [&](const LawReport& law) {
    const bool is_unchecked = law.verdict == Verdict::holds && law.cases == 0 && report.shard.count == 1;
    if (is_unchecked) {
      report.not_applicable.push_back({.name = law.name,
                                       .note = "every case met a known failure",
                                       .omission = LawReport::Omission::known_failures});
    }
    return is_unchecked;
  });
  const bool all_hold =
      std::ranges::all_of(report.laws, [](const LawReport& law) { return law.verdict == Verdict::holds; });
  const bool all_known =
      std::ranges::all_of(report.failures, [](const Failure& failure) { return !failure.known.empty(); });
  const bool ran_its_course = report.end == Report::End::cases || report.end == Report::End::time;
  if (std::ranges::any_of(report.failures, refutes)) {
    report.verdict = Verdict::refuted;
  } else {
    report.verdict =
        all_hold && all_known && ran_its_course && report.cases > 0 ? Verdict::holds : Verdict::undecided;
  }
  std::stable_partition(report.failures.begin(), report.failures.end(), blames_the_adapter);
}

}  // namespace kleenecheck::detail

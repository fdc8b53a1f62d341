#include <kleenecheck/properties/runner/verdicts.hpp>

#include <algorithm>

namespace kleenecheck::detail {

LawReport conclude(const LawTally& tally) {
  LawReport report = tally.report;
  report.note = tally.skip.text;
  if (report.verdict == Verdict::refuted) {
    report.exhaustive.clear();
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

bool is_refuted(const Report& report) {
  return std::any_of(report.failures.begin(), report.failures.end(),
                     [](const Failure& failure) { return failure.confirmed && failure.known.empty(); });
}

void conclude(Report& report) {
  for (LawReport& law : report.laws) {
    if (std::any_of(report.failures.begin(), report.failures.end(), [&](const Failure& failure) {
          return failure.confirmed && failure.known.empty() && failure.witness.steps.size() == 1 &&
                 blamed_name(failure) == law.name;
        })) {
      law.note = law.verdict == Verdict::undecided ? "" : law.note;
      law.verdict = Verdict::refuted;
      law.exhaustive.clear();
    }
  }
  // Where no input comes back as it was sent, the few cases before that was seen show nothing.
  const bool blames_the_adapter =
      report.end == Report::End::failure &&
      std::any_of(report.failures.begin(), report.failures.end(), [](const Failure& failure) {
        return !failure.op() && failure.confirmed && failure.known.empty();
      });
  for (LawReport& law : report.laws) {
    if (blames_the_adapter && law.verdict == Verdict::holds) {
      law.verdict = Verdict::undecided;
      law.note = "the run ended at a fault of the adapter";
    }
  }
  // A law that known failures have left without a case has not been seen to hold.
  std::erase_if(report.laws, [&](const LawReport& law) {
    const bool is_unchecked = law.verdict == Verdict::holds && law.cases == 0 && report.shard.count == 1;
    if (is_unchecked) {
      report.not_applicable.push_back({.name = law.name, .note = all_cases_known});
    }
    return is_unchecked;
  });
  const bool all_hold = std::all_of(report.laws.begin(), report.laws.end(),
                                    [](const LawReport& law) { return law.verdict == Verdict::holds; });
  const bool all_known = std::all_of(report.failures.begin(), report.failures.end(),
                                     [](const Failure& failure) { return !failure.known.empty(); });
  const bool ran_its_course = report.end == Report::End::cases || report.end == Report::End::time;
  if (is_refuted(report)) {
    report.verdict = Verdict::refuted;
  } else {
    report.verdict =
        all_hold && all_known && ran_its_course && report.cases > 0 ? Verdict::holds : Verdict::undecided;
  }
  std::stable_partition(report.failures.begin(), report.failures.end(),
                        [](const Failure& failure) { return !failure.op(); });
}

}  // namespace kleenecheck::detail

// Runs one witness again.

#include <kleenecheck/model/base/base.hpp>
#include <kleenecheck/properties/failures/failures.hpp>
#include <kleenecheck/properties/runner/runner.hpp>

namespace kleenecheck {

Report replay(const Witness& witness, Subject& subject, const Patience& patience) {
  const detail::Stopwatch watch;
  Report report{.subject = subject.capabilities().name,
                .builtin = subject.is_builtin(),
                .seed = witness.seed,
                .timeout = patience.seconds,
                .definitions = witness.definitions};
  detail::LawTally tally{{witness.law}};
  try {
    detail::Examiner examiner(subject, patience);
    detail::Outcome outcome = detail::examine_afresh(witness, examiner);
    if (outcome.has_passed() && examiner.session().finish().status == Reply::Status::crash) {
      Witness with_exit = witness;
      with_exit.at_exit = true;
      outcome = detail::examine_afresh(with_exit, examiner);
    }
    if (const detail::Fault* fault = outcome.fault()) {
      tally.is_refuted = report.failures.emplace_back(fault->failure).confirmed;
      tally.doubt.text = fault->failure.doubt;
    } else if (outcome.is_bounded()) {
      tally.report.length = detail::bounded_length;
    } else if (const detail::Skip* skip = outcome.skip()) {
      tally.doubt.text = skip->text;
    }
  } catch (const Interrupted& interrupted) {
    report.end = Report::End::interrupt;
    tally.doubt.text = interrupted.what();
  }
  (tally.doubt.text.empty() ? tally.report.cases : tally.report.skipped) = 1;
  report.cases = tally.report.cases;
  report.laws.push_back(conclude(tally));
  detail::conclude(report);
  report.seconds = watch.seconds();
  return report;
}

}  // namespace kleenecheck

#include <kleenecheck/model/base/base.hpp>
#include <kleenecheck/properties/failures/failures.hpp>

namespace kleenecheck {

Report replay(const Witness& witness, Subject& subject, const Patience& patience) {
  const detail::Stopwatch watch;
  Report report{.subject = subject.capabilities().name,
                .builtin = subject.is_builtin(),
                .seed = witness.seed,
                .timeout = patience.seconds};
  detail::Outcome outcome;
  try {
    detail::Session session(subject, patience);
    outcome = detail::examine(witness, session, true);
  } catch (const Interrupted& interrupted) {
    report.end = Report::End::interrupt;
    outcome.skipped = interrupted.what();
  }

  LawReport law{.name = witness.law, .note = outcome.skipped};
  if (outcome.finding) {
    Failure& failure = report.failures.emplace_back(detail::put_to_oracle(*outcome.finding));
    failure.history = witness.history;
    failure.law = witness.law;
    failure.case_number = witness.case_number;
    failure.file = witness.file;
    law.verdict = failure.confirmed ? Verdict::refuted : Verdict::undecided;
    law.note = failure.doubt;
  } else if (outcome.skipped.empty()) {
    law.verdict = Verdict::holds;
  }
  (law.verdict == Verdict::undecided ? law.skipped : law.cases) = 1;
  report.verdict = law.verdict;
  report.cases = law.cases;
  report.laws.push_back(std::move(law));
  report.seconds = watch.seconds();
  return report;
}

}  // namespace kleenecheck

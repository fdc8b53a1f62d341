// Bisects a law's cases, with a fresh subject for each half.
#include <kleenecheck/properties/runner/exits.hpp>

#include <algorithm>

#include <kleenecheck/properties/failures/failures.hpp>
#include <kleenecheck/properties/protocol/protocol.hpp>

namespace kleenecheck::detail {
namespace {

/// Whether a failure that has been traced already may explain a report after this case.
bool is_traced(const Case& request, const std::vector<Failure>& failures) {
  return std::ranges::any_of(failures, [&](const Failure& old) {
    const auto is_blamed = [&](const Step& step) { return step.op == old.op(); };
    return old.at_exit && (!old.op() || std::ranges::any_of(request.steps, is_blamed)) &&
           (request.steps.size() > 1 || meets_conditions(outline_of(request), old));
  });
}

/// Nothing if the run has not had it.
std::optional<Case> case_again(Job& job, Turn turn, Ends ends, const Bans& bans) {
  const LawCases& cases = job.laws()[turn.law];
  return cases.is_ours(turn.number) && turn.number < (cases.is_listed(turn.number) ? ends.listed : ends.drawn)
             ? job.case_for(turn, bans)
             : std::nullopt;
}

class Bisection {
 public:
  Bisection(Job& job, std::size_t law, Ends ends, const Bans& bans, const std::vector<Failure>& failures)
      : job_(job), law_(law), ends_(ends), bans_(bans), failures_(failures) {}

  /// The number of one case before `end` that gives a report, if those together do.
  std::optional<std::uint64_t> culprit_before(std::uint64_t end) {
    if (!gives_a_report(0, end)) {
      return std::nullopt;
    }
    std::uint64_t first = 0;
    while (end - first > 1) {
      const std::uint64_t middle = first + (end - first) / 2;
      (gives_a_report(first, middle) ? end : first) = middle;
    }
    return first;
  }

 private:
  bool gives_a_report(std::uint64_t first, std::uint64_t end) {
    for (std::uint64_t number = first; number < end; ++number) {
      const std::optional<Case> request = case_again(job_, {law_, number}, ends_, bans_);
      if (request && !is_traced(*request, failures_)) {
        job_.examiner().screen(*request);
      }
    }
    return job_.session().finish().status == Reply::Status::crash;
  }

  Job& job_;
  std::size_t law_;
  Ends ends_;
  const Bans& bans_;
  const std::vector<Failure>& failures_;
};

}  // namespace

Reply exit_after_a_rerun(Job& job, std::span<const Ends> ends, const Bans& bans) {
  constexpr std::uint64_t most_cases = 500;
  Session& session = job.session();
  const Session::Scope brief(session, slow_seconds(session.timeout()));
  const auto is_banned = [&](const Step& step) {
    return std::ranges::any_of(bans.failures, [&](const Ban& ban) { return ban.failure.op() == step.op; });
  };
  for (std::size_t law = 0; law < ends.size(); ++law) {
    for (std::uint64_t number = 0;
         number < std::min(ends[law].furthest(), most_cases) && session.seconds_left() > -1; ++number) {
      const std::optional<Case> request = case_again(job, {law, number}, ends[law], bans);
      if (request && std::ranges::none_of(request->steps, is_banned) &&
          job.examiner().takes_one_request(*request) && needs_restart(session.send(*request).status)) {
        break;
      }
    }
  }
  return session.finish();
}

void trace_exit(Job& job, std::span<const Ends> ends, const Bans& bans, const std::vector<Failure>& failures,
                const std::function<void(const Fault&, Turn)>& found) {
  Session& session = job.session();
  session.set_deadline(std::max(session.seconds_left(), std::min(1.0, session.seconds_left() + 2)));
  const auto has_refuted = [&] {
    return std::ranges::any_of(failures, [](const Failure& old) { return old.at_exit && refutes(old); });
  };
  // Most leaks show in the first cases of their operation's own law.
  for (const std::uint64_t most : {std::uint64_t{64}, UINT64_MAX}) {
    for (std::size_t law = 0; law < ends.size(); ++law) {
      constexpr int most_faults_a_law = 3;
      Bisection bisection(job, law, ends[law], bans, failures);
      for (int round = 0; round < most_faults_a_law && (session.seconds_left() > 0 || !has_refuted());
           ++round) {
        const std::optional<std::uint64_t> number =
            bisection.culprit_before(std::min(ends[law].furthest(), most));
        const std::optional<Case> request =
            number ? case_again(job, {law, *number}, ends[law], bans) : std::nullopt;
        const Session::Scope ending(session, {session.timeout(), true});
        const Outcome outcome = request ? job.examiner().screen(*request) : Outcome();
        if (outcome.fault() == nullptr) {
          break;
        }
        found(*outcome.fault(), {law, *number, 1 + *number * ends.size() + law});
      }
    }
    if (has_refuted()) {
      return;
    }
  }
}

}  // namespace kleenecheck::detail

#include <cstdio>
#include <cstdlib>

#include <kleenecheck/properties/failures/failures.hpp>
#include <kleenecheck/properties/laws/laws.hpp>
#include <kleenecheck/properties/library.hpp>
#include <kleenecheck/properties/reports/reports.hpp>

namespace kleenecheck {

struct Fuzzer::State {
  struct Source {
    const Law* law;
    detail::Plan plan;
    detail::Aims schedule;
  };

  State(std::unique_ptr<Subject> fuzzed, CheckOptions settings)
      : subject(std::move(fuzzed)),
        options(std::move(settings)),
        session(*subject, options.patience),
        examiner(session) {}

  std::unique_ptr<Subject> subject;
  CheckOptions options;
  detail::Session session;
  detail::Examiner examiner;
  std::vector<Source> sources;
};

Fuzzer::Fuzzer(std::unique_ptr<Subject> subject, const CheckOptions& options)
    : state_(std::make_shared<State>(std::move(subject), options)) {
  for (const Law* law : laws_for(state_->subject->capabilities())) {
    if (options.laws.empty() || std::count(options.laws.begin(), options.laws.end(), law->name) > 0) {
      const detail::Plan plan(*law, state_->subject->capabilities(), options.states);
      state_->sources.push_back({law, plan, detail::Aims(*law, plan, state_->options)});
    }
  }
  if (state_->sources.empty()) {
    throw InputError("no law can be put to this subject");
  }
}

std::optional<std::string> Fuzzer::run(std::span<const std::uint8_t> bytes) {
  detail::Random random(bytes);
  const State::Source& source = random.pick(state_->sources);
  // The odd numbers are the random cases, with all their aims.
  const std::optional<Case> request =
      source.plan.draw(random, source.schedule.aim_at(2 * random.below(768) + 1));
  if (!request || !state_->examiner.screen_warily(*request).finding) {
    return std::nullopt;
  }
  std::unique_ptr<detail::Fault> finding = state_->examiner.examine(*request).finding;
  if (!finding) {
    return std::nullopt;
  }
  detail::Investigation investigation(state_->session, state_->examiner, finding->failure, {});
  investigation.run(std::move(finding), [](const detail::Fault& /*any*/) { return true; });
  Failure failure = investigation.result();
  failure.law = source.law->name;
  const Report report{.subject = state_->subject->capabilities().name,
                      .timeout = state_->options.patience.seconds};
  std::string account = explain(failure, report.subject);
  try {
    account += state_->options.witnesses
                   ? "Witness: " + detail::save_witness(failure, report, *state_->options.witnesses) + "\n"
                   : "";
  } catch (const InputError& error) {
    account += std::string("The witness was not saved: ") + error.what() + "\n";
  }
  return account;
}

int Fuzzer::run_or_abort(const std::uint8_t* data, std::size_t size) {
  if (const std::optional<std::string> account = run({data, size})) {
    std::fputs(account->c_str(), stderr);
    std::abort();
  }
  return 0;
}

}  // namespace kleenecheck

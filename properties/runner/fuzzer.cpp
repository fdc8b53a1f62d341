// A fuzzer's bytes in the place of RapidCheck's source. The rest of the way is that of any case.
#include <cstdio>
#include <cstdlib>

#include <kleenecheck/properties/failures/failures.hpp>
#include <kleenecheck/properties/laws/laws.hpp>
#include <kleenecheck/properties/library.hpp>
#include <kleenecheck/properties/reports/reports.hpp>

namespace kleenecheck {

struct Fuzzer::State {
  std::unique_ptr<Subject> subject;
  CheckOptions options;
  detail::Examiner examiner{*subject, options.patience};
  std::vector<std::pair<const Law*, detail::LawGenerator>> laws{};
};

Fuzzer::Fuzzer(std::unique_ptr<Subject> subject, const CheckOptions& options)
    : state_(std::make_shared<State>(State{std::move(subject), options})) {
  for (const Law* law : laws_for(state_->subject->capabilities())) {
    if (options.laws.empty() || std::count(options.laws.begin(), options.laws.end(), law->name) > 0) {
      state_->laws.emplace_back(law, detail::LawGenerator(*law, state_->subject->capabilities(), options));
    }
  }
  if (state_->laws.empty()) {
    throw InputError("no law can be put to this subject");
  }
}

std::optional<std::string> Fuzzer::run(std::span<const std::uint8_t> bytes) {
  detail::Random random(bytes);
  const auto& [law, generator] = random.pick(state_->laws);
  // The odd numbers are the random cases, with all their aims.
  const std::optional<Case> request = generator.draw(random, generator.aim_at(2 * random.below(768) + 1));
  if (!request || state_->examiner.screen(*request).fault() == nullptr) {
    return std::nullopt;
  }
  const detail::Outcome outcome = state_->examiner.examine(*request);
  if (outcome.fault() == nullptr) {
    return std::nullopt;
  }
  detail::Investigation investigation(state_->examiner, outcome.fault()->failure);
  investigation.run(outcome.fault());
  Failure failure = investigation.result();
  failure.law = law->name;
  const Report report{.subject = state_->subject->capabilities().name,
                      .timeout = state_->options.patience.seconds,
                      .definitions = state_->subject->capabilities().definitions};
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

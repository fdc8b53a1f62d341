#include <kleenecheck/solver/prove.hpp>

#include <mutex>

#include <kleenecheck/model/base/base.hpp>
#include <kleenecheck/model/rules/rules.hpp>
#include <kleenecheck/solver/prove/bounded/bounded.hpp>
#include <kleenecheck/solver/prove/formulas/formulas.hpp>
#include <kleenecheck/solver/prove/induction/induction.hpp>

namespace kleenecheck {
namespace {

using detail::Deadline;
using detail::Prover;
using detail::rules::ProofAttempt;
using detail::rules::SearchProgress;

/// What the two runners share. It outlives one that is left behind.
struct Trial {
  Trial(Rules given, const ProveOptions& asked) : rules(std::move(given)), options(asked) {}

  const Rules rules;
  const ProveOptions options;
  std::mutex mutex;
  SearchProgress search;
  bool has_search_ended = false;
  ProofAttempt proof;

  /// Even with a proof, the search gets this far. It guards against a fault in the prover.
  bool is_settled() const {
    const bool has_searched =
        has_search_ended || (!options.states && !options.length && search.bound && search.bound->states >= 2);
    return proof.is_proved && has_searched && !search.suspect;
  }
};

bool run_search(Trial& trial, const Deadline& deadline) {
  Prover prover(deadline);
  search_for_counterexample(trial.rules.interpreter().construction,
                            {trial.options.states, trial.options.length}, prover,
                            [&](const SearchProgress& progress) {
                              const std::lock_guard lock(trial.mutex);
                              trial.search = progress;
                              if (trial.is_settled()) {
                                deadline.call_off();
                              }
                            });
  const std::lock_guard lock(trial.mutex);
  trial.has_search_ended = true;
  return trial.search.suspect || trial.proof.is_proved;
}

bool run_proof(Trial& trial, const Deadline& deadline) {
  Prover prover(deadline);
  ProofAttempt proof = attempt_proof(trial.rules.interpreter().construction, prover);
  const std::lock_guard lock(trial.mutex);
  trial.proof = std::move(proof);
  return trial.is_settled();
}

/// A limit that was not given is wherever the time has led.
bool reaches(const SearchProgress::Bound& bound, const ProveOptions& options) {
  return bound.states >= options.states.value_or(0) && bound.length >= options.length.value_or(0);
}

detail::Runner runner_of(const std::shared_ptr<Trial>& trial, bool (*run)(Trial&, const Deadline&)) {
  return [trial, run](const Deadline& deadline) {
    try {
      return run(*trial, deadline);
    } catch (const z3::exception&) {
      // Z3 has failed, as when it is out of memory. What was shown so far stands.
      return false;
    }
  };
}

}  // namespace

ProofReport prove(const Rules& rules, const ProveOptions& options) {
  const detail::Stopwatch watch;
  const auto trial = std::make_shared<Trial>(rules, options);
  std::vector<detail::Runner> runners = {runner_of(trial, run_search)};
  if (!options.only_bounded) {
    runners.push_back(runner_of(trial, run_proof));
  }
  if (const std::optional<Op> unknown = unknown_operation(rules.interpreter().construction.claim)) {
    trial->proof.failures = {"Nothing was tried: `prove` has no definition of " +
                             std::string(operation(*unknown).name) + "."};
    runners.clear();
  }
  detail::race(std::move(runners), options.patience);

  const std::lock_guard lock(trial->mutex);
  ProofReport report{.name = rules.name(), .claim = rules.claim()};
  for (const detail::rules::Promise promise : rules.interpreter().construction.promises) {
    report.promises.emplace_back(name(promise));
  }
  const SearchProgress& search = trial->search;
  if (search.bound) {
    report.bound = {search.bound->states, search.bound->length, search.bound->symbols};
  }
  const bool is_interrupted = options.patience.interrupt != nullptr && *options.patience.interrupt;
  if (search.suspect) {
    report.counterexample = try_rules(rules, search.suspect->inputs, search.suspect->word);
    if (!report.counterexample || trial->proof.is_proved) {
      throw std::logic_error(report.counterexample
                                 ? "a construction was both proved and refuted"
                                 : "running the rules does not confirm Z3's counterexample");
    }
    report.verdict = ProofReport::Verdict::refuted;
  } else if (trial->proof.is_proved) {
    report.verdict = ProofReport::Verdict::proved;
    report.queries = trial->proof.queries;
    report.invariants = trial->proof.found;
  } else if (search.bound && !is_interrupted && (search.is_complete || reaches(*search.bound, options))) {
    report.verdict = ProofReport::Verdict::bounded;
  }
  report.failures = search.suspect ? std::vector<std::string>() : trial->proof.failures;
  report.seconds = watch.seconds();
  return report;
}

}  // namespace kleenecheck

#include <kleenecheck/solver/prove.hpp>

#include <kleenecheck/model/base/base.hpp>
#include <kleenecheck/model/rules/rules.hpp>
#include <kleenecheck/solver/prove/bounded/bounded.hpp>
#include <kleenecheck/solver/prove/formulas/formulas.hpp>
#include <kleenecheck/solver/prove/induction/induction.hpp>

namespace kleenecheck::detail::rules {

auto fields_of(Suspect& suspect) {
  auto& [inputs, word] = suspect;
  return std::tie(inputs, word);
}

auto fields_of(SearchProgress::Bound& bound) {
  auto& [states, length, symbols] = bound;
  return std::tie(states, length, symbols);
}

auto fields_of(SearchProgress& progress) {
  auto& [bound, suspect, is_complete] = progress;
  return std::tie(bound, suspect, is_complete);
}

auto fields_of(ProofAttempt& attempt) {
  auto& [is_proved, queries, found, failures] = attempt;
  return std::tie(is_proved, queries, found, failures);
}

}  // namespace kleenecheck::detail::rules

namespace kleenecheck {
namespace {

using detail::Deadline;
using detail::Prover;
using detail::rules::ProofAttempt;
using detail::rules::SearchProgress;

struct Trial {
  SearchProgress search;
  bool has_search_ended = false;
  ProofAttempt proof;
};

auto fields_of(Trial& trial) {
  auto& [search, has_search_ended, proof] = trial;
  return std::tie(search, has_search_ended, proof);
}

/// Even with a proof, the search gets this far. It guards against a fault in the prover.
bool is_settled(const Trial& trial, const ProveOptions& options) {
  const SearchProgress& search = trial.search;
  const bool has_searched = trial.has_search_ended ||
                            (!options.states && !options.length && search.bound && search.bound->states >= 2);
  return search.suspect ? trial.has_search_ended : trial.proof.is_proved && has_searched;
}

using Note = std::function<void(const std::function<void(Trial&)>&)>;

void run_search(const Rules& rules, const ProveOptions& options, Prover& prover, const Note& note) {
  search_for_counterexample(
      rules.interpreter().construction, {options.states, options.length}, prover,
      [&](const SearchProgress& progress) { note([&](Trial& trial) { trial.search = progress; }); });
  note([](Trial& trial) { trial.has_search_ended = true; });
}

void run_proof(const Rules& rules, const ProveOptions& /*options*/, Prover& prover, const Note& note) {
  const ProofAttempt proof = attempt_proof(rules.interpreter().construction, prover);
  note([&](Trial& trial) { trial.proof = proof; });
}

/// A limit that was not given is wherever the time has led.
bool reaches(const SearchProgress::Bound& bound, const ProveOptions& options) {
  return bound.states >= options.states.value_or(0) && bound.length >= options.length.value_or(0);
}

detail::Runner<Trial> runner_of(const Rules& rules, const ProveOptions& options, decltype(&run_proof) run) {
  return [&, run](detail::Board<Trial>& board, const Deadline& deadline) {
    try {
      Prover prover(deadline);
      run(rules, options, prover, [&](const std::function<void(Trial&)>& edit) {
        board.change(edit);
        board.finish_if([&](const Trial& trial) { return is_settled(trial, options); });
      });
    } catch (const z3::exception&) {
      // Z3 has failed, as when it is out of memory. What was shown so far stands.
    }
    return false;
  };
}

}  // namespace

ProofReport prove(const Rules& rules, const ProveOptions& options) {
  const detail::Stopwatch watch;
  std::vector<detail::Runner<Trial>> runners = {runner_of(rules, options, run_search)};
  if (!options.only_bounded) {
    runners.push_back(runner_of(rules, options, run_proof));
  }
  Trial start;
  if (const std::optional<Op> unknown = unknown_operation(rules.interpreter().construction.claim)) {
    start.proof.failures = {"Nothing was tried: `prove` has no definition of " +
                            std::string(operation(*unknown).name) + "."};
    runners.clear();
  }
  const Deadline deadline(options.patience.seconds, options.patience.interrupt);
  const auto [trial, crash] = detail::race(start, runners, deadline);

  ProofReport report{.name = rules.name(), .claim = rules.claim()};
  for (const detail::rules::Promise promise : rules.interpreter().construction.promises) {
    report.promises.emplace_back(name(promise));
  }
  const SearchProgress& search = trial.search;
  if (search.bound) {
    report.bound = {search.bound->states, search.bound->length, search.bound->symbols};
  }
  const bool was_cut_short = deadline.is_interrupted() || !crash.empty();
  if (search.suspect) {
    report.counterexample = try_rules(rules, search.suspect->inputs, search.suspect->word);
    if (!report.counterexample || trial.proof.is_proved) {
      throw std::logic_error(report.counterexample
                                 ? "a construction was both proved and refuted"
                                 : "running the rules does not confirm Z3's counterexample");
    }
    report.verdict = ProofReport::Verdict::refuted;
  } else if (trial.proof.is_proved) {
    report.verdict = ProofReport::Verdict::proved;
    report.queries = trial.proof.queries;
    report.invariants = trial.proof.found;
  } else if (search.bound && !was_cut_short && (search.is_complete || reaches(*search.bound, options))) {
    report.verdict = ProofReport::Verdict::bounded;
  }
  report.failures = search.suspect ? std::vector<std::string>() : trial.proof.failures;
  if (!crash.empty()) {
    report.failures.push_back("It ended early, since " + crash + ".");
  }
  report.seconds = watch.seconds();
  return report;
}

}  // namespace kleenecheck

#include <kleenecheck/solver/prove/prove.hpp>

#include <kleenecheck/model/base/base.hpp>

namespace kleenecheck::detail::rules {

auto fields_of(Instance& instance) {
  auto& [inputs, sigma, words] = instance;
  return std::tie(inputs, sigma, words);
}

auto fields_of(Suspect& suspect) {
  auto& [instance, word] = suspect;
  return std::tie(instance, word);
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
using detail::rules::Construction;
using detail::rules::ProofAttempt;
using detail::rules::SearchLimits;
using detail::rules::SearchProgress;
using detail::rules::Suspect;

struct Trial {
  SearchProgress search;
  bool has_search_ended = false;
  bool has_spot_checked = false;
  ProofAttempt proof;
};

auto fields_of(Trial& trial) {
  auto& [search, has_search_ended, has_spot_checked, proof] = trial;
  return std::tie(search, has_search_ended, has_spot_checked, proof);
}

/// Even with a proof, the search gets this far. It guards against a fault in the prover.
bool is_settled(const Trial& trial, const ProveOptions& options) {
  const SearchProgress& search = trial.search;
  const bool has_searched =
      trial.has_search_ended || (!options.states && !options.length && search.bound &&
                                 search.bound->states >= (trial.has_spot_checked ? 1 : 2));
  return search.suspect ? trial.has_search_ended : trial.proof.is_proved && has_searched;
}

using Note = std::function<void(const std::function<void(Trial&)>&)>;

std::size_t states_of(const Suspect& suspect) {
  std::size_t sum = 0;
  for (const Nfa& input : suspect.instance.inputs) {
    sum += std::max<std::size_t>(input.state_count(), 1);
  }
  return sum;
}

/// Z3 then gets a few seconds to find a smaller counterexample. Where its formulas are too large even for
/// small operands, the trials go on instead.
void run_search(const Rules& rules, const ProveOptions& options, Prover& prover, const Note& note) {
  const Construction& construction = rules.interpreter().construction;
  const SearchLimits limits{options.states, options.length};
  const bool checks_spots = !construction.is_plain() && !options.length;
  const std::optional<Suspect> spotted =
      checks_spots ? spot_check(rules, limits, prover.deadline()) : std::nullopt;
  SearchProgress latest;
  const auto hear = [&](const SearchProgress& progress) {
    latest = progress;
    note([&](Trial& trial) {
      trial.search = progress;
      trial.has_spot_checked = checks_spots;
      if (spotted && (!progress.suspect || states_of(*progress.suspect) > states_of(*spotted))) {
        trial.search.suspect = spotted;
      }
    });
  };
  hear({});
  try {
    Prover hurried(spotted ? prover.deadline().within(5) : prover.deadline());
    search_for_counterexample(construction, limits, hurried, hear);
    if (!latest.suspect && !latest.is_complete && (!latest.bound || latest.bound->states < 2)) {
      search_by_trial(rules, limits, hurried.deadline(), hear);
    }
  } catch (const detail::OutOfTime&) {
    prover.deadline().check();
  }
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
  detail::rules::require_a_claim(rules);
  const detail::Stopwatch watch;
  std::vector<detail::Runner<Trial>> runners = {runner_of(rules, options, run_search)};
  if (!options.only_bounded) {
    runners.push_back(runner_of(rules, options, run_proof));
  }
  const Deadline deadline(options.patience.seconds, options.patience.interrupt);
  const auto [trial, crash] = detail::race(Trial(), runners, deadline);

  ProofReport report{.name = rules.name(), .claim = rules.claim()};
  for (const detail::rules::Promise promise : rules.interpreter().construction.promises) {
    report.promises.emplace_back(name(promise));
  }
  const SearchProgress& search = trial.search;
  if (search.bound) {
    const bool has_words = std::ranges::any_of(
        rules.interpreter().construction.parameters,
        [](const auto& parameter) { return parameter.type != Construction::Parameter::Type::symbol; });
    report.bound = {search.bound->states, search.bound->length, search.bound->symbols, has_words ? 2U : 0U};
  }
  const bool was_cut_short = deadline.is_interrupted() || !crash.empty();
  if (search.suspect) {
    const auto& [instance, word] = *search.suspect;
    report.counterexample =
        try_rules(rules, instance.inputs, word, instance.arguments(rules.interpreter().construction));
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

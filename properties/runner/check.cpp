// Sets a run up.

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include <kleenecheck/model/base/base.hpp>
#include <kleenecheck/model/formats.hpp>
#include <kleenecheck/properties/protocol/protocol.hpp>
#include <kleenecheck/properties/runner/runner.hpp>
#include <kleenecheck/properties/runner/scheduler.hpp>

namespace kleenecheck {
namespace {

/// A subject is not expected to have each of the shipped definitions, nor to be a regex tool.
bool is_expected(const Law& law, const Capabilities& capabilities) {
  const Operation* row = capabilities.definitions.find(law.name);
  if (row == nullptr) {
    return true;
  }
  return detail::definition_of(row->op) == nullptr
             ? row->is_in_protocol() && !(detail::is_on_text(row->op) && capabilities.dialect.empty())
             : capabilities.definitions.registry().is_users(law.name);
}

bool runs_unasked(const Law& law, bool is_builtin, const CheckOptions& options) {
  // The rules describe the built-in methods, and another subject is free to differ from them.
  const bool is_about_ours = law.family == Law::Family::rules || law.family == Law::Family::tuned;
  return options.laws.empty() && (is_builtin || !is_about_ours) &&
         (!options.exhaustive || detail::deserves_levels(law));
}

/// The laws to run. The others that were wanted go into `report`.
std::vector<const Law*> choose_laws(const Capabilities& capabilities, bool is_builtin,
                                    const CheckOptions& options, Report& report) {
  for (const std::string& name : options.laws) {
    find_law(name, capabilities.definitions);
  }
  std::vector<const Law*> chosen;
  for (const Law* known : laws_of(capabilities.definitions)) {
    const Law& law = *known;
    const bool is_named = std::find(options.laws.begin(), options.laws.end(), law.name) != options.laws.end();
    if (!is_named && !runs_unasked(law, is_builtin, options)) {
      continue;
    }
    try {
      const detail::LawGenerator trial(law, capabilities, {.states = options.states});
      if (options.exhaustive && (trial.programs().empty() || trial.is_on_text()) && !options.cases) {
        throw detail::NotApplicable("all of its cases are random");
      }
      chosen.push_back(&law);
    } catch (const detail::NotApplicable& reason) {
      // A law that was asked for by name must not pass by being left out.
      if (is_named || is_expected(law, capabilities)) {
        (is_named ? report.laws : report.not_applicable)
            .push_back({.name = law.name,
                        .note = reason.what(),
                        .omission = reason.omission,
                        .equation = detail::is_builtin(law) ? "" : law.equation});
      }
    }
  }
  return chosen;
}

std::map<std::string, std::string> settings_of(const Capabilities& capabilities,
                                               const CheckOptions& options) {
  Capabilities nameless = capabilities;
  nameless.name.clear();
  std::string greeting = detail::to_line(detail::greeting_of(nameless));
  for (const detail::Shared& definition : capabilities.definitions.registry().scope->all()) {
    greeting += definition->text;
  }
  std::uint64_t corpus = 0;
  for (const Nfa& automaton : options.corpus) {
    corpus = 31 * corpus + detail::stable_hash(format_json(automaton));
  }
  for (const std::string& pattern : options.patterns) {
    corpus = 31 * corpus + detail::stable_hash(pattern);
  }
  std::set<std::string> known;
  for (const Known& failure : options.known) {
    known.insert(failure.witness);
  }
  std::map<std::string, std::string> settings = {
      {"cases", options.cases ? std::to_string(*options.cases) : "none"},
      {"time", options.seconds ? fmt::format("{:g}", *options.seconds) : "none"},
      {"states", std::to_string(options.states)},
      {"laws", options.laws.empty()
                   ? "all"
                   : fmt::format("{}", fmt::join(std::set(options.laws.begin(), options.laws.end()), " "))},
      {"known", fmt::format("{}", fmt::join(known, " "))},
      {"corpus", fmt::format("{:x}", corpus)},
      {"greeting", fmt::format("{:x}", detail::stable_hash(greeting))},
      {"version", KLEENECHECK_VERSION}};
  if (const std::optional<Exhaustive>& level = options.exhaustive) {
    settings["exhaustive"] =
        std::to_string(level->states) + (level->edges ? fmt::format(",{}", *level->edges) : "");
  }
  if (!options.sizes_grow && options.states == CheckOptions().states) {
    settings["sizes"] = "fixed";
  }
  return settings;
}

Report run_checks(std::span<Subject* const> jobs, const CheckOptions& options) {
  const detail::Stopwatch watch;
  const Subject& first = *jobs.front();
  Report report{.subject = first.capabilities().name,
                .builtin = first.is_builtin(),
                .seed = options.seed,
                .timeout = options.patience.seconds,
                .shard = options.shard,
                .settings = settings_of(first.capabilities(), options),
                .definitions = first.capabilities().definitions};
  const std::vector<const Law*> chosen =
      choose_laws(first.capabilities(), first.is_builtin(), options, report);
  const std::vector<detail::Saved> saved =
      detail::read_saved_witnesses(options, report.definitions, report.problems);

  detail::TimeLimits limits(options.patience.seconds);
  detail::SharedLevels levels;
  std::vector<std::unique_ptr<detail::Job>> workers;
  for (Subject* subject : jobs) {
    workers.push_back(std::make_unique<detail::Job>(*subject, chosen, options, limits, levels));
  }
  detail::Tally tally(std::move(report), *workers.front(), options);
  const Report::End end = detail::Scheduler(workers, tally, options, watch).run(saved);
  Report result = std::move(tally).close(end, *workers.front());
  result.seconds = watch.seconds();
  return result;
}

}  // namespace

Word detail::planned_laws(const Subject& subject, const CheckOptions& options) {
  Report report;
  Word names;
  for (const Law* law : choose_laws(subject.capabilities(), subject.is_builtin(), options, report)) {
    names.push_back(law->name);
  }
  for (const LawReport& law : report.laws) {
    names.push_back(law.name);
  }
  return names;
}

std::vector<const Law*> laws_for(const Capabilities& capabilities) {
  Report unused;
  return choose_laws(capabilities, capabilities.methods, {}, unused);
}

Report check(std::span<Subject* const> jobs, const CheckOptions& options) {
  if (jobs.empty() || options.shard.index >= options.shard.count) {
    throw std::invalid_argument("a run needs a job, and a shard's index must be below their count");
  }
  if (options.exhaustive &&
      (options.exhaustive->states == 0 || options.exhaustive->states > detail::most_states_of_a_goal)) {
    throw InputError(fmt::format("a level has from 1 to {} states", detail::most_states_of_a_goal));
  }
  if (!options.limits || jobs.front()->can_restart() || jobs.front()->is_builtin()) {
    return run_checks(jobs, options);
  }
  CheckOptions limited = options;
  limited.patience.seconds = options.limits->seconds;
  std::vector<std::unique_ptr<Subject>> forked;
  std::vector<Subject*> forked_jobs;
  for (Subject* subject : jobs) {
    forked.push_back(detail::forked_subject(*subject, options.limits->megabytes, limited.patience));
    forked_jobs.push_back(forked.back().get());
  }
  return run_checks(forked_jobs, limited);
}

Report check(Subject& subject, const CheckOptions& options) { return check(std::array{&subject}, options); }

}  // namespace kleenecheck

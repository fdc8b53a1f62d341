// How many cases `check` needs to find each planted bug, beside the baseline.
//
// KLEENECHECK_BUGS keeps the bugs whose names contain it, and KLEENECHECK_SEEDS sets the number of seeds.
#include <benchmark/benchmark.h>
#include <fmt/format.h>

#include <cmath>

#include <kleenecheck/generators/cases/cases.hpp>
#include <kleenecheck/properties/check.hpp>

#include "tests/benchmarks/baseline.hpp"

namespace kleenecheck::test {
namespace {

/// One bug and one way to search, over all seeds. A miss counts with the cases that it was given.
struct Finds {
  std::vector<std::uint64_t> cases;
  std::vector<std::uint64_t> states;  // Of the runs that found it.

  static std::uint64_t rank(std::vector<std::uint64_t> numbers, bool worst) {
    std::sort(numbers.begin(), numbers.end());
    return numbers.empty() ? 0 : numbers[worst ? numbers.size() - 1 : numbers.size() / 2];
  }
  double median() const { return static_cast<double>(rank(cases, false)); }

  std::string cells() const {
    return fmt::format("{:>6} {:>8} {:>8} {:>4} {:>4}", states.size(), rank(cases, false), rank(cases, true),
                       rank(states, false), rank(states, true));
  }
};

std::string setting(const char* name, const char* otherwise) {
  const char* value = std::getenv(name);
  return value == nullptr ? otherwise : value;
}

Finds finds_of_check(const Bug& bug, std::uint64_t seeds) {
  Finds finds;
  for (std::uint64_t seed = 1; seed <= seeds; ++seed) {
    const Report report = check(*subject_with(bug), {.seed = seed, .fail_fast = true});
    finds.cases.push_back(report.cases);
    if (report.verdict == Verdict::refuted &&
        std::count(bug.blamed.begin(), bug.blamed.end(), report.failures.back().op()) > 0) {
      finds.states.push_back(detail::all_states(report.failures.back().witness));
    } else if (!report.failures.empty()) {
      fmt::print(stderr, "{}", explain(report.failures.back(), bug.name));
    }
  }
  return finds;
}

Finds finds_of_baseline(const Bug& bug, std::uint64_t seeds) {
  Finds finds;
  for (std::uint64_t seed = 1; seed <= seeds; ++seed) {
    const BaselineResult result = run_baseline(bug, seed);
    finds.cases.push_back(result.cases);
    if (result.states) {
      finds.states.push_back(*result.states);
    }
  }
  return finds;
}

/// The geometric mean of the ratios on the ten bugs that the baseline finds hardest. Where it misses more
/// than ten, those count on which the ratio is lowest.
double ratio_on_the_hardest(std::vector<std::pair<double, double>> baseline_and_ours) {
  std::sort(baseline_and_ours.rbegin(), baseline_and_ours.rend());
  baseline_and_ours.resize(std::min<std::size_t>(baseline_and_ours.size(), 10));
  double logarithm = 0;
  for (const auto& [baseline, ours] : baseline_and_ours) {
    logarithm += std::log(baseline / ours) / static_cast<double>(baseline_and_ours.size());
  }
  return std::exp(logarithm);
}

void find_bugs(benchmark::State& state, const std::vector<Bug>& (*bugs)(), bool with_baseline) {
  const std::uint64_t seeds = std::stoull(setting("KLEENECHECK_SEEDS", "20"));
  std::vector<std::pair<double, double>> medians;
  const std::string columns = " found   median    worst   states";
  fmt::print("{:<38} {:<35}{}\n{:<38} {}  {}\n", "", " check", with_baseline ? " baseline" : "", "bug",
             columns, with_baseline ? columns : "");
  while (state.KeepRunning()) {
    for (const Bug& bug : bugs()) {
      if (bug.name.find(setting("KLEENECHECK_BUGS", "")) == std::string::npos) {
        continue;
      }
      const Finds ours = finds_of_check(bug, seeds);
      const Finds theirs = with_baseline ? finds_of_baseline(bug, seeds) : Finds();
      fmt::print("{:<38} {} {}\n", bug.name, ours.cells(), with_baseline ? theirs.cells() : "");
      std::fflush(stdout);
      medians.emplace_back(theirs.median(), ours.median());
      state.counters["bugs"] += 1;
      state.counters["found_on_every_seed"] += ours.states.size() == seeds ? 1 : 0;
      state.counters["median_witness_up_to_4_states"] += Finds::rank(ours.states, false) <= 4 ? 1 : 0;
      state.counters["every_witness_up_to_4_states"] += Finds::rank(ours.states, true) <= 4 ? 1 : 0;
    }
  }
  if (with_baseline) {
    state.counters["ratio_on_the_ten_hardest"] = ratio_on_the_hardest(medians);
  }
}

BENCHMARK_CAPTURE(find_bugs, planted, planted_bugs, true)->Iterations(1)->Unit(benchmark::kSecond);
BENCHMARK_CAPTURE(find_bugs, without_baseline, planted_bugs, false)->Iterations(1)->Unit(benchmark::kSecond);
BENCHMARK_CAPTURE(find_bugs, far, far_bugs, false)->Iterations(1)->Unit(benchmark::kSecond);
BENCHMARK_CAPTURE(find_bugs, thresholds, bugs_at_thresholds, false)->Iterations(1)->Unit(benchmark::kSecond);

}  // namespace
}  // namespace kleenecheck::test

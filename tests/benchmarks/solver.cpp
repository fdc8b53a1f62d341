// The time and memory that `pump` and `prove` take. No other tool reads their notations, so the peer is the
// floor that Z3 sets: a fresh context that refutes x < x.
#include <benchmark/benchmark.h>

#include <algorithm>
#include <filesystem>
#include <numeric>

#include <kleenecheck/model/base/stopwatch.hpp>
#include <kleenecheck/solver/prove.hpp>
#include <kleenecheck/solver/z3/z3.hpp>

#include "tests/benchmarks/memory.hpp"
#include "tests/support/exercises.hpp"

namespace kleenecheck {
namespace {

double seconds_of_a_trivial_query() {
  const detail::Stopwatch watch;
  detail::Prover prover(detail::Deadline(60));
  const z3::expr x = prover.fresh("x", prover.context().int_sort());
  benchmark::DoNotOptimize(prover.decide({x < x + 0}, 60).result);
  return watch.seconds();
}

double median_of(std::vector<double> values) {
  std::sort(values.begin(), values.end());
  return values[values.size() / 2];
}

/// `answer` says whether it got that task right.
void measure(benchmark::State& state, std::size_t tasks, const std::function<bool(std::size_t)>& answer) {
  std::vector<double> seconds;
  std::vector<double> floors;
  double megabytes = 0;
  double right = 0;
  while (state.KeepRunning()) {
    for (std::size_t task = 0; task < tasks; ++task) {
      floors.push_back(seconds_of_a_trivial_query());
      reset_peak_memory();
      const detail::Stopwatch watch;
      right += answer(task) ? 1 : 0;
      seconds.push_back(watch.seconds());
      megabytes = std::max({megabytes, peak_megabytes(), peak_megabytes_of_children()});
    }
  }
  state.counters = {{"tasks", static_cast<double>(tasks)},
                    {"right", right},
                    {"median_s", median_of(seconds)},
                    {"slowest_s", *std::max_element(seconds.begin(), seconds.end())},
                    {"total_s", std::accumulate(seconds.begin(), seconds.end(), 0.0)},
                    {"peak_MB", megabytes},
                    {"median_to_floor", median_of(seconds) / median_of(floors)}};
}

void pump_table(benchmark::State& state, const char* folder, const char* file) {
  if (folder == nullptr) {
    state.SkipWithError("KLEENECHECK_DATA is not set");
    return;
  }
  const std::vector<test::Exercise> exercises = test::exercises_in(std::string(folder) + file);
  measure(state, exercises.size(), [&](std::size_t row) {
    const PumpReport report = test::pump_operand(exercises[row].language, {});
    const std::string length = report.pumping_length ? std::to_string(*report.pumping_length) : "-";
    return name(report.verdict) == exercises[row].verdict && length == exercises[row].pumping_length;
  });
}

void prove_folder(benchmark::State& state, const char* folder, ProofReport::Verdict wanted) {
  std::vector<Rules> all;
  for (const auto& entry : std::filesystem::directory_iterator(std::string(KLEENECHECK_SOURCE) + folder)) {
    all.push_back(read_rules(entry.path()));
  }
  measure(state, all.size(), [&](std::size_t place) { return prove(all[place]).verdict == wanted; });
}

// The type has moved between the versions of the library.
constexpr auto once = [](auto* registered) { registered->Iterations(1)->Unit(benchmark::kSecond); };

BENCHMARK_CAPTURE(pump_table, shared, std::getenv("KLEENECHECK_DATA"), "/languages.tsv")->Apply(once);
BENCHMARK_CAPTURE(pump_table, exercises, KLEENECHECK_SOURCE, "/tests/data/exercises.tsv")->Apply(once);
BENCHMARK_CAPTURE(prove_folder, shipped, "/model/rules/library", ProofReport::Verdict::proved)->Apply(once);
BENCHMARK_CAPTURE(prove_folder, other_forms, "/tests/data/rules/right", ProofReport::Verdict::proved)
    ->Apply(once);
BENCHMARK_CAPTURE(prove_folder, classic_mistakes, "/examples/mistakes", ProofReport::Verdict::refuted)
    ->Apply(once);
BENCHMARK_CAPTURE(prove_folder, subtle_mistakes, "/tests/data/rules/wrong", ProofReport::Verdict::refuted)
    ->Apply(once);

}  // namespace
}  // namespace kleenecheck

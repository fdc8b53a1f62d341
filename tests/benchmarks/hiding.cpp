// How well marks and reports keep the planted bugs apart. Prints a line for each miss.
#include <benchmark/benchmark.h>
#include <fmt/format.h>

#include "tests/planted/pairs.hpp"
#include "tests/support/clock.hpp"
#include "tests/support/sandbox.hpp"

namespace kleenecheck::test {
namespace {

/// With a folder of its own for the witnesses.
Report run_of(const Bug& bug, const Sandbox& box, std::uint64_t seed, const std::vector<Known>& marks = {}) {
  static std::size_t runs = 0;
  return check(*subject_with(bug), {.laws = {std::string(operation(bug.blamed.front()).name)},
                                    .seed = seed,
                                    .cases = 2000,
                                    .witnesses = box.path(std::to_string(++runs)),
                                    .known = marks});
}

std::vector<Known> marks_of(const Report& report) {
  std::vector<Known> marks;
  for (const Failure& failure : report.failures) {
    marks.push_back({failure.file, "known"});
  }
  return marks;
}

void count(benchmark::State& state, const char* counter, bool is_so, const std::string& name) {
  state.counters[counter] += is_so ? 1 : 0;
  if (!is_so) {
    fmt::print("not {}: {}\n", counter, name);
  }
}

void hiding_of_one(benchmark::State& state) {
  const SimulatedClock stopped;
  const Sandbox box;
  while (state.KeepRunning()) {
    for (const Bug& bug : planted_bugs()) {
      const std::vector<Known> marks = marks_of(run_of(bug, box, 1));
      if (!marks.empty()) {
        state.counters["bugs"] += 1;
        state.counters["witnesses"] += static_cast<double>(marks.size());
        count(state, "green_again", run_of(bug, box, 1, marks).verdict != Verdict::refuted, bug.name);
        count(state, "green_on_another_seed", run_of(bug, box, 2, marks).verdict != Verdict::refuted,
              bug.name);
      }
    }
  }
}

void hiding_of_pairs(benchmark::State& state) {
  const SimulatedClock stopped;
  const Sandbox box;
  while (state.KeepRunning()) {
    for (const auto& [first, second] : planted_pairs()) {
      const Report of_first = run_of(*first, box, 1);
      const Report of_second = run_of(*second, box, 1);
      // The second must show on its own, with a witness that the first gets right.
      if (of_first.failures.empty() || !shows_alone(of_second, *second, *first)) {
        continue;
      }
      const Bug both = both_of(*first, *second);
      state.counters["pairs"] += 1;
      count(state, "second_reported", shows_alone(run_of(both, box, 1), *second, *first), both.name);
      count(state, "second_reported_behind_marks",
            shows_alone(run_of(both, box, 1, marks_of(of_first)), *second, *first), both.name);
    }
  }
}

BENCHMARK(hiding_of_one)->Iterations(1)->Unit(benchmark::kSecond);
BENCHMARK(hiding_of_pairs)->Iterations(1)->Unit(benchmark::kSecond);

}  // namespace
}  // namespace kleenecheck::test

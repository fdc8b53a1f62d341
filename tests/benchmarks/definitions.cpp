// Defined operations: their rate beside the built-in ones, the planted bugs in them, and false alarms.
#include <benchmark/benchmark.h>

#include <iostream>

#include <kleenecheck/generators/cases/cases.hpp>

#include "tests/planted/defined_bugs.hpp"

namespace kleenecheck {
namespace {

/// The same construction each time. Only what it is judged by differs.
double rate_of(const std::string& name, Op construction, const Definitions& definitions, std::size_t states) {
  const auto subject =
      linked_subject({.name = name, .ops = {{definitions.find(name)->op, {}}}, .definitions = definitions},
                     [=](const Step&, Operands operands) { return perform({construction}, operands); });
  const Report report = check(*subject, {.laws = {name}, .seed = 1, .cases = 200'000, .states = states});
  return report.verdict == Verdict::holds ? static_cast<double>(report.cases) / report.seconds
                                          : throw std::logic_error(format_text(report));
}

void defined_against_builtin(benchmark::State& state, Op op, const std::string& text) {
  const std::string name(operation(op).name);
  while (state.KeepRunning()) {
    const double builtin = rate_of(name, op, {}, static_cast<std::size_t>(state.range(0)));
    const double defined =
        rate_of(name, op, Definitions().with(text), static_cast<std::size_t>(state.range(0)));
    state.counters["builtin_cases_a_second"] = builtin;
    state.counters["defined_cases_a_second"] = defined;
    state.counters["ratio"] = defined / builtin;
  }
}

/// Each bug on each seed, with all laws, up to the first failure.
void find_defined_bugs(benchmark::State& state) {
  while (state.KeepRunning()) {
    for (const test::DefinedBug& bug : test::defined_bugs()) {
      const auto subject = test::usual_library(bug.slip).subject();
      std::int64_t found = 0;
      std::size_t largest = 0;
      for (std::int64_t seed = 0; seed < state.range(0); ++seed) {
        const Report report =
            check(*subject, {.seed = static_cast<std::uint64_t>(seed), .cases = 2000, .fail_fast = true});
        const bool is_right = report.verdict == Verdict::refuted &&
                              blamed_name(report.failures[0]) == bug.op &&
                              report.failures[0].method() == bug.method;
        found += is_right ? 1 : 0;
        largest = std::max(largest, is_right ? detail::largest_input(report.failures[0].witness) : 0);
        state.counters["most_cases"] =
            std::max<double>(state.counters["most_cases"], static_cast<double>(report.cases));
      }
      state.counters["bugs"] += 1;
      state.counters["blamed_rightly_on_every_seed"] += found == state.range(0) ? 1 : 0;
      state.counters["always_within_4_states"] += largest <= 4 ? 1 : 0;
      std::cerr << (found == state.range(0) ? "" : bug.slip + " is missed on some seed\n");
    }
  }
}

void right_definitions(benchmark::State& state) {
  while (state.KeepRunning()) {
    const Report report = check(*test::usual_library().subject(), {.seed = 1, .cases = 22'000});
    state.counters["cases"] = static_cast<double>(report.cases);
    state.counters["failures"] = static_cast<double>(report.failures.size());
    state.counters["holds"] = report.verdict == Verdict::holds ? 1 : 0;
    for (const LawReport& law : report.laws) {
      state.counters["skipped"] += static_cast<double>(law.skipped);
    }
  }
}

BENCHMARK_CAPTURE(defined_against_builtin, concat, Op::concat,
                  "operation concat(A, B) = { x y | x in A, y in B }")
    ->Arg(4)
    ->Arg(300)
    ->Iterations(1)
    ->Unit(benchmark::kSecond);
BENCHMARK_CAPTURE(defined_against_builtin, star, Op::star, "operation star(A) = { (x)... | x in A }")
    ->Arg(4)
    ->Arg(300)
    ->Iterations(1)
    ->Unit(benchmark::kSecond);
BENCHMARK(find_defined_bugs)->Arg(20)->Iterations(1)->Unit(benchmark::kSecond);
BENCHMARK(right_definitions)->Iterations(1)->Unit(benchmark::kSecond);

}  // namespace
}  // namespace kleenecheck

// The gate's cases a second, beside those of another build of the program, which KLEENECHECK_OTHER names.
#include <benchmark/benchmark.h>

#include <filesystem>
#include <nlohmann/json.hpp>

#include <kleenecheck/model/base/base.hpp>
#include <kleenecheck/properties/check.hpp>

#include "tests/support/sandbox.hpp"

namespace kleenecheck::test {
namespace {

nlohmann::json report_of(const std::string& program, const std::string& arguments) {
  const Ran ran = Sandbox().run(program + " check --seed 1 --json " + arguments);
  return ran.status == 0 ? nlohmann::json::parse(ran.out) : throw std::logic_error(ran.error);
}

double rate_of(const nlohmann::json& report) {
  return report["cases"].get<double>() / report["seconds"].get<double>();
}

/// Of the operations that every release has.
std::string defining_equations() {
  std::string arguments;
  for (const Operation& row : operations().first(static_cast<std::size_t>(Op::pumping) + 1)) {
    arguments.append(" --law ").append(row.name);
  }
  return arguments;
}

void beside_another_build(benchmark::State& state, const std::string& arguments) {
  const char* other = std::getenv("KLEENECHECK_OTHER");
  if (other == nullptr) {
    return state.SkipWithError("KLEENECHECK_OTHER does not name a program");
  }
  const std::string program =
      "'" + detail::replaced(std::filesystem::absolute(other).string(), "'", "'\\''") + "'";
  while (state.KeepRunning()) {
    const std::string all = "--jobs 1 " + arguments + defining_equations();
    state.counters["theirs"] = rate_of(report_of(program, all));
    state.counters["ours"] = rate_of(report_of("kleenecheck", all));
    state.counters["ratio"] = state.counters["ours"] / state.counters["theirs"];
  }
}

void listed_cases(benchmark::State& state, const std::string& law) {
  while (state.KeepRunning()) {
    state.counters["cases_a_second"] =
        rate_of(report_of("kleenecheck", "--jobs 1 --exhaustive 2,4 --law " + law));
  }
}

/// Counts the operations that fall short of two states, in full for one operand and with three edges for two.
void default_run(benchmark::State& state) {
  while (state.KeepRunning()) {
    const Report report = parse_reports(report_of("kleenecheck", "--jobs 2").dump(), "the report").at(0);
    state.counters["seconds"] = report.seconds;
    state.counters["cases"] = static_cast<double>(report.cases);
    state.counters["operations_short"] =
        static_cast<double>(std::ranges::count_if(report.laws, [](const LawReport& law) {
          return find_operation(law.name) != nullptr && law.inputs > 0 &&
                 std::ranges::none_of(law.exhaustive_within, [&](const Within& level) {
                   return level.symbols == 2 && level.states >= 2 &&
                          level.edges >= (law.inputs == 1 ? 12 : 3);
                 });
        }));
  }
}

BENCHMARK_CAPTURE(beside_another_build, defaults, "")->Iterations(1)->Unit(benchmark::kSecond);
BENCHMARK_CAPTURE(beside_another_build, small_by_time, "--states 4 --time 15")
    ->Iterations(1)
    ->Unit(benchmark::kSecond);
BENCHMARK_CAPTURE(beside_another_build, small_by_cases, "--states 4 --cases 30000")
    ->Iterations(1)
    ->Unit(benchmark::kSecond);
BENCHMARK_CAPTURE(listed_cases, union, "union")->Iterations(1)->Unit(benchmark::kSecond);
BENCHMARK_CAPTURE(listed_cases, concat, "concat")->Iterations(1)->Unit(benchmark::kSecond);
BENCHMARK(default_run)->Iterations(1)->Unit(benchmark::kSecond);

}  // namespace
}  // namespace kleenecheck::test

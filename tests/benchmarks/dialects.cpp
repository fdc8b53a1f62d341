// `equiv` on the patterns of Python's standard library, each against its union with itself. The
// peer is the same pattern with the flag `a`, whose classes are ASCII.
#include <benchmark/benchmark.h>

#include <algorithm>

#include <kleenecheck/model/base/base.hpp>
#include <kleenecheck/model/decisions.hpp>
#include <kleenecheck/model/formats.hpp>

#include "tests/support/python_patterns.hpp"

namespace kleenecheck {
namespace {

/// Reading both is part of it. The second is the first twice over, so that the two automata differ.
double seconds_to_compare(const std::string& pattern) {
  const std::size_t flags = pattern.starts_with("(?") ? pattern.find_first_not_of("aimsux", 2) : 0;
  const std::size_t start = flags > 0 && pattern[flags] == ')' ? flags + 1 : 0;
  const bool is_verbose = pattern.substr(0, start).find('x') != std::string::npos;
  const std::string unnamed = detail::replaced(pattern.substr(start), "(?P<", "(?P<other_");
  const detail::Stopwatch watch;
  const std::vector<Language> both =
      read_operands(Word{"py:" + pattern, "py:" + pattern + (is_verbose ? "\n|" : "|") + unnamed});
  if (!equivalent(automaton_of(both[0]), automaton_of(both[1]))) {
    throw std::logic_error(pattern + " is not equal to itself");
  }
  return watch.seconds();
}

std::string in_ascii(const std::string& pattern) {
  const std::size_t end = pattern.starts_with("(?") ? pattern.find_first_not_of("aimsux", 2) : 0;
  return end > 0 && pattern[end] == ')' ? "(?a" + pattern.substr(2) : "(?a)" + pattern;
}

void real_regexes(benchmark::State& state) {
  std::vector<double> seconds;
  std::vector<double> ratios;
  while (state.KeepRunning()) {
    for (const std::string& pattern : test::python_patterns()) {
      try {
        seconds_to_compare(pattern);  // Unicode's tables are loaded once a process.
        seconds.push_back(seconds_to_compare(pattern));
        const auto has_class = [&](const char* name) { return pattern.find(name) != std::string::npos; };
        if (std::ranges::any_of(std::array{"\\w", "\\d", "\\s", "\\b", "\\W", "\\S"}, has_class)) {
          ratios.push_back(seconds.back() / seconds_to_compare(in_ascii(pattern)));
        }
      } catch (const InputError&) {
        // It has a back reference, or the like.
      }
    }
  }
  std::ranges::sort(seconds);
  std::ranges::sort(ratios);
  state.counters["patterns"] = static_cast<double>(seconds.size());
  state.counters["median_ms"] = 1000 * seconds.at(seconds.size() / 2);
  state.counters["slowest_ms"] = 1000 * seconds.back();
  state.counters["with_classes"] = static_cast<double>(ratios.size());
  state.counters["median_ratio"] = ratios.at(ratios.size() / 2);
  state.counters["worst_ratio"] = ratios.back();
}

BENCHMARK(real_regexes)->Iterations(1)->Unit(benchmark::kSecond);

}  // namespace
}  // namespace kleenecheck

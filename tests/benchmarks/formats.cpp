// How reading and writing grow from 10⁵ to 10⁶ edges. Each measurement is a fresh process, so that its peak
// memory is its own.
#include <benchmark/benchmark.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#include <random>

#include <kleenecheck/model/base/stopwatch.hpp>
#include <kleenecheck/model/formats.hpp>

#include "tests/benchmarks/memory.hpp"

namespace kleenecheck {
namespace {

struct Cost {
  double seconds;
  double megabytes;
};

/// Ten edges a state, over ten letters, to random targets.
Nfa random_dfa(std::size_t edges) {
  const std::size_t states = edges / 10;
  NfaBuilder result(Alphabet(Word{"a", "b", "c", "d", "e", "f", "g", "h", "i", "j"}));
  result.add_states(states);
  result.mark_initial(State{0});
  std::mt19937 random(1);
  for (std::size_t edge = 0; edge < edges; ++edge) {
    result.add_edge(state_at(edge / 10), symbol_at(edge % 10), state_at(random() % states));
  }
  for (std::size_t state = 0; state < states; state += 3) {
    result.mark_final(state_at(state));
  }
  return std::move(result).build();
}

/// The best of five, with the memory above what the process had before.
Cost cost_of(const std::function<void()>& work) {
  reset_peak_memory();
  auto* const best = static_cast<Cost*>(
      ::mmap(nullptr, sizeof(Cost), PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0));
  *best = {1e9, 1e9};
  for (int round = 0; round < 5; ++round) {
    if (::fork() == 0) {
      reset_peak_memory();
      const double before = peak_megabytes();
      const detail::Stopwatch watch;
      work();
      *best = {std::min(best->seconds, watch.seconds()),
               std::min(best->megabytes, peak_megabytes() - before)};
      ::_exit(0);
    }
    if (int status = 0; ::wait(&status) < 0 || status != 0) {
      throw std::runtime_error("a measurement failed");
    }
  }
  const Cost cost = *best;
  ::munmap(best, sizeof(Cost));
  return cost;
}

/// The regex of a random DFA is exponential, so that format gets a union of ten-letter words, with as many
/// symbols.
Language sample_for(Format format, std::size_t edges) {
  if (format != Format::regex) {
    return random_dfa(edges);
  }
  std::mt19937 random(1);
  std::string text;
  for (std::size_t symbol = 0; symbol < edges; ++symbol) {
    text.append(symbol % 10 == 0 && symbol > 0 ? "|" : "").push_back(static_cast<char>('a' + random() % 10));
  }
  return parse_regex(text, Dialect::re);
}

void growth(benchmark::State& state, Format format) {
  while (state.KeepRunning()) {
    std::vector<Cost> writing;
    std::vector<Cost> reading;
    for (const std::size_t edges : {100'000U, 1'000'000U}) {
      const Language sample = sample_for(format, edges);
      writing.push_back(cost_of([&] { benchmark::DoNotOptimize(format_language(sample, format)); }));
      const std::string text = format_language(sample, format);
      reading.push_back(
          cost_of([&] { benchmark::DoNotOptimize(parse_language(text, "sample", {.format = format})); }));
    }
    for (const auto& [name, costs] :
         {std::pair(std::string("read"), reading), std::pair(std::string("write"), writing)}) {
      state.counters[name + "_s"] = costs[1].seconds;
      state.counters[name + "_s_ratio"] = costs[1].seconds / costs[0].seconds;
      state.counters[name + "_MB"] = costs[1].megabytes;
      state.counters[name + "_MB_ratio"] = costs[1].megabytes / costs[0].megabytes;
    }
  }
}

BENCHMARK_CAPTURE(growth, json, Format::json)->Iterations(1)->Unit(benchmark::kSecond);
BENCHMARK_CAPTURE(growth, table, Format::table)->Iterations(1)->Unit(benchmark::kSecond);
BENCHMARK_CAPTURE(growth, csv, Format::csv)->Iterations(1)->Unit(benchmark::kSecond);
BENCHMARK_CAPTURE(growth, jflap, Format::jflap)->Iterations(1)->Unit(benchmark::kSecond);
BENCHMARK_CAPTURE(growth, mata, Format::mata)->Iterations(1)->Unit(benchmark::kSecond);
BENCHMARK_CAPTURE(growth, att, Format::att)->Iterations(1)->Unit(benchmark::kSecond);
BENCHMARK_CAPTURE(growth, dot, Format::dot)->Iterations(1)->Unit(benchmark::kSecond);
BENCHMARK_CAPTURE(growth, regex, Format::regex)->Iterations(1)->Unit(benchmark::kSecond);

}  // namespace
}  // namespace kleenecheck

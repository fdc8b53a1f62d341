// `grade` on a class of 300 small JFLAP files. The peer only reads them.
#include <benchmark/benchmark.h>

#include <algorithm>
#include <random>

#include <kleenecheck/solver/grade/grade.hpp>

#include "tests/support/sandbox.hpp"

namespace kleenecheck {
namespace {

Nfa random_answer(std::mt19937& random) {
  NfaBuilder answer(Alphabet(Word{"0", "1"}));
  const std::size_t states = 3 + random() % 6;
  answer.add_states(states);
  answer.mark_initial(State{0});
  answer.mark_final(state_at(random() % states));
  for (std::size_t cell = 0; cell < 2 * states; ++cell) {
    answer.add_edge(state_at(cell / 2), symbol_at(cell % 2), state_at(random() % states));
  }
  return std::move(answer).build();
}

void grading(benchmark::State& state) {
  const test::Sandbox box;
  std::mt19937 random(1);
  Word files;
  while (files.size() < 300) {
    const std::string name = std::to_string(files.size()) + ".jff";
    box.write(name, format_language(random_answer(random), Format::jflap));
    files.push_back(box.path(name));
  }
  double reading = 1e9;
  double all = 1e9;
  while (state.KeepRunning()) {
    const detail::Stopwatch watch;
    std::ranges::for_each(files, [](const std::string& file) {
      benchmark::DoNotOptimize(read_operands({&file, 1}));
    });
    const double read = watch.seconds();
    benchmark::DoNotOptimize(detail::grade("re:(0|1)*001(0|1)*", files, {.seconds = 10}));
    all = std::min(all, watch.seconds() - read);
    reading = std::min(reading, read);
  }
  state.counters = {{"grading_ms", 1000 * all}, {"reading_ms", 1000 * reading}, {"ratio", all / reading}};
}

BENCHMARK(grading)->Iterations(5)->Unit(benchmark::kMillisecond);

}  // namespace
}  // namespace kleenecheck

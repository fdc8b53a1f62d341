// How many cases a second the gate judges, beside the property that a library's own tests would have.
#include <benchmark/benchmark.h>
#include <rapidcheck.h>

#include <kleenecheck/generators/random/random.hpp>
#include <kleenecheck/model/base/stopwatch.hpp>
#include <kleenecheck/model/constructions.hpp>
#include <kleenecheck/properties/check.hpp>
#include <kleenecheck/properties/oracle/oracle.hpp>

#include "tests/benchmarks/memory.hpp"

namespace kleenecheck {
namespace {

constexpr std::size_t most_states = 4;

rc::Gen<Nfa> plain_nfas(const Alphabet& alphabet) {
  return rc::gen::exec([alphabet] {
    const auto below = [](std::size_t count) {
      return *rc::gen::resize(rc::kNominalSize, rc::gen::inRange<std::size_t>(0, count));
    };
    const std::size_t states = 1 + below(most_states);
    NfaBuilder result(alphabet);
    result.add_states(states);
    result.mark_initial(State{0});
    result.mark_final(state_at(below(states)));
    for (std::size_t edges = below(3 * states + 1); edges > 0; --edges) {
      const std::size_t symbol = below(3);
      result.add_edge(state_at(below(states)), symbol == 2 ? epsilon : symbol_at(symbol),
                      state_at(below(states)));
    }
    return std::move(result).build();
  });
}

/// A plain RapidCheck property for union: the same construction, and the model's `accepts` on the 127 words
/// of up to six symbols. Union is the cheapest law to test in this way, since it splits no word.
double plain_rate() {
  const Alphabet alphabet(Word{"a", "b"});
  std::vector<Word> words;
  for (std::size_t length = 0; length <= 6; ++length) {
    const std::vector<Word> more = detail::oracle::words_of_length(alphabet, length);
    words.insert(words.end(), more.begin(), more.end());
  }
  const rc::Gen<Nfa> automata = plain_nfas(alphabet);
  const auto property = [&] {
    const Nfa a = *automata;
    const Nfa b = *automata;
    const Nfa result = union_of(a, b);
    for (const Word& word : words) {
      RC_ASSERT(accepts(result, word) == (accepts(a, word) || accepts(b, word)));
    }
  };
  rc::detail::TestParams parameters;
  parameters.maxSuccess = 5000;
  const detail::Stopwatch watch;
  const bool holds = rc::detail::checkTestable(property, rc::detail::TestMetadata(), parameters)
                         .is<rc::detail::SuccessResult>();
  return holds ? parameters.maxSuccess / watch.seconds() : throw std::logic_error("union is wrong");
}

double gate_rate(std::vector<std::string> names, std::uint64_t cases) {
  const Report report =
      check(*builtin_subject(), {.laws = std::move(names), .seed = 1, .cases = cases, .states = most_states});
  return report.verdict == Verdict::holds ? static_cast<double>(report.cases) / report.seconds
                                          : throw std::logic_error("the built-in subject is wrong");
}

std::vector<std::string> definitions() {
  std::vector<std::string> names;
  for (const Law& law : laws()) {
    if (law.family == Law::Family::definition) {
      names.push_back(law.name);
    }
  }
  return names;
}

void gate_against_plain(benchmark::State& state, const std::vector<std::string>& names, std::uint64_t cases) {
  while (state.KeepRunning()) {
    const double plain = plain_rate();
    const double gate = gate_rate(names, cases);
    state.counters["plain_cases_a_second"] = plain;
    state.counters["gate_cases_a_second"] = gate;
    state.counters["ratio"] = gate / plain;
  }
}

/// The peak of the whole process, with growing counts of cases, so that any growth would show.
void gate_memory(benchmark::State& state) {
  reset_peak_memory();
  while (state.KeepRunning()) {
    gate_rate({}, static_cast<std::uint64_t>(state.range(0)));
  }
  state.counters["peak_MB"] = peak_megabytes();
}

/// A hundred choices from one source, which is about what a small case takes: as the generators make them,
/// and by RapidCheck's own combinators.
void choices(benchmark::State& state) {
  constexpr std::size_t count = 100;
  const auto seconds_for = [](const rc::Gen<std::vector<std::size_t>>& generator) {
    const detail::Stopwatch watch;
    for (std::uint64_t seed = 0; seed < 20'000; ++seed) {
      benchmark::DoNotOptimize(generator(rc::Random({seed, 0, 0, 0}), rc::kNominalSize).value());
    }
    return watch.seconds() / 20'000;
  };
  while (state.KeepRunning()) {
    const double ours = seconds_for([](const rc::Random& source, int /*size*/) {
      detail::Random random(source);
      std::vector<std::size_t> made(count);
      std::generate(made.begin(), made.end(), [&] { return random.below(8); });
      return rc::shrinkable::just(std::move(made));
    });
    const double theirs = seconds_for(rc::gen::exec([] {
      std::vector<std::size_t> made(count);
      std::generate(made.begin(), made.end(), [] { return *rc::gen::inRange<std::size_t>(0, 8); });
      return made;
    }));
    state.counters["microseconds"] = 1e6 * ours;
    state.counters["combinators_microseconds"] = 1e6 * theirs;
    state.counters["ratio"] = theirs / ours;
  }
}

BENCHMARK(choices)->Iterations(1)->Unit(benchmark::kSecond);
BENCHMARK(gate_memory)->Arg(2'000)->Arg(20'000)->Arg(200'000)->Iterations(1)->Unit(benchmark::kSecond);
BENCHMARK_CAPTURE(gate_against_plain, union, {"union"}, 500'000)->Iterations(1)->Unit(benchmark::kSecond);
BENCHMARK_CAPTURE(gate_against_plain, definitions, definitions(), 30'000)
    ->Iterations(1)
    ->Unit(benchmark::kSecond);
BENCHMARK_CAPTURE(gate_against_plain, all_laws, {}, 20'000)->Iterations(1)->Unit(benchmark::kSecond);

}  // namespace
}  // namespace kleenecheck

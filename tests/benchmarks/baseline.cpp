#include "tests/benchmarks/baseline.hpp"

#include <kleenecheck/generators/automata/automata.hpp>
#include <kleenecheck/generators/cases/cases.hpp>
#include <kleenecheck/model/regex.hpp>
#include <kleenecheck/properties/check.hpp>
#include <kleenecheck/properties/oracle/oracle.hpp>
#include <kleenecheck/properties/outcome/outcome.hpp>

namespace kleenecheck::test {
namespace {

using detail::Random;

/// Half are complete DFAs, and half have up to three edges a state, on any symbol or ε.
Nfa uniform_automaton(Random& random, std::size_t most_states, bool names) {
  detail::Draft draft(detail::letters(2));
  const std::size_t count = random.between(1, most_states);
  for (std::size_t state = 0; state < count; ++state) {
    draft.marks.push_back({state == 0, random.one_in(2)});
  }
  const bool is_dfa = random.one_in(2);
  for (std::size_t edge = is_dfa ? 2 * count : random.below(3 * count + 1); edge-- > 0;) {
    const std::size_t source = is_dfa ? edge / 2 : random.below(count);
    const std::size_t symbol = is_dfa ? edge % 2 : random.below(3);
    draft.add_edge(state_at(source), symbol == 2 ? epsilon : symbol_at(symbol),
                   state_at(random.below(count)));
  }
  if (names) {
    draft.name_the_rest();
  }
  return draft.build();
}

Word uniform_word(Random& random) {
  Word word(random.below(9));
  for (std::string& symbol : word) {
    symbol = random.pick(detail::letters(2).names());
  }
  return word;
}

// NOLINTNEXTLINE(misc-no-recursion): the depth is at most 4.
std::string uniform_regex(Random& random, int depth) {
  const std::size_t kind = random.below(depth == 0 ? 3 : 8);
  if (kind < 3) {
    return std::array{"a", "b", "()"}.at(kind);
  }
  const std::string first = "(" + uniform_regex(random, depth - 1) + ")";
  return kind < 6 ? first + "*+?"[kind - 3]
                  : first + (kind == 6 ? "|(" : "(") + uniform_regex(random, depth - 1) + ")";
}

Case uniform_case(Random& random, const Operation& row, bool names) {
  Step step{row.op, {0, row.arity == 2 ? 1U : 0U}, random.below(5), uniform_word(random), detail::letters(2)};
  if (row.op == Op::from_regex) {
    step.regex = format_regex(parse_regex(uniform_regex(random, 4), Dialect::re));
  }
  for (std::size_t count = row.op == Op::from_words ? random.below(9) : 0; count > 0; --count) {
    step.words.push_back(uniform_word(random));
  }
  Case drawn{{}, {step}};
  while (drawn.inputs.size() < row.arity) {
    drawn.inputs.push_back(uniform_automaton(random, row.op == Op::to_regex ? 5 : 8, names));
  }
  return drawn;
}

/// Only a wrong language needs luck with the words. Every other failure is granted.
bool is_noticed(Random& random, const Case& drawn, const Failure& failure) {
  const Nfa* result = failure.actual ? std::get_if<Nfa>(&*failure.actual) : nullptr;
  if (failure.kind != Failure::Kind::wrong_language || result == nullptr) {
    return true;
  }
  const Step& step = drawn.steps.front();
  for (int sample = 0; sample < 100; ++sample) {
    const Word word = uniform_word(random);
    if (accepts(*result, word) !=
        detail::oracle::contains(step, detail::operands_of(drawn, step, {}), word)) {
      return true;
    }
  }
  return false;
}

}  // namespace

// Only the turns of the faulty operation are run, and words are sampled only where the judge sees a fault.
// The other turns and samples would pass.
BaselineResult run_baseline(const Bug& bug, std::uint64_t seed) {
  const std::unique_ptr<Subject> subject = subject_with(bug);
  detail::Examiner examiner(*subject, {});
  const Operation& row = operation(bug.blamed.front());
  const std::uint64_t turn = subject->capabilities().ops.size();
  Random random(rc::Random({seed, 0, 0, 0}));
  for (std::uint64_t round = 0; round < CheckOptions::default_cases; ++round) {
    const Case drawn = uniform_case(random, row, bug.names);
    const detail::Outcome outcome = examiner.screen(drawn);
    if (outcome.fault() != nullptr && is_noticed(random, drawn, outcome.fault()->failure)) {
      return {round * turn + static_cast<std::uint64_t>(row.op) + 1, detail::all_states(drawn)};
    }
  }
  return {CheckOptions::default_cases * turn, std::nullopt};
}

}  // namespace kleenecheck::test

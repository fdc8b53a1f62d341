#include <kleenecheck/generators/cases/cases.hpp>

#include <kleenecheck/model/constructions.hpp>

namespace kleenecheck::detail {
namespace {

void admit_subsets(const Nfa& automaton, const Budget& budget) {
  const bool is_too_small_to_matter =
      automaton.state_count() < 32 && (std::size_t{1} << automaton.state_count()) <= budget.states;
  if (!is_too_small_to_matter && !has_shape(automaton, Shape::deterministic)) {
    determinize(automaton, budget);
  }
}

/// State elimination can square the length of a regex with every few states, even on a path.
void admit_regex_of(const Nfa& automaton) {
  Budget{automaton.edges().size() > automaton.state_count() + 3 ? 5U : 8U}.admit_states(
      automaton.state_count());
}

Nfa rehearse(const Step& step, Operands operands, const Budget& budget, bool takes_input) {
  const Operation& row = operation(step.op);
  if (step.op == Op::to_regex && takes_input) {
    admit_regex_of(operands.left);
  } else if (step.op == Op::right_quotient) {
    admit_subsets(intersection(reverse(operands.left), reverse(operands.right), budget), budget);
    admit_subsets(reverse(operands.left), budget);
  } else if (row.is_question() && row.arity == 2) {
    admit_subsets(union_of(operands.left, operands.right), Budget{2 * budget.states});
  }
  if (row.is_question()) {
    return {};
  }
  Nfa result = std::get<Nfa>(perform(step, operands, Budget{4 * budget.states}));
  constexpr std::size_t most_sent_back = 250'000;  // A million edges take a subject seconds to write.
  Budget{std::min(4 * budget.states, most_sent_back)}.admit_edges(result.edges().size());
  if (row.promise == Operation::Promise::none) {
    admit_subsets(result, budget);
  }
  return result;
}

}  // namespace

bool is_tame(const Case& rehearsed, std::size_t sets) {
  const Budget budget{sets};
  try {
    std::vector<Nfa> values = rehearsed.inputs;
    for (const Nfa& input : values) {
      admit_subsets(input, budget);
    }
    for (const Step& step : rehearsed.steps) {
      const Operands operands =
          operands_by(step, [&](std::size_t value) -> const Nfa& { return values[value]; });
      budget.admit_states(std::max(operands.left.state_count(), operands.right.state_count()));
      values.push_back(rehearse(step, operands, budget, step.args[0] < rehearsed.inputs.size()));
    }
  } catch (const BudgetExceeded&) {
    return false;
  } catch (const std::exception&) {
    // A fault of the built-in constructions. It is for `check` to report, if they are the subject.
  }
  return true;
}

bool is_tame_backwards(const Case& rehearsed, std::size_t sets) try {
  for (const Step& step : rehearsed.steps) {
    if (step.op == Op::minimize && step.args[0] < rehearsed.inputs.size()) {
      admit_subsets(reverse(rehearsed.inputs[step.args[0]]), Budget{sets});
    }
  }
  return true;
} catch (const BudgetExceeded&) {
  return false;
}

std::size_t largest_input(const Case& request) {
  std::size_t states = 0;
  for (const Nfa& input : request.inputs) {
    states = std::max(states, input.state_count());
  }
  return states;
}

std::size_t bulk_of(const Case& request) {
  std::size_t bulk = 0;
  for (const Nfa& input : request.inputs) {
    bulk += input.state_count() + input.edges().size() + input.alphabet().size();
  }
  for (const Step& step : request.steps) {
    bulk += 1 + step.word.size() + step.regex.size() + step.words.size();
  }
  return bulk;
}

bool is_demanding(const Case& request) {
  const auto is_wide = [](const Nfa& input) { return input.alphabet().size() > 8; };
  const auto is_long = [](const Step& step) {
    return step.word.size() > 24 || step.regex.size() > 48 || step.words.size() > 8 || step.number > 40;
  };
  return largest_input(request) > 8 || std::any_of(request.inputs.begin(), request.inputs.end(), is_wide) ||
         std::any_of(request.steps.begin(), request.steps.end(), is_long) ||
         !is_affordable(request.inputs.size(), request.steps, largest_input(request));
}

}  // namespace kleenecheck::detail

// What a case costs a subject and the judge.
#include <algorithm>
#include <cmath>
#include <numeric>

#include <kleenecheck/generators/cases/cases.hpp>

#include <kleenecheck/model/constructions.hpp>

namespace kleenecheck::detail {
namespace {

/// Bounds on a value's states, and on the sets of states that its subset construction meets.
struct Bound {
  double states = 1;
  double subsets = 1;
};

Bound bound_of(const Step& step, std::span<const Bound> earlier) {
  const Operation& row = operation(step.op);
  const bool is_defined = row.parameter == Operation::Parameter::named;
  const bool multiplies = row.growth == Operation::Growth::product && !is_defined;
  Bound all{multiplies ? 1.0 : 0.0, 1};
  double most_subsets = 1;
  for (const std::uint32_t value : arguments(step)) {
    const Bound operand = earlier[value];
    all = {multiplies ? all.states * operand.states : all.states + operand.states,
           all.subsets * operand.subsets};
    most_subsets = std::max(most_subsets, operand.subsets);
  }
  if (is_law(step.op)) {
    return {};
  }
  if (is_defined && !row.is_question() && !keeps_language(row)) {
    // Most such constructions guess a state, or pair two.
    const double sets = std::exp2(all.states);
    return {std::max(all.states * all.states, row.growth == Operation::Growth::exponential ? all.subsets : 0),
            sets};
  }
  if (row.result == Operation::Result::pattern) {
    // A regex can be 4ⁿ times as long as its automaton, and a careless elimination is worse.
    return {std::exp2(2.4 * all.states), 1};
  }
  if (row.growth == Operation::Growth::exponential) {
    return row.is_question() ? Bound{most_subsets, 1} : Bound{all.subsets, all.subsets};
  }
  all.states *= row.parameter == Operation::Parameter::n ? static_cast<double>(step.number) : 1;
  const bool runs_operands_side_by_side = keeps_language(row) || entry_of(step.op).is_boolean;
  return row.is_question()
             ? Bound()
             : Bound{all.states, runs_operands_side_by_side ? all.subsets : std::exp2(all.states)};
}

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

Nfa try_out(const Step& step, const Automata& operands, const Budget& budget, bool takes_input) {
  const Operation& row = operation(step.op);
  if (is_law(step.op)) {
    return {};
  }
  for (const Nfa& operand : operands) {
    budget.admit_states(operand.state_count());
  }
  if (row.result == Operation::Result::pattern && takes_input) {
    admit_regex_of(operands[0]);
  } else if (entry_of(step.op).works_backwards) {
    admit_subsets(intersection(reverse(operands.front()), reverse(operands.back()), budget), budget);
    admit_subsets(reverse(operands.front()), budget);
  } else if (row.is_question() && row.arity > 1) {
    admit_subsets(std::accumulate(operands.begin() + 1, operands.end(), operands[0], union_of),
                  Budget{2 * budget.states});
  }
  if (row.is_question() && row.parameter != Operation::Parameter::named) {
    return {};
  }
  Step plain = step;
  plain.method = std::ranges::count(methods(step.op), step.method, &Method::name) > 0 ? step.method : "";
  Value value = carry_out(plain, operands, Budget{4 * budget.states});
  if (row.is_question()) {
    return {};
  }
  Nfa result = std::get<Nfa>(std::move(value));
  constexpr std::size_t most_sent_back = 250'000;  // A million edges take a subject seconds to write.
  Budget{std::min(4 * budget.states, most_sent_back)}.admit_edges(result.edges().size());
  if (!keeps_language(row)) {
    admit_subsets(result, budget);
  }
  return result;
}

}  // namespace

bool is_affordable(std::size_t inputs, std::span<const Step> steps, std::size_t states) {
  constexpr double most_states = 0x1p12;   // For the subject to build.
  constexpr double most_subsets = 0x1p16;  // For the judge to walk.
  const auto size = static_cast<double>(states);
  const Bound given = {size, std::exp2(size)};  // A regex of that many symbols is about as large as an input.
  absl::InlinedVector<Bound, 16> bounds(inputs, given);
  for (const Step& step : steps) {
    // What later steps make of a long word or regex counts, even if there is no input at all.
    const double made =
        std::max(size, &step == &steps.back() ? 0 : static_cast<double>(states_made_by(step)));
    bounds.push_back(arguments(step).empty() ? Bound{made, std::exp2(made)} : bound_of(step, bounds));
    if (bounds.back().states > most_states || bounds.back().subsets > most_subsets) {
      return false;
    }
  }
  return true;
}

bool is_tame(const Case& request, std::size_t sets) {
  const Budget budget{sets};
  try {
    std::vector<Nfa> values = request.inputs;
    for (const Nfa& input : values) {
      admit_subsets(input, budget);
    }
    for (const Step& step : request.steps) {
      const Automata operands = operands_by(step, [&](std::size_t value) { return values[value]; });
      const PlainStep plain(step, operands, {}, true);
      values.push_back(try_out(plain.step(), plain.operands(), budget, step.args[0] < request.inputs.size()));
    }
  } catch (const BudgetExceeded&) {
    return false;
  } catch (const InputTooLarge&) {
    return false;
  } catch (const std::logic_error&) {
    // A fault of the built-in constructions. It is for `check` to report, if they are the subject.
  }
  return true;
}

bool is_tame_backwards(const Case& request, std::size_t sets) try {
  for (const Step& step : request.steps) {
    if (operation(step.op).promise == Operation::Promise::minimal && step.args[0] < request.inputs.size()) {
      admit_subsets(reverse(request.inputs[step.args[0]]), Budget{sets});
    }
  }
  return true;
} catch (const BudgetExceeded&) {
  return false;
}

bool blows_up(const Case& edited) {
  return is_demanding(edited) && !is_tame(edited, largest_input(edited) > 300 ? 200'000 : 1000);
}

std::size_t largest_input(const Case& request) {
  std::size_t states = 0;
  for (const Nfa& input : request.inputs) {
    states = std::max(states, input.state_count());
  }
  return states;
}

std::size_t all_states(const Case& request) {
  std::size_t states = 0;
  for (const Nfa& input : request.inputs) {
    states += input.state_count();
  }
  return states;
}

std::size_t widest_alphabet(const Case& request) {
  std::size_t symbols = 0;
  for (const Nfa& input : request.inputs) {
    symbols = std::max(symbols, input.alphabet().size());
  }
  return symbols;
}

std::size_t size_of_parameter(const Step& step) {
  std::size_t size = step.number + step.word.size() + step.regex.size();
  for (const Word& word : step.words) {
    size += word.size();
  }
  for (const auto& [name, argument] : step.parameters) {
    size = std::max(size, size_of(argument));
  }
  return size;
}

std::size_t states_made_by(const Step& step) {
  return size_of_parameter(step) / (step.regex.empty() ? 1 : 2) + 1;
}

std::size_t bulk_of(const Case& request) {
  std::size_t bulk = 0;
  for (const Nfa& input : request.inputs) {
    bulk += input.state_count() + input.edges().size() + input.alphabet().size();
  }
  for (const Step& step : request.steps) {
    bulk += 1 + step.word.size() + step.regex.size() + step.words.size() +
            (step.parameters.empty() ? 0 : size_of_parameter(step));
  }
  return bulk;
}

bool is_demanding(const Case& request) {
  const auto is_wide = [](const Nfa& input) { return input.alphabet().size() > 8; };
  const auto is_long = [](const Step& step) {
    return step.word.size() > 24 || step.regex.size() > 48 || step.words.size() > 8 || step.number > 40 ||
           (!step.parameters.empty() && size_of_parameter(step) > usual_exponent + 2);
  };
  return largest_input(request) > 8 || std::ranges::any_of(request.inputs, is_wide) ||
         std::ranges::any_of(request.steps, is_long) ||
         !is_affordable(request.inputs.size(), request.steps, largest_input(request));
}

}  // namespace kleenecheck::detail

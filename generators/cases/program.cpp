#include <kleenecheck/generators/cases/cases.hpp>

#include <absl/container/inlined_vector.h>

#include <algorithm>
#include <cmath>

#include <kleenecheck/generators/shrinking/shrinking.hpp>

namespace kleenecheck::detail {
namespace {

using Promise = Operation::Promise;

/// The shape that the result of `op` usually has. A wrong guess costs a skipped case, never a false alarm,
/// because needs are checked again on the values that the subject gave.
Shape expected_shape(Op op, Shape operand) {
  const Shape kept = operand & (Shape::deterministic | Shape::single_initial);
  switch (operation(op).promise) {
    case Promise::deterministic:
    case Promise::minimal:
      return Shape::deterministic | Shape::single_initial;
    case Promise::no_epsilon:
      return Shape::no_epsilon;
    case Promise::complete:
      return kept | Shape::complete;
    case Promise::trimmed:
      return kept | Shape::trimmed;
    default:
      return Shape::any;
  }
}

/// Bounds on a value's states, and on the sets of states that its subset construction meets.
struct Bound {
  double states = 1;
  double subsets = 1;
};

Bound bound_of(const Step& step, Bound left, Bound right) {
  const Operation& row = operation(step.op);
  const double together = left.subsets * right.subsets;
  if (step.op == Op::to_regex) {
    // A regex can be 4ⁿ times as long as its automaton, and a careless elimination is worse.
    return {std::exp2(2.4 * left.states), 1};
  }
  if (row.is_question()) {
    const bool determinizes = row.growth == Operation::Growth::exponential;
    return {determinizes ? std::max(left.subsets, right.subsets) : 1, 1};
  }
  if (row.growth == Operation::Growth::exponential) {
    return {together, together};
  }
  double states = left.states * (step.op == Op::power ? static_cast<double>(step.number) : 1);
  if (row.arity == 2) {
    states = row.growth == Operation::Growth::product ? states * right.states : states + right.states;
  }
  const bool runs_operands_side_by_side =
      row.promise != Promise::none || step.op == Op::union_of || step.op == Op::intersection;
  return {states, runs_operands_side_by_side ? together : std::exp2(states)};
}

}  // namespace

Needs needs_of(Op op, const Capabilities& capabilities) {
  const auto found = capabilities.ops.find(op);
  return found == capabilities.ops.end() ? Needs() : found->second;
}

Program program_of(std::size_t inputs, std::vector<Step> steps, const Capabilities& capabilities) {
  Program program{std::vector(inputs, capabilities.needs.shape), capabilities.needs.same_alphabet,
                  std::move(steps)};
  for (const Step& step : program.steps) {
    const Needs needs = needs_of(step.op, capabilities);
    program.same_alphabet = program.same_alphabet || needs.same_alphabet;
    for (const std::uint32_t value : arguments(step)) {
      if (value < inputs) {
        program.shapes[value] = program.shapes[value] | needs.shape;
      }
    }
  }
  return program;
}

ProgramBuilder::ProgramBuilder(std::size_t inputs, const Capabilities& capabilities)
    : inputs_(inputs), capabilities_(capabilities) {}

std::optional<std::uint32_t> ProgramBuilder::add(Step step) {
  const std::size_t before = steps_.size();
  for (std::size_t side = 0; side < operation(step.op).arity; ++side) {
    const auto prepared = prepare(step.args[side], needs_of(step.op, capabilities_).shape);
    if (!prepared) {
      truncate(before);
      return std::nullopt;
    }
    step.args[side] = *prepared;
  }
  return add_unprepared(step);
}

std::uint32_t ProgramBuilder::add_unprepared(const Step& step) {
  const Shape operand = arguments(step).empty() || step.args[0] < inputs_
                            ? capabilities_.needs.shape | needs_of(step.op, capabilities_).shape
                            : expected_[step.args[0] - inputs_];
  steps_.push_back(step);
  expected_.push_back(expected_shape(step.op, operand));
  return static_cast<std::uint32_t>(inputs_ + steps_.size() - 1);
}

bool ProgramBuilder::is_prepared(const Step& step) const {
  for (const std::uint32_t value : arguments(step)) {
    if (value >= inputs_ && !includes(expected_[value - inputs_], needs_of(step.op, capabilities_).shape)) {
      return false;
    }
  }
  return true;
}

std::optional<std::uint32_t> ProgramBuilder::prepare(std::uint32_t value, Shape wanted) {
  if (value < inputs_ || includes(expected_[value - inputs_], wanted)) {
    return value;
  }
  // A breadth-first search over shapes finds the shortest series of conversions.
  struct Route {
    Shape shape;
    std::vector<Op> ops;
  };
  std::vector<Route> routes = {{expected_[value - inputs_], {}}};
  for (std::size_t next = 0; next < routes.size(); ++next) {
    const Route route = routes[next];
    if (includes(route.shape, wanted)) {
      for (const Op op : route.ops) {
        value = add_unprepared({op, {value, 0}});
      }
      return value;
    }
    for (const auto& [op, needs] : capabilities_.ops) {
      const Shape shape = expected_shape(op, route.shape);
      const bool is_new = std::none_of(routes.begin(), routes.end(),
                                       [&](const Route& known) { return known.shape == shape; });
      if (shape != Shape::any && is_new && includes(route.shape, needs.shape)) {
        routes.push_back({shape, route.ops});
        routes.back().ops.push_back(op);
      }
    }
  }
  return std::nullopt;
}

void ProgramBuilder::truncate(std::size_t step_count) {
  steps_.resize(step_count);
  expected_.resize(step_count);
}

Program ProgramBuilder::build() && { return program_of(inputs_, std::move(steps_), capabilities_); }

bool is_affordable(std::size_t inputs, std::span<const Step> steps, std::size_t states) {
  constexpr double most_states = 0x1p12;   // For the subject to build.
  constexpr double most_subsets = 0x1p16;  // For the judge to walk.
  const auto size = static_cast<double>(states);
  const Bound given = {size, std::exp2(size)};  // A regex of that many symbols is about as large as an input.
  absl::InlinedVector<Bound, 16> bounds(inputs, given);
  for (const Step& step : steps) {
    const std::size_t arity = operation(step.op).arity;
    bounds.push_back(arity == 0
                         ? given
                         : bound_of(step, bounds[step.args[0]], arity == 2 ? bounds[step.args[1]] : Bound()));
    if (bounds.back().states > most_states || bounds.back().subsets > most_subsets) {
      return false;
    }
  }
  return true;
}

std::vector<Alphabet> alphabets_of(const Case& subject_case) {
  std::vector<Alphabet> alphabets;
  alphabets.reserve(subject_case.inputs.size() + subject_case.steps.size());
  for (const Nfa& input : subject_case.inputs) {
    alphabets.push_back(input.alphabet());
  }
  for (const Step& step : subject_case.steps) {
    alphabets.push_back(arguments(step).empty()
                            ? step.alphabet
                            : alphabets[step.args[0]].merged(alphabets[arguments(step).back()]));
  }
  return alphabets;
}

void settle_parameters(Case& subject_case) {
  std::vector<Alphabet> alphabets;
  for (Step& step : subject_case.steps) {
    const Operation::Parameter parameter = operation(step.op).parameter;
    if (parameter != Operation::Parameter::alphabet && parameter != Operation::Parameter::word) {
      continue;
    }
    if (alphabets.empty()) {
      alphabets = alphabets_of(subject_case);
    }
    const Alphabet& alphabet = alphabets[step.args[0]];
    if (parameter == Operation::Parameter::alphabet) {
      step.alphabet = alphabet;
    } else {
      std::erase_if(step.word, [&](const std::string& symbol) { return !alphabet.find(symbol); });
    }
  }
}

void fit(Case& subject_case, const Capabilities& capabilities) {
  const Program program = program_of(subject_case.inputs.size(), subject_case.steps, capabilities);
  Alphabet shared;
  for (const Nfa& input : subject_case.inputs) {
    shared = shared.merged(input.alphabet());
  }
  for (const Step& step : subject_case.steps) {
    shared = arguments(step).empty() ? shared.merged(step.alphabet) : shared;
  }
  for (Step& step : subject_case.steps) {
    step.alphabet = arguments(step).empty() && program.same_alphabet ? shared : step.alphabet;
  }
  for (std::size_t input = 0; input < subject_case.inputs.size(); ++input) {
    Draft draft(subject_case.inputs[input]);
    if (program.same_alphabet) {
      draft.set_alphabet(shared);
    }
    subject_case.inputs[input] = finish_edit(std::move(draft), program.shapes[input], capabilities.names);
  }
  settle_parameters(subject_case);
}

}  // namespace kleenecheck::detail

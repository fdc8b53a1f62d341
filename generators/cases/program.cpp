#include <kleenecheck/generators/cases/cases.hpp>
#include <kleenecheck/generators/drafts/drafts.hpp>
#include <kleenecheck/model/automata/automata.hpp>

#include <algorithm>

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

std::uint32_t ExpectedShapes::add(const Step& step) {
  const Shape operand = arguments(step).empty() || arguments(step)[0] < inputs_
                            ? capabilities_.needs.shape | needs_of(step.op, capabilities_).shape
                            : of_result(arguments(step)[0]);
  shapes_.push_back(expected_shape(step.op, operand));
  return static_cast<std::uint32_t>(inputs_ + shapes_.size() - 1);
}

ProgramBuilder::ProgramBuilder(std::size_t inputs, const Capabilities& capabilities)
    : inputs_(inputs), capabilities_(capabilities), expected_(inputs, capabilities) {}

std::optional<std::uint32_t> ProgramBuilder::add(Step step) {
  const std::size_t before = steps_.size();
  for (std::uint32_t& value : arguments(step)) {
    const auto prepared = prepare(value, needs_of(step.op, capabilities_).shape);
    if (!prepared) {
      steps_.resize(before);
      expected_.truncate(before);
      return std::nullopt;
    }
    value = *prepared;
  }
  return add_unprepared(step);
}

std::uint32_t ProgramBuilder::add_unprepared(const Step& step) {
  return expected_.add(steps_.emplace_back(step));
}

std::optional<std::uint32_t> ProgramBuilder::prepare(std::uint32_t value, Shape wanted) {
  if (expected_.has(value, wanted)) {
    return value;
  }
  // A breadth-first search over shapes finds the shortest series of conversions.
  struct Route {
    Shape shape;
    std::vector<Op> ops;
  };
  std::vector<Route> routes = {{expected_.of_result(value), {}}};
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
      const bool is_new =
          std::ranges::none_of(routes, [&](const Route& known) { return known.shape == shape; });
      if (shape != Shape::any && keeps_language(operation(op)) && is_new &&
          includes(route.shape, needs.shape)) {
        routes.push_back({shape, route.ops});
        routes.back().ops.push_back(op);
      }
    }
  }
  return std::nullopt;
}

Program ProgramBuilder::build() && { return program_of(inputs_, std::move(steps_), capabilities_); }

std::vector<Alphabet> alphabets_of(const Case& subject_case) {
  std::vector<Alphabet> alphabets;
  alphabets.reserve(subject_case.inputs.size() + subject_case.steps.size());
  for (const Nfa& input : subject_case.inputs) {
    alphabets.push_back(input.alphabet());
  }
  for (const Step& step : subject_case.steps) {
    Alphabet alphabet = arguments(step).empty() ? step.alphabet : Alphabet();
    for (const std::uint32_t value : arguments(step)) {
      alphabet = alphabet.size() == 0 ? alphabets[value] : alphabet.merged(alphabets[value]);
    }
    alphabets.push_back(std::move(alphabet));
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
    const Alphabet& alphabet =
        alphabets[subject_case.inputs.size() + static_cast<std::size_t>(&step - subject_case.steps.data())];
    if (parameter == Operation::Parameter::alphabet) {
      step.alphabet = alphabet;
    } else {
      std::erase_if(step.word, [&](const std::string& symbol) { return !alphabet.find(symbol); });
    }
  }
}

void fit(Case& subject_case, const Capabilities& capabilities) {
  const Program program = program_of(subject_case.inputs.size(), subject_case.steps, capabilities);
  Alphabet shared = all_symbols(subject_case.inputs);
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

bool has_one_alphabet(const Case& request) {
  return std::ranges::all_of(request.inputs, [&](const Nfa& input) {
    return input.alphabet().contains(request.inputs[0].alphabet()) &&
           request.inputs[0].alphabet().contains(input.alphabet());
  });
}

}  // namespace kleenecheck::detail

// The steps of a law, for one subject.
#include <numeric>

#include <fmt/format.h>

#include <kleenecheck/properties/laws/laws.hpp>
#include <kleenecheck/properties/protocol/protocol.hpp>

namespace kleenecheck::detail {
namespace {

std::uint32_t add_step(ProgramBuilder& builder, const Step& step, const Capabilities& capabilities) {
  const std::string_view name = operation(step.op).name;
  if (!capabilities.ops.contains(step.op)) {
    throw NotApplicable(fmt::format("the subject has no {}", name), LawReport::Omission::lacking_operation);
  }
  const std::optional<std::uint32_t> value = builder.add(step);
  if (!value) {
    throw NotApplicable(fmt::format("{} needs {}, which no operation of the subject brings about", name,
                                    join(need_names({needs_of(step.op, capabilities).shape}), ", ")));
  }
  return *value;
}

Program definition(const Operation& row, const Capabilities& capabilities) {
  ProgramBuilder builder(row.arity, capabilities);
  std::vector<std::uint32_t> inputs(row.arity);
  std::iota(inputs.begin(), inputs.end(), 0);
  add_step(builder, step_on(row.op, inputs), capabilities);
  Program program = std::move(builder).build();
  program.tries_methods = capabilities.methods && methods(row.op).size() > 1;
  return program;
}

/// What follows `rules_` or `tuned_` in the law's name.
std::string_view stem_of(const Law& law) { return std::string_view(law.name).substr(law.name.find('_') + 1); }

Program against_rules(const Law& law, const Capabilities& capabilities) {
  if (!capabilities.methods) {
    throw NotApplicable("only the built-in subject has the methods that the rules describe");
  }
  const auto pair = std::ranges::find(counterparts(), stem_of(law), &Counterpart::rules);
  Program program = definition(operation(pair->op), capabilities);
  program.tries_methods = false;
  program.same_alphabet = true;
  program.shapes = operand_shapes(*pair);
  program.steps[0].method = pair->method;
  program.steps[0].rules = pair->rules;
  return program;
}

Program against_plain(const Law& law, const Capabilities& capabilities) {
  if (!capabilities.methods) {
    throw NotApplicable("only the built-in subject has the plain algorithms");
  }
  Program program = definition(*find_operation(stem_of(law)), capabilities);
  program.steps[0].rules = plain_rules;
  return program;
}

Program identity(const Law& law, const Capabilities& capabilities) {
  Equation terms = parse_equation(law.equation, law.name);
  std::reverse(terms.begin(), terms.end());  // Operands then come before their operation.
  std::uint32_t inputs = 0;
  for (const auto& term : terms) {
    inputs = std::holds_alternative<std::uint32_t>(term) ? std::max(inputs, std::get<std::uint32_t>(term) + 1)
                                                         : inputs;
  }
  ProgramBuilder builder(inputs, capabilities);
  std::optional<std::uint32_t> of_regex;  // There is one regex, however often it is named.
  std::vector<std::uint32_t> values;
  for (const auto& term : terms) {
    const auto* row = std::get_if<const Operation*>(&term);
    if (row == nullptr) {
      values.push_back(std::get<std::uint32_t>(term));
    } else if ((*row)->arity == 0) {
      values.push_back(of_regex ? *of_regex
                                : of_regex.emplace(add_step(builder, {(*row)->op}, capabilities)));
    } else {
      const std::vector operands(values.rbegin(),
                                 values.rbegin() + static_cast<std::ptrdiff_t>((*row)->arity));
      values.resize(values.size() - operands.size());
      values.push_back(add_step(builder, step_on((*row)->op, operands), capabilities));
    }
  }
  const auto [earlier, later] = std::minmax(values[0], values[1]);
  if (later < inputs || earlier == later) {
    throw InputError("the law " + quote(law.name, 60),
                     "an identity needs an operation, and two sides that differ");
  }
  // Equal languages that are built in two ways are a rare test of the subject's own comparison.
  const auto is_regex = [&](std::uint32_t value) {
    return value >= inputs && operation(builder.step_of(value).op).is_question();
  };
  if (capabilities.ops.contains(Op::equivalent) && !is_regex(earlier) && !is_regex(later)) {
    builder.add({Op::equivalent, {values[1], values[0]}});
  }
  builder.step_of(later).claim = {earlier, law.equation, law.same_alphabet};
  Program program = std::move(builder).build();
  program.same_alphabet = program.same_alphabet || law.same_alphabet;
  return program;
}

}  // namespace

Program program_for(const Law& law, const Capabilities& capabilities) {
  switch (law.family) {
    case Law::Family::definition:
      return definition(*find_operation(law.name), capabilities);
    case Law::Family::rules:
      return against_rules(law, capabilities);
    case Law::Family::tuned:
      return against_plain(law, capabilities);
    default:
      return identity(law, capabilities);
  }
}

}  // namespace kleenecheck::detail

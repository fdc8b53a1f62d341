#include <kleenecheck/properties/laws/programs.hpp>

#include <fmt/format.h>

#include <kleenecheck/generators/automata/automata.hpp>
#include <kleenecheck/generators/cases/cases.hpp>
#include <kleenecheck/generators/generators.hpp>
#include <kleenecheck/model/base/base.hpp>
#include <kleenecheck/properties/laws/counterparts.hpp>
#include <kleenecheck/properties/laws/references.hpp>
#include <kleenecheck/properties/protocol/protocol.hpp>

namespace kleenecheck::detail {
namespace {

constexpr std::size_t tame_sets_of_a_program = 300;
constexpr std::size_t tame_sets_of_a_given_case = 200'000;

std::uint32_t add_step(ProgramBuilder& builder, const Step& step, const Capabilities& capabilities) {
  const std::string_view name = operation(step.op).name;
  if (!capabilities.ops.contains(step.op)) {
    throw NotApplicable(fmt::format("the subject has no {}", name));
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
  add_step(builder, {row.op, {0, row.arity == 2 ? 1U : 0U}}, capabilities);
  Program program = std::move(builder).build();
  program.tries_methods = capabilities.methods && methods(row.op).size() > 1;
  return program;
}

Program against_rules(const Law& law, const Capabilities& capabilities) {
  if (!capabilities.methods) {
    throw NotApplicable("only the built-in subject has the methods that the rules describe");
  }
  const auto pair = std::find_if(counterparts().begin(), counterparts().end(),
                                 [&](const Counterpart& row) { return law_name(row) == law.name; });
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
  Program program = definition(*find_operation(law.name.substr(law.name.find('_') + 1)), capabilities);
  program.steps[0].rules = plain_rules;
  return program;
}

Program identity(const Law& law, const Capabilities& capabilities) {
  // Each operation's arity is known, so the names alone are the two sides in Polish notation.
  std::vector<std::string> names = split(law.equation, "(), =");
  std::reverse(names.begin(), names.end());
  std::erase(names, "r");  // A regex is a parameter, and no operand.
  const auto input_of = [](const std::string& name) {
    return static_cast<std::uint32_t>(name.front() - 'A');
  };
  std::size_t inputs = 0;
  for (const std::string& name : names) {
    inputs = name.size() == 1 ? std::max<std::size_t>(inputs, input_of(name) + 1) : inputs;
  }

  ProgramBuilder builder(inputs, capabilities);
  std::vector<std::uint32_t> values;
  for (const std::string& name : names) {
    if (name.size() == 1) {
      values.push_back(input_of(name));
      continue;
    }
    Step step{find_operation(name)->op};
    for (std::size_t side = 0; side < operation(step.op).arity; ++side) {
      step.args[side] = values.back();
      values.pop_back();
    }
    values.push_back(add_step(builder, step, capabilities));
  }
  // If every step is right, the sides are equal. That makes them a rare test of the subject's own comparison.
  if (values.size() == 2 && capabilities.ops.contains(Op::equivalent)) {
    builder.add({Op::equivalent, {values.at(1), values.at(0)}});
  }
  Program program = std::move(builder).build();
  program.same_alphabet = program.same_alphabet || law.same_alphabet;
  return program;
}

}  // namespace

Plan::Plan(const Law& law, const Capabilities& capabilities, std::size_t states)
    : capabilities_(&capabilities), small_states_(std::min<std::size_t>(states, 4)) {
  if (law.family == Law::Family::programs) {
    if (capabilities.ops.empty()) {
      throw NotApplicable("the subject has no operation");
    }
    const std::map<std::string_view, DrawProgram> kinds = {{"random_programs", draw_any_program},
                                                           {"stale_state", draw_stale_state_program},
                                                           {"shared_states", draw_sharing_program}};
    draw_program_ = kinds.at(law.name);
    return;
  }
  if (law.family == Law::Family::rules) {
    // The interpreter is slow beside the constructions, and a difference between them shows on few states.
    states = std::min<std::size_t>(states, 5);
    program_ = against_rules(law, capabilities);
  } else if (law.family == Law::Family::tuned) {
    program_ = against_plain(law, capabilities);
  } else {
    program_ = law.family == Law::Family::definition ? definition(*find_operation(law.name), capabilities)
                                                     : identity(law, capabilities);
  }
  small_states_ = affordable_states(*program_, states);
}

Case Plan::draw_small(Random& random, std::size_t states) const {
  states = std::min(states, small_states_);
  const Aim aim{Aim::Kind::small, states, states};
  if (program_) {
    return draw_case(random, *program_, *capabilities_, aim);
  }
  Case drawn = draw_case(random, draw_program_(random, *capabilities_), *capabilities_, aim);
  // On four states every single step is affordable, so a program keeps its first.
  while (!is_affordable(drawn.inputs.size(), drawn.steps, states) &&
         !is_tame(drawn, tame_sets_of_a_program)) {
    drawn.steps.resize(drawn.steps.size() * 2 / 3);
  }
  return drawn;
}

std::optional<Case> Plan::draw(Random& random, Aim aim) const {
  if (aim.kind == Aim::Kind::given) {
    Case drawn = draw_case(random, *program_, *capabilities_, aim);
    return is_tame(drawn, tame_sets_of_a_given_case) ? std::optional(std::move(drawn)) : std::nullopt;
  }
  for (int tries = aim.kind == Aim::Kind::small ? 0 : 4; tries > 0; --tries, aim.turn = random.below(1000)) {
    Case drawn =
        draw_case(random, program_ ? *program_ : draw_program_(random, *capabilities_), *capabilities_, aim);
    // The DFAs that are hardest for Hopcroft's method blow Brzozowski's up. The schedule lets them grow
    // slowly.
    const std::size_t sets = std::max(tame_sets_of_a_program, 5 * aim.size / 2);
    if (!is_demanding(drawn) ||
        (is_tame(drawn, sets) && (aim.kind == Aim::Kind::hard || is_tame_backwards(drawn, 4 * sets)))) {
      return drawn;
    }
  }
  return draw_small(random, std::min({aim.size, aim.most_states, usual_states}));
}

rc::Gen<Case> Plan::random_cases() const {
  return [plan = *this](const rc::Random& source, int size) {
    Random random(source);
    return rc::shrinkable::shrinkRecur(plan.draw_small(random, scaled(plan.small_states_, size)),
                                       [capabilities = plan.capabilities_](const Case& original) {
                                         return generators::shrinks(original, *capabilities);
                                       });
  };
}

}  // namespace kleenecheck::detail

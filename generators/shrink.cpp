#include <memory>
#include <tuple>

#include <kleenecheck/generators/detail/edits.hpp>
#include <kleenecheck/generators/detail/parameter_edits.hpp>
#include <kleenecheck/generators/detail/program.hpp>
#include <kleenecheck/generators/generators.hpp>

namespace kleenecheck::generators {
namespace {

using detail::Draft;
using detail::Edit;
using CaseEdit = std::function<void(Case&)>;

/// Drops a value, and hands its uses to `replacement`, which must be an earlier one.
void drop_value(Case& edited, std::uint32_t value, std::uint32_t replacement) {
  if (value < edited.inputs.size()) {
    edited.inputs.erase(edited.inputs.begin() + value);
  } else {
    edited.steps.erase(edited.steps.begin() + static_cast<std::ptrdiff_t>(value - edited.inputs.size()));
  }
  for (Step& step : edited.steps) {
    for (std::uint32_t& argument : std::span(step.args).first(operation(step.op).arity)) {
      if (argument >= value) {
        argument = argument == value ? replacement : argument - 1;
      }
    }
  }
}

bool is_used(const Case& edited, std::uint32_t value) {
  return std::any_of(edited.steps.begin(), edited.steps.end(), [&](const Step& step) {
    return std::count(detail::arguments(step).begin(), detail::arguments(step).end(), value) > 0;
  });
}

void add_program_edits(const Case& original, std::vector<CaseEdit>& edits) {
  const auto inputs = static_cast<std::uint32_t>(original.inputs.size());
  for (std::uint32_t input = 0; input < inputs && inputs + original.steps.size() > 1; ++input) {
    if (!is_used(original, input)) {
      edits.emplace_back([=](Case& edited) { drop_value(edited, input, 0); });
    }
  }
  for (std::uint32_t position = 0; position < original.steps.size(); ++position) {
    const Step& step = original.steps[position];
    for (const std::uint32_t operand : detail::arguments(step)) {
      edits.emplace_back([=](Case& edited) { drop_value(edited, inputs + position, operand); });
    }
    if (operation(step.op).arity == 0 && !is_used(original, inputs + position) &&
        inputs + original.steps.size() > 1) {
      edits.emplace_back([=](Case& edited) { drop_value(edited, inputs + position, 0); });
    }
    for (const Step& simpler : detail::edited_steps(step)) {
      edits.emplace_back([=](Case& edited) { edited.steps[position] = simpler; });
    }
  }
}

void edit_input(Nfa& input, const Edit& edit) {
  Draft draft(input);
  edit(draft);
  input = draft.build();
}

void add_input_edits(const Case& original, std::vector<CaseEdit>& edits) {
  Alphabet all;
  for (const Nfa& input : original.inputs) {
    all = all.merged(input.alphabet());
  }
  for (const Edit& edit : detail::symbol_edits(all)) {
    edits.emplace_back([=](Case& edited) {
      for (Nfa& input : edited.inputs) {
        edit_input(input, edit);
      }
    });
  }
  for (std::size_t input = 0; input < original.inputs.size(); ++input) {
    const Nfa& automaton = original.inputs[input];
    for (const auto& kind :
         {detail::structure_edits(automaton), detail::symbol_edits(automaton.alphabet())}) {
      for (const Edit& edit : kind) {
        edits.emplace_back([=](Case& edited) { edit_input(edited.inputs[input], edit); });
      }
    }
  }
}

auto weight_of(const Case& weighed) {
  detail::Weight inputs{};
  for (const Nfa& input : weighed.inputs) {
    const detail::Weight weight = detail::weight_of(input);
    std::transform(weight.begin(), weight.end(), inputs.begin(), inputs.begin(), std::plus());
  }
  detail::StepWeight parameters{};
  for (const Step& step : weighed.steps) {
    const detail::StepWeight weight = detail::weight_of(step);
    std::transform(weight.begin(), weight.end(), parameters.begin(), parameters.begin(), std::plus());
  }
  return std::tuple(weighed.steps.size(), weighed.inputs.size(), inputs, parameters);
}

}  // namespace

rc::Seq<Nfa> shrinks(const Nfa& automaton, const Options& options) {
  std::vector<Edit> edits = detail::structure_edits(automaton);
  if (!options.alphabet) {
    const std::vector<Edit> more = detail::symbol_edits(automaton.alphabet());
    edits.insert(edits.end(), more.begin(), more.end());
  }
  return rc::seq::mapMaybe(
      rc::seq::fromContainer(std::move(edits)),
      [automaton, options, weight = detail::weight_of(automaton)](const Edit& edit) -> rc::Maybe<Nfa> {
        Draft draft(automaton);
        edit(draft);
        Nfa edited = detail::finish_edit(std::move(draft), options.shape, options.names);
        if (detail::weight_of(edited) < weight) {
          return edited;
        }
        return rc::Nothing;
      });
}

rc::Seq<Case> shrinks(const Case& original, const Capabilities& capabilities) {
  std::vector<CaseEdit> edits;
  add_program_edits(original, edits);
  add_input_edits(original, edits);
  return rc::seq::mapMaybe(
      rc::seq::fromContainer(std::move(edits)),
      [original, capabilities, weight = weight_of(original)](const CaseEdit& edit) -> rc::Maybe<Case> {
        Case edited = original;
        edit(edited);
        detail::fit(edited, capabilities);
        if (weight_of(edited) < weight) {
          return edited;
        }
        return rc::Nothing;
      });
}

}  // namespace kleenecheck::generators

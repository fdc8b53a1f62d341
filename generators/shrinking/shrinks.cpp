// The edits of a whole case, and the tree of shrinks that they make.
#include <rapidcheck.h>

#include <kleenecheck/generators/shrinking/shrinking.hpp>

#include <algorithm>
#include <tuple>

#include <kleenecheck/generators/automata/automata.hpp>
#include <kleenecheck/generators/cases/cases.hpp>
#include <kleenecheck/model/automata/automata.hpp>
#include <kleenecheck/model/constructions.hpp>

namespace kleenecheck::detail {
namespace {

using CaseEdit = std::function<void(Case&)>;

/// Drops a value, and hands its uses to `replacement`, which must be an earlier one.
void drop_value(Case& edited, std::uint32_t value, std::uint32_t replacement) {
  if (value < edited.inputs.size()) {
    edited.inputs.erase(edited.inputs.begin() + value);
  } else {
    edited.steps.erase(edited.steps.begin() + static_cast<std::ptrdiff_t>(value - edited.inputs.size()));
  }
  for (Step& step : edited.steps) {
    for (std::uint32_t& argument : arguments(step)) {
      if (argument >= value) {
        argument = argument == value ? replacement : argument - 1;
      }
    }
  }
}

bool is_used(const Case& edited, std::uint32_t value) {
  return std::ranges::any_of(edited.steps, [&](const Step& step) {
    return std::count(arguments(step).begin(), arguments(step).end(), value) > 0;
  });
}

/// An input that only this step uses can go if another will do in its place.
void add_operand_edits(const Case& original, std::size_t position, std::vector<CaseEdit>& edits) {
  const std::span<const std::uint32_t> values = arguments(original.steps[position]);
  for (std::size_t side = 0; side < values.size(); ++side) {
    const std::uint32_t old = values[side];
    for (std::uint32_t other = 0; other < original.inputs.size() && old < original.inputs.size(); ++other) {
      edits.emplace_back([=](Case& edited) {
        arguments(edited.steps[position])[side] = other;
        if (!is_used(edited, old)) {
          drop_value(edited, old, 0);
        }
      });
    }
  }
}

void add_fewer_operands(const Step& step, std::size_t position, std::vector<CaseEdit>& edits) {
  for (std::size_t side = 0; side < arguments(step).size(); ++side) {
    std::vector<std::uint32_t> fewer(arguments(step).begin(), arguments(step).end());
    fewer.erase(fewer.begin() + static_cast<std::ptrdiff_t>(side));
    edits.emplace_back([=](Case& edited) { set_arguments(edited.steps[position], fewer); });
  }
}

void add_program_edits(const Case& original, const Capabilities& capabilities, std::vector<CaseEdit>& edits) {
  const auto inputs = static_cast<std::uint32_t>(original.inputs.size());
  for (std::uint32_t input = 0; input < inputs && inputs + original.steps.size() > 1; ++input) {
    if (!is_used(original, input)) {
      edits.emplace_back([=](Case& edited) { drop_value(edited, input, 0); });
    }
  }
  for (std::uint32_t position = 0; position < original.steps.size(); ++position) {
    const Step& step = original.steps[position];
    for (const std::uint32_t operand : arguments(step)) {
      edits.emplace_back([=](Case& edited) { drop_value(edited, inputs + position, operand); });
    }
    if (operation(step.op).arity == 0 && !is_used(original, inputs + position) &&
        inputs + original.steps.size() > 1) {
      edits.emplace_back([=](Case& edited) { drop_value(edited, inputs + position, 0); });
    }
    if (arguments(step).size() > operand_range(step, capabilities).first) {
      add_fewer_operands(step, position, edits);
    }
    if (original.steps.size() > 1 && !is_law(step.op)) {
      add_operand_edits(original, position, edits);
    }
    for (const Step& simpler : edited_steps(step, capabilities)) {
      edits.emplace_back([=](Case& edited) { edited.steps[position] = simpler; });
    }
  }
}

void edit_input(Nfa& input, const Edit& edit) {
  Draft draft(input);
  edit(draft);
  input = draft.build();
}

/// The states that `symbol` leads to become the initial ones, in every input, and words lose their first
/// symbol.
void advance(Case& edited, const std::string& symbol) {
  for (Nfa& input : edited.inputs) {
    const std::vector<State> reached = trace(input, {symbol}).back();
    Draft draft(input);
    for (const State state : input.states()) {
      draft[state].initial = std::count(reached.begin(), reached.end(), state) > 0;
    }
    input = trim(draft.build());
  }
  for (Step& step : edited.steps) {
    step.word.erase(step.word.begin(), step.word.begin() + (step.word.empty() ? 0 : 1));
  }
}

/// If the inputs' symbols have got other names, so do those of the arguments.
void follow_renaming(Case& edited, const Alphabet& before) {
  const Alphabet after = all_symbols(edited.inputs);
  if (after.size() != before.size() || before.classes() != nullptr || after.contains(before)) {
    return;
  }
  const auto renamed = [&](Word word) {
    for (std::string& symbol : word) {
      symbol = before.find(symbol) ? after.name(*before.find(symbol)) : symbol;
    }
    return word;
  };
  for (Step& step : edited.steps) {
    Step named = step;
    rename_parameters(named, renamed);
    step.parameters = std::move(named.parameters);
  }
}

/// Inputs that must stay alike can only shrink together.
void add_joint_edits(const Case& original, Replacing replacing, std::vector<CaseEdit>& edits) {
  const Alphabet all = all_symbols(original.inputs);
  for (const Edit& edit : symbol_edits(all)) {
    edits.emplace_back([=](Case& edited) {
      for (Nfa& input : edited.inputs) {
        edit_input(input, edit);
      }
      follow_renaming(edited, all);
    });
  }
  for (const std::string& symbol : all.names().first(std::min<std::size_t>(all.size(), 4))) {
    edits.emplace_back([=](Case& edited) { advance(edited, symbol); });
  }
  for (std::uint32_t input = 1; input < original.inputs.size() && replacing == Replacing::allowed; ++input) {
    edits.emplace_back([=](Case& edited) { edited.inputs[input] = edited.inputs[0]; });
    edits.emplace_back([=](Case& edited) { edited.inputs[0] = edited.inputs[input]; });
    edits.emplace_back([=](Case& edited) { edited.inputs[input] = complement(NfaBuilder(all).build()); });
    edits.emplace_back([=](Case& edited) { edited.inputs[0] = complement(NfaBuilder(all).build()); });
  }
}

void edit_with_its_twins(Case& edited, std::size_t input, const Edit& edit) {
  const Nfa before = edited.inputs[input];
  edit_input(edited.inputs[input], edit);
  std::replace(edited.inputs.begin(), edited.inputs.end(), before, Nfa(edited.inputs[input]));
}

bool asks_for_a_word(const Step& step) {
  const Operation::Parameter parameter = operation(step.op).parameter;
  return parameter == Operation::Parameter::word || parameter == Operation::Parameter::length;
}

/// A path can only get shorter together with the word that is asked for.
void ask_for_the_shortest_word(Case& edited, std::size_t input) {
  Step& step = edited.steps.back();
  const Word word = shortest_word(edited.inputs[input]).value_or(Word());
  if (operation(step.op).parameter == Operation::Parameter::length) {
    step.number = std::min(step.number, word.size());
  } else {
    step.word = word;
  }
}

void add_input_edits(const Case& original, std::vector<CaseEdit>& edits) {
  const bool has_word = !original.steps.empty() && asks_for_a_word(original.steps.back());
  std::vector<std::vector<Edit>> all;
  std::size_t most = 0;
  for (const Nfa& input : original.inputs) {
    all.push_back(structure_edits(input));
    if (original.inputs.size() > 1 && !has_ranges(input.alphabet())) {
      const std::vector<Edit> more = symbol_edits(input.alphabet());
      all.back().insert(all.back().end(), more.begin(), more.end());
    }
    most = std::max(most, all.back().size());
  }
  // The inputs take turns, so that the bold edits of each come before the small ones of any.
  for (std::size_t position = 0; position < most; ++position) {
    for (std::size_t input = 0; input < all.size(); ++input) {
      if (position >= all[input].size()) {
        continue;
      }
      const Edit& edit = all[input][position];
      edits.emplace_back([=](Case& edited) { edit_input(edited.inputs[input], edit); });
      if (std::count(original.inputs.begin(), original.inputs.end(), original.inputs[input]) > 1) {
        edits.emplace_back([=](Case& edited) { edit_with_its_twins(edited, input, edit); });
      }
      if (has_word) {
        edits.emplace_back([=](Case& edited) {
          edit_input(edited.inputs[input], edit);
          ask_for_the_shortest_word(edited, input);
        });
      }
    }
  }
}

auto weight_of_case(const Case& weighed) {
  Weight inputs{};
  for (const Nfa& input : weighed.inputs) {
    const Weight weight = weight_of(input);
    std::transform(weight.begin(), weight.end(), inputs.begin(), inputs.begin(), std::plus());
  }
  StepWeight parameters{};
  for (const Step& step : weighed.steps) {
    const StepWeight weight = weight_of(step);
    std::transform(weight.begin(), weight.end(), parameters.begin(), parameters.begin(), std::plus());
  }
  return std::tuple(weighed.steps.size(), weighed.inputs.size(), inputs, parameters);
}

/// A case in RapidCheck's tree of shrinks.
struct ShrinkableCase {
  Case original;
  std::shared_ptr<const Capabilities> capabilities;
  Replacing replacing;
  /// A large case has too many edits to go back to the first after each success. It goes on from the place of
  /// the edit that led to it, and only now and then from the start.
  std::size_t resume = 0;
  std::size_t depth = 0;

  Case value() const { return original; }

  rc::Seq<rc::Shrinkable<Case>> shrinks() const {
    std::vector<CaseEdit> all;
    add_program_edits(original, *capabilities, all);
    add_joint_edits(original, replacing, all);
    add_input_edits(original, all);
    const auto edits = std::make_shared<const std::vector<CaseEdit>>(std::move(all));
    const std::size_t first = bulk_of(original) > 60 ? resume : 0;
    return rc::seq::mapMaybe(rc::seq::range(first, first + edits->size()),
                             [parent = *this, edits](std::size_t turn) {
                               const std::size_t position = turn % edits->size();
                               return parent.child((*edits)[position], position);
                             });
  }

  rc::Maybe<rc::Shrinkable<Case>> child(const CaseEdit& edit, std::size_t position) const {
    Case edited = original;
    edit(edited);
    fit(edited, *capabilities);
    if (!is_simpler(edited, original) || !unfitness_of(edited, *capabilities).empty()) {
      return rc::Nothing;
    }
    return rc::makeShrinkable<ShrinkableCase>(ShrinkableCase{std::move(edited), capabilities, replacing,
                                                             position > 100 && depth % 16 == 0 ? 0 : position,
                                                             depth + 1});
  }
};

}  // namespace

rc::Shrinkable<Case> shrinkable(Case original, std::shared_ptr<const Capabilities> capabilities,
                                Replacing replacing) {
  return rc::makeShrinkable<ShrinkableCase>(
      ShrinkableCase{std::move(original), std::move(capabilities), replacing});
}

bool is_simpler(const Case& left, const Case& right) { return weight_of_case(left) < weight_of_case(right); }

Case neighbour_of(Case request, Random& random, const Capabilities& capabilities) {
  Nfa& input = request.inputs[random.below(request.inputs.size())];
  Draft draft(input);
  for (std::size_t edits = draft.size() == 0 ? 0 : random.between(1, 2); edits > 0; --edits) {
    mutate(draft, random);
  }
  if (draft.size() > 1 && random.one_in(2)) {
    const std::size_t gone = random.between(1, draft.size() - 1);
    draft.merge_state(state_at(gone), state_at(random.below(gone)));
  }
  input = draft.build();
  fit(request, capabilities);
  return request;
}

}  // namespace kleenecheck::detail

#include <kleenecheck/generators/cases/cases.hpp>
#include <kleenecheck/generators/drafts/drafts.hpp>
#include <kleenecheck/generators/regexes/regexes.hpp>
#include <kleenecheck/model/automata/automata.hpp>

#include <algorithm>

namespace kleenecheck::detail {
namespace {

/// The shape that the result of the step usually has. A wrong guess costs a skipped case, never a false
/// alarm, because needs are checked again on the values that the subject gave.
Shape expected_shape(const Step& step, Shape operand, const Capabilities& capabilities) {
  const Shape kept = keeps_language(operation(step.op)) && definition_of(step.op) == nullptr
                         ? operand & (Shape::deterministic | Shape::single_initial)
                         : Shape::any;
  Shape shape = Shape::any;
  for (const std::string_view promise : promises_of(step, capabilities)) {
    if (promise == "deterministic" || promise == "minimal") {
      shape = shape | Shape::deterministic | Shape::single_initial;
    } else if (const auto* named = std::ranges::find(shape_names, promise, &NamedShape::name);
               named != shape_names.end()) {
      shape = shape | named->shape | (promise == "complete" || promise == "trimmed" ? kept : Shape::any);
    }
  }
  return shape;
}

/// Each step that keeps the language, and that the subject can take on one operand.
std::vector<Step> conversions(const Capabilities& capabilities) {
  std::vector<Step> steps;
  for (const auto& [op, needs] : capabilities.ops) {
    const auto declared = capabilities.implementations.find(op);
    if (!keeps_language(operation(op))) {
      continue;
    }
    if (declared == capabilities.implementations.end()) {
      steps.push_back({op});
      continue;
    }
    for (const Implementation& implementation : declared->second) {
      steps.push_back({.op = op, .method = implementation.method});
    }
  }
  return steps;
}

Alphabet operands_alphabet(const Step& step, std::span<const Alphabet> earlier) {
  Alphabet alphabet = arguments(step).empty() ? step.alphabet : Alphabet();
  for (const std::uint32_t value : arguments(step)) {
    alphabet = alphabet.size() == 0 ? earlier[value] : alphabet.merged(earlier[value]);
  }
  return alphabet;
}

void keep_within(Argument& argument, const Alphabet& alphabet) {
  const auto is_foreign = [&](const std::string& symbol) { return !alphabet.find(symbol); };
  if (auto* word = std::get_if<Word>(&argument)) {
    std::erase_if(*word, is_foreign);
  } else if (auto* symbol = std::get_if<std::string>(&argument);
             symbol != nullptr && is_foreign(*symbol) && alphabet.size() > 0) {
    *symbol = alphabet.names().front();
  } else if (auto* map = std::get_if<SymbolMap>(&argument)) {
    SymbolMap total;
    for (const std::string& name : alphabet.names()) {
      std::erase_if(total[name] = (*map)[name], is_foreign);
    }
    *map = std::move(total);
  }
}

}  // namespace

Program program_of(std::size_t inputs, std::vector<Step> steps, const Capabilities& capabilities) {
  Program program{std::vector(inputs, capabilities.needs.shape), capabilities.needs.same_alphabet,
                  std::move(steps)};
  bool has_further = has_further_needs(capabilities.needs);
  for (const Step& step : program.steps) {
    const Needs& needs = needs_of(step, capabilities);
    has_further = has_further || has_further_needs(needs);
    program.same_alphabet = program.same_alphabet || needs.same_alphabet ||
                            (is_law(step.op) && inputs > 1 && definition_of(step.op)->reads_alphabet);
    for (const std::uint32_t value : arguments(step)) {
      if (value < inputs) {
        program.shapes[value] = program.shapes[value] | needs.shape;
      }
    }
  }
  program.further.resize(has_further ? inputs : 0, capabilities.needs);
  for (const Step& step : std::span(program.steps).first(has_further ? program.steps.size() : 0)) {
    for (const std::uint32_t value : arguments(step)) {
      if (value < inputs) {
        program.further[value] = joined(program.further[value], needs_of(step, capabilities));
      }
    }
  }
  return program;
}

std::uint32_t ExpectedShapes::add(const Step& step) {
  const Shape operand = arguments(step).empty() || arguments(step)[0] < inputs_
                            ? capabilities_.needs.shape | needs_of(step, capabilities_).shape
                            : of_result(arguments(step)[0]);
  shapes_.push_back(expected_shape(step, operand, capabilities_));
  return static_cast<std::uint32_t>(inputs_ + shapes_.size() - 1);
}

ProgramBuilder::ProgramBuilder(std::size_t inputs, const Capabilities& capabilities)
    : inputs_(inputs), capabilities_(capabilities), expected_(inputs, capabilities) {}

bool ProgramBuilder::is_promised(std::uint32_t value, const Needs& needs) const {
  return value < inputs_ || std::ranges::all_of(needs.others, [&](const std::string& name) {
           return name == no_same_operand || name == "no_many_symbols" ||
                  std::ranges::count(promises_of(steps_[value - inputs_], capabilities_), name) > 0;
         });
}

std::optional<std::uint32_t> ProgramBuilder::add(Step step) {
  const std::size_t before = steps_.size();
  const Needs& needs = needs_of(step, capabilities_);
  for (std::uint32_t& value : arguments(step)) {
    const auto prepared = prepare(value, needs.shape);
    if (!prepared || !is_promised(*prepared, needs) || repeats_an_operand(step, capabilities_)) {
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
    std::vector<const Step*> steps;
  };
  const std::vector<Step> offered = conversions(capabilities_);
  std::vector<Route> routes = {{expected_.of_result(value), {}}};
  for (std::size_t next = 0; next < routes.size(); ++next) {
    const Route route = routes[next];
    if (includes(route.shape, wanted)) {
      for (const Step* step : route.steps) {
        value = add_unprepared({.op = step->op, .args = {value}, .method = step->method});
      }
      return value;
    }
    for (const Step& step : offered) {
      const Shape shape = expected_shape(step, route.shape, capabilities_);
      const Needs& needs = needs_of(step, capabilities_);
      const bool is_new =
          std::ranges::none_of(routes, [&](const Route& known) { return known.shape == shape; });
      if (shape != Shape::any && is_new && includes(route.shape, needs.shape) && needs.others.empty()) {
        routes.push_back({shape, route.steps});
        routes.back().steps.push_back(&step);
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
    Alphabet alphabet = operands_alphabet(step, alphabets);
    const Definition* definition = definition_of(step.op);
    alphabets.push_back(definition == nullptr ? std::move(alphabet)
                                              : with_symbols(alphabet, definition->added_symbols));
  }
  return alphabets;
}

void settle_alphabets(Case& subject_case) {
  std::vector<Alphabet> alphabets;
  for (Step& step : subject_case.steps) {
    const Operation::Parameter parameter = operation(step.op).parameter;
    if (parameter == Operation::Parameter::alphabet || parameter == Operation::Parameter::named) {
      alphabets = alphabets.empty() ? alphabets_of(subject_case) : std::move(alphabets);
      // A file of ranges does not say which characters are classes of their own, but for those that a step
      // lists.
      const Alphabet all = operands_alphabet(step, alphabets);
      step.alphabet = has_ranges(all) && has_ranges(step.alphabet) ? all.merged(step.alphabet) : all;
    }
  }
}

void rename_parameters(Step& step, const std::function<Word(Word)>& renamed) {
  step.word = renamed(step.word);
  std::ranges::transform(step.words, step.words.begin(), renamed);
  for (auto& [name, argument] : step.parameters) {
    if (auto* map = std::get_if<SymbolMap>(&argument)) {
      for (const auto& [symbol, image] : std::exchange(*map, {})) {
        (*map)[renamed({symbol})[0]] = renamed(image);
      }
    } else if (!std::holds_alternative<std::size_t>(argument)) {
      const Word word = renamed(symbols_in(argument));
      argument = std::holds_alternative<Word>(argument) ? Argument(word) : Argument(word[0]);
    }
  }
}

void settle_parameters(Case& subject_case) {
  settle_alphabets(subject_case);
  for (Step& step : subject_case.steps) {
    if (!step.word.empty()) {
      const Alphabet alphabet = operands_alphabet(step, alphabets_of(subject_case));
      std::erase_if(step.word, [&](const std::string& symbol) { return !alphabet.find(symbol); });
    }
    for (auto& [name, argument] : step.parameters) {
      keep_within(argument, listed_part(step.alphabet));
    }
  }
}

std::string unfitness_of(const Case& request, const Capabilities& capabilities) {
  const auto lacks = [&](const Nfa& input, const Needs& needs) {
    return has_further_needs(needs) && !meets(input, needs, capabilities.definitions);
  };
  if (std::ranges::any_of(request.inputs,
                          [&](const Nfa& input) { return lacks(input, capabilities.needs); })) {
    return "an input does not meet the subject's needs (" + join(need_names(capabilities.needs), ", ") + ")";
  }
  for (const Step& step : request.steps) {
    const Needs& needs = needs_of(step, capabilities);
    const auto is_input = [&](std::uint32_t value) { return value < request.inputs.size(); };
    if (std::ranges::any_of(
            arguments(step),
            [&](std::uint32_t value) { return is_input(value) && lacks(request.inputs[value], needs); }) ||
        (!(needs.others.empty() && capabilities.needs.others.empty()) &&
         repeats_an_operand(step, capabilities))) {
      return lacking(step, needs);
    }
    if (definition_of(step.op) == nullptr) {
      if (!capabilities.without.empty() && !step.dialect.empty() && arguments(step).empty() &&
          (text_regex_of(step.regex, step.dialect).syntax & lacking_syntax(capabilities)).any()) {
        return "the regex has syntax that the subject lacks";
      }
      continue;
    }
    if (sigma_of(step, {}).size() > step.alphabet.size()) {
      return std::string(operation(step.op).name) + " needs a symbol that the alphabet lacks";
    }
    const bool has_operands = guards_an_operand(step.op) && std::ranges::all_of(arguments(step), is_input);
    if ((has_operands || !guards_an_operand(step.op)) &&
        !meets_guard(step, has_operands
                               ? operands_by(step, [&](std::size_t value) { return request.inputs[value]; })
                               : Automata())) {
      return outside_its_guard(step);
    }
  }
  return {};
}

void fit(Case& subject_case, const Capabilities& capabilities) {
  bring_to_labels(subject_case, capabilities, nullptr);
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

#include <kleenecheck/generators/cases/needs.hpp>

#include <fmt/format.h>

#include <kleenecheck/generators/automata/automata.hpp>

namespace kleenecheck::detail {
namespace {

const Trait* trait_denied_by(std::string_view name) {
  const auto found = std::ranges::find_if(
      traits(), [&](const Trait& trait) { return name.starts_with("no_") && name.substr(3) == trait.name; });
  return found == traits().end() ? nullptr : &*found;
}

[[noreturn]] void refuse_name(const char* what, const std::string& name, const Word& plain,
                              const Definitions& definitions) {
  Word all = plain;
  std::ranges::transform(condition_names, std::back_inserter(all),
                         [](std::string_view condition) { return "no_" + std::string(condition); });
  for (const auto& [shape, definition] : definitions.registry().shapes) {
    all.push_back(shape);
  }
  throw InputError(
      fmt::format("there is no {0} {1}; the {0}s are {2}, a `shape` of --define, and no_ before a condition "
                  "of a report{3}",
                  what, quote(name, 40), join(plain, ", "), suggestion(name, all)));
}

/// Mostly one that takes something away, since most shapes forbid something.
void edit_at_random(Draft& draft, Random& random) {
  const std::size_t roll = random.below(8);
  if (draft.size() == 0) {
    draft.add_state();
  } else if (roll < 3 && !draft.edges.empty()) {
    draft.edges.erase(draft.edges.begin() + random.below(draft.edges.size()));
  } else if (roll < 5) {
    draft[any_state(draft, random)].final = random.one_in(3);
  } else if (roll == 5 && draft.size() > 1) {
    draft.drop_state(any_state(draft, random));
  } else {
    draft[any_state(draft, random)].initial = random.one_in(2);
    mutate(draft, random);
  }
}

/// One change towards the first need that it does not meet.
Draft nearer(const Nfa& automaton, const Needs& needs, const Definitions& definitions, Random& random) {
  Draft draft(automaton);
  if (needs.states > 0 && draft.size() > needs.states) {
    std::vector<bool> unwanted(needs.states);
    unwanted.resize(draft.size(), true);
    draft.drop_states(unwanted);
    return draft;
  }
  for (const std::string& name : needs.others) {
    if (const Trait* trait = trait_denied_by(name);
        trait != nullptr && !has_named_shape(automaton, name, definitions) && !random.one_in(4)) {
      return Draft(random.pick(trait->without(automaton)));
    }
  }
  edit_at_random(draft, random);
  return draft;
}

}  // namespace

const Implementation* implementation_of(const Step& step, const Capabilities& capabilities) {
  const auto all = capabilities.implementations.find(step.op);
  if (all == capabilities.implementations.end()) {
    return nullptr;
  }
  const auto found = std::ranges::find(all->second, step.method, &Implementation::method);
  return found == all->second.end() ? nullptr : &*found;
}

const Needs& needs_of(const Step& step, const Capabilities& capabilities) {
  static const Needs none;
  if (const Implementation* implementation = implementation_of(step, capabilities)) {
    return implementation->needs;
  }
  const auto found = capabilities.ops.find(step.op);
  return found == capabilities.ops.end() ? none : found->second;
}

absl::InlinedVector<std::string_view, 2> promises_of(const Step& step, const Capabilities& capabilities) {
  if (const Implementation* declared = implementation_of(step, capabilities);
      declared != nullptr && declared->promises) {
    return {declared->promises->begin(), declared->promises->end()};
  }
  if (const Definition* definition = definition_of(step.op)) {
    return {definition->promises.begin(), definition->promises.end()};
  }
  Operation::Promise promise = operation(step.op).promise;
  promise =
      capabilities.methods && !step.method.empty() ? method_of(step).promise.value_or(promise) : promise;
  if (promise == Operation::Promise::none) {
    return {};
  }
  return {promise_name(promise)};
}

std::pair<std::size_t, std::size_t> operand_range(const Step& step, const Capabilities& capabilities) {
  const Implementation* declared =
      entry_of(step.op).is_associative ? implementation_of(step, capabilities) : nullptr;
  if (declared == nullptr) {
    return {operation(step.op).arity, operation(step.op).arity};
  }
  const std::size_t least = std::max<std::size_t>(declared->least_operands, 1);
  return {least, std::max(least, std::min(declared->most_operands, most_operands_of_a_step))};
}

Needs joined(Needs left, const Needs& right) {
  left.shape = left.shape | right.shape;
  left.same_alphabet = left.same_alphabet || right.same_alphabet;
  std::ranges::copy_if(right.others, std::back_inserter(left.others),
                       [&](const std::string& name) { return std::ranges::count(left.others, name) == 0; });
  left.states =
      left.states == 0 || (right.states > 0 && right.states < left.states) ? right.states : left.states;
  return left;
}

Needs named_needs(std::span<const std::string> names, const Definitions& definitions) {
  Needs needs;
  for (const std::string& name : names) {
    const auto* shape =
        std::ranges::find(shape_names, name == "no_epsilon_edge" ? "no_epsilon" : name, &NamedShape::name);
    const bool is_defined = definitions.registry().find_shape(name) != nullptr;
    if (!is_defined && shape != shape_names.end()) {
      needs.shape = needs.shape | shape->shape;
    } else if (!is_defined && (name == "same_alphabet" || name == "no_unequal_alphabets")) {
      needs.same_alphabet = true;
    } else if (!is_defined && name == "no_many_states") {
      needs = joined(needs, {.states = few_states_or_symbols});
    } else if (is_defined || denies_a_condition(name) || name == no_same_operand) {
      needs = joined(needs, {.others = {name}});
    } else {
      refuse_name("need", name, need_names({static_cast<Shape>(~0U), true}), definitions);
    }
  }
  return needs;
}

void require_promise(const std::string& name, const Definitions& definitions) {
  if (std::ranges::count(promise_names, name) == 0 && !denies_a_condition(name) &&
      !definitions.registry().find_shape(name)) {
    refuse_name("promise", name, {promise_names.begin(), promise_names.end()}, definitions);
  }
}

std::vector<std::string> need_names(const Needs& needs) {
  Word names;
  for (const NamedShape& named : shape_names) {
    names.insert(names.end(), includes(needs.shape, named.shape) ? 1 : 0, std::string(named.name));
  }
  names.insert(names.end(), needs.same_alphabet ? 1 : 0, "same_alphabet");
  names.insert(names.end(), needs.others.begin(), needs.others.end());
  return names;
}

bool has_named_shape(const Nfa& automaton, std::string_view name, const Definitions& definitions) {
  if (const Shared shape = definitions.registry().find_shape(name)) {
    return has_shape(automaton, *shape);
  }
  if (const Trait* trait = trait_denied_by(name)) {
    return !trait->is_in(automaton);
  }
  if (name == "no_many_states" || name == "no_many_symbols") {
    return (name == "no_many_states" ? automaton.state_count() : automaton.alphabet().size()) <=
           few_states_or_symbols;
  }
  return name == no_same_operand ? true : throw std::invalid_argument("there is no shape " + quote(name, 40));
}

bool meets(const Nfa& automaton, const Needs& needs, const Definitions& definitions) try {
  return (needs.states == 0 || automaton.state_count() <= needs.states) &&
         (needs.shape == Shape::any || has_shape(automaton, needs.shape)) &&
         std::ranges::all_of(needs.others, [&](const std::string& name) {
           return has_named_shape(automaton, name, definitions);
         });
} catch (const BudgetExceeded&) {
  return false;
}

void bring_to(Nfa& automaton, const Needs& needs, const Capabilities& capabilities, Random& random) try {
  for (int tries = automaton.state_count() > 16 ? 4 : 60;
       tries > 0 && !meets(automaton, needs, capabilities.definitions); --tries) {
    automaton = finish_edit(nearer(automaton, needs, capabilities.definitions, random), needs.shape,
                            capabilities.names);
  }
} catch (const BudgetExceeded&) {
  // The case is drawn again.
}

std::string lacking(const Step& step, const Needs& needs) {
  Word names = need_names(needs);
  names.insert(names.end(), needs.states > 0 ? 1 : 0, "at most " + counted(needs.states, "state"));
  return fmt::format("an operand of {} does not meet its needs ({})", operation(step.op).name,
                     join(names, ", "));
}

std::string outside_its_guard(const Step& step) {
  return fmt::format("the arguments of {} do not meet its `if`", operation(step.op).name);
}

bool repeats_an_operand(const Step& step, const Capabilities& capabilities) {
  const auto values = arguments(step);
  const auto forbids_it = [](const Needs& needs) {
    return std::ranges::count(needs.others, no_same_operand) > 0;
  };
  return std::ranges::any_of(values,
                             [&](std::uint32_t value) { return std::ranges::count(values, value) > 1; }) &&
         (forbids_it(capabilities.needs) || forbids_it(needs_of(step, capabilities)));
}

}  // namespace kleenecheck::detail

// Tries a failing case without each feature that it has.

#include <algorithm>

#include <fmt/format.h>

#include <kleenecheck/generators/cases/cases.hpp>
#include <kleenecheck/generators/shrinking/shrinking.hpp>
#include <kleenecheck/model/automata/automata.hpp>
#include <kleenecheck/model/dialects/dialects.hpp>
#include <kleenecheck/properties/failures/failures.hpp>

namespace kleenecheck::detail {
namespace {

/// A trait of the inputs, or a feature of the whole case.
struct Feature {
  Condition condition;
  std::function<bool(const Case&)> is_in;
  std::function<std::vector<Case>(const Case&)> without;
};

Feature feature_of(const Trait& trait) {
  const auto without = [&trait](const Case& original) {
    std::vector<Case> variants = {original};
    for (std::size_t input = 0; input < original.inputs.size(); ++input) {
      if (!trait.is_in(original.inputs[input])) {
        continue;
      }
      std::vector<Nfa> others = trait.without(original.inputs[input]);
      std::erase_if(others, trait.is_in);
      if (others.empty()) {
        return std::vector<Case>();
      }
      constexpr std::size_t most_variants = 10;
      variants.resize(std::clamp(others.size(), variants.size(), most_variants), variants.back());
      for (std::size_t variant = 0; variant < variants.size(); ++variant) {
        variants[variant].inputs[input] = others[variant % others.size()];
      }
    }
    return variants;
  };
  return {{std::string(trait.name), std::string(trait.phrase)},
          [&trait](const Case& request) { return std::ranges::any_of(request.inputs, trait.is_in); },
          without};
}

bool has_unequal_alphabets(const Case& request) {
  return std::ranges::any_of(request.inputs, [&](const Nfa& input) {
    return input.alphabet() != request.inputs.front().alphabet();
  });
}

std::vector<Case> with_one_alphabet(Case request) {
  const Alphabet all = all_symbols(request.inputs);
  for (Nfa& input : request.inputs) {
    input = with_alphabet(input, all);
  }
  return {request};
}

std::vector<Case> with_a_copy(Case request) {
  if (request.steps.size() > 1 || request.steps[0].args[0] >= request.inputs.size()) {
    return {};
  }
  request.inputs.push_back(request.inputs[request.steps[0].args[0]]);
  request.steps[0].args[1] = static_cast<std::uint32_t>(request.inputs.size() - 1);
  return {request};
}

const std::vector<Feature>& features() {
  static const std::vector<Feature> all = [] {
    std::vector<Feature> list = {{{"same_operand", "if both operands are the same object"},
                                  [](const Case& request) {
                                    return !request.steps.empty() &&
                                           takes_one_value_twice(request.steps.back());
                                  },
                                  with_a_copy},
                                 {{"unequal_alphabets", "if the operands' alphabets differ"},
                                  has_unequal_alphabets,
                                  with_one_alphabet}};
    std::transform(traits().begin(), traits().end(), std::back_inserter(list), feature_of);
    return list;
  }();
  return all;
}

/// Those that the subject may be given.
std::vector<Case> variants_of(const Case& original, const Feature& feature,
                              const Capabilities& capabilities) {
  std::vector<Case> variants;
  try {
    variants = feature.is_in(original) ? feature.without(original) : variants;
  } catch (const BudgetExceeded&) {
    return {};
  }
  for (Case& variant : variants) {
    fit(variant, capabilities);
  }
  std::erase_if(variants, [&](const Case& variant) {
    return feature.is_in(variant) || (is_demanding(variant) && !is_tame(variant, 1000));
  });
  return variants;
}

/// A bare case has these two whatever its fault is.
bool is_everywhere(const Feature& feature) {
  return feature.condition.name == "missing_edge" || feature.condition.name == "loop";
}

/// Whether `failing`, which lacks that feature of the witness, shrinks to a case that needs another instead.
bool shows_a_second_fault(const Case& failing, const Feature& feature, const Case& witness,
                          const Capabilities& capabilities, const Retries& retries) {
  const std::optional<Case> second =
      is_everywhere(feature) ? std::nullopt : retries.shrunk(failing, feature.is_in);
  if (!second || largest_input(*second) > 3) {
    return false;
  }
  return std::ranges::any_of(features(), [&](const Feature& other) {
    if (is_everywhere(other) || other.is_in(witness)) {
      return false;
    }
    std::vector<Case> variants;
    for (const Case& variant : variants_of(*second, other, capabilities)) {
      std::ranges::remove_copy_if(
          feature.is_in(variant) ? variants_of(variant, feature, capabilities) : std::vector{variant},
          std::back_inserter(variants), other.is_in);
    }
    return !variants.empty() && std::ranges::all_of(variants, [&](const Case& variant) {
      return retries.fails(variant) == false;
    });
  });
}

/// A variant that passes shows nothing if it has also lost a feature that is known to be needed.
bool is_needed(const Feature& feature, std::span<const Feature* const> needed, const Case& witness,
               const Case& first_seen, const Capabilities& capabilities, const Retries& retries) {
  bool passes_for_its_lack = false;
  std::optional<Case> failing;
  for (const Case& variant : variants_of(witness, feature, capabilities)) {
    const std::optional<bool> still_fails = retries.fails(variant);
    failing = still_fails == true && !failing ? variant : failing;
    passes_for_its_lack |= still_fails == false && std::ranges::all_of(needed, [&](const Feature* other) {
                             return other->is_in(variant);
                           });
  }
  if (!passes_for_its_lack) {
    return false;
  }
  for (const Case& other :
       feature.is_in(first_seen) ? variants_of(first_seen, feature, capabilities) : std::vector{first_seen}) {
    failing = !failing && retries.fails(other) == true ? other : failing;
  }
  // Once the witness has a condition, that keeps a second fault apart.
  return !failing ||
         (needed.empty() && shows_a_second_fault(*failing, feature, witness, capabilities, retries));
}

/// The kinds of syntax in a real regex of the last step.
std::vector<Condition> syntax_in(const Case& request) {
  std::vector<Condition> kinds;
  if (!request.steps.empty() && !request.steps.back().dialect.empty() &&
      arguments(request.steps.back()).empty()) {
    const Syntaxes syntax = text_regex_of(request.steps.back().regex, request.steps.back().dialect).syntax;
    for (std::size_t kind = 0; kind < syntax_names.size(); ++kind) {
      kinds.insert(kinds.end(), syntax[kind] ? 1 : 0,
                   {std::string(syntax_names.at(kind).name), std::string(syntax_names.at(kind).phrase)});
    }
  }
  return kinds;
}

}  // namespace

std::vector<Condition> conditions_of(const Case& witness, const Case& first_seen,
                                     const Capabilities& capabilities, const Retries& retries) {
  // Shrinking has tried a real regex without each of its parts.
  if (std::vector<Condition> kinds = syntax_in(witness); !kinds.empty()) {
    return kinds;
  }
  // Shrinking has tried these with less. Other changes would disturb their size, and heal them for that
  // reason.
  if (largest_input(witness) > few_states_or_symbols) {
    return {
        {"many_states", fmt::format("at its size: shrinking stops at {} states", largest_input(witness))}};
  }
  if (widest_alphabet(witness) > few_states_or_symbols) {
    return {{"many_symbols",
             fmt::format("over a wide alphabet: shrinking stops at {} symbols", widest_alphabet(witness))}};
  }
  std::vector<const Feature*> needed;
  std::vector<Condition> conditions;
  for (const Feature& feature : features()) {
    if (is_needed(feature, needed, witness, first_seen, capabilities, retries)) {
      needed.push_back(&feature);
      conditions.push_back(feature.condition);
      if (feature.condition.name == "names") {
        break;  // Every other change would disturb the names.
      }
    }
  }
  return conditions;
}

Outline outline_of(const Case& request) {
  Outline outline{{},
                  largest_input(request),
                  widest_alphabet(request),
                  request.steps.empty() ? 0 : size_of_parameter(request.steps.back())};
  for (const Feature& feature : features()) {
    if (feature.is_in(request)) {
      outline.features.push_back(feature.condition.name);
    }
  }
  std::ranges::transform(syntax_in(request), std::back_inserter(outline.features), &Condition::name);
  for (std::size_t step = 0; step + 1 < request.steps.size(); ++step) {
    outline.features.push_back("after_" + std::string(operation(request.steps[step].op).name));
  }
  return outline;
}

Outline outline_of(const Failure& failure) {
  Case whole = failure.witness;
  whole.inputs.insert(whole.inputs.end(), failure.operands.begin(), failure.operands.end());
  return outline_of(whole);
}

Outline outline_of(const Fault& fault) { return outline_of(with_operands(fault)); }

bool meets_conditions(const Outline& outline, const Failure& known) {
  return std::ranges::all_of(known.conditions, [&](const Condition& condition) {
    // Shrinking does not always end at the same size.
    if (condition.name == "many_states") {
      return 2 * outline.states > largest_input(known.witness);
    }
    if (condition.name == "many_symbols") {
      return 2 * outline.symbols > widest_alphabet(known.witness);
    }
    // A fault that needs several states is fragile. Many changes heal it, whatever they take away.
    return (largest_input(known.witness) > 3 && condition.name != "names") ||
           std::count(outline.features.begin(), outline.features.end(), condition.name) > 0;
  });
}

}  // namespace kleenecheck::detail

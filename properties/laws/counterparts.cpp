#include <kleenecheck/properties/laws/counterparts.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include <kleenecheck/generators/cases/cases.hpp>
#include <kleenecheck/model/constructions/constructions.hpp>
#include <kleenecheck/model/graph.hpp>
#include <kleenecheck/model/rules.hpp>
#include <kleenecheck/model/rules/rules.hpp>

namespace kleenecheck::detail {
namespace {

using Likeness = Counterpart::Likeness;

constexpr std::array all_counterparts = {
    Counterpart{"union", Op::union_of, "", Likeness::all_states},
    Counterpart{"union_product", Op::union_of, "product", Likeness::reachable_states},
    Counterpart{"intersection", Op::intersection, "", Likeness::reachable_states},
    Counterpart{"intersection_product", Op::intersection, "", Likeness::reachable_states},
    Counterpart{"difference", Op::difference, "", Likeness::reachable_states},
    Counterpart{"symmetric_difference", Op::symmetric_difference, "", Likeness::language},
    Counterpart{"complement", Op::complement, "", Likeness::reachable_states},
    Counterpart{"concat", Op::concat, "", Likeness::language},
    Counterpart{"star", Op::star, "", Likeness::all_states},
    Counterpart{"plus", Op::plus, "", Likeness::all_states},
    Counterpart{"optional", Op::optional, "", Likeness::all_states},
    Counterpart{"reverse", Op::reverse, "", Likeness::all_states},
    Counterpart{"shuffle", Op::shuffle, "", Likeness::reachable_states},
    Counterpart{"remove_epsilon", Op::remove_epsilon, "", Likeness::all_states},
    Counterpart{"trim", Op::trim, "", Likeness::all_states},
    Counterpart{"determinize", Op::determinize, "", Likeness::reachable_states},
};

}  // namespace

std::span<const Counterpart> counterparts() { return all_counterparts; }

std::string law_name(const Counterpart& pair) { return fmt::format("rules_{}", pair.rules); }

std::string equation(const Counterpart& pair) {
  constexpr std::array likenesses = {"state for state", "on the reachable states", "by language"};
  return fmt::format("{} = {}.rules, {}",
                     format_step({.op = pair.op, .args = {0, 1}, .method = std::string(pair.method)}),
                     pair.rules, likenesses.at(static_cast<std::size_t>(pair.likeness)));
}

std::vector<Shape> operand_shapes(const Counterpart& pair) {
  std::vector<Shape> shapes;
  for (const auto& operand : find_shipped_rules(pair.rules)->interpreter().construction.operands) {
    shapes.push_back(operand.is_dfa ? Shape::deterministic | Shape::complete : Shape::any);
  }
  return shapes;
}

std::optional<std::string> departure_from_rules(const Step& step, Operands operands, const Nfa& result,
                                                Judge& judge) {
  if (step.rules.empty()) {
    return std::nullopt;
  }
  const auto* const pair =
      std::find_if(all_counterparts.begin(), all_counterparts.end(), [&](const Counterpart& row) {
        return row.rules == step.rules && row.op == step.op && row.method == step.method;
      });
  if (pair == all_counterparts.end()) {
    return std::nullopt;
  }
  const Alphabet alphabet =
      result.alphabet().merged(operands.left.alphabet()).merged(operands.right.alphabet());
  std::vector<Nfa> inputs;
  for (const Shape shape : operand_shapes(*pair)) {
    inputs.push_back(with_alphabet(inputs.empty() ? operands.left : operands.right, alphabet));
    if (!has_shape(inputs.back(), shape)) {
      return std::nullopt;
    }
  }
  using Extent = rules::Interpreter::Extent;
  const bool takes_all = pair->likeness == Likeness::all_states;
  const Nfa by_rules = find_shipped_rules(pair->rules)
                           ->interpreter()
                           .run(inputs, takes_all ? Extent::all_states : Extent::reachable_states, {}, false);
  if (pair->likeness == Likeness::language) {
    const std::optional<Word> word = judge.difference(by_rules, result);
    return word ? std::optional(fmt::format("disagrees with {}.rules on {}", pair->rules, quote_word(*word)))
                : std::nullopt;
  }
  if (is_isomorphic(
          by_rules,
          with_alphabet(takes_all ? result : restricted_to(result, reachable_states(result)), alphabet))) {
    return std::nullopt;
  }
  return fmt::format("has the right language, but is not the automaton that {}.rules builds", pair->rules);
}

}  // namespace kleenecheck::detail

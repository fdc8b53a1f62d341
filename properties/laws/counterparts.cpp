// Holds a built-in result against the shipped rules, the plain algorithm, or the oracle.
#include <fmt/format.h>

#include <algorithm>

#include <kleenecheck/model/automata/automata.hpp>
#include <kleenecheck/model/constructions/constructions.hpp>
#include <kleenecheck/model/graph.hpp>
#include <kleenecheck/model/rules/rules.hpp>
#include <kleenecheck/properties/laws/laws.hpp>
#include <kleenecheck/properties/oracle/oracle.hpp>

namespace kleenecheck::detail {

using Likeness = Counterpart::Likeness;

namespace {

/// On the first few words, as far as the oracle can be sure.
std::optional<std::string> departure_from_the_oracle(const Step& step, const Automata& operands,
                                                     const Value& value) {
  const Nfa* result = std::get_if<Nfa>(&value);
  std::vector<Word> words = {{}};
  for (std::size_t next = 0; next < words.size() && next < 10; ++next) {
    const Word word = words[next];
    try {
      const oracle::Reading reading = oracle::read_definition(step, operands, word, 300);
      if (reading.is_certain && reading.holds != (result != nullptr ? oracle::accepts(*result, word)
                                                                    : std::get<Answer>(value).answer)) {
        return "disagrees with the oracle" + (result != nullptr ? " on " + quote_word(word) : "");
      }
    } catch (const BudgetExceeded&) {
      break;
    }
    for (const std::string& symbol : result != nullptr && word.size() < bounded_length
                                         ? result->alphabet().names()
                                         : std::span<const std::string>()) {
      words.emplace_back(word).push_back(symbol);
    }
  }
  return std::nullopt;
}

}  // namespace

std::vector<Shape> operand_shapes(const Counterpart& pair) {
  std::vector<Shape> shapes;
  for (const auto& operand : find_shipped_rules(pair.rules)->interpreter().construction.operands) {
    shapes.push_back(operand.is_dfa ? Shape::deterministic | Shape::complete : Shape::any);
  }
  return shapes;
}

std::optional<std::string> departure_from_rules(const Step& step, const Automata& operands,
                                                const Value& value, Judge& judge) {
  if (step.rules.empty()) {
    return std::nullopt;
  }
  if (step.rules == oracle_rules && definition_of(step.op) != nullptr) {
    return departure_from_the_oracle(step, operands, value);
  }
  if (const auto plain = entry_of(step.op).plain; plain != nullptr && step.rules == plain_rules) {
    const std::optional<Value> right = plain({step, first_two(operands), Budget{200'000}, {}});
    return !right || *right == value ? std::nullopt
                                     : std::optional("gives another result than the plain algorithm");
  }
  const auto pair = std::ranges::find_if(counterparts(), [&](const Counterpart& row) {
    return row.rules == step.rules && row.op == step.op && row.method == step.method;
  });
  if (pair == counterparts().end()) {
    return std::nullopt;
  }
  const Nfa& result = std::get<Nfa>(value);
  const Alphabet alphabet = all_symbols(operands, result.alphabet());
  std::vector<Nfa> inputs;
  for (const Shape shape : operand_shapes(*pair)) {
    if (!has_shape(inputs.emplace_back(with_alphabet(operands[inputs.size()], alphabet)), shape)) {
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

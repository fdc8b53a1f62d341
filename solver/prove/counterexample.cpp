// Confirms a counterexample, by running the rules and asking the judge and the oracle.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include <kleenecheck/generators/cases/cases.hpp>
#include <kleenecheck/model/rules/rules.hpp>

#include <kleenecheck/model/graph.hpp>
#include <kleenecheck/model/shape.hpp>
#include <kleenecheck/properties/judge/judge.hpp>
#include <kleenecheck/properties/oracle/oracle.hpp>
#include <kleenecheck/solver/prove.hpp>

namespace kleenecheck {
namespace {

using detail::rules::Construction;
using detail::rules::Form;
using detail::rules::Promise;
using detail::rules::Tree;

/// The claim's outermost step, with automata for its operands.
struct LastStep {
  Step step;
  detail::Automata operands;
};

Nfa only_the_empty_word(const Alphabet& alphabet) {
  NfaBuilder builder(alphabet);
  const State state = builder.add_state();
  builder.mark_initial(state);
  builder.mark_final(state);
  return std::move(builder).build();
}

/// The inner operations are built by our own constructions, and the judge has to accept each of them.
LastStep last_step_of(const Tree& claim, const std::vector<Nfa>& inputs, const Alphabet& alphabet,
                      detail::Judge& judge) {
  std::vector<Nfa> values;
  for (std::vector<const Tree*> nodes = nodes_in(claim); !nodes.empty(); nodes.pop_back()) {
    const Tree& node = *nodes.back();
    if (node.form == Form::run || node.form == Form::empty_word) {
      values.push_back(node.form == Form::run ? inputs[node.index] : only_the_empty_word(alphabet));
    } else if (node.form == Form::operation) {
      LastStep inner{{.op = static_cast<Op>(node.index), .alphabet = alphabet},
                     {values.rbegin(), values.rbegin() + std::ssize(node.parts)}};
      if (&node == &claim) {
        return inner;
      }
      values.resize(values.size() - node.parts.size());
      values.push_back(std::get<Nfa>(detail::carry_out(inner.step, inner.operands)));
      if (judge.departure(inner.step, inner.operands, values.back())) {
        throw std::logic_error("a built-in construction is wrong");
      }
    }
  }
  return {{.op = Op::union_of}, {values.back(), values.back()}};
}

/// Over Σ, which need not have the result's fixed symbols.
bool is_complete_over(const Nfa& result, const Alphabet& sigma) {
  for (std::size_t cell = 0; cell < result.state_count() * sigma.size(); ++cell) {
    if (result.edges(state_at(cell / sigma.size()), symbol_at(cell % sigma.size())).empty()) {
      return false;
    }
  }
  return !result.initial().empty();
}

bool is_kept(Promise promise, const Nfa& result, const Alphabet& sigma) {
  if (promise == Promise::trimmed) {
    const std::vector<bool> is_useful = useful_states(result);
    return std::find(is_useful.begin(), is_useful.end(), false) == is_useful.end();
  }
  if (promise == Promise::no_epsilon) {
    return !result.has_epsilon();
  }
  return promise == Promise::deterministic ? has_shape(result, Shape::deterministic)
                                           : is_complete_over(result, sigma);
}

LastStep step_of_claim(const Construction& construction, const Counterexample& found, detail::Judge& judge) {
  if (const std::optional<Tree>& expression = construction.expression;
      expression && construction.symbols.empty()) {
    return last_step_of(*expression, found.inputs, found.arguments.alphabet, judge);
  }
  return {{.op = detail::op_of(construction.definition),
           .alphabet = found.arguments.alphabet,
           .parameters = found.arguments.parameters},
          {found.inputs.begin(), found.inputs.end()}};
}

/// `tried` if it is one, and else a shortest. Throws BudgetExceeded.
std::optional<Word> wrong_word(const LastStep& last, const Nfa& result, const std::optional<Word>& tried,
                               detail::Judge& judge) {
  // Of a definition, the oracle is certain only if no longer hidden word could change its mind.
  const auto is_wrong = [&](const Word& word) -> std::optional<bool> {
    using detail::oracle::Reading;
    const Reading reading = detail::definition_of(last.step.op) != nullptr
                                ? detail::oracle::read_definition(last.step, last.operands, word)
                                : Reading{detail::oracle::contains(last.step, last.operands, word), true};
    const bool differs = reading.holds != detail::oracle::accepts(result, word);
    return reading.is_certain ? std::optional(differs) : std::nullopt;
  };
  if (tried && is_wrong(*tried).value_or(false)) {
    return tried;
  }
  std::optional<Word> word = judge.departure(last.step, last.operands, result);
  if (word && !is_wrong(*word).value_or(true)) {
    throw std::logic_error("the oracle disagrees with the judge");
  }
  return word;
}

}  // namespace

std::optional<Counterexample> try_rules(const Rules& rules, const std::vector<Nfa>& inputs,
                                        const std::optional<Word>& word, const Rules::Arguments& arguments) {
  detail::rules::require_a_claim(rules);
  const detail::rules::Interpreter& interpreter = rules.interpreter();
  Counterexample found{.result = rules.apply(inputs, {}, arguments), .arguments = arguments};
  found.inputs = detail::rules::fit_together(rules, inputs, found.arguments);
  detail::Judge judge;
  found.word = wrong_word(step_of_claim(interpreter.construction, found, judge), found.result, word, judge);
  if (found.word) {
    found.should_accept = !detail::oracle::accepts(found.result, *found.word);
    found.message =
        fmt::format("{} {}, which is {} {}", found.should_accept ? "rejects" : "accepts",
                    detail::quote_word(*found.word), found.should_accept ? "in" : "not in", rules.claim());
    return found;
  }
  // A promise is about all states, also the sets that no word leads to.
  if (interpreter.construction.has_sets() && !interpreter.construction.promises.empty()) {
    found.result =
        interpreter.run(found.inputs, found.arguments, detail::rules::Interpreter::Extent::all_states, {});
  }
  for (const Promise promise : interpreter.construction.promises) {
    if (!is_kept(promise, found.result, found.arguments.alphabet)) {
      found.message = promise == Promise::no_epsilon
                          ? "has an ε-edge, against its promise"
                          : fmt::format("is not {}, against its promise", name(promise));
      return found;
    }
  }
  return std::nullopt;
}

std::string explain(const Counterexample& counterexample, const Rules& rules) {
  constexpr std::size_t most_states_shown = 30;
  std::string text;
  for (std::size_t place = 0; place < rules.arity(); ++place) {
    text += detail::format_definition(rules.interpreter().construction.operands[place].name,
                                      counterexample.inputs[place]) +
            "\n";
  }
  for (const auto& [name, argument] : counterexample.arguments.parameters) {
    text += fmt::format("{} = {}\n\n", name, detail::format_argument(argument));
  }
  if (rules.arity() == 0 || !rules.interpreter().construction.symbols.empty()) {
    text += fmt::format("Σ = {{{}}}\n\n", fmt::join(counterexample.arguments.alphabet.names(), ", "));
  }
  if (counterexample.result.state_count() <= most_states_shown) {
    text += detail::format_definition("result", counterexample.result) + "\n";
  }
  return fmt::format("{}The result {}.\n", text, counterexample.message);
}

}  // namespace kleenecheck

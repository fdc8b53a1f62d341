// Confirms a counterexample, by running the rules and asking the judge and the oracle.
#include <fmt/format.h>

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

bool is_kept(Promise promise, const Nfa& result) {
  if (promise == Promise::trimmed) {
    const std::vector<bool> is_useful = useful_states(result);
    return std::find(is_useful.begin(), is_useful.end(), false) == is_useful.end();
  }
  if (promise == Promise::no_epsilon) {
    return !result.has_epsilon();
  }
  return has_shape(result, promise == Promise::deterministic ? Shape::deterministic : Shape::complete);
}

}  // namespace

std::optional<Counterexample> try_rules(const Rules& rules, const std::vector<Nfa>& inputs,
                                        const std::optional<Word>& word) {
  const detail::rules::Interpreter& interpreter = rules.interpreter();
  Counterexample found{{}, rules.apply(inputs)};
  const Alphabet alphabet = found.result.alphabet();
  for (const Nfa& input : inputs) {
    found.inputs.push_back(with_alphabet(input, alphabet));
  }
  detail::Judge judge;
  const LastStep last = last_step_of(interpreter.construction.claim, found.inputs, alphabet, judge);
  const Step& step = last.step;
  const detail::Automata& operands = last.operands;
  const auto is_wrong = [&](const Word& tried) {
    return detail::oracle::contains(step, operands, tried) != detail::oracle::accepts(found.result, tried);
  };
  found.word = word && is_wrong(*word) ? word : judge.departure(step, operands, found.result);
  if (found.word) {
    if (!is_wrong(*found.word)) {
      throw std::logic_error("the oracle disagrees with the judge");
    }
    found.should_accept = !detail::oracle::accepts(found.result, *found.word);
    found.message =
        fmt::format("{} {}, which is {} {}", found.should_accept ? "rejects" : "accepts",
                    detail::quote_word(*found.word), found.should_accept ? "in" : "not in", rules.claim());
    return found;
  }
  // A promise is about all states, also the sets that no word leads to.
  if (interpreter.construction.has_sets() && !interpreter.construction.promises.empty()) {
    found.result = interpreter.run(found.inputs, detail::rules::Interpreter::Extent::all_states, {});
  }
  for (const Promise promise : interpreter.construction.promises) {
    if (!is_kept(promise, found.result)) {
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
  if (counterexample.result.state_count() <= most_states_shown) {
    text += detail::format_definition("result", counterexample.result) + "\n";
  }
  return fmt::format("{}The result {}.\n", text, counterexample.message);
}

}  // namespace kleenecheck

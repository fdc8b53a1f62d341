// Judges a step by the automaton of its definition, or between the two that enclose it.
#include <kleenecheck/properties/judge/judge.hpp>

// NOLINTBEGIN(misc-no-recursion): a definition consults only the built-in questions.
namespace kleenecheck::detail {

Value Judge::consulted(const Step& step, const Automata& operands) {
  return operands.empty() ? automaton_for(regex_of(step.regex, step.alphabet)) : answer(step, operands);
}

Ruling Judge::ruling(const Step& step, const Automata& operands, std::optional<bool> claimed) {
  Ruling ruling = defined_answer(
      {*definition_of(step.op), step, operands},
      [this](const Step& asked, const Automata& automata) { return consulted(asked, automata); }, budget());
  if (ruling.is_bounded && claimed != ruling.answer.answer) {
    throw Unsettled();
  }
  is_bounded_ = is_bounded_ || ruling.is_bounded;
  return ruling;
}

std::optional<Word> Judge::defined_departure(const Step& step, const Automata& operands, const Nfa& result) {
  const Definition* definition = definition_of(step.op);
  if (definition == nullptr) {
    return difference(folded(step.op, operands, budget()), result);
  }
  const Enclosure right = defined_language(
      {*definition, step, operands},
      [this](const Step& asked, const Automata& automata) { return consulted(asked, automata); }, budget());
  if (!right.upper) {
    return difference(right.lower, result);
  }
  const auto only_in = [&](const Nfa& left, const Nfa& other) {
    return std::get<Answer>(answer({find_operation("included")->op}, {left, other})).word;
  };
  const std::optional<Word> missing = only_in(right.lower, result);
  const std::optional<Word> surplus = only_in(result, *right.upper);
  if (missing || surplus) {
    return !surplus || (missing && missing->size() <= surplus->size()) ? missing : surplus;
  }
  const std::optional<Word> open = only_in(*right.upper, right.lower);
  if (open && open->size() <= bounded_length) {
    throw Unsettled();
  }
  is_bounded_ = is_bounded_ || open.has_value();
  return std::nullopt;
}

}  // namespace kleenecheck::detail
// NOLINTEND(misc-no-recursion)

// The oracle's second opinion on what the judge has found.
#include <kleenecheck/properties/oracle/oracle.hpp>
#include <kleenecheck/properties/outcome/outcome.hpp>

namespace kleenecheck::detail {
namespace {

/// Also notes the values of a definition's variables.
bool oracle_confirms(const Fault& fault, Variables& variables) {
  const Failure& failure = fault.failure;
  const Case& request = failure.witness;
  const Automata operands =
      request.steps.empty() ? Automata() : operands_of(request, request.steps.back(), fault.before);
  const auto reads_as = [&](bool expected, const std::optional<Word>& word) {
    const oracle::Reading reading =
        oracle::read_definition(request.steps.back(), operands, word.value_or(Word()));
    variables = reading.variables;
    return reading.holds == expected;
  };
  const bool is_defined = !request.steps.empty() && definition_of(request.steps.back().op) != nullptr;
  if (failure.kind == Failure::Kind::false_law) {
    return reads_as(false, failure.word);
  }
  if (failure.kind == Failure::Kind::wrong_answer && is_defined) {
    return reads_as(!std::get<Answer>(*failure.actual).answer, std::get<Answer>(*failure.expected).word);
  }
  if (failure.kind == Failure::Kind::wrong_answer && !std::holds_alternative<Pattern>(*failure.actual)) {
    const Step& step = request.steps.back();
    const Pumping* pumping = std::get_if<Pumping>(&*failure.actual);
    return (pumping != nullptr ? flaw_in_pumping(step, operands[0], *pumping, oracle::accepts)
                               : flaw_in_answer(step, operands, oracle::answer(step, operands),
                                                *failure.actual, oracle::accepts))
        .has_value();
  }
  if (!failure.word) {
    return true;
  }
  const auto has_word = [&](const Value& given, std::size_t value) {
    const auto* pattern = std::get_if<Pattern>(&given);
    return pattern == nullptr
               ? oracle::accepts(std::get<Nfa>(given), *failure.word)
               : oracle::matches(regex_at(request, value, fault.before, *pattern), *failure.word);
  };
  if (has_word(*failure.actual, *failure.value) == failure.should_accept) {
    return false;
  }
  if (*failure.value < fault.before.size()) {
    return oracle::accepts(automaton_at(request, *failure.value, fault.before), *failure.word) ==
           failure.should_accept;
  }
  return is_defined
             ? reads_as(failure.should_accept, failure.word)
             : oracle::contains(request.steps.back(), operands, *failure.word) == failure.should_accept;
}

}  // namespace

Failure with_operands(const Fault& fault) {
  Failure failure = fault.failure;
  if (failure.witness.steps.size() > 1) {
    const Automata operands = operands_of(failure.witness, failure.witness.steps.back(), fault.before);
    failure.operands.assign(operands.begin(), operands.end());
  }
  return failure;
}

Failure put_to_oracle(const Fault& fault) {
  Failure failure = with_operands(fault);
  try {
    failure.confirmed = oracle_confirms(fault, failure.variables);
    const bool is_defined =
        !failure.witness.steps.empty() && definition_of(failure.witness.steps.back().op) != nullptr;
    const char* doubt = is_defined
                            ? "the oracle, which tries only short values of the variables, does not agree"
                            : "the oracle disagrees with the judge, which is a bug in kleenecheck";
    failure.doubt = failure.confirmed ? "" : doubt;
  } catch (const BudgetExceeded&) {
    failure.doubt = "it is too large for the oracle";
  }
  return failure;
}

}  // namespace kleenecheck::detail

// The oracle's second opinion on what the judge has found.
#include <kleenecheck/properties/oracle/oracle.hpp>
#include <kleenecheck/properties/outcome/outcome.hpp>

namespace kleenecheck::detail {
namespace {

bool oracle_confirms(const Fault& fault) {
  const Failure& failure = fault.failure;
  const Case& request = failure.witness;
  const Automata operands =
      request.steps.empty() ? Automata() : operands_of(request, request.steps.back(), fault.before);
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
  const Step& step = request.steps.back();
  const bool is_defined_so = oracle::contains(step, operands, *failure.word) == failure.should_accept;
  return failure.kind == Failure::Kind::false_law
             ? !is_defined_so &&
                   has_word(fault.before[step.claim->same_as], step.claim->same_as) == failure.should_accept
             : is_defined_so;
}

}  // namespace

Failure with_operands(const Fault& fault) {
  Failure failure = fault.failure;
  if (failure.kind == Failure::Kind::false_law) {
    const Nfa* other = std::get_if<Nfa>(&fault.before[failure.witness.steps.back().claim->same_as]);
    failure.operands.assign(other == nullptr ? 0 : 1, other == nullptr ? Nfa() : *other);
  } else if (failure.witness.steps.size() > 1) {
    const Automata operands = operands_of(failure.witness, failure.witness.steps.back(), fault.before);
    failure.operands.assign(operands.begin(), operands.end());
  }
  return failure;
}

Failure put_to_oracle(const Fault& fault) {
  Failure failure = with_operands(fault);
  try {
    failure.confirmed = oracle_confirms(fault);
    failure.doubt =
        failure.confirmed ? "" : "the oracle disagrees with the judge, which is a bug in kleenecheck";
  } catch (const BudgetExceeded&) {
    failure.doubt = "it is too large for the oracle";
  }
  return failure;
}

}  // namespace kleenecheck::detail

// The oracle's second opinion on what the judge has found.
#include <kleenecheck/model/automata/automata.hpp>
#include <kleenecheck/properties/oracle/oracle.hpp>
#include <kleenecheck/properties/outcome/outcome.hpp>

namespace kleenecheck::detail {
namespace {

bool is_match(const std::string& regex, const std::string& dialect, const Alphabet& alphabet,
              const Word& word) {
  if (dialect.empty()) {
    return oracle::matches(regex_of(regex, alphabet), word);
  }
  const auto is_within = [&](const std::string& symbol) {
    return !has_ranges(alphabet) || alphabet.find(symbol);
  };
  return std::ranges::all_of(word, is_within) &&
         oracle::matches_in(text_regex_of(regex, dialect), word)[0][word.size()];
}

/// Also notes the values of a definition's variables.
bool oracle_confirms(const Fault& fault, Variables& variables) {
  const Failure& failure = fault.failure;
  const Case& request = failure.witness;
  const Step last = request.steps.empty() ? Step() : request.steps.back();
  if (is_on_text(last.op)) {
    return is_confirmed_on_text(failure);
  }
  const Automata given = request.steps.empty() ? Automata() : operands_of(request, last, fault.before);
  Alphabet more = with_symbols({}, failure.word.value_or(Word()));
  for (const std::optional<Value>& value : {failure.actual, failure.expected}) {
    more = value ? more.merged(symbols_in_value(*value)) : more;
  }
  const PlainStep plain(last, given, more, failure.kind != Failure::Kind::changed_operand);
  const Step& step = plain.step();
  const Automata& operands = plain.operands();
  const auto reads_as = [&](bool expected, const std::optional<Word>& word) {
    const oracle::Reading reading = oracle::read_definition(step, operands, word.value_or(Word()));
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
    const Pumping* pumping = std::get_if<Pumping>(&*failure.actual);
    return (pumping != nullptr ? flaw_in_pumping(step, operands[0], *pumping, oracle::accepts)
                               : flaw_in_answer(step, operands, oracle::answer(step, operands),
                                                *failure.actual, oracle::accepts))
        .has_value();
  }
  if (!failure.word) {
    return true;
  }
  const auto* pattern = std::get_if<Pattern>(&*failure.actual);
  if ((pattern != nullptr
           ? is_match(pattern->regex, last.dialect, given[0].alphabet(), *failure.word)
           : oracle::accepts(std::get<Nfa>(*failure.actual), *failure.word)) == failure.should_accept) {
    return false;
  }
  if (*failure.value < fault.before.size()) {
    return oracle::accepts(automaton_at(request, *failure.value, fault.before), *failure.word) ==
           failure.should_accept;
  }
  if (given.empty() && !last.dialect.empty()) {
    return is_match(last.regex, last.dialect, last.alphabet, *failure.word) == failure.should_accept;
  }
  return is_defined ? reads_as(failure.should_accept, failure.word)
                    : oracle::contains(step, operands, *failure.word) == failure.should_accept;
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

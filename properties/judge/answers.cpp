#include <kleenecheck/properties/judge/judge.hpp>

#include <fmt/format.h>

#include <algorithm>

#include <kleenecheck/generators/cases/cases.hpp>
#include <kleenecheck/model/base/base.hpp>

namespace kleenecheck::detail {
namespace {

using Flaw = std::optional<std::string>;

bool is_over(const Word& word, const Alphabet& alphabet) {
  return std::all_of(word.begin(), word.end(),
                     [&](const std::string& symbol) { return alphabet.find(symbol); });
}

/// Whether `word` shows that the answer is no.
bool is_evidence(const Step& step, Operands operands, const Word& word, const Accepts& accepts) {
  const bool in_left = accepts(operands.left, word);
  switch (step.op) {
    case Op::is_empty:
    case Op::is_finite:
      return in_left;
    case Op::is_universal:
      return !in_left && is_over(word, step.alphabet);
    case Op::equivalent:
      return in_left != accepts(operands.right, word);
    case Op::included:
      return in_left && !accepts(operands.right, word);
    default:
      return true;
  }
}

/// "A accepts "ab" and B rejects it".
std::string facts_about(const Word& word, const Step& step, Operands operands, const Accepts& accepts) {
  const auto verb = [&](const Nfa& operand) { return accepts(operand, word) ? "accepts" : "rejects"; };
  std::string text = fmt::format("{} {} {}", value_name(step.args[0]), verb(operands.left), quote_word(word));
  if (operation(step.op).arity == 2) {
    text += fmt::format(" and {} {} it", value_name(step.args[1]), verb(operands.right));
  }
  return text;
}

Flaw flaw_in(const Answer& given, const Answer& right, const Step& step, Operands operands,
             const Accepts& accepts) {
  if (given.answer != right.answer) {
    const char* said = given.answer ? "yes" : "no";
    if (right.word || step.op == Op::accepts) {
      return fmt::format("says {}, but {}", said,
                         facts_about(right.word.value_or(step.word), step, operands, accepts));
    }
    return fmt::format("says {}, but the answer is {}", said, right.answer ? "yes" : "no");
  }
  if (given.answer || !given.word || is_evidence(step, operands, *given.word, accepts)) {
    return std::nullopt;
  }
  const bool is_foreign = step.op == Op::is_universal && !is_over(*given.word, step.alphabet);
  return fmt::format(
      "rightly says no, but its word {} is no evidence: {}", quote_word(*given.word),
      is_foreign ? "it is not over the alphabet" : facts_about(*given.word, step, operands, accepts));
}

Flaw flaw_in(const ShortestWord& given, const ShortestWord& right, const Step& step, Operands operands,
             const Accepts& accepts) {
  if (given.word && !accepts(operands.left, *given.word)) {
    return fmt::format("gives {}, which {} rejects", quote_word(*given.word), value_name(step.args[0]));
  }
  if (right.word && (!given.word || given.word->size() > right.word->size())) {
    return fmt::format("gives {}, but {}", given.word ? quote_word(*given.word) : "no word",
                       facts_about(*right.word, step, operands, accepts));
  }
  return std::nullopt;
}

std::string named_states(const StateSet& set, const Nfa& automaton) {
  Word names;
  for (const State state : set.states) {
    names.push_back(index(state) < automaton.state_count() ? automaton.name(state) : "?");
  }
  return "{" + join(names, ",") + "}";
}

Word pumped(const Split& split, std::size_t times) {
  Word word = split.x;
  for (; times > 0; --times) {
    word.insert(word.end(), split.y.begin(), split.y.end());
  }
  word.insert(word.end(), split.z.begin(), split.z.end());
  return word;
}

}  // namespace

std::optional<std::string> flaw_in_pumping(const Step& step, const Nfa& dfa, const Pumping& given,
                                           const Accepts& accepts) {
  const std::size_t states = dfa.state_count();
  if (!given.split) {
    const bool must_split = step.word.size() >= states && accepts(dfa, step.word);
    return must_split ? Flaw("gives no split, though the word is accepted and long enough") : std::nullopt;
  }
  const Split& split = *given.split;
  const std::string gives = fmt::format("gives x = {}, y = {}, z = {}", quote_word(split.x),
                                        quote_word(split.y), quote_word(split.z));
  if (pumped(split, 1) != step.word) {
    return gives + ", which is not the word";
  }
  if (split.y.empty() || split.x.size() + split.y.size() > states) {
    return gives +
           (split.y.empty() ? ", but y must not be empty" : ", but xy is longer than the number of states");
  }
  // The states after x, xy, xyy, … repeat within this many, so these stand for all i.
  for (std::size_t times = 0; times <= states; ++times) {
    if (!accepts(dfa, pumped(split, times))) {
      return fmt::format("{}, but {} rejects {}", gives, value_name(step.args[0]),
                         quote_word(pumped(split, times)));
    }
  }
  return std::nullopt;
}

std::optional<std::string> flaw_in_answer(const Step& step, Operands operands, const Value& right,
                                          const Value& given, const Accepts& accepts) {
  if (given == right) {
    return std::nullopt;
  }
  if (const auto* answer = std::get_if<Answer>(&given)) {
    return flaw_in(*answer, std::get<Answer>(right), step, operands, accepts);
  }
  if (const auto* shortest = std::get_if<ShortestWord>(&given)) {
    return flaw_in(*shortest, std::get<ShortestWord>(right), step, operands, accepts);
  }
  if (const auto* set = std::get_if<StateSet>(&given)) {
    return fmt::format("gives {}, but the word leads to {}", named_states(*set, operands.left),
                       named_states(std::get<StateSet>(right), operands.left));
  }
  return fmt::format("gives {}, but the number of such words is {}", std::get<Count>(given).count,
                     std::get<Count>(right).count);
}

}  // namespace kleenecheck::detail

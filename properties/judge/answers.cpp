// What is wrong with a subject's answer to a question, in words.
#include <kleenecheck/properties/judge/judge.hpp>

#include <fmt/format.h>

#include <set>

#include <algorithm>

#include <kleenecheck/generators/cases/cases.hpp>
#include <kleenecheck/model/base/base.hpp>
#include <kleenecheck/model/runs/runs.hpp>

namespace kleenecheck::detail {
namespace {

using Flaw = std::optional<std::string>;

bool is_foreign(const Word& word, const Step& step) {
  return operation(step.op).parameter == Operation::Parameter::alphabet &&
         !std::ranges::all_of(
             word, [&](const std::string& symbol) { return step.alphabet.find(symbol).has_value(); });
}

/// Whether `word` shows that the answer is no.
bool is_evidence(const Step& step, const Automata& operands, const Word& word, const Accepts& accepts) {
  std::vector<bool> accepted;
  for (const Nfa& operand : operands) {
    accepted.push_back(accepts(operand, word));
  }
  const auto shows_no = entry_of(step.op).shows_no;
  return !is_foreign(word, step) && (shows_no == nullptr || shows_no(accepted));
}

/// "A accepts "ab" and B rejects it".
std::string facts_about(const Word& word, const Step& step, const Automata& operands,
                        const Accepts& accepts) {
  Word facts;
  for (const std::uint32_t value : arguments(step)) {
    facts.push_back(fmt::format("{} {} {}", value_name(value),
                                accepts(operands[facts.size()], word) ? "accepts" : "rejects",
                                facts.empty() ? quote_word(word) : "it"));
  }
  return join(facts, " and ");
}

Flaw flaw_in(const Answer& given, const Answer& right, const Step& step, const Automata& operands,
             const Accepts& accepts) {
  if (given.answer != right.answer) {
    const char* said = given.answer ? "yes" : "no";
    if (definition_of(step.op) == nullptr &&
        (right.word || operation(step.op).parameter == Operation::Parameter::word)) {
      return fmt::format("says {}, but {}", said,
                         facts_about(right.word.value_or(step.word), step, operands, accepts));
    }
    return fmt::format("says {}, but the answer is {}{}", said, right.answer ? "yes" : "no",
                       right.word ? ", as " + quote_word(*right.word) + " shows" : "");
  }
  if (given.answer || !given.word || is_evidence(step, operands, *given.word, accepts)) {
    return std::nullopt;
  }

  return fmt::format("rightly says no, but its word {} is no evidence: {}", quote_word(*given.word),
                     is_foreign(*given.word, step) ? "it is not over the alphabet"
                                                   : facts_about(*given.word, step, operands, accepts));
}

Flaw flaw_in(const ShortestWord& given, const ShortestWord& right, const Step& step, const Automata& operands,
             const Accepts& accepts) {
  if (given.word && !accepts(operands[0], *given.word)) {
    return fmt::format("gives {}, which {} rejects", quote_word(*given.word), value_name(step.args[0]));
  }
  if (given.word && !right.word) {
    return fmt::format("gives {}, but {} accepts ever longer words", quote_word(*given.word),
                       value_name(step.args[0]));
  }
  if (right.word && (!given.word || given.word->size() != right.word->size())) {
    return fmt::format("gives {}, but {}", given.word ? quote_word(*given.word) : "no word",
                       facts_about(*right.word, step, operands, accepts));
  }
  return std::nullopt;
}

Flaw flaw_in(const WordList& given, const WordList& right, const Step& step) {
  const auto [ours, theirs] = std::ranges::mismatch(right.words, given.words);
  if (theirs != given.words.end() && std::ranges::count(right.words, *theirs) == 0) {
    return fmt::format("lists {}, which is no word of {} up to that length", quote_word(*theirs),
                       value_name(step.args[0]));
  }
  if (theirs != given.words.end() && std::count(given.words.begin(), theirs, *theirs) > 0) {
    return fmt::format("lists {} twice", quote_word(*theirs));
  }
  return std::ranges::count(given.words, *ours) == 0
             ? fmt::format("leaves out {}", quote_word(*ours))
             : fmt::format("lists {} before {}", quote_word(*theirs), quote_word(*ours));
}

std::string named_states(const StateSet& set, const Nfa& automaton) {
  Word names;
  for (const State state : set.states) {
    names.push_back(index(state) < automaton.state_count() ? automaton.name(state) : "?");
  }
  return "{" + join(names, ",") + "}";
}

std::optional<State> state_after(const Nfa& dfa, std::optional<State> state, const Word& word) {
  for (const std::string& name : word) {
    const std::optional<Symbol> symbol = dfa.alphabet().find(name);
    const std::span<const Edge> edges =
        state && symbol ? dfa.edges(*state, *symbol) : std::span<const Edge>();
    state = edges.empty() ? std::nullopt : std::optional(edges.front().target);
  }
  return state;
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
  Word whole = split.x;
  whole.insert(whole.end(), split.y.begin(), split.y.end());
  whole.insert(whole.end(), split.z.begin(), split.z.end());
  if (whole != step.word) {
    return gives + ", which is not the word";
  }
  if (split.y.empty() || split.x.size() + split.y.size() > states) {
    return gives +
           (split.y.empty() ? ", but y must not be empty" : ", but xy is longer than the number of states");
  }
  // Once the state after x, xy, xyy, … repeats, these stand for all i.
  std::set<std::optional<State>> seen;
  std::optional<State> state =
      state_after(dfa, dfa.initial().empty() ? std::nullopt : std::optional(dfa.initial().front()), split.x);
  for (std::size_t times = 0; seen.insert(state).second; ++times, state = state_after(dfa, state, split.y)) {
    if (const Word word = pumped(whole, split.x.size(), split.y.size(), times); !accepts(dfa, word)) {
      return fmt::format("{}, but {} rejects {}", gives, value_name(step.args[0]), quote_word(word));
    }
  }
  return std::nullopt;
}

std::optional<std::string> flaw_in_answer(const Step& step, const Automata& operands, const Value& right,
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
  if (const auto* list = std::get_if<WordList>(&given)) {
    return flaw_in(*list, std::get<WordList>(right), step);
  }
  if (const auto* set = std::get_if<StateSet>(&given)) {
    return fmt::format("gives {}, but the word leads to {}", named_states(*set, operands[0]),
                       named_states(std::get<StateSet>(right), operands[0]));
  }
  return fmt::format("gives {}, but the number of such words is {}", std::get<Count>(given).count,
                     std::get<Count>(right).count);
}

}  // namespace kleenecheck::detail

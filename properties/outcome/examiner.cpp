#include <kleenecheck/properties/outcome/examiner.hpp>

#include <fmt/format.h>

#include <set>

#include <kleenecheck/generators/cases/cases.hpp>
#include <kleenecheck/model/base/base.hpp>
#include <kleenecheck/properties/judge/judge.hpp>
#include <kleenecheck/properties/laws/laws.hpp>
#include <kleenecheck/properties/oracle/oracle.hpp>
#include <kleenecheck/properties/protocol/protocol.hpp>

namespace kleenecheck::detail {
namespace {

using Kind = Failure::Kind;

constexpr std::size_t bulk_of_real_life = 1000;

const Nfa& automaton_at(const Case& request, std::size_t value, const std::vector<Value>& values) {
  return value < request.inputs.size() ? request.inputs[value] : std::get<Nfa>(values[value]);
}

Case prefix_of(const Case& request, std::size_t steps) {
  return {request.inputs,
          {request.steps.begin(), request.steps.begin() + static_cast<std::ptrdiff_t>(steps)}};
}

std::unique_ptr<Fault> finding_of(Kind kind, std::string message) {
  return std::make_unique<Fault>(Fault{{.kind = kind, .message = std::move(message)}});
}

/// The step's meaning, with the names of its own operands for A and B.
std::string meaning_of(const Step& step) {
  if (arguments(step).empty()) {
    return step.op == Op::from_regex ? "the language of the regex" : "the list";
  }
  std::string text;
  for (const char letter : operation(step.op).meaning) {
    text += letter == 'A' || letter == 'B' ? value_name(step.args[letter == 'A' ? 0 : 1])
                                           : std::string(1, letter);
  }
  return step.op == Op::power ? fmt::format("{} for n = {}", text, step.number) : text;
}

/// State elimination is exponential in the number of branches, so a right subject may hang on an automaton
/// that an earlier step has made. The generated inputs are small enough.
bool is_too_large_for_a_regex(const Nfa& automaton) {
  constexpr std::size_t most_states = 5;
  constexpr std::size_t most_branches = 8;
  std::set<std::pair<State, State>> arrows;
  for (const Edge& edge : automaton.edges()) {
    arrows.emplace(edge.source, edge.target);
  }
  return automaton.state_count() > most_states && arrows.size() > automaton.state_count() + most_branches;
}

/// The outcome of a reply that has no values.
Outcome outcome_of(const Reply& reply) {
  if (reply.status == Reply::Status::unsupported) {
    return {0, "unsupported: " + reply.message};
  }
  Outcome outcome;
  if (reply.status == Reply::Status::error) {
    outcome.finding = finding_of(Kind::error, "fails with the error " + quote(reply.message));
  } else if (reply.status == Reply::Status::crash) {
    outcome.finding = finding_of(Kind::crash, "crashes: " + reply.message);
  } else if (reply.status == Reply::Status::timeout) {
    outcome.finding = finding_of(Kind::timeout, "hangs: " + reply.message);
  } else {
    outcome.finding = finding_of(Kind::bad_reply, "breaks the protocol: " + reply.message);
  }
  outcome.finding->failure.log = reply.log;
  return outcome;
}

}  // namespace

Operands operands_of(const Case& request, const Step& step, const std::vector<Value>& values) {
  return operands_by(step,
                     [&](std::size_t value) -> const Nfa& { return automaton_at(request, value, values); });
}

std::string Examiner::unmet_needs(const Case& request, const Step& step,
                                  const std::vector<Value>& values) const {
  if (has_size_limit(step) && is_too_large_for_a_regex(operands_of(request, step, values).left)) {
    return "an operand of to_regex is too large";
  }
  const Needs needs = needs_of(step.op, session_.capabilities());
  if (needs.shape == Shape::any || arguments(step).empty()) {
    return {};
  }
  const Operands operands = operands_of(request, step, values);
  if (has_shape(operands.left, needs.shape) && has_shape(operands.right, needs.shape)) {
    return {};
  }
  return fmt::format("an operand of {} does not meet its needs ({})", operation(step.op).name,
                     join(need_names({needs.shape}), ", "));
}

std::unique_ptr<Fault> Examiner::judge_unchanged(const Nfa& before, const Nfa& after, std::size_t value) {
  const std::optional<Word> word = judge_.difference(before, after);
  if (!word) {
    return nullptr;
  }
  const bool was_accepted = judge_.accepts(before, *word);
  auto finding =
      finding_of(Kind::changed_operand,
                 fmt::format("changes the language of {0}: afterwards {0} {1} {2}, which it {3} before",
                             value_name(value), was_accepted ? "rejects" : "accepts", quote_word(*word),
                             was_accepted ? "accepted" : "rejected"));
  finding->failure.value = value;
  finding->failure.actual = after;
  finding->failure.word = word;
  finding->failure.should_accept = was_accepted;
  return finding;
}

std::unique_ptr<Fault> Examiner::judge_language(const Step& step, Operands operands, const Nfa& result) {
  const std::optional<Word> word = judge_.departure(step, operands, result);
  if (!word) {
    return nullptr;
  }
  const bool accepted = judge_.accepts(result, *word);
  auto finding = finding_of(Kind::wrong_language,
                            fmt::format("{} {}, which is {} {}", accepted ? "accepts" : "rejects",
                                        quote_word(*word), accepted ? "not in" : "in", meaning_of(step)));
  finding->failure.word = word;
  finding->failure.should_accept = !accepted;
  return finding;
}

std::unique_ptr<Fault> Examiner::judge_pattern(const Step& step, Operands operands, const Pattern& result) {
  try {
    auto finding =
        judge_language(step, operands, described_by(regex_to_judge(result.regex, operands.left.alphabet())));
    if (finding) {
      finding->failure.message =
          fmt::format("gives {}, and that {}", quote(result.regex, 200), finding->failure.message);
    }
    return finding;
  } catch (const InputError& error) {
    const std::string_view cause = error.what();
    const std::size_t start = cause.find("column");
    return finding_of(Kind::wrong_answer,
                      fmt::format("gives {}, which is no regex: {}", quote(result.regex, 200),
                                  cause.substr(start, cause.find('\n') - start)));
  }
}

std::unique_ptr<Fault> Examiner::judge_answer(const Step& step, Operands operands, const Value& result) {
  const auto accepts = [this](const Nfa& automaton, const Word& word) {
    return judge_.accepts(automaton, word);
  };
  const auto* pumping = std::get_if<Pumping>(&result);
  const std::optional<Value> right =
      pumping != nullptr ? std::nullopt : std::optional(judge_.answer(step, operands));
  const std::optional<std::string> flaw = right ? flaw_in_answer(step, operands, *right, result, accepts)
                                                : flaw_in_pumping(step, operands.left, *pumping, accepts);
  if (!flaw) {
    return nullptr;
  }
  auto finding = finding_of(Kind::wrong_answer, *flaw);
  finding->failure.expected = right;
  return finding;
}

std::unique_ptr<Fault> Examiner::judge_step(const Case& request, std::size_t position,
                                            const std::vector<Value>& before, const Value& result) {
  const Step& step = request.steps[position];
  const Operands operands = operands_of(request, step, before);
  std::unique_ptr<Fault> finding;
  if (const auto* automaton = std::get_if<Nfa>(&result)) {
    finding = judge_language(step, operands, *automaton);
    if (!finding && operation(step.op).promise != Operation::Promise::none) {
      // A library may need more states than we sent to hold an input: a fresh start, say.
      const std::size_t states =
          std::max(operands.left.state_count(), std::get<Nfa>(before[step.args[0]]).state_count());
      const std::optional<std::string> flaw = broken_promise(step, states, *automaton);
      finding = flaw ? finding_of(Kind::wrong_shape, *flaw) : nullptr;
    }
    if (const auto flaw = finding ? std::nullopt : departure_from_rules(step, operands, *automaton, judge_)) {
      finding = finding_of(Kind::wrong_shape, *flaw);
    }
  } else if (const auto* pattern = std::get_if<Pattern>(&result)) {
    finding = judge_pattern(step, operands, *pattern);
  } else {
    finding = judge_answer(step, operands, result);
  }
  if (const auto flaw = finding ? std::nullopt : departure_from_plain(step, operands, result)) {
    finding = finding_of(Kind::wrong_shape, *flaw);
  }
  if (finding) {
    finding->failure.value = request.inputs.size() + position;
    finding->failure.actual = result;
  }
  return finding;
}

template <typename Judging>
Outcome Examiner::within_budget(const Case& request, const Judging& judging) {
  judge_.set_roomy(bulk_of(request) > bulk_of_real_life);
  Outcome outcome;
  try {
    judging(outcome);
  } catch (const BudgetExceeded& error) {
    outcome.skipped = error.what();
  }
  judge_.release_large_buffers();
  return outcome;
}

Outcome Examiner::judge_all(const Case& request, const std::vector<Value>& values) {
  return within_budget(request, [&](Outcome& outcome) {
    for (std::size_t input = 0; input < request.inputs.size() && !outcome.finding; ++input) {
      outcome.finding = judge_unchanged(request.inputs[input], std::get<Nfa>(values[input]), input);
    }
    while (outcome.judged < request.steps.size() && !outcome.finding) {
      if (std::string unmet = unmet_needs(request, request.steps[outcome.judged], values); !unmet.empty()) {
        outcome = {outcome.judged, std::move(unmet), true};
        return;
      }
      outcome.finding =
          judge_step(request, outcome.judged, values, values[request.inputs.size() + outcome.judged]);
      outcome.judged += outcome.finding ? 0U : 1U;
    }
  });
}

Outcome Examiner::screen(const Case& request, Reply& reply) {
  const Session::Mark mark = session_.mark();
  reply = session_.send(request);
  Outcome outcome =
      reply.status == Reply::Status::values ? judge_all(request, reply.values) : outcome_of(reply);
  if (outcome.finding) {
    outcome.finding->failure.witness = request;
    outcome.finding->mark = mark;
  }
  return outcome;
}

Outcome Examiner::screen(const Case& request) {
  Reply reply;
  return screen(request, reply);
}

std::vector<std::size_t> Examiner::doubtful_steps(const Case& request) const {
  std::vector<std::size_t> positions;
  ProgramBuilder program(request.inputs.size(), session_.capabilities());
  for (const Step& step : request.steps) {
    if (!program.is_prepared(step) || (has_size_limit(step) && step.args[0] >= request.inputs.size())) {
      positions.push_back(program.steps().size());
    }
    program.add_unprepared(step);
  }
  return positions;
}

Outcome Examiner::screen_warily(const Case& request) {
  for (const std::size_t position : doubtful_steps(request)) {
    Reply reply;
    Outcome so_far = screen(prefix_of(request, position), reply);
    if (so_far.finding || !so_far.skipped.empty()) {
      return so_far;
    }
    if (std::string unmet = unmet_needs(request, request.steps[position], reply.values); !unmet.empty()) {
      return {so_far.judged, std::move(unmet), true};
    }
  }
  return screen(request);
}

Outcome Examiner::judge_prefix(const Case& prefix, const std::vector<Value>& before, const Reply& reply) {
  if (reply.status != Reply::Status::values) {
    return outcome_of(reply);
  }
  return within_budget(prefix, [&](Outcome& outcome) {
    for (std::size_t value = 0; value < before.size() && !outcome.finding; ++value) {
      if (const auto* after = std::get_if<Nfa>(&reply.values[value])) {
        outcome.finding = judge_unchanged(automaton_at(prefix, value, before), *after, value);
      }
    }
    if (outcome.finding && prefix.steps.empty()) {
      outcome.finding->failure.kind = Kind::wrong_language;
    } else if (!outcome.finding && !prefix.steps.empty()) {
      outcome.finding = judge_step(prefix, prefix.steps.size() - 1, before, reply.values.back());
    }
  });
}

Outcome Examiner::examine(const Case& request, const std::vector<Case>* history) {
  std::vector<Value> before(request.inputs.begin(), request.inputs.end());
  for (std::size_t length = request.inputs.empty() ? 1 : 0; length <= request.steps.size(); ++length) {
    const std::size_t judged = length == 0 ? 0 : length - 1;
    if (length > 0) {
      if (std::string unmet = unmet_needs(request, request.steps[judged], before); !unmet.empty()) {
        return {judged, std::move(unmet), true};
      }
    }
    const Case prefix = prefix_of(request, length);
    Reply reply = history == nullptr ? session_.send(prefix) : session_.send_afresh(*history, prefix);
    if (reply.status == Reply::Status::unsupported && length == 0 && !request.steps.empty()) {
      continue;  // A subject may refuse a program without steps.
    }
    Outcome outcome = judge_prefix(prefix, before, reply);
    outcome.judged = judged;
    if (outcome.finding) {
      outcome.finding->failure.witness = prefix;
      outcome.finding->before = std::move(before);
      return outcome;
    }
    if (!outcome.skipped.empty()) {
      return outcome;
    }
    before = std::move(reply.values);
  }
  return {request.steps.size()};
}

bool oracle_confirms(const Fault& finding) {
  const Failure& failure = finding.failure;
  const Case& request = failure.witness;
  const Pattern* pattern = failure.actual ? std::get_if<Pattern>(&*failure.actual) : nullptr;
  if (failure.kind == Kind::wrong_answer && pattern == nullptr) {
    const Step& step = request.steps.back();
    const Operands operands = operands_of(request, step, finding.before);
    const Pumping* pumping = std::get_if<Pumping>(&*failure.actual);
    return (pumping != nullptr ? flaw_in_pumping(step, operands.left, *pumping, oracle::accepts)
                               : flaw_in_answer(step, operands, oracle::answer(step, operands),
                                                *failure.actual, oracle::accepts))
        .has_value();
  }
  if (!failure.word) {
    return true;
  }
  const Word& word = *failure.word;
  if (*failure.value < finding.before.size()) {
    return oracle::accepts(automaton_at(request, *failure.value, finding.before), word) ==
               failure.should_accept &&
           oracle::accepts(std::get<Nfa>(*failure.actual), word) != failure.should_accept;
  }
  const Operands operands = operands_of(request, request.steps.back(), finding.before);
  const bool accepted = pattern != nullptr
                            ? oracle::matches(regex_to_judge(pattern->regex, operands.left.alphabet()), word)
                            : oracle::accepts(std::get<Nfa>(*failure.actual), word);
  return oracle::contains(request.steps.back(), operands, word) == failure.should_accept &&
         accepted != failure.should_accept;
}

}  // namespace kleenecheck::detail

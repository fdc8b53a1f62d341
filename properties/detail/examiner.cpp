#include <kleenecheck/properties/detail/examiner.hpp>

#include <fmt/format.h>

#include <kleenecheck/generators/detail/notation.hpp>
#include <kleenecheck/generators/detail/program.hpp>
#include <kleenecheck/model/detail/text.hpp>
#include <kleenecheck/properties/detail/answers.hpp>
#include <kleenecheck/properties/detail/oracle.hpp>
#include <kleenecheck/properties/detail/promises.hpp>
#include <kleenecheck/properties/detail/protocol.hpp>

namespace kleenecheck::detail {
namespace {

using Kind = Failure::Kind;

const Nfa& automaton_at(const Case& request, std::size_t value, const std::vector<Value>& values) {
  return value < request.inputs.size() ? request.inputs[value] : std::get<Nfa>(values[value]);
}

Case prefix_of(const Case& request, std::size_t steps) {
  return {request.inputs,
          {request.steps.begin(), request.steps.begin() + static_cast<std::ptrdiff_t>(steps)}};
}

std::unique_ptr<Finding> finding_of(Kind kind, std::string message) {
  return std::make_unique<Finding>(Finding{{.kind = kind, .message = std::move(message)}});
}

/// The step's meaning, with the names of its own operands for A and B.
std::string meaning_of(const Step& step) {
  std::string text;
  for (const char letter : operation(step.op).meaning) {
    text += letter == 'A' || letter == 'B' ? value_name(step.args[letter == 'A' ? 0 : 1])
                                           : std::string(1, letter);
  }
  return step.op == Op::power ? fmt::format("{} for n = {}", text, step.number) : text;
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
  return {automaton_at(request, step.args[0], values), automaton_at(request, arguments(step).back(), values)};
}

std::string Examiner::unmet_needs(const Case& request, const Step& step,
                                  const std::vector<Value>& values) const {
  const Needs needs = needs_of(step.op, session_.capabilities());
  if (needs.shape == Shape::any) {
    return {};
  }
  const Operands operands = operands_of(request, step, values);
  if (has_shape(operands.left, needs.shape) && has_shape(operands.right, needs.shape)) {
    return {};
  }
  return fmt::format("an operand of {} does not meet its needs ({})", operation(step.op).name,
                     join(need_names({needs.shape}), ", "));
}

std::unique_ptr<Finding> Examiner::judge_unchanged(const Nfa& before, const Nfa& after, std::size_t value) {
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

std::unique_ptr<Finding> Examiner::judge_step(const Case& request, std::size_t position,
                                              const std::vector<Value>& before, const Value& result) {
  const Step& step = request.steps[position];
  const Operands operands = operands_of(request, step, before);
  std::unique_ptr<Finding> finding;
  if (operation(step.op).is_question()) {
    const Value right = judge_.answer(step, operands);
    const auto accepts = [this](const Nfa& automaton, const Word& word) {
      return judge_.accepts(automaton, word);
    };
    if (const auto flaw = flaw_in_answer(step, operands, right, result, accepts)) {
      finding = finding_of(Kind::wrong_answer, *flaw);
      finding->failure.expected = right;
    }
  } else if (const std::optional<Word> word = judge_.departure(step, operands, std::get<Nfa>(result))) {
    const bool accepted = judge_.accepts(std::get<Nfa>(result), *word);
    finding = finding_of(Kind::wrong_language,
                         fmt::format("{} {}, which is {} {}", accepted ? "accepts" : "rejects",
                                     quote_word(*word), accepted ? "not in" : "in", meaning_of(step)));
    finding->failure.word = word;
    finding->failure.should_accept = !accepted;
  } else {
    // A library may need more states than we sent to hold an input: a fresh start, say.
    const std::size_t states =
        std::max(operands.left.state_count(), std::get<Nfa>(before[step.args[0]]).state_count());
    if (const auto flaw = broken_promise(step, states, std::get<Nfa>(result))) {
      finding = finding_of(Kind::wrong_shape, *flaw);
    }
  }
  if (finding) {
    finding->failure.value = request.inputs.size() + position;
    finding->failure.actual = result;
  }
  return finding;
}

Outcome Examiner::judge_all(const Case& request, const std::vector<Value>& values) {
  Outcome outcome;
  try {
    for (std::size_t input = 0; input < request.inputs.size() && !outcome.finding; ++input) {
      outcome.finding = judge_unchanged(request.inputs[input], std::get<Nfa>(values[input]), input);
    }
    while (outcome.judged < request.steps.size() && !outcome.finding) {
      if (std::string unmet = unmet_needs(request, request.steps[outcome.judged], values); !unmet.empty()) {
        return {outcome.judged, std::move(unmet), true};
      }
      outcome.finding =
          judge_step(request, outcome.judged, values, values[request.inputs.size() + outcome.judged]);
      outcome.judged += outcome.finding ? 0U : 1U;
    }
  } catch (const BudgetExceeded& error) {
    outcome.skipped = error.what();
  }
  return outcome;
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

Outcome Examiner::screen_warily(const Case& request) {
  ProgramBuilder program(request.inputs.size(), session_.capabilities());
  for (const Step& step : request.steps) {
    if (!program.is_prepared(step)) {
      Reply reply;
      Outcome so_far = screen(prefix_of(request, program.steps().size()), reply);
      if (so_far.finding || !so_far.skipped.empty()) {
        return so_far;
      }
      if (std::string unmet = unmet_needs(request, step, reply.values); !unmet.empty()) {
        return {so_far.judged, std::move(unmet), true};
      }
    }
    program.add_unprepared(step);
  }
  return screen(request);
}

Outcome Examiner::judge_prefix(const Case& prefix, const std::vector<Value>& before, const Reply& reply) {
  if (reply.status != Reply::Status::values) {
    return outcome_of(reply);
  }
  Outcome outcome;
  try {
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
  } catch (const BudgetExceeded& error) {
    outcome.skipped = error.what();
  }
  return outcome;
}

Outcome Examiner::examine(const Case& request, const std::vector<Case>* history) {
  std::vector<Value> before(request.inputs.begin(), request.inputs.end());
  for (std::size_t length = 0; length <= request.steps.size(); ++length) {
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

bool oracle_confirms(const Finding& finding) {
  const Failure& failure = finding.failure;
  const Case& request = failure.witness;
  if (failure.kind == Kind::wrong_answer) {
    const Step& step = request.steps.back();
    const Operands operands = operands_of(request, step, finding.before);
    return flaw_in_answer(step, operands, oracle::answer(step, operands), *failure.actual, oracle::accepts)
        .has_value();
  }
  if (!failure.word) {
    return true;
  }
  const bool should_accept =
      *failure.value < finding.before.size()
          ? oracle::accepts(automaton_at(request, *failure.value, finding.before), *failure.word)
          : oracle::contains(request.steps.back(), operands_of(request, request.steps.back(), finding.before),
                             *failure.word);
  return should_accept == failure.should_accept &&
         oracle::accepts(std::get<Nfa>(*failure.actual), *failure.word) != should_accept;
}

}  // namespace kleenecheck::detail

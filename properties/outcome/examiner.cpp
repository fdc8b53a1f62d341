// Sends a case or its prefixes, and goes through the values of each reply.
#include <absl/cleanup/cleanup.h>
#include <fmt/format.h>

#include <set>

#include <kleenecheck/generators/cases/cases.hpp>
#include <kleenecheck/model/automata/automata.hpp>
#include <kleenecheck/properties/outcome/outcome.hpp>
#include <kleenecheck/properties/protocol/protocol.hpp>

namespace kleenecheck::detail {
namespace {

Case prefix_of(const Case& request, std::size_t steps) {
  return {request.inputs,
          {request.steps.begin(), request.steps.begin() + static_cast<std::ptrdiff_t>(steps)}};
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

/// The usual constructions square or cube the states of their operands, so a few in a row would be huge.
bool is_too_large_for_a_definition(const Nfa& automaton) { return automaton.state_count() > 16; }

/// Whether each symbol on its edges is among those that the step lists.
bool is_listed(const Nfa& operand, const Step& step) {
  const std::optional<Nfa> plain = spelled_out(operand, most_spelled_out);
  return plain && (step.alphabet.size() == 0 || listed_part(step.alphabet).contains(plain->alphabet()));
}

Skip as_unsettled(const Unsettled& error, const Step& step, const Automata& operands, std::size_t judged) {
  constexpr std::size_t small = 2;
  const bool is_small =
      size_of_parameter(step) <= small && std::ranges::all_of(operands, [](const Nfa& operand) {
        return operand.state_count() <= small && operand.alphabet().size() <= small;
      });
  return {is_small ? Skip::Reason::unsettled : Skip::Reason::too_large, error.what(), judged};
}

/// Mostly the type of an exception. The rest of a message tends to quote the input.
std::string first_word_of(std::string_view error) {
  const auto is_in_name = [](char letter) {
    return letter == '.' || letter == '_' || (is_letter_or_digit(letter) && !is_number({&letter, 1}));
  };
  return {error.begin(), std::ranges::find_if_not(error.substr(0, 80), is_in_name)};
}

Outcome without_values(const Case& request, const Reply& reply, std::size_t judged, bool at_exit) {
  const auto fault = [&](Failure::Kind kind, const std::string& message) {
    return Fault{{.kind = kind,
                  .witness = request,
                  .message = message,
                  .log = reply.log,
                  .cause = kind == Failure::Kind::error ? first_word_of(reply.message) : reply.cause,
                  .at_exit = at_exit}};
  };
  if (const std::optional<Skip> skip = as_merely_long(reply, request)) {
    return *skip;
  }
  switch (reply.status) {
    case Reply::Status::unsupported:
      return Skip{Skip::Reason::unsupported, "unsupported: " + reply.message, judged};
    case Reply::Status::error:
      return fault(Failure::Kind::error, "fails with the error " + quote(reply.message));
    case Reply::Status::crash:
      return fault(Failure::Kind::crash,
                   (at_exit ? "makes the subject fail at its exit: " : "crashes: ") + reply.message);
    case Reply::Status::timeout:
      return fault(Failure::Kind::timeout, "hangs: " + reply.message);
    default:
      return fault(Failure::Kind::bad_reply, "breaks the protocol: " + reply.message);
  }
}

}  // namespace

std::optional<Skip> Examiner::unmet_needs(const Case& request, std::size_t position,
                                          const std::vector<Value>& values) const {
  const Step& step = request.steps[position];
  const Needs& needs = needs_of(step, capabilities());
  const std::string_view name = operation(step.op).name;
  for (const std::uint32_t value : arguments(step)) {
    const Nfa& operand = automaton_at(request, value, values);
    const bool is_defined = definition_of(step.op) != nullptr;
    if (has_size_limit(step) &&
        (is_defined ? value >= request.inputs.size() && is_too_large_for_a_definition(operand)
                    : is_too_large_for_a_regex(operand))) {
      return Skip{Skip::Reason::unmet_needs, fmt::format("an operand of {} is too large", name), position};
    }
    if (value < request.inputs.size() ? needs.shape != Shape::any && !has_shape(operand, needs.shape)
                                      : !meets(operand, needs, capabilities().definitions)) {
      return Skip{Skip::Reason::unmet_needs, lacking(step, needs), position};
    }
    if (lists_symbols(step) && !is_listed(operand, step)) {
      return Skip{Skip::Reason::unmet_needs,
                  fmt::format("an operand of {} has an edge on too many symbols", name), position};
    }
  }
  if (guards_an_operand(step.op) && !meets_guard(step, operands_of(request, step, values))) {
    return Skip{Skip::Reason::unmet_needs, outside_its_guard(step), position};
  }
  return std::nullopt;
}

std::optional<Outcome> Examiner::vet(Case& request) {
  was_law_bounded_ = false;
  if (std::string unfitness = unfitness_of(request, capabilities()); !unfitness.empty()) {
    return Skip{Skip::Reason::ruled_out, std::move(unfitness)};
  }
  if (!has_law(request.steps)) {
    return std::nullopt;
  }
  const Step law = std::move(request.steps.back());
  request.steps.pop_back();
  try {
    judge_.set_roomy(false);
    judge_.take_bounded();
    if (std::optional<Failure> failure = failure_of_law(law, request.inputs, judge_)) {
      return Fault{*std::move(failure)};
    }
  } catch (const Unsettled& error) {
    return as_unsettled(error, law, {request.inputs.begin(), request.inputs.end()}, 0);
  } catch (const BudgetExceeded& error) {
    return Skip{Skip::Reason::too_large, error.what()};
  }
  was_law_bounded_ = judge_.take_bounded();
  return request.steps.empty() ? std::optional(Outcome()) : std::nullopt;
}

Outcome Examiner::judge(const Case& request, const Reply& reply, const std::vector<Value>* before) {
  const std::size_t inputs = request.inputs.size();
  const std::size_t old_values = before == nullptr ? inputs : before->size();
  std::size_t position = old_values - inputs;
  if (reply.status != Reply::Status::values) {
    return without_values(request, reply, position, session_.manner().ends_each_time);
  }
  constexpr std::size_t bulk_of_real_life = 1000;
  judge_.set_roomy(bulk_of(request) > bulk_of_real_life);
  const absl::Cleanup release = [this] { judge_.release_large_buffers(); };

  const std::vector<Value>& values = before == nullptr ? reply.values : *before;
  std::optional<Failure> failure;
  judge_.take_bounded();
  try {
    for (std::size_t value = 0; value < old_values && !failure; ++value) {
      if (const auto* after = std::get_if<Nfa>(&reply.values[value]);
          after != nullptr && *after != automaton_at(request, value, values)) {
        failure = failure_of_change(automaton_at(request, value, values), *after, value, judge_);
      }
    }
    for (; position < request.steps.size() && !failure; ++position) {
      if (std::optional<Skip> skip = unmet_needs(request, position, values)) {
        return *std::move(skip);
      }
      failure =
          failure_of_step(request, position, values, reply.values[inputs + position], capabilities(), judge_);
    }
  } catch (const Unsettled& error) {
    return as_unsettled(error, request.steps[position], operands_of(request, request.steps[position], values),
                        position);
  } catch (const BudgetExceeded& error) {
    return Skip{Skip::Reason::too_large, error.what(), position};
  }
  if (!failure) {
    return Pass{judge_.take_bounded()};
  }
  // Without a step, it is the way there and back that has changed an input.
  failure->kind = request.steps.empty() ? Failure::Kind::wrong_language : failure->kind;
  failure->witness = request;
  return Fault{*std::move(failure)};
}

std::vector<std::size_t> Examiner::unsure_steps(const Case& request) const {
  std::vector<std::size_t> positions;
  ExpectedShapes expected(request.inputs.size(), capabilities());
  for (std::size_t position = 1; position < request.steps.size(); ++position) {
    expected.add(request.steps[position - 1]);
    const Step& step = request.steps[position];
    if (std::ranges::any_of(arguments(step), [&](std::uint32_t value) {
          const Needs& needs = needs_of(step, capabilities());
          return !expected.has(value, needs.shape) ||
                 (value >= request.inputs.size() && (has_size_limit(step) || lists_symbols(step) ||
                                                     has_further_needs(needs) || guards_an_operand(step.op)));
        })) {
      positions.push_back(position);
    }
  }
  return positions;
}

Outcome Examiner::screen(const Case& request, Reply& reply) {
  const Session::Mark mark = session_.mark();
  reply = session_.send(request);
  Outcome outcome = judge(request, reply, nullptr);
  if (Fault* fault = outcome.fault()) {
    fault->mark = mark;
  }
  return outcome;
}

Outcome Examiner::screen(Case request) {
  std::optional<Outcome> outcome = vet(request);
  return outcome ? *std::move(outcome) : screen_vetted(request);
}

Outcome Examiner::screen_step(const Case& request) {
  if (std::string unfitness = unfitness_of(request, capabilities()); !unfitness.empty()) {
    return Skip{Skip::Reason::ruled_out, std::move(unfitness)};
  }
  const Session::Mark mark = session_.mark();
  Outcome outcome = judge(request, session_.send(request), nullptr);
  if (Fault* fault = outcome.fault()) {
    fault->mark = mark;
  }
  return outcome;
}

Outcome Examiner::screen_vetted(const Case& request) {
  Reply reply;
  for (const std::size_t position : unsure_steps(request)) {
    if (Outcome so_far = screen(prefix_of(request, position), reply); !so_far.has_passed()) {
      return so_far;
    }
    if (std::optional<Skip> skip = unmet_needs(request, position, reply.values)) {
      return *std::move(skip);
    }
  }
  return screen(request, reply);
}

std::optional<Fault> Examiner::wrong_now_and_then(const Case& request, std::size_t value,
                                                  std::vector<Value> before) {
  const Case prefix = prefix_of(request, value + 1 - request.inputs.size());
  before.erase(before.begin() + static_cast<std::ptrdiff_t>(value), before.end());
  for (std::size_t round = 0; round < most_repeats; ++round) {
    if (Outcome outcome = judge(prefix, session_.send(prefix), &before); outcome.fault() != nullptr) {
      outcome.fault()->before = std::move(before);
      return *outcome.fault();
    }
  }
  return std::nullopt;
}

Outcome Examiner::examine(Case request, const std::vector<Case>* history) {
  if (std::optional<Outcome> outcome = vet(request)) {
    return *std::move(outcome);
  }
  Pass pass;
  std::vector<Value> before(request.inputs.begin(), request.inputs.end());
  for (std::size_t length = request.inputs.empty() ? 1 : 0; length <= request.steps.size(); ++length) {
    if (std::optional<Skip> skip = length == 0 ? std::nullopt : unmet_needs(request, length - 1, before)) {
      return *std::move(skip);
    }
    const Case prefix = prefix_of(request, length);
    Reply reply = history == nullptr ? session_.send(prefix) : session_.send_afresh(*history, prefix);
    if (reply.status == Reply::Status::unsupported && length == 0 && !request.steps.empty()) {
      continue;  // A subject may refuse a program without steps.
    }
    Outcome outcome = judge(prefix, reply, &before);
    if (Fault* fault = outcome.fault()) {
      const bool is_of_a_result = fault->failure.kind == Failure::Kind::changed_operand &&
                                  *fault->failure.value >= request.inputs.size() && history == nullptr;
      fault->before = std::move(before);
      return is_of_a_result
                 ? wrong_now_and_then(request, *fault->failure.value, fault->before).value_or(*fault)
                 : outcome;
    }
    if (!outcome.has_passed()) {
      return outcome;
    }
    pass.is_bounded = pass.is_bounded || outcome.is_bounded();
    before = std::move(reply.values);
  }
  return pass;
}

}  // namespace kleenecheck::detail

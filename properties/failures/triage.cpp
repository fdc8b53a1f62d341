// Decides which failing cases are worth an investigation, and saves the witnesses.

#include <absl/cleanup/cleanup.h>

#include <algorithm>

#include <kleenecheck/generators/automata/automata.hpp>
#include <kleenecheck/generators/cases/cases.hpp>
#include <kleenecheck/properties/failures/failures.hpp>
#include <kleenecheck/properties/reports/reports.hpp>

namespace kleenecheck::detail {
namespace {

/// For each symptom. Those that end at a known failure, or at mere slowness, do not count.
constexpr int most_investigations = 3;
constexpr int most_that_confirm_nothing = 2;

/// A later step may rightly change the shape of an earlier result, as long as it keeps the language.
bool may_be_reshaped(const Failure& seen) {
  return seen.kind == Failure::Kind::wrong_shape &&
         *seen.value + 1 < seen.witness.inputs.size() + seen.witness.steps.size();
}

Outcome as_met(const Failure& failure) {
  if (failure.known.empty()) {
    return Fault{failure};
  }
  return Skip{.reason = Skip::Reason::known_failure,
              .op = needs_restart(failure.kind) ? failure.op() : std::nullopt,
              .method = failure.method()};
}

Skip as_slow(std::optional<Op> op) {
  return {.reason = Skip::Reason::slow, .text = "the subject is too slow for a case this large", .op = op};
}

/// Of the blamed step, or else of the case.
std::size_t operand_states(const Failure& failure) {
  return all_states(failure.operands.empty() ? failure.witness : Case{failure.operands, {}});
}

/// Whose fault it is. A sanitizer that lets the subject go on is heard only after all requests that were sent
/// ahead, so one of those may be the cause.
Outcome examine_again(const Fault& seen, Examiner& examiner) {
  Session& session = examiner.session();
  const bool hangs = seen.failure.kind == Failure::Kind::timeout;
  const Session::Scope waiting(session, hangs ? hurried_seconds(session) : session.timeout());
  Outcome outcome = examiner.examine(seen.failure.witness);
  for (std::size_t round = 0; round < most_repeats && outcome.has_passed() &&
                              !needs_restart(seen.failure.kind) && !may_be_reshaped(seen.failure);
       ++round) {
    outcome = examiner.examine(seen.failure.witness);
  }
  if (outcome.fault() == nullptr && seen.failure.kind == Failure::Kind::crash) {
    constexpr std::size_t most_ahead = 256;
    const std::vector<Case> history = session.history(seen.mark);
    for (const Case& request : std::span(history).last(std::min(history.size(), most_ahead))) {
      if (session.send(request).cause == seen.failure.cause && !seen.failure.cause.empty()) {
        return examiner.examine(request);
      }
    }
  }
  return outcome;
}

/// A case with a known wrong value may also have crashed or hung. If it does so each time, that may come of
/// the wrong value. Otherwise it is a failure of its own, which is given.
std::optional<Failure> lost_by_chance(const Fault& seen, const Fault* blamed, Examiner& examiner) {
  Failure lost = blamed == nullptr || needs_restart(seen.failure.kind) ? seen.failure : blamed->failure;
  if (!needs_restart(lost.kind)) {
    return std::nullopt;
  }
  Session& session = examiner.session();
  const Session::Scope waiting(
      session, lost.kind == Failure::Kind::timeout ? hurried_seconds(session) : session.timeout());
  const Outcome again = examiner.screen(lost.witness);
  lost.doubt = "it did not happen again";
  return again.fault() != nullptr && needs_restart(again.fault()->failure.kind) ? std::nullopt
                                                                                : std::optional(lost);
}

/// The right result of the blamed step, and some small automata.
std::vector<Nfa> automata_to_send_back(const Failure& failure, Shape shape) {
  std::vector<Nfa> automata;
  if (failure.witness.steps.size() == 1 && !operation(*failure.op()).is_question() &&
      definition_of(*failure.op()) == nullptr && is_tame(failure.witness, 1000)) {
    Step step = failure.witness.steps.front();
    step.method.clear();
    automata.push_back(std::get<Nfa>(carry_out(step, operands_of(failure.witness, step, {}))));
  }
  Random random(rc::Random({0, 0, 0, 0}));
  for (std::size_t count = 0; count < 60; ++count) {
    automata.push_back(draw_automaton(random, draw_alphabet(random), {shape, 1 + count / 10}));
  }
  return automata;
}

}  // namespace

const Failure* Triage::explanation_of(const Fault& blamed) const {
  const Symptom symptom = symptom_of(blamed.failure);
  const Outline outline = outline_of(blamed);
  const Failure* found = nullptr;
  for (const Failure& old : report_.failures) {
    if ((found == nullptr || (old.known.empty() && !found->known.empty())) &&
        may_explain(old, symptom, outline)) {
      found = &old;
    }
  }
  return found;
}

bool Triage::has_broken_adapter() const {
  return std::ranges::any_of(report_.failures, [](const Failure& failure) {
    return blames_the_adapter(failure) && failure.confirmed && failure.known.empty() && !failure.at_exit &&
           failure.history.empty() && !is_demanding(failure.witness);
  });
}

std::optional<Outcome> Triage::rule_at_once(const Fault& seen, const Fault* blamed) {
  const Symptom symptom = blamed != nullptr ? symptom_of(blamed->failure) : Symptom{seen.failure.kind};
  const auto same = std::ranges::find_if(report_.failures, [&](const Failure& old) {
    return old.confirmed && old.known.empty() && symptom_of(old) == symptom;
  });
  const bool is_confirmed = same != report_.failures.end();
  if (const Failure* old = blamed != nullptr ? explanation_of(*blamed) : nullptr) {
    const bool has_room = old->kind != Failure::Kind::false_law &&
                          (!old->known.empty() || investigations_[symptom] < most_investigations);
    return has_room && second_looks_.admits(*old, outline_of(*blamed), report_.cases)
               ? std::nullopt
               : std::optional(as_met(*old));
  }
  if (blamed != nullptr && symptom.kind == Failure::Kind::timeout && symptom.op) {
    // Far above the size at which it was slow, it could be a hang after all.
    const std::size_t states = operand_states(with_operands(*blamed));
    const auto [first, last] = slow_at_.equal_range(*symptom.op);
    if (std::any_of(first, last, [&](const auto& slow) {
          return slow.second <= states && states <= 2 * slow.second + 4;
        })) {
      return as_slow(symptom.op);
    }
  }
  if (investigations_[symptom] < (is_confirmed ? most_investigations : most_that_confirm_nothing)) {
    return std::nullopt;
  }
  return is_confirmed ? as_met(*same) : Fault{blamed != nullptr ? blamed->failure : seen.failure};
}

Outcome Triage::rule_on(const Investigation& investigation, const Fault* blamed, Examiner& examiner,
                        const Sighting& sighting) {
  const Failure& result = investigation.result();
  if (investigation.twin() != nullptr) {
    return as_met(*investigation.twin());
  }
  if (investigation.slow_case()) {
    if (result.op()) {
      slow_at_.emplace(*result.op(),
                       std::max(all_states(*investigation.slow_case()), operand_states(result) / 2));
    }
    return as_slow(result.op());
  }
  Failure failure = failure_of_the_adapter(result, examiner).value_or(result);
  failure.origin.outline = blamed != nullptr ? outline_of(*blamed) : Outline();
  const Failure& entry = file(failure, sighting);
  if (entry.known.empty()) {
    ++investigations_[blamed != nullptr ? symptom_of(blamed->failure) : Symptom{result.kind}];
  }
  return as_met(failure.confirmed ? entry : failure);
}

Outcome Triage::investigate(const Fault& seen, const Fault* blamed, Examiner& examiner,
                            const Sighting& sighting) {
  const Failure* old = blamed != nullptr ? explanation_of(*blamed) : nullptr;
  Failure failure = seen.failure;
  failure.history = failure.kind != Failure::Kind::false_law && (old == nullptr || !old->history.empty())
                        ? examiner.session().history(seen.mark)
                        : std::vector<Case>();
  Investigation investigation(examiner, std::move(failure), report_.failures);
  const std::uint64_t requests = examiner.session().requests();
  // If the run ends meanwhile, what was seen is still reported.
  absl::Cleanup file_so_far = [&] {
    if (old == nullptr || investigation.result().confirmed) {
      file(investigation.result(), sighting);
    }
  };
  try {
    investigation.run(blamed);
  } catch (const TimeIsUp&) {
    if (old == nullptr) {
      throw;
    }
    std::move(file_so_far).Cancel();
    return as_met(*old);
  }
  std::move(file_so_far).Cancel();
  if (old != nullptr) {
    second_looks_.charge(*old, examiner.session().requests() - requests);
  }
  // Those that need the same earlier requests would not show again.
  for (const auto& [symptom, stray] : investigation.strays()) {
    if (investigation.result().history.empty() && explanation_of(stray) == nullptr &&
        strayed_.insert(symptom).second) {
      strays_.push_back(stray);
    }
  }
  return rule_on(investigation, blamed, examiner, sighting);
}

Outcome Triage::follow_one(const Fault& seen, Examiner& examiner, const Sighting& sighting) {
  absl::Cleanup file_as_seen = [&] {
    const auto is_like = [&](const Failure& old) { return old.kind == seen.failure.kind; };
    if (std::ranges::none_of(report_.failures, is_like)) {
      file(Investigation(examiner, seen.failure).result(), sighting);
    }
  };
  Outcome again = examine_again(seen, examiner);
  std::move(file_as_seen).Cancel();
  const Fault* blamed = again.fault();
  if (blamed == nullptr &&
      (again.is_skipped_as(Skip::Reason::unmet_needs) || may_be_reshaped(seen.failure))) {
    return again;
  }
  const bool is_hang_on_nothing = seen.failure.kind == Failure::Kind::timeout && blamed != nullptr &&
                                  !blamed->failure.op() && !is_demanding(blamed->failure.witness);
  std::optional<Outcome> outcome = rule_at_once(seen, blamed);
  if (!outcome) {
    const std::size_t before = report_.failures.size();
    outcome = investigate(seen, blamed, examiner, sighting);
    // The case may have slid into a more common fault, from which a second shrinking keeps away.
    if (blamed != nullptr && report_.failures.size() > before && report_.failures.back().confirmed &&
        !options_.fail_fast && symptom_of(report_.failures.back()) == symptom_of(blamed->failure) &&
        !needs_restart(blamed->failure.kind) && !rule_at_once(seen, blamed)) {
      investigate(seen, blamed, examiner, sighting);
    }
  }
  if (outcome->is_skipped_as(Skip::Reason::known_failure) && !outcome->skip()->op) {
    if (const std::optional<Failure> lost = lost_by_chance(seen, blamed, examiner)) {
      file(*lost, sighting);
      outcome = Fault{*lost};
    }
  }
  unblamed_hangs_ += is_hang_on_nothing && outcome->fault() != nullptr ? 1 : 0;
  return *std::move(outcome);
}

Outcome Triage::follow_up(const Fault& seen, Examiner& examiner, const Sighting& sighting) {
  Outcome outcome = follow_one(seen, examiner, sighting);
  while (!strays_.empty() && !has_broken_adapter() &&
         !(options_.fail_fast && std::ranges::any_of(report_.failures, refutes))) {
    const Fault stray = std::move(strays_.front());
    strays_.pop_front();
    follow_one(stray, examiner, sighting);
  }
  return outcome;
}

std::optional<Failure> Triage::failure_of_the_adapter(const Failure& failure, Examiner& examiner) {
  if (!failure.confirmed || !failure.op() || is_on_text(*failure.op()) || failure.at_exit ||
      examiner.session().seconds_left() < 1 || std::exchange(has_tried_the_adapter_, true)) {
    return std::nullopt;
  }
  for (const Nfa& automaton : automata_to_send_back(failure, examiner.capabilities().needs.shape)) {
    Case request{{automaton}, {}};
    fit(request, examiner.capabilities());
    const Outcome outcome = examiner.examine(request);
    const Fault* fault = outcome.fault();
    if (fault != nullptr && fault->failure.kind == Failure::Kind::wrong_language &&
        explanation_of(*fault) == nullptr) {
      Investigation investigation(examiner, fault->failure, report_.failures);
      investigation.run(fault);
      return investigation.result().confirmed ? std::optional(investigation.result()) : std::nullopt;
    }
  }
  return std::nullopt;
}

const Failure& Triage::file(Failure failure, const Sighting& sighting) {
  failure.law = sighting.law;
  failure.case_number = sighting.case_number;
  failure.origin.turn = sighting.turn;
  const auto [entry, is_new] = add_failure(report_.failures, failure);
  if (is_new && options_.witnesses && entry->origin.turn > 0) {
    try {
      entry->file.clear();  // It may take its own place.
      entry->file = save_witness(*entry, report_, *options_.witnesses);
    } catch (const InputError& error) {
      report_.problems.push_back(std::string("a witness was not saved: ") + error.what());
    }
  }
  return *entry;
}

}  // namespace kleenecheck::detail

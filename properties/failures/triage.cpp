// Decides which failing cases are worth an investigation, and saves the witnesses.

#include <algorithm>

#include <kleenecheck/generators/automata/automata.hpp>
#include <kleenecheck/generators/cases/cases.hpp>
#include <kleenecheck/properties/failures/failures.hpp>
#include <kleenecheck/properties/reports/reports.hpp>

namespace kleenecheck::detail {
namespace {

constexpr int most_investigations = 2;
constexpr int most_searches_for_another = 4;

/// A later step may rightly change the shape of an earlier result, as long as it keeps the language.
bool may_be_reshaped(const Failure& seen) {
  return seen.kind == Failure::Kind::wrong_shape &&
         *seen.value + 1 < seen.witness.inputs.size() + seen.witness.steps.size();
}

Failure with_outline(const Fault& fault) {
  Failure failure = fault.failure;
  failure.origin.outline = outline_of(fault);
  return failure;
}

Fault ruled(Fault seen, bool refutes) {
  seen.failure.confirmed = refutes;
  return seen;
}

/// The right result of the blamed step, and some small automata.
std::vector<Nfa> automata_to_send_back(const Failure& failure, Shape shape) {
  std::vector<Nfa> automata;
  if (failure.witness.steps.size() == 1 && !operation(*failure.op()).is_question() &&
      is_tame(failure.witness, 1000)) {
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

bool Triage::is_confirmed(const Symptom& symptom) const {
  return std::ranges::any_of(report_.failures, [&](const Failure& other) {
    return other.known.empty() && shows_in(other, symptom);
  });
}

bool Triage::is_known(const Fault& fault) const {
  return std::ranges::any_of(report_.failures, [&](const Failure& other) {
    return !other.known.empty() && explains(other, with_outline(fault));
  });
}

bool Triage::has_broken_adapter() const {
  return std::ranges::any_of(report_.failures, [](const Failure& failure) {
    return blames_the_adapter(failure) && failure.confirmed && failure.known.empty() &&
           failure.history.empty() && !is_demanding(failure.witness);
  });
}

std::optional<Outcome> Triage::rule_at_once(const Fault& seen, const Fault* blamed) {
  if (blamed != nullptr && is_known(*blamed)) {
    return Skip{Skip::Reason::known_failure};
  }
  const Symptom symptom = blamed != nullptr ? symptom_of(blamed->failure) : Symptom{seen.failure.kind};
  const std::optional<Skip> slow = as_merely_slow(seen.failure, Timing::unsettled);
  unblamed_hangs_ += symptom == Symptom{Failure::Kind::timeout} && !slow ? 1 : 0;
  if (!is_confirmed(symptom)) {
    if (++investigations_[symptom] <= most_investigations) {
      return std::nullopt;
    }
    return slow ? Outcome(*slow) : ruled(seen, false);
  }
  if (blamed == nullptr) {
    return ruled(seen, false);
  }
  const auto is_explained = [fresh = with_outline(*blamed)](const Failure& old) {
    return explains(old, fresh);
  };
  if (std::ranges::none_of(report_.failures, is_explained) &&
      ++searches_for_another_[symptom] <= most_searches_for_another) {
    return std::nullopt;
  }
  return ruled(seen, true);
}

Outcome Triage::follow_up(const Fault& seen, Examiner& examiner, const Sighting& sighting) {
  std::optional<Investigation> investigation(std::in_place, examiner, seen.failure);
  // After Ctrl-C, or if the subject does not start again, what was seen is still reported.
  const auto file_so_far = [&] {
    if (!is_confirmed(symptom_of(investigation->result()))) {
      file(investigation->result(), sighting);
    }
  };
  try {
    examiner.session().set_hurried(seen.failure.kind == Failure::Kind::timeout);
    Outcome again = examiner.examine(seen.failure.witness);
    examiner.session().set_hurried(false);
    const Fault* blamed = again.fault();
    if (blamed == nullptr &&
        (again.is_skipped_as(Skip::Reason::unmet_needs) || may_be_reshaped(seen.failure))) {
      return again;
    }
    if (std::optional<Outcome> outcome = rule_at_once(seen, blamed)) {
      return *std::move(outcome);
    }
    Failure failure = seen.failure;
    failure.history = examiner.session().history(seen.mark);
    investigation.emplace(examiner, std::move(failure), [&](const Fault& fault) { return is_known(fault); });
    if (const std::optional<Skip> slow = investigation->run(blamed)) {
      return *slow;
    }
    failure = failure_of_the_adapter(investigation->result(), examiner).value_or(investigation->result());
    failure.origin.outline = blamed != nullptr ? outline_of(*blamed) : Outline();
    if (file(failure, sighting).known.empty()) {
      return ruled(seen, failure.confirmed);
    }
    investigations_.erase(symptom_of(failure));
    return Skip{Skip::Reason::known_failure};
  } catch (const Interrupted&) {
    file_so_far();
    throw;
  } catch (const InputError&) {
    file_so_far();
    throw;
  }
}

std::optional<Failure> Triage::failure_of_the_adapter(const Failure& failure, Examiner& examiner) {
  if (!failure.confirmed || !failure.op() || std::exchange(has_tried_the_adapter_, true)) {
    return std::nullopt;
  }
  for (const Nfa& automaton : automata_to_send_back(failure, examiner.capabilities().needs.shape)) {
    Case request{{automaton}, {}};
    fit(request, examiner.capabilities());
    const Outcome outcome = examiner.examine(request);
    const Fault* fault = outcome.fault();
    if (fault != nullptr && fault->failure.kind == Failure::Kind::wrong_language && !is_known(*fault)) {
      Investigation investigation(examiner, fault->failure);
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
  if (is_new && options_.witnesses) {
    try {
      entry->file = save_witness(failure, report_, *options_.witnesses);
    } catch (const InputError& error) {
      report_.problems.push_back(std::string("a witness was not saved: ") + error.what());
    }
  }
  return *entry;
}

}  // namespace kleenecheck::detail

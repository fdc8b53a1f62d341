#include <kleenecheck/properties/failures/triage.hpp>

#include <algorithm>

#include <kleenecheck/generators/automata/automata.hpp>
#include <kleenecheck/generators/cases/cases.hpp>
#include <kleenecheck/properties/failures/conditions.hpp>
#include <kleenecheck/properties/failures/investigation.hpp>
#include <kleenecheck/properties/failures/sameness.hpp>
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

Failure with_outline(const Fault& finding) {
  Failure failure = finding.failure;
  failure.origin.outline = outline_of(finding);
  return failure;
}

/// The right result of the blamed step, and some small automata.
std::vector<Nfa> automata_to_send_back(const Failure& failure, Shape shape) {
  std::vector<Nfa> automata;
  if (failure.witness.steps.size() == 1 && !operation(*failure.op()).is_question() &&
      is_tame(failure.witness, 1000)) {
    const Step& step = failure.witness.steps.front();
    automata.push_back(
        std::get<Nfa>(perform({step.op, {}, step.number, {}, step.alphabet, step.regex, step.words},
                              operands_of(failure.witness, step, {}))));
  }
  Random random(rc::Random({0, 0, 0, 0}));
  for (std::size_t count = 0; count < 60; ++count) {
    automata.push_back(draw_automaton(random, draw_alphabet(random), {shape, 1 + count / 10}));
  }
  return automata;
}

}  // namespace

bool Triage::is_confirmed(const Key& key) const {
  return std::any_of(report_.failures.begin(), report_.failures.end(), [&](const Failure& other) {
    return other.known.empty() && shows_in(other, key.first, key.second);
  });
}

bool Triage::is_known(const Fault& finding) const {
  return std::any_of(report_.failures.begin(), report_.failures.end(), [&](const Failure& other) {
    return !other.known.empty() && explains(other, with_outline(finding));
  });
}

bool Triage::blames_the_adapter() const {
  return std::any_of(report_.failures.begin(), report_.failures.end(), [](const Failure& failure) {
    return !failure.op() && failure.confirmed && failure.known.empty() && failure.history.empty() &&
           !is_demanding(failure.witness);
  });
}

std::optional<Triage::Ruling> Triage::rule_at_once(const Failure& seen, const Fault* blamed) {
  if (blamed != nullptr && is_known(*blamed)) {
    return Ruling::known;
  }
  const Key key =
      blamed != nullptr ? Key(blamed->failure.op(), blamed->failure.kind) : Key(std::nullopt, seen.kind);
  const bool may_be_slow = seen.kind == Failure::Kind::timeout && may_take_long(seen.witness);
  unblamed_hangs_ += key == Key(std::nullopt, Failure::Kind::timeout) && !may_be_slow ? 1 : 0;
  if (!is_confirmed(key)) {
    const Ruling otherwise = may_be_slow ? Ruling::slow : Ruling::doubtful;
    return ++investigations_[key] > most_investigations ? std::optional(otherwise) : std::nullopt;
  }
  if (blamed == nullptr) {
    return Ruling::doubtful;
  }
  const auto is_explained = [&, fresh = with_outline(*blamed)](const Failure& other) {
    return explains(other, fresh);
  };
  const bool is_old = std::any_of(report_.failures.begin(), report_.failures.end(), is_explained);
  return is_old || ++searches_for_another_[key] > most_searches_for_another ? std::optional(Ruling::refuted)
                                                                            : std::nullopt;
}

Triage::Ruling Triage::follow_up(Screened& screened, Job& job) {
  Session& session = job.session();
  const Failure seen = screened.outcome.finding->failure;
  std::optional<Investigation> investigation;
  Outline outline;
  try {
    session.set_hurried(seen.kind == Failure::Kind::timeout);
    Outcome again = job.examiner().examine(seen.witness);
    session.set_hurried(false);
    if (!again.finding && (again.lacks_needs || may_be_reshaped(seen))) {
      screened.outcome = std::move(again);
      return Ruling::cleared;
    }
    if (const std::optional<Ruling> ruling = rule_at_once(seen, again.finding.get())) {
      return *ruling;
    }
    outline = again.finding ? outline_of(*again.finding) : Outline();
    investigation.emplace(session, job.examiner(), seen, session.history(screened.outcome.finding->mark));
    investigation->run(std::move(again.finding), [&](const Fault& finding) { return !is_known(finding); });
    if (investigation->is_merely_slow()) {
      return Ruling::slow;
    }
    Failure failure = fault_of_the_adapter(investigation->result(), job).value_or(investigation->result());
    failure.origin.outline = outline;
    return file(std::move(failure), screened, job);
  } catch (const std::runtime_error&) {
    // Ctrl-C, or a subject that does not start again. What was seen is still reported.
    if (!investigation) {
      investigation.emplace(session, job.examiner(), seen, std::vector<Case>());
    }
    if (!is_confirmed({investigation->result().op(), seen.kind})) {
      file(investigation->result(), screened, job);
    }
    throw;
  }
}

std::optional<Failure> Triage::fault_of_the_adapter(const Failure& failure, Job& job) {
  if (!failure.confirmed || !failure.op() || std::exchange(has_tried_the_adapter_, true)) {
    return std::nullopt;
  }
  const Capabilities& capabilities = job.session().capabilities();
  for (const Nfa& automaton : automata_to_send_back(failure, capabilities.needs.shape)) {
    Case request{{automaton}, {}};
    fit(request, capabilities);
    std::unique_ptr<Fault> finding = job.examiner().examine(request).finding;
    if (finding && finding->failure.kind == Failure::Kind::wrong_language && !is_known(*finding)) {
      Investigation investigation(job.session(), job.examiner(), finding->failure, {});
      investigation.run(std::move(finding), [](const Fault& /*any*/) { return true; });
      return investigation.result().confirmed ? std::optional(investigation.result()) : std::nullopt;
    }
  }
  return std::nullopt;
}

bool Triage::recall(const Failure& failure) {
  return add_fault(report_.failures, failure).first->known.empty();
}

Triage::Ruling Triage::file(Failure failure, const Screened& screened, Job& job) {
  const LawCases& cases = job.laws()[screened.turn.law];
  failure.law = cases.law().name;
  failure.case_number = screened.turn.number;
  failure.origin.turn =
      1 + screened.turn.number * (most_turns / cases.turns()) * job.laws().size() + screened.turn.law;
  const auto [entry, is_new] = add_fault(report_.failures, failure);
  if (is_new && options_.witnesses) {
    try {
      entry->file = save_witness(failure, report_, *options_.witnesses);
    } catch (const InputError& error) {
      report_.problems.push_back(std::string("a witness was not saved: ") + error.what());
    }
  }
  if (!entry->known.empty()) {
    investigations_.erase({failure.op(), failure.kind});
    return Ruling::known;
  }
  return failure.confirmed ? Ruling::refuted : Ruling::doubtful;
}

}  // namespace kleenecheck::detail

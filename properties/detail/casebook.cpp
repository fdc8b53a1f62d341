#include <kleenecheck/properties/detail/casebook.hpp>

#include <algorithm>

#include <kleenecheck/properties/detail/investigation.hpp>
#include <kleenecheck/properties/detail/witness_file.hpp>

namespace kleenecheck::detail {
namespace {

constexpr int most_investigations = 2;

/// A later step may rightly change the shape of an earlier result, as long as it keeps the language.
bool may_be_reshaped(const Failure& seen) {
  return seen.kind == Failure::Kind::wrong_shape &&
         *seen.value + 1 < seen.witness.inputs.size() + seen.witness.steps.size();
}

}  // namespace

bool Casebook::is_confirmed(const Key& key) const {
  return std::any_of(report_.failures.begin(), report_.failures.end(), [&](const Failure& known) {
    return known.confirmed && Key(known.op(), known.kind) == key;
  });
}

Casebook::Ruling Casebook::follow_up(Outcome& outcome, const std::string& law, std::uint64_t case_number) {
  const Failure seen = outcome.finding->failure;
  std::optional<Investigation> investigation;
  try {
    session_.set_hurried(seen.kind == Failure::Kind::timeout);
    Outcome again = examiner_.examine(seen.witness);
    session_.set_hurried(false);
    if (!again.finding && (again.lacks_needs || may_be_reshaped(seen))) {
      outcome = std::move(again);
      return Ruling::cleared;
    }

    const Key key = again.finding ? Key(again.finding->failure.op(), again.finding->failure.kind)
                                  : Key(std::nullopt, seen.kind);
    unblamed_hangs_ += key == Key(std::nullopt, Failure::Kind::timeout) ? 1 : 0;
    if (is_confirmed(key)) {
      return again.finding ? Ruling::refuted : Ruling::doubtful;
    }
    if (++investigations_[key] > most_investigations) {
      return Ruling::doubtful;
    }
    investigation.emplace(session_, examiner_, seen, session_.history(outcome.finding->mark));
    investigation->run(std::move(again.finding));
  } catch (const std::runtime_error&) {
    // Ctrl-C, or a subject that does not start again. What was seen is still reported.
    if (!investigation) {
      investigation.emplace(session_, examiner_, seen, std::vector<Case>());
    }
    if (!is_confirmed({investigation->result().op(), seen.kind})) {
      file(investigation->result(), law, case_number);
    }
    throw;
  }
  file(investigation->result(), law, case_number);
  return investigation->result().confirmed ? Ruling::refuted : Ruling::doubtful;
}

void Casebook::file(Failure failure, const std::string& law, std::uint64_t case_number) {
  failure.law = law;
  failure.case_number = case_number;
  // The blame of a failure that does not repeat is a guess, so one of each kind is enough.
  const auto is_twin = [&](const Failure& known) {
    return known.kind == failure.kind &&
           (known.op() == failure.op() || (!known.confirmed && !failure.confirmed));
  };
  const auto twin = std::find_if(report_.failures.begin(), report_.failures.end(), is_twin);
  if (twin != report_.failures.end()) {
    if (twin->confirmed || !failure.confirmed) {
      return;
    }
    report_.failures.erase(twin);
  }
  if (failure.confirmed && needs_restart(failure.kind) && failure.op() && failure.history.empty()) {
    retired_.insert(*failure.op());
  }
  if (options_.witnesses) {
    try {
      failure.file = save_witness(failure, report_, *options_.witnesses);
    } catch (const InputError& error) {
      report_.problems.push_back(std::string("a witness was not saved: ") + error.what());
    }
  }
  report_.failures.push_back(std::move(failure));
}

std::optional<Op> Casebook::retired_op(const Case& request) const {
  for (const Step& step : request.steps) {
    if (retired_.contains(step.op)) {
      return step.op;
    }
  }
  return std::nullopt;
}

}  // namespace kleenecheck::detail

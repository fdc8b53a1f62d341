// From a failing case to a witness. Triage takes each fault that screening has shown, has its prefixes
// examined to find the first wrong step, and asks whether that failure is one that the run has already. If
// not, an Investigation shrinks the case while it fails in the same way, has a fresh subject and the oracle
// confirm it, and finds the conditions that it needs. The witness is then saved, and runs first the next
// time.
//
// "The same" is decided in sameness.cpp alone. Shrinking, known marks, saved witnesses and the merging of
// shards all ask it.
#pragma once

#include <map>

#include <kleenecheck/properties/check.hpp>
#include <kleenecheck/properties/outcome/outcome.hpp>

namespace kleenecheck::detail {

// When two failures are one. docs/check.md has the rules.

/// The way in which a case fails. If shrinking were let change it, a rare bug would slide into a common one.
struct Symptom {
  Failure::Kind kind;
  std::optional<Op> op{};
  /// Of a false law.
  std::string equation{};

  auto operator<=>(const Symptom&) const =
      default;  // NOLINT(modernize-use-nullptr): clang-tidy 14 sees a 0 here.
};

Symptom symptom_of(const Failure& failure);

/// Whether `old` is confirmed, and has been seen with that symptom.
bool shows_in(const Failure& old, const Symptom& symptom);

/// Whether a case that fails as `fresh` first did has all that `old` needs.
bool explains(const Failure& old, const Failure& fresh);

/// Adds the failure, unless it is one with an earlier one. Returns the entry, and whether that is new.
std::pair<Failure*, bool> add_failure(std::vector<Failure>& failures, const Failure& fresh);

// What a witness needs, found by trying its case without each feature that it has.

/// Whether the case fails in the same way. Nothing if that cannot be told.
using Retry = std::function<std::optional<bool>(const Case&)>;

/// `first_seen` is the case before it was shrunk. A shrunk case is so bare that nearly any change heals it,
/// so a feature counts only if neither of them fails without it.
std::vector<Condition> conditions_of(const Case& witness, const Case& first_seen,
                                     const Capabilities& capabilities, const Retry& fails);

Outline outline_of(const Case& request);

/// The operands of the blamed step count as inputs too.
Outline outline_of(const Fault& fault);

/// Whether such a case has all that `known` needs, and so may show the same fault.
bool meets_conditions(const Outline& outline, const Failure& known);

// Shrinking.

/// The blamed step alone, with its operands as inputs. Most faults do not need the steps that made them, nor
/// that the operands are one value.
Case last_step_alone(const Fault& fault, const Capabilities& capabilities, bool with_copies);

/// Gives the fault of a case if that fails like the first.
using Trial = std::function<std::optional<Fault>(const Case&)>;

struct Shrunk {
  std::size_t steps = 0;
  /// Whether it ended because no edit helped, and not at its budget.
  bool is_settled = false;
  /// Whether it was that, or else down to one step, and for a while had found only edits that keep the
  /// states.
  bool has_settled_states = false;
};

/// `fault` is replaced by each simpler one at once, so it is of use even if `trial` throws.
Shrunk shrink(Fault& fault, const Capabilities& capabilities, const Trial& trial);

class Investigation {
 public:
  /// `seen` is the failure as it was first seen, with the requests before it for its history. Shrinking keeps
  /// away from the faults that `is_known` takes.
  Investigation(Examiner& examiner, Failure seen, std::function<bool(const Fault&)> is_known = {});

  /// `blamed` is what examining the same case again has found, if anything. Gives a skip if the subject is
  /// merely slow. After Interrupted or InputError, `result` still has what was known by then.
  std::optional<Skip> run(const Fault* blamed);

  const Failure& result() const { return result_; }

 private:
  std::optional<Fault> fails_like(const Case& candidate, const Failure& like,
                                  const std::vector<Case>& history);
  std::vector<Case> shrink_history(const Case& request);
  bool shrink_and_confirm(Fault fault, const std::vector<Case>& history);
  bool is_steady(const Failure& failure, const std::vector<Case>& history);
  bool confirm(const Case& request, const std::vector<Case>& history, std::size_t shrinks);
  void find_conditions(const Case& first_seen);

  Examiner& examiner_;
  std::function<bool(const Fault&)> is_known_;
  Failure seen_;
  Failure result_;
};

/// Where a run met a fault.
struct Sighting {
  std::string law;
  std::uint64_t case_number;
  std::uint64_t turn;
};

/// Keeps the failures of one run in its report.
class Triage {
 public:
  Triage(const CheckOptions& options, Report& report) : options_(options), report_(report) {}

  /// What a fault from screening comes to. On a closer look, the case may pass or be skipped. Otherwise this
  /// is the same fault again, confirmed if it refutes the subject.
  Outcome follow_up(const Fault& seen, Examiner& examiner, const Sighting& sighting);

  /// Whether the subject keeps hanging whatever it is asked.
  bool is_hopeless() const { return unblamed_hangs_ >= 3; }

  /// Whether a small input does not even come back as it was sent. No operation can then be judged.
  bool has_broken_adapter() const;

 private:
  bool is_confirmed(const Symptom& symptom) const;
  bool is_known(const Fault& fault) const;

  /// Nothing if it is to be investigated. `blamed` is what examining the case again has found.
  std::optional<Outcome> rule_at_once(const Fault& seen, const Fault* blamed);

  /// The first time, tries whether inputs come back unchanged, those of `failure` and its right result among
  /// them.
  std::optional<Failure> failure_of_the_adapter(const Failure& failure, Examiner& examiner);
  const Failure& file(Failure failure, const Sighting& sighting);

  const CheckOptions& options_;
  Report& report_;
  std::map<Symptom, int> investigations_;
  std::map<Symptom, int> searches_for_another_;
  int unblamed_hangs_ = 0;
  bool has_tried_the_adapter_ = false;
};

// Witnesses from earlier runs, which are run before any new case.

struct Saved {
  Witness witness;
  /// As it was recorded, with its file, and with the reason if it is known.
  Failure failure;
};

/// The known ones, and then the others of the folder by name. A known one that does not read throws
/// InputError, and any other adds to `problems`.
std::vector<Saved> read_saved_witnesses(const CheckOptions& options, std::vector<std::string>& problems);

/// Its failure, if it still fails. Counts it in `report`, and notes there a known one that has gone away.
std::optional<Failure> run_again(const Saved& saved, Examiner& examiner, Report& report);

/// A fault has been put to the oracle, and has the witness's origin. Skipped if the subject cannot serve it.
Outcome examine(const Witness& witness, Examiner& examiner, bool afresh);

}  // namespace kleenecheck::detail

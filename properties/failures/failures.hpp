// From a failing case to a witness. Triage takes each fault that screening has shown, has its prefixes
// examined to find the first wrong step, and asks whether a failure that the run has already may explain it.
// An Investigation shrinks the case while it fails in the same way, finds the conditions that it needs, and
// has a fresh subject and the oracle confirm it. The witness is then saved, and runs first the next time.
//
// No bug may hide behind another. So shrinking keeps a case's Symptom, and keeps away from the failures that
// did not explain it at the start. A case that one of them may explain is shrunk too, and is new unless it
// ends as something like that failure's witness.
//
// "The same" is decided in sameness.cpp alone. Shrinking, known marks, saved witnesses and the merging of
// shards all ask it.
#pragma once

#include <deque>
#include <map>
#include <set>

#include <kleenecheck/properties/check.hpp>
#include <kleenecheck/properties/outcome/outcome.hpp>

namespace kleenecheck::detail {

inline bool refutes(const Failure& failure) { return failure.confirmed && failure.known.empty(); }

// When two failures are one. docs/check.md has the rules.

/// The way in which a case fails. If shrinking were let change it, a rare bug would slide into a common one.
struct Symptom {
  Failure::Kind kind;
  std::optional<Op> op{};
  /// Tells too many words from too few, a wrong "yes" from a wrong "no", and so on.
  int direction = 0;
  /// Of an error or a crash; for a false law, its name.
  std::string cause{};
  std::string method{};

  auto operator<=>(const Symptom&) const =
      default;  // NOLINT(modernize-use-nullptr): clang-tidy 14 sees a 0 here.
};

Symptom symptom_of(const Failure& failure);

/// Whether `old` is confirmed, and a case with that symptom and outline has all that it needs.
bool may_explain(const Failure& old, const Symptom& symptom, const Outline& outline);

/// Whether its witness takes several states and edges. Such a fault is rare, and shrinks in many ways.
bool is_intricate(const Failure& failure);

/// For two shrunk failures, with their conditions.
bool is_one_fault(const Failure& old, const Failure& fresh);

/// Whether a saved witness, run again, fails just as its file records.
bool fails_as_recorded(const Failure& recorded, const Failure& now);

/// Adds the failure, unless it is one with an earlier one. Returns the entry, and whether that is new, or has
/// lost a condition.
std::pair<Failure*, bool> add_failure(std::vector<Failure>& failures, const Failure& fresh);

// What a witness needs, found by trying its case without each feature that it has.

struct Retries {
  /// Whether the case fails in the same way. Nothing if that cannot be told.
  std::function<std::optional<bool>(const Case&)> fails;
  /// Shrinks one that does, by way of cases that are not barred. Nothing if that is not worth the time.
  std::function<std::optional<Case>(const Case&, const std::function<bool(const Case&)>& is_barred)> shrunk;
};

/// `first_seen` is the case before it was shrunk. A shrunk case is so bare that nearly any change heals it,
/// so a feature counts only if neither of them fails without it, or if what then fails is a second fault
/// with a condition of its own.
std::vector<Condition> conditions_of(const Case& witness, const Case& first_seen,
                                     const Capabilities& capabilities, const Retries& retries);

Outline outline_of(const Case& request);

// The operands of the blamed step count as inputs too.
Outline outline_of(const Failure& failure);
Outline outline_of(const Fault& fault);

/// Whether such a case has all that `known` needs, and so may show the same fault.
bool meets_conditions(const Outline& outline, const Failure& known);

/// Whether any case fails to meet them.
inline bool has_telling_conditions(const Failure& known) { return !meets_conditions({}, known); }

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

struct ShrinkOptions {
  double seconds;
  /// Whether it first keeps the case wrong on the same word. What is left then has little room for another
  /// fault.
  bool keeps_the_word = false;
  /// Whether it may replace an input whole, drop most states at once, and wander. That gives smaller
  /// witnesses, but beside a common fault it mostly ends at that one.
  bool is_bold = true;
  /// Whether a witness that stays large may give way to any small case that fails like it.
  bool may_start_afresh = false;
};

/// `fault` is replaced by each simpler one at once, so it is of use even if `trial` throws.
Shrunk shrink(Fault& fault, const Capabilities& capabilities, const Trial& trial,
              const ShrinkOptions& options);

class Investigation {
 public:
  /// `seen` is the failure as it was first seen, with the requests before it for its history. `earlier` are
  /// those of the run so far.
  Investigation(Examiner& examiner, Failure seen, std::span<const Failure> earlier = {});

  /// `blamed` is what examining the same case again has found, if anything. If this throws, `result` still
  /// has what was known by then.
  void run(const Fault* blamed);

  /// The case as far as it was shrunk.
  const Failure& result() const { return result_; }

  /// The earlier failure that it has turned out to be, or null.
  const Failure* twin() const { return twin_; }

  /// If it was a time-out and is explained: the case that the subject has answered slowly.
  const std::optional<Case>& slow_case() const { return slow_case_; }

  /// The first fault of each other symptom that it has met on its way.
  const std::map<Symptom, Fault>& strays() const { return strays_; }

 private:
  /// Keeps any other fault among the strays.
  bool has_symptom(const Outcome& outcome, const Symptom& symptom);
  std::optional<Fault> fails_like(const Case& candidate, const Failure& like,
                                  const std::vector<Case>& history);
  bool is_explained_by(const Case& answered, double seconds);
  std::optional<Fault> times_out_like(const Case& candidate, const Failure& like);
  Shrunk shrink_case(Fault& fault, const std::vector<Case>& history);
  std::vector<Case> shrink_history(const Case& request);
  bool shrink_and_confirm(Fault fault, const std::vector<Case>& history);
  bool settle_timeout(Fault fault);
  bool blame_the_history();
  bool is_steady(const Failure& failure, const std::vector<Case>& history);
  bool confirm(const Case& request, const std::vector<Case>& history, const Shrunk& shrunk = {});
  bool confirm_by_repeating(const Failure& failure, const Shrunk& shrunk);
  std::vector<Condition> find_conditions(const Failure& shrunk, const Case& first_seen);
  const Failure* twin_of(Failure shrunk) const;

  Examiner& examiner_;
  Session& session_ = examiner_.session();
  std::span<const Failure> earlier_;
  std::vector<const Failure*> kept_away_from_;
  Failure seen_;
  Failure result_;
  const Failure* twin_ = nullptr;
  /// The wait that lets the subject's own pauses go by, each of which would cost a restart.
  double pause_ = 0;
  bool is_second_look_ = false;
  std::optional<Case> slow_case_;
  std::map<Symptom, Fault> strays_;
};

/// Says which of the cases that an earlier failure may explain are shrunk to make sure. A common bug fails
/// thousands, so this has a budget, and prefers those that are unlike any before.
class SecondLooks {
 public:
  /// `cases` are those of the run so far.
  bool admits(const Failure& old, const Outline& outline, std::uint64_t cases);
  void charge(const Failure& old, std::uint64_t requests);

 private:
  struct Account {
    std::uint64_t spent = 0;
    std::set<std::string> outlines;
  };

  std::map<std::pair<Symptom, bool>, Account> accounts_;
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
  /// is the failure that it shows, confirmed if it refutes the subject.
  Outcome follow_up(const Fault& seen, Examiner& examiner, const Sighting& sighting);

  /// Adds the failure to the report and saves its witness, unless it is one with an earlier one.
  const Failure& file(Failure failure, const Sighting& sighting);

  /// Whether the subject keeps hanging whatever it is asked.
  bool is_hopeless() const { return unblamed_hangs_ >= 3; }

  /// Whether a small input does not even come back as it was sent. No operation can then be judged.
  bool has_broken_adapter() const;

 private:
  /// A failure that is not known comes first.
  const Failure* explanation_of(const Fault& blamed) const;

  /// Nothing if it is to be investigated. `blamed` is what examining the case again has found.
  std::optional<Outcome> rule_at_once(const Fault& seen, const Fault* blamed);
  Outcome investigate(const Fault& seen, const Fault* blamed, Examiner& examiner, const Sighting& sighting);
  Outcome rule_on(const Investigation& investigation, const Fault* blamed, Examiner& examiner,
                  const Sighting& sighting);

  Outcome follow_one(const Fault& seen, Examiner& examiner, const Sighting& sighting);

  /// The first time, tries whether inputs come back unchanged, those of `failure` and its right result among
  /// them.
  std::optional<Failure> failure_of_the_adapter(const Failure& failure, Examiner& examiner);

  const CheckOptions& options_;
  Report& report_;
  std::map<Symptom, int> investigations_;
  /// Faults that an investigation has met on its way, and the symptoms of all that there have been.
  std::deque<Fault> strays_;
  std::set<Symptom> strayed_;
  SecondLooks second_looks_;
  /// For each operation that has been shown to be slow, the states of those operands.
  std::multimap<Op, std::size_t> slow_at_;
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
/// InputError, as does a folder that cannot be listed. Any other adds to `problems`.
std::vector<Saved> read_saved_witnesses(const CheckOptions& options, const Definitions& definitions,
                                        std::vector<std::string>& problems);

/// Its failure, if it still fails. Counts it in `report`, and notes there a known one that has gone away.
std::optional<Failure> run_again(const Saved& saved, Examiner& examiner, Report& report);

/// Each operation becomes the one of its name in the definitions, if that takes the same arguments. So a
/// witness outlives a change of their text.
void rebind(Case& request, const Definitions& definitions);

/// On a freshly started subject. A fault has been put to the oracle, and has the witness's origin. Skipped if
/// the subject cannot serve it.
Outcome examine_afresh(const Witness& witness, Examiner& examiner);

}  // namespace kleenecheck::detail

// One case, from the request to its Outcome. The Examiner sends it to the subject, and has the judge go
// through the values that come back. It passes, is skipped for a typed reason, or shows a Fault. Every later
// station takes and gives this one type, and none reads a message's text.
//
// A fault is only a suspicion until the oracle agrees, and a time-out may be mere slowness. Both are decided
// here, for every caller alike.
#pragma once

#include <kleenecheck/properties/judge/judge.hpp>
#include <kleenecheck/properties/report.hpp>
#include <kleenecheck/properties/subjects/subjects.hpp>

namespace kleenecheck::detail {

/// Why a case was not judged to its end.
struct Skip {
  enum class Reason {
    /// The subject declines it, or lacks what it takes.
    unsupported,
    /// Its inputs or arguments are none that the subject or the definition allows.
    ruled_out,
    /// The operands of a step, as the subject gave them, do not meet that step's needs.
    unmet_needs,
    /// It is too large to make, to read back or to judge.
    too_large,
    /// It is small, and yet a definition that ties words together could not be worked out for it. Whether
    /// that can be
    /// depends on the right answer, so what is left is no fair sample.
    unsettled,
    /// It was not sent, since smaller ones have been slow.
    out_of_reach,
    /// No answer came, and the subject has been shown to be slow on a smaller case.
    slow,
    /// The run's time ended the wait for its answer, so it may be a hang.
    unanswered,
    /// It was not sent, since its kind has had its share of the run's time. This one is not counted.
    passed_over,
    /// It was not sent, since it would probably repeat a crash, a hang or a breach of the protocol.
    avoided,
    /// It needs an operation that keeps doing so.
    retired_operation,
    /// It shows a failure that the user has marked as known, or was not sent because of one.
    known_failure,
  };

  Reason reason;
  std::string text{};
  /// How many steps before that were judged, and are right.
  std::size_t judged = 0;
  /// The operation that is slow or retired, or whose known failure has just cost a restart.
  std::optional<Op> op{};
  std::string method{};
};

struct Pass {
  /// Whether a result was judged only on the words up to `bounded_length`.
  bool is_bounded = false;
};

struct Fault {
  Failure failure;
  /// Once the blame is placed: the values as they were before the blamed step.
  std::vector<Value> before{};
  /// Before that: where the conversation stood when the case was sent.
  Session::Mark mark{};
};

/// Without a skip or a fault, the case has passed. Copies share their fault.
class Outcome {
 public:
  Outcome() = default;
  Outcome(Pass pass) : state_(pass) {}
  Outcome(Skip skip) : state_(std::move(skip)) {}
  Outcome(Fault fault) : state_(std::make_shared<Fault>(std::move(fault))) {}

  bool has_passed() const { return state_.index() == 0; }
  bool is_bounded() const { return has_passed() && std::get<Pass>(state_).is_bounded; }
  const Skip* skip() const { return std::get_if<Skip>(&state_); }
  bool is_skipped_as(Skip::Reason reason) const { return skip() != nullptr && skip()->reason == reason; }
  Fault* fault() const { return state_.index() == 2 ? std::get<2>(state_).get() : nullptr; }

 private:
  std::variant<Pass, Skip, std::shared_ptr<Fault>> state_;
};

/// How often a request is sent, where the subject may not always give the same result.
constexpr std::size_t most_repeats = 12;

class Examiner {
 public:
  Examiner(Subject& subject, const Patience& patience) : session_(subject, patience) {}

  Session& session() { return session_; }
  const Capabilities& capabilities() const { return session_.capabilities(); }

  /// All that needs no subject. If the case ends with a law, this holds that against the definitions, and
  /// takes it off. Nothing if the rest is to be sent.
  std::optional<Outcome> vet(Case& request);

  /// Judges all values of one reply. They are exported after the last step, so this shows that something is
  /// wrong, but not which step did it. A step is not sent if its operands turn out not to meet its needs,
  /// since the subject may crash or hang on it.
  Outcome screen(Case request);

  /// Whether the law that was vetted last is known to hold only of the short words.
  bool was_law_bounded() const { return was_law_bounded_; }

  /// The same for a case that has been vetted.
  Outcome screen_vetted(const Case& request);

  /// The same for a case of one step that is no law, without a copy of it.
  Outcome screen_step(const Case& request);

  /// Whether `screen` sends nothing but the case itself.
  bool takes_one_request(const Case& request) const { return unsure_steps(request).empty(); }

  /// Sends ever longer prefixes, and blames the last step of the first that fails. With `history`, each
  /// prefix goes to a freshly started subject, after those requests.
  Outcome examine(Case request, const std::vector<Case>* history = nullptr);

 private:
  /// The positions of the steps whose operands are not sure to meet their needs.
  std::vector<std::size_t> unsure_steps(const Case& request) const;
  /// Whether the step's operands may have classes, and it cannot take those.
  bool lists_symbols(const Step& step) const {
    return capabilities().labels != Capabilities::Labels::named && needs_listed_symbols(step.op);
  }
  std::optional<Skip> unmet_needs(const Case& request, std::size_t position,
                                  const std::vector<Value>& values) const;
  Outcome screen(const Case& request, Reply& reply);

  /// A result that differs between two replies need not have been changed by a later step. Its own step may
  /// be wrong only some of the time.
  std::optional<Fault> wrong_now_and_then(const Case& request, std::size_t value, std::vector<Value> before);

  /// Judges the values that `before` lacks, and that the others have kept their languages. Without `before`,
  /// the inputs are all that there was.
  Outcome judge(const Case& request, const Reply& reply, const std::vector<Value>* before);

  /// Whether the subject's own result may be too large an operand for it. The built-in subject keeps a
  /// budget.
  bool has_size_limit(const Step& step) const {
    const Operation& row = operation(step.op);
    const bool is_defined = row.parameter == Operation::Parameter::named && !keeps_language(row);
    return (row.result == Operation::Result::pattern || is_defined) && !session_.is_builtin();
  }

  Session session_;
  Judge judge_;
  bool was_law_bounded_ = false;
};

/// An input as it was sent, or an earlier result as the subject gave it.
inline const Nfa& automaton_at(const Case& request, std::size_t value, const std::vector<Value>& values) {
  return value < request.inputs.size() ? request.inputs[value] : std::get<Nfa>(values[value]);
}

inline Automata operands_of(const Case& request, const Step& step, const std::vector<Value>& values) {
  return operands_by(step, [&](std::size_t value) { return automaton_at(request, value, values); });
}

/// The symbols of a value's word, which the judge must tell from others.
Alphabet symbols_in_value(const Value& value);

/// What the judge finds wrong with the result of the step at that position, whose operands are among
/// `values`.
std::optional<Failure> failure_of_step(const Case& request, std::size_t position,
                                       const std::vector<Value>& values, const Value& result,
                                       const Capabilities& capabilities, Judge& judge);

/// The same for a step of a regex tool, and whether a second opinion agrees with such a failure.
std::optional<Failure> failure_on_text(const Step& step, const Value& result, Judge& judge);
bool is_confirmed_on_text(const Failure& failure);

/// The same for a law, which needs no subject.
std::optional<Failure> failure_of_law(const Step& law, const std::vector<Nfa>& inputs, Judge& judge);

/// The same for the value with that number, which no step may change.
std::optional<Failure> failure_of_change(const Nfa& before, const Nfa& after, std::size_t value,
                                         Judge& judge);

/// The failure of a fault whose blame is placed, with its `operands`.
Failure with_operands(const Fault& fault);

/// The same, confirmed if the oracle agrees, and otherwise with the
/// reason for doubt. The oracle has no say on shapes, nor on a subject that gave no values.
Failure put_to_oracle(const Fault& fault);

/// Whether the subject has to start again after it.
inline bool needs_restart(Failure::Kind kind) {
  return kind == Failure::Kind::crash || kind == Failure::Kind::timeout || kind == Failure::Kind::bad_reply;
}

// Slow or hung. `timeout` is the user's limit on one request.

/// An answer that takes this long is slow.
double slow_seconds(double timeout);

/// The wait with which a time-out is first shrunk. The whole limit at every step would take minutes.
double hurried_seconds(const Session& session);

/// A case hangs if a freshly started subject gives no answer to it within this time.
double utmost_seconds(const Case& request, double timeout);

/// Whether no algorithm is slow on it.
bool is_trivial(const Case& request);

/// Whether a time-out is explained, now that a case which it shrinks to was answered after `seconds`.
bool explains_a_timeout(const Case& answered, double seconds, double timeout);

/// The skip, if a reply that does not end may just be a large result.
std::optional<Skip> as_merely_long(const Reply& reply, const Case& request);

}  // namespace kleenecheck::detail

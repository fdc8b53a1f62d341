// Puts one case to the subject and judges the reply.
#pragma once

#include <memory>
#include <optional>
#include <string>

#include <kleenecheck/properties/judge/judge.hpp>
#include <kleenecheck/properties/report.hpp>
#include <kleenecheck/properties/subjects/subjects.hpp>

namespace kleenecheck::detail {

struct Fault {
  Failure failure;
  /// The values as they were before the blamed step.
  std::vector<Value> before{};
  /// Where the conversation stood before the request was screened.
  Session::Mark mark{};
};

struct Outcome {
  /// How many steps were judged and are right.
  std::size_t judged = 0;
  /// Why the next step could not be judged. Empty if there is none, or if it failed.
  std::string skipped{};
  /// Whether the reason is that its operands do not meet its needs.
  bool lacks_needs = false;
  std::unique_ptr<Fault> finding{};
};

class Examiner {
 public:
  explicit Examiner(Session& session) : session_(session) {}

  /// Judges all values of one reply. They are exported after the last step, so this shows that something is
  /// wrong, but not which step did it.
  Outcome screen(const Case& request);

  /// Sends ever longer prefixes, and blames the last step of the first that fails. With `history`, each
  /// prefix goes to a freshly started subject, after those requests.
  Outcome examine(const Case& request, const std::vector<Case>* history = nullptr);

  /// Screens the case up to its first step whose operands turn out not to meet its needs. The subject may
  /// crash or hang on such a step, so it is better not sent at all.
  Outcome screen_warily(const Case& request);

  /// Whether `screen_warily` may send anything but the case itself.
  bool calls_for_care(const Case& request) const { return !doubtful_steps(request).empty(); }

 private:
  /// The positions of the steps whose operands are not sure to meet their needs.
  std::vector<std::size_t> doubtful_steps(const Case& request) const;
  Outcome screen(const Case& request, Reply& reply);
  /// `judging` fills in the outcome. If it exceeds the judge's budget, the case is skipped.
  template <typename Judging>
  Outcome within_budget(const Case& request, const Judging& judging);
  Outcome judge_all(const Case& request, const std::vector<Value>& values);
  Outcome judge_prefix(const Case& prefix, const std::vector<Value>& before, const Reply& reply);
  std::unique_ptr<Fault> judge_step(const Case& request, std::size_t position,
                                    const std::vector<Value>& before, const Value& result);
  std::unique_ptr<Fault> judge_language(const Step& step, Operands operands, const Nfa& result);
  std::unique_ptr<Fault> judge_pattern(const Step& step, Operands operands, const Pattern& result);
  std::unique_ptr<Fault> judge_answer(const Step& step, Operands operands, const Value& result);
  std::unique_ptr<Fault> judge_unchanged(const Nfa& before, const Nfa& after, std::size_t value);

  /// The built-in subject keeps a budget of its own.
  bool has_size_limit(const Step& step) const { return step.op == Op::to_regex && !session_.is_builtin(); }

  /// Empty if the needs are met.
  std::string unmet_needs(const Case& request, const Step& step, const std::vector<Value>& values) const;

  Session& session_;
  Judge judge_;
};

/// A step's operands: an input as it was sent, or an earlier result as the subject gave it.
Operands operands_of(const Case& request, const Step& step, const std::vector<Value>& values);

/// Whether the oracle agrees that the finding is a failure. It has no say on shapes, nor on a subject that
/// gave no values.
bool oracle_confirms(const Fault& finding);

}  // namespace kleenecheck::detail

// From a failing case to a witness: shrink it, confirm it on a freshly started subject, and find what it
// needs.
#pragma once

#include <kleenecheck/properties/outcome/outcome.hpp>

namespace kleenecheck::detail {

class Investigation {
 public:
  /// `seen` is the failure as it was first seen, and `history` the requests before it.
  Investigation(Session& session, Examiner& examiner, Failure seen, std::vector<Case> history);

  /// `blamed` is what examining the same case again has found, if anything. After Interrupted or InputError,
  /// `result` still has what was known by then.
  /// Shrinking keeps to the findings that `is_wanted` takes.
  void run(std::unique_ptr<Fault> blamed, std::function<bool(const Fault&)> is_wanted);

  const Failure& result() const { return result_; }

  /// Whether a demanding case ran out of time, and nothing shows that the subject is more than slow on it.
  bool is_merely_slow() const { return is_merely_slow_; }

 private:
  /// The finding for `candidate`, if it has the operation and the kind of `like`.
  std::unique_ptr<Fault> fails_like(const Case& candidate, const Failure& like,
                                    const std::vector<Case>* history);

  std::vector<Case> shrink_history(const Case& request);
  bool shrink_and_confirm(std::unique_ptr<Fault> finding, const std::vector<Case>& history);
  bool is_steady(const Failure& failure, const std::vector<Case>& history);
  bool confirm(const Case& request, const std::vector<Case>& history, std::size_t shrinks);
  void find_conditions(const Case& first_seen);

  Session& session_;
  Examiner& examiner_;
  std::function<bool(const Fault&)> is_wanted_;
  Failure seen_;
  Failure result_;
  bool is_merely_slow_ = false;
};

/// The finding's failure, confirmed if the oracle agrees, and otherwise with the reason for doubt.
Failure put_to_oracle(const Fault& finding);

}  // namespace kleenecheck::detail

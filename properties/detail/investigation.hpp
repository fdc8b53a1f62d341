// From a failing case to a witness: shrink it, then confirm it on a freshly started subject.
#pragma once

#include <kleenecheck/properties/detail/examiner.hpp>
#include <kleenecheck/properties/detail/stopwatch.hpp>

namespace kleenecheck::detail {

class Investigation {
 public:
  /// `seen` is the failure as it was first seen, and `history` the requests before it.
  Investigation(Session& session, Examiner& examiner, Failure seen, std::vector<Case> history);

  /// `blamed` is what examining the same case again has found, if anything. After Interrupted or InputError,
  /// `result` still has what was known by then.
  void run(std::unique_ptr<Finding> blamed);

  const Failure& result() const { return result_; }

 private:
  bool has_budget() const;

  /// The finding for `candidate`, if it has the operation and the kind of `like`.
  std::unique_ptr<Finding> fails_like(const Case& candidate, const Failure& like,
                                      const std::vector<Case>* history);

  /// Shrinks to a fixpoint, or until the budget is spent. Returns the number of steps taken.
  std::size_t shrink(std::unique_ptr<Finding>& finding, const std::vector<Case>* history);
  std::vector<Case> shrink_history(const Case& request);
  bool shrink_and_confirm(std::unique_ptr<Finding> finding, const std::vector<Case>& history);
  bool is_steady(const Failure& failure, const std::vector<Case>& history);
  bool confirm(const Case& request, const std::vector<Case>& history, std::size_t shrinks);

  Session& session_;
  Examiner& examiner_;
  Failure seen_;
  Failure result_;
  Stopwatch watch_;
  std::size_t trials_ = 0;
};

/// The finding's failure, confirmed if the oracle agrees, and otherwise with the reason for doubt.
Failure put_to_oracle(const Finding& finding);

}  // namespace kleenecheck::detail

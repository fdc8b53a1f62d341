// Shrinks a failing case, as long as the same operation fails in the same way.
#pragma once

#include <functional>

#include <kleenecheck/generators/random/random.hpp>
#include <kleenecheck/model/base/base.hpp>
#include <kleenecheck/properties/outcome/outcome.hpp>

namespace kleenecheck::detail {

/// The blamed step alone, with its operands as inputs. Most faults do not need the steps that made them, nor
/// that the operands are one value.
Case last_step_alone(const Fault& finding, const Capabilities& capabilities, bool with_copies);

class Shrinker {
 public:
  /// Gives the finding for a case if that fails like the first.
  using Trial = std::function<std::unique_ptr<Fault>(const Case&)>;

  /// `best` is replaced by each simpler finding at once, so it is of use even if `trial` throws.
  Shrinker(std::unique_ptr<Fault>& best, const Capabilities& capabilities, Trial trial)
      : best_(best), capabilities_(capabilities), trial_(std::move(trial)) {}

  /// Goes on until no edit helps, or the budget is spent.
  void run();

  std::size_t steps() const { return steps_; }

  /// Whether it ended because no edit helped.
  bool is_settled() const { return is_settled_; }

  /// Whether it was down to one step, and for a while had found only edits that keep the states.
  bool has_settled_states() const {
    return best_->failure.witness.steps.size() == 1 && steps_at_this_size_ >= 6;
  }

 private:
  bool has_budget() const;
  std::unique_ptr<Fault> attempt(const Case& candidate);

  std::unique_ptr<Fault> attempt_last_step(const Fault& finding);

  /// Takes simpler findings until there is none. Returns whether it got that far.
  bool descend(std::unique_ptr<Fault>& finding);

  /// Where no edit helps, a few that are no simpler may lead to one that does.
  void wander();

  std::unique_ptr<Fault>& best_;
  const Capabilities& capabilities_;
  Trial trial_;
  Stopwatch watch_;
  std::size_t work_ = 0;
  std::size_t steps_ = 0;
  std::size_t steps_at_this_size_ = 0;
  bool is_settled_ = false;
};

}  // namespace kleenecheck::detail

// The failures of one run. It decides which failing cases are worth an investigation, and saves the
// witnesses.
#pragma once

#include <map>

#include <kleenecheck/properties/runner/runner.hpp>

namespace kleenecheck::detail {

class Triage {
 public:
  /// What became of a case that looked wrong.
  enum class Ruling {
    /// On a closer look, it is right or cannot be judged.
    cleared,
    refuted,
    /// It is one of the failures that the user has marked as known.
    known,
    /// It failed, but not so that it could be confirmed.
    doubtful,
    /// It ran out of time, but is large enough to explain that.
    slow,
  };

  Triage(const CheckOptions& options, Report& report) : options_(options), report_(report) {}

  /// Follows up the finding from screening. If the case is cleared, its outcome is replaced.
  Ruling follow_up(Screened& screened, Job& job);

  /// Takes the failure of a saved witness. Returns whether it counts against the subject.
  bool recall(const Failure& failure);

  /// Whether the subject keeps hanging whatever it is asked.
  bool is_hopeless() const { return unblamed_hangs_ >= 3; }

  /// Whether a small input does not even come back as it was sent. No operation can then be judged.
  bool blames_the_adapter() const;

 private:
  using Key = std::pair<std::optional<Op>, Failure::Kind>;

  bool is_confirmed(const Key& key) const;
  bool is_known(const Fault& finding) const;

  /// Nothing if it is to be investigated. `blamed` is what examining the case again has found.
  std::optional<Ruling> rule_at_once(const Failure& seen, const Fault* blamed);

  /// The first time, tries whether inputs come back unchanged, those of `failure` and its right result among
  /// them.
  std::optional<Failure> fault_of_the_adapter(const Failure& failure, Job& job);

  Ruling file(Failure failure, const Screened& screened, Job& job);

  const CheckOptions& options_;
  Report& report_;
  std::map<Key, int> investigations_;
  std::map<Key, int> searches_for_another_;
  int unblamed_hangs_ = 0;
  bool has_tried_the_adapter_ = false;
};

inline bool needs_restart(Failure::Kind kind) {
  return kind == Failure::Kind::crash || kind == Failure::Kind::timeout || kind == Failure::Kind::bad_reply;
}

}  // namespace kleenecheck::detail

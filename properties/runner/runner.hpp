// Runs the laws, behind `check`, `merge`, `replay` and the Fuzzer. A run is a sequence of turns, each a case
// of some law, in the order of its Plan. The Scheduler deals stretches of turns to Jobs, which draw and
// screen their cases side by side, within the TimeLimits. The Tally gets the outcomes in order and hands
// faults to triage, so the result is that of a single job. A shard takes a fixed part of each law's case
// numbers.
//
// Counts and failures become a verdict below, and nowhere else: for a run, for merged shards, for a replay,
// and through `check` for GoogleTest.
#pragma once

#include <kleenecheck/properties/check.hpp>
#include <kleenecheck/properties/runner/extent.hpp>

namespace kleenecheck::detail {

/// What is known of a law before its verdict. Those of shards add up.
struct LawTally {
  /// Its verdict and its note are left to `conclude`.
  LawReport report;
  /// Whether one of its cases has shown a confirmed failure that is not known.
  bool is_refuted = false;
  /// The first reason why it cannot hold, and why its first skipped case was skipped.
  Remark doubt{};
  Remark skip{};
  Extent judged{};
  Extent left_out{};
};

LawReport conclude(const LawTally& tally);

/// The laws that `check` would put to this subject.
Word planned_laws(const Subject& subject, const CheckOptions& options);

/// Drops the levels that another one includes, and sorts the rest.
void keep_the_best(std::vector<Within>& levels);

/// Sets the verdict, and puts a fault of the adapter first. A witness of one step refutes its operation's own
/// law, whichever law has met it.
void conclude(Report& report);

/// Whether it ended because inputs do not come back as they were sent. The few cases before that show
/// nothing.
bool ended_at_the_adapter(const Report& report);

}  // namespace kleenecheck::detail

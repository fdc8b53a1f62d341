// From counts to verdicts, for a run and for the merged reports of its shards alike.
#pragma once

#include <kleenecheck/properties/report.hpp>

namespace kleenecheck::detail {

inline constexpr const char* all_cases_known = "every case met a known failure";

/// What is known of a law before its verdict. Those of shards add up.
struct LawTally {
  /// Its verdict is `refuted` or else `undecided`, and its note is left to `conclude`.
  LawReport report;
  /// The first reason why it cannot hold, and why its first skipped case was skipped.
  Remark doubt{};
  Remark skip{};
};

LawReport conclude(const LawTally& tally);

/// Whether a failure is confirmed and not known.
bool is_refuted(const Report& report);

/// Sets the verdict, and puts a fault of the adapter first. A witness of one step refutes its operation's own
/// law, whichever law has met it.
void conclude(Report& report);

}  // namespace kleenecheck::detail

// Finds the cases behind a sanitizer's report that comes only at the subject's exit, such as that of a leak.
#pragma once

#include <kleenecheck/properties/runner/job.hpp>

namespace kleenecheck::detail {

/// The numbers after a law's last random case so far, and after its last listed one.
struct Ends {
  std::uint64_t drawn = 0;
  std::uint64_t listed = 0;

  std::uint64_t furthest() const { return std::max(drawn, listed); }
};

/// Runs each law's cases before its `ends` again, with an exit after them, and halves those that
/// give a report. `found` is called with each such fault while every request is followed by an exit, and may
/// add to `failures`.
void trace_exit(Job& job, std::span<const Ends> ends, const Bans& bans, const std::vector<Failure>& failures,
                const std::function<void(const Fault&, Turn)>& found);

/// The subject's exit after the first cases of each law.
/// Operations that have crashed or hung are left out.
Reply exit_after_a_rerun(Job& job, std::span<const Ends> ends, const Bans& bans);

}  // namespace kleenecheck::detail

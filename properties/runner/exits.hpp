// Finds the cases behind a sanitizer's report that comes only at the subject's exit, such as that of a leak.
#pragma once

#include <kleenecheck/properties/runner/job.hpp>

namespace kleenecheck::detail {

/// Runs each law's cases before its number in `ends` again, with an exit after them, and halves those that
/// give a report. `found` is called with each such fault while every request is followed by an exit, and may
/// add to `failures`.
void trace_exit(Job& job, std::span<const std::uint64_t> ends, const Bans& bans,
                const std::vector<Failure>& failures, const std::function<void(const Fault&, Turn)>& found);

/// The subject's exit after the first cases of each law.
/// Operations that have crashed or hung are left out.
Reply exit_after_a_rerun(Job& job, std::span<const std::uint64_t> ends, const Bans& bans);

}  // namespace kleenecheck::detail

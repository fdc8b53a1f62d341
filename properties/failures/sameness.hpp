// When two failures count as one fault. docs/check.md has the rules.
#pragma once

#include <kleenecheck/properties/report.hpp>

namespace kleenecheck::detail {

/// Whether `known` is confirmed, and has been seen with that operation and kind.
bool shows_in(const Failure& known, std::optional<Op> op, Failure::Kind kind);

/// Whether a case that fails as `fresh` first did has all that `known` needs.
bool explains(const Failure& known, const Failure& fresh);

/// Adds the failure, unless its fault is there already. Returns the entry, and whether that is new.
std::pair<Failure*, bool> add_fault(std::vector<Failure>& failures, const Failure& fresh);

}  // namespace kleenecheck::detail

// Two planted bugs in one operation.
#pragma once

#include <kleenecheck/properties/check.hpp>

#include "tests/planted/bugs.hpp"

namespace kleenecheck::test {

/// All ordered pairs of those that show in one step of the same operation.
std::vector<std::pair<const Bug*, const Bug*>> planted_pairs();

/// Both slips in one library: where `first` goes right, `second` has its turn.
Bug both_of(const Bug& first, const Bug& second);

/// Whether the report has a new witness that `bug` gets wrong, and `other` does not.
bool shows_alone(const Report& report, const Bug& bug, const Bug& other);

}  // namespace kleenecheck::test

// The edits that shrinking tries on a step's own fields, and the order that says which result is simpler.
#pragma once

#include <array>
#include <vector>

#include <kleenecheck/model/operations.hpp>

namespace kleenecheck::detail {

std::vector<Step> edited_steps(const Step& step);

/// Compared in order.
using StepWeight = std::array<std::size_t, 3>;
StepWeight weight_of(const Step& step);

}  // namespace kleenecheck::detail

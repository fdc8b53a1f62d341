// Guesses a formula from its first values. Whatever is built on a guess is proved afterwards.
#pragma once

#include <span>

#include <kleenecheck/model/notation/notation.hpp>

namespace kleenecheck::detail {

/// A term in `parameter` with these values at `first`, `first + 1` and so on: a polynomial with integer
/// coefficients and a degree of at most 4, or a multiple of a power plus a line. One value is spare, as a
/// test.
std::optional<Node> fitted(std::span<const std::int64_t> values, std::int64_t first, const Node& parameter);

}  // namespace kleenecheck::detail

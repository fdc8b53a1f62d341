// The laws that hold each tuned algorithm against the plain one that it stands in for.
#pragma once

#include <array>
#include <optional>
#include <string>

#include <kleenecheck/model/operations.hpp>

namespace kleenecheck::detail {

/// What such a law's step has for `rules`.
inline constexpr std::string_view plain_rules = "plain";

/// The law of each is `tuned_` and its name.
inline constexpr std::array tuned_ops = {Op::determinize, Op::minimize, Op::is_universal, Op::equivalent,
                                         Op::included};

/// How the result differs from that of the plain algorithm, in any state, name or word.
std::optional<std::string> departure_from_plain(const Step& step, Operands operands, const Value& result);

}  // namespace kleenecheck::detail

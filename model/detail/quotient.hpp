// Merges and drops states: the last step of trimming, minimizing and reducing.
#pragma once

#include <cstdint>
#include <span>

#include <kleenecheck/model/nfa.hpp>

namespace kleenecheck::detail {

inline constexpr std::uint32_t no_class = UINT32_MAX;

/// The automaton on `count` classes of states. A state of `no_class` is dropped with its edges. A class has
/// the marks and edges of all of its members, and is named after them.
Nfa quotient(const Nfa& automaton, std::span<const std::uint32_t> class_of, std::size_t count);

}  // namespace kleenecheck::detail

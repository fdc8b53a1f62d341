// The parts that constructions and decisions are put together from: ε-closures, the lazy subset construction,
// products, partitions and quotients. These are the plain versions, written to be read.
#pragma once

#include <cstdint>
#include <span>

#include <kleenecheck/model/nfa.hpp>
#include <kleenecheck/model/subroutines/closure.hpp>
#include <kleenecheck/model/subroutines/partition.hpp>
#include <kleenecheck/model/subroutines/product.hpp>
#include <kleenecheck/model/subroutines/sequence_table.hpp>
#include <kleenecheck/model/subroutines/subset_automaton.hpp>

namespace kleenecheck::detail {

inline constexpr std::uint32_t no_class = UINT32_MAX;

/// The automaton on `count` classes of states. A state of `no_class` is dropped with its edges. A class has
/// the marks and edges of all of its members, and is named after them.
Nfa quotient(const Nfa& automaton, std::span<const std::uint32_t> class_of, std::size_t count);

}  // namespace kleenecheck::detail

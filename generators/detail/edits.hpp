// The edits that shrinking tries on one automaton, and the order that says which result is simpler.
#pragma once

#include <array>
#include <functional>
#include <vector>

#include <kleenecheck/generators/detail/draft.hpp>

namespace kleenecheck::detail {

using Edit = std::function<void(Draft&)>;

/// Edits of states, edges, marks and names, the boldest first.
std::vector<Edit> structure_edits(const Nfa& automaton);

/// Edits that drop, merge and rename the symbols of `alphabet`. They go by name, so that one edit can be
/// made to all inputs of a case.
std::vector<Edit> symbol_edits(const Alphabet& alphabet);

/// Compared in order. A shrink must lower it, so shrinking ends.
using Weight = std::array<std::size_t, 8>;
Weight weight_of(const Nfa& automaton);

/// The draft with `shape`, and with names if they are wanted.
Nfa finish_edit(Draft draft, Shape shape, bool names);

}  // namespace kleenecheck::detail

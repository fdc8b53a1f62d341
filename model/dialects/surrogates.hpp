// From UTF-16's code units, which JavaScript reads without `u`, to characters.
#pragma once

#include <kleenecheck/model/dialects/dialects.hpp>

namespace kleenecheck::detail {

inline CharSet high_surrogates() { return {0xD800, 0xDBFF}; }
inline CharSet low_surrogates() { return {0xDC00, 0xDFFF}; }

/// Each path on a high and a low surrogate becomes an edge on their character too. No class may have
/// surrogates of both kinds, or surrogates and others.
Nfa with_pairs_joined(const Nfa& over_units, const Budget& budget);

}  // namespace kleenecheck::detail

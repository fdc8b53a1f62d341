#pragma once

#include <kleenecheck/model/tuned/antichain_search.hpp>

namespace kleenecheck::detail {

/// A backward search finds a shortest word, but the first by its end. This spells the first by its start: it
/// takes the least label after which one of the search's pairs can finish the word in time. A pair that the
/// search left out is covered by one at the same length, since otherwise there would be a shorter word.
Labels first_word(const AntichainSearch& backward, const MoveGraph& accepting, const MoveGraph& rejecting);

}  // namespace kleenecheck::detail

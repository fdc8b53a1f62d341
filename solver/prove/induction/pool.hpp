// The languages that hints are guessed from: those that a word is in when a part of the claim has been read.
#pragma once

#include <kleenecheck/solver/prove/formulas/formulas.hpp>

namespace kleenecheck::detail::rules {

/// Each is a `has` with a number of its own, and the simplest come first. Throws OutOfReach.
Trees pool_of_languages(Fresh& fresh);

}  // namespace kleenecheck::detail::rules

// Applies the equations of axioms.hpp, so that a formula about any languages speaks only of pieces of w.
#pragma once

#include <kleenecheck/solver/prove/formulas/formulas.hpp>

namespace kleenecheck::detail::rules {

/// `formula` speaks of w. The result says the same of ε, of w, or of w followed by `symbol`. In it, each
/// `has` is of w and of a piece without ε. All three throw OutOfReach for a language that has no pieces.
Tree at_the_empty_word(const Tree& formula, Fresh& fresh);
Tree at_the_word(const Tree& formula, Fresh& fresh);
Tree after_symbol(const Tree& formula, const Tree& symbol, Fresh& fresh);

}  // namespace kleenecheck::detail::rules

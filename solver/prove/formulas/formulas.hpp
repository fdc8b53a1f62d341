// What the bounded search and the proofs share: formulas as trees in the notation of the rules, the axioms
// that `prove` trusts, and what a formula means on operands of a fixed size.
#pragma once

#include <kleenecheck/solver/prove/formulas/axioms.hpp>
#include <kleenecheck/solver/prove/formulas/grounding.hpp>

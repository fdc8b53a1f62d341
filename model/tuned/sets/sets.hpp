// How the tuned algorithms hold automata and sets of states. An automaton becomes a MoveGraph over classes of
// symbols. Its sets are bit vectors where it is small, and packed chunks otherwise.
#pragma once

#include <kleenecheck/model/tuned/sets/buffer.hpp>
#include <kleenecheck/model/tuned/sets/fixed_sets.hpp>
#include <kleenecheck/model/tuned/sets/lazy_subsets.hpp>
#include <kleenecheck/model/tuned/sets/packed_sets.hpp>

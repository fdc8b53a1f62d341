// The tuned algorithms. Each gives what its plain counterpart gives, state for state and word for word, or
// nothing if the input does not suit it (see `move_graph`). They work on flat arrays, with symbols merged
// into classes and sets of states packed (sets/). Small pairs are compared on the stack, and larger ones by
// several antichain searches that take turns (portfolio.cpp).
#pragma once

#include <optional>

#include <kleenecheck/model/decisions.hpp>

namespace kleenecheck::detail {

enum class EmptySet { kept, left_out };

/// How sets of states are stored. `fitting` takes bit vectors for up to 256 states and classes.
enum class SetForm { fitting, packed };

std::optional<Dfa> tuned_subsets(const Nfa& operand, EmptySet empty_set, const Budget& budget,
                                 SetForm form = SetForm::fitting);
/// For up to six states without names, and up to eight symbols.
std::optional<Dfa> small_subsets(const Nfa& operand, EmptySet empty_set, const Budget& budget);

std::optional<Dfa> tuned_minimal(const Nfa& operand, const Budget& budget);

enum class Relation { inclusion, equivalence };

/// For automata of up to 64 states and few symbols, as long as few pairs of sets come up. It allocates
/// nothing but the word.
std::optional<Answer> compare_small(Relation relation, const Nfa& left, const Nfa& right,
                                    const Budget& budget);

/// The searches that take part. At least one direction must.
struct Searches {
  bool forwards = true;
  bool backwards = true;
  bool by_size = true;
};

std::optional<Answer> compare_by_antichains(Relation relation, const Nfa& left, const Nfa& right,
                                            const Budget& budget, Evidence evidence, Searches searches = {});

}  // namespace kleenecheck::detail

// One construction a file, named after it. The public constructions.hpp declares those that programs may
// call. Declared here are their other methods, and the parts that they share. One that only the table of
// operations calls may be declared there.
#pragma once

#include <kleenecheck/model/operations.hpp>
#include <kleenecheck/model/regex.hpp>
#include <kleenecheck/model/tuned/tuned.hpp>

namespace kleenecheck::detail {

/// The subset construction on the reachable sets, with the empty one if it is among them.
Dfa reachable_subsets(const Nfa& operand, const Budget& budget);
Dfa all_subsets(const Nfa& operand, const Budget& budget, const Narrator& narrate);

// The plain algorithms, which are the references of the tuned ones.

Dfa plain_subsets(const Nfa& operand, EmptySet empty_set, const Budget& budget);
Dfa minimize_by_valmari(const Nfa& operand, const Budget& budget);
Answer plainly_included(const Nfa& left, const Nfa& right, const Budget& budget, Evidence evidence);
Answer plainly_equivalent(const Nfa& left, const Nfa& right, const Budget& budget, Evidence evidence);
Answer plainly_universal(const Nfa& automaton, const Budget& budget);

// The tuned algorithms, and the plain ones for the inputs that those decline.

Dfa subsets_as(SetForm form, const Nfa& operand, EmptySet empty_set, const Budget& budget);
Answer by_antichains(Relation relation, const Nfa& left, const Nfa& right, const Budget& budget,
                     Evidence evidence, Searches searches = {});

/// The operand itself if it is one already.
Dfa complete_dfa(const Nfa& operand, const Budget& budget);

/// On all pairs of states of the operands' complete DFAs.
Nfa union_by_product(const Nfa& left, const Nfa& right, const Budget& budget);
Nfa intersection_by_de_morgan(const Nfa& left, const Nfa& right, const Budget& budget,
                              const Narrator& narrate);

Dfa minimize_by_moore(const Nfa& operand, const Budget& budget, const Narrator& narrate);
Dfa minimize_by_brzozowski(const Nfa& operand, const Budget& budget, const Narrator& narrate);

/// Rips the automaton as it is given.
Regex regex_by_elimination(const Nfa& operand, const Budget& budget, const Narrator& narrate);

/// The same language, from a new state with ε-edges to the old initial ones.
Nfa with_fresh_start(const Nfa& automaton);

/// The same language with exactly one initial state, which is a fresh one if need be.
Nfa with_one_start(const Nfa& automaton);

/// Drops the states that are not `wanted`.
Nfa restricted_to(const Nfa& automaton, const std::vector<bool>& wanted);

// Each of these does nothing without a narrator.

/// Each state with its edges. The states must be numbered in the order in which a search finds them.
void narrate_search(const Nfa& result, const Narrator& narrate);
void narrate_table(const std::string& heading, const Nfa& automaton, const Narrator& narrate);
void narrate_missing(const std::string& heading, const Nfa& automaton, const std::vector<bool>& present,
                     const Narrator& narrate);

}  // namespace kleenecheck::detail

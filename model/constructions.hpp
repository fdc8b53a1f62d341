// The closure constructions. Each is defined in the file of its name under constructions/. A result's
// alphabet is the union of its operands'. Whatever can blow up takes a Budget and throws BudgetExceeded.
// If an operand names its states, a result of up to 1,000 states gets distinct names such as (p,q) and {p,q}.
#pragma once

#include <kleenecheck/model/errors.hpp>
#include <kleenecheck/model/nfa.hpp>

namespace kleenecheck {

/// Accepts exactly these words, which must be over the alphabet. ∅, {ε} and one symbol are special cases.
Dfa finite_language(std::span<const Word> words, const Alphabet& alphabet, const Budget& budget = {});

/// Accepts the words of either operand. (`union` is a keyword.)
Nfa union_of(const Nfa& left, const Nfa& right);

/// Accepts the words of both operands.
Nfa intersection(const Nfa& left, const Nfa& right, const Budget& budget = {});

/// Accepts the words of `left` that `right` rejects.
Nfa difference(const Nfa& left, const Nfa& right, const Budget& budget = {});

/// Accepts the words of exactly one operand.
Nfa symmetric_difference(const Nfa& left, const Nfa& right, const Budget& budget = {});

/// Accepts a word of `left` followed by a word of `right`.
Nfa concat(const Nfa& left, const Nfa& right);

/// Accepts every interleaving of a word of `left` with a word of `right`.
Nfa shuffle(const Nfa& left, const Nfa& right, const Budget& budget = {});

/// Accepts w if `operand` accepts uw for some word u of `prefixes`.
Nfa left_quotient(const Nfa& operand, const Nfa& prefixes, const Budget& budget = {});

/// Accepts w if `operand` accepts wv for some word v of `suffixes`.
Nfa right_quotient(const Nfa& operand, const Nfa& suffixes, const Budget& budget = {});

/// Accepts the words made of zero or more words of `operand`.
Nfa star(const Nfa& operand);

/// Accepts the words made of one or more words of `operand`.
Nfa plus(const Nfa& operand);

/// Accepts ε and the words of `operand`.
Nfa optional(const Nfa& operand);

/// Accepts the words of `operand`, read backwards. The states keep their numbers.
Nfa reverse(const Nfa& operand);

/// Accepts the words made of exactly `n` words of `operand`.
Nfa power(const Nfa& operand, std::size_t n, const Budget& budget = {});

/// Accepts the words over the alphabet of `operand` that it rejects. The result is complete.
Dfa complement(const Nfa& operand, const Budget& budget = {});

/// The subset construction, on the reachable sets. The empty set is left out unless it is the start.
Dfa determinize(const Nfa& operand, const Budget& budget = {});

/// The same language on the same states, without ε-edges.
Nfa remove_epsilon(const Nfa& operand, const Budget& budget = {});

/// The same language, with every missing edge led to a dead state, which is added if there is none.
Nfa complete(const Nfa& operand, const Budget& budget = {});

/// The same language, without unreachable and dead states. For ∅ no state is left.
Nfa trim(const Nfa& operand);

/// The minimal DFA, without the dead state unless the language is ∅. States are numbered in breadth-first
/// order, so automata with the same language and alphabet give results that differ at most in their names.
Dfa minimize(const Nfa& operand, const Budget& budget = {});

/// The same language on no more states: trims, then merges bisimilar states.
Nfa reduce(const Nfa& operand);

}  // namespace kleenecheck

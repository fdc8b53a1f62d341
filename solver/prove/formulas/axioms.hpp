// The trusted base of `prove`: what is assumed of operands and of words, and the ways of induction. It is all
// in axioms.cpp, docs/prove.md lists it, and the tests hold each part against concrete automata and words.
//
// A proof speaks of one unknown word w, and of wa for one unknown symbol a. Z3 knows nothing of w but whether
// it is ε, and whether it is in certain languages.
#pragma once

#include <kleenecheck/solver/prove/formulas/fresh.hpp>

namespace kleenecheck::detail::rules {

/// What is true of every operand. The prover also knows that a set has the members that its braces say.
Trees axioms_of(std::size_t operand, Fresh& fresh);

/// What is true of the fixed symbols, and of those in the heading.
Trees axioms_of_symbols(Fresh& fresh);

/// A path or an ε-path is empty, or has a first edge and a last one. These can keep Z3 busy, so they are used
/// only when needed.
Trees axioms_of_path_ends(std::size_t operand, Fresh& fresh);

/// The words of `language`, for all values of `variables` that meet `condition`.
struct Piece {
  Trees variables;
  Tree condition;
  Tree language;
};

using Pieces = std::vector<Piece>;

/// A language made of runs, ε, union, intersection, concat, star and shuffle, as a union of pieces. Each is
/// ε, or a language without ε that `without_last` can take.
Pieces pieces_of(const Tree& language, Fresh& fresh);

/// The words w for which wa is in such a language.
Pieces without_last(const Tree& language, const Tree& symbol, Fresh& fresh);

/// The same language in the forms that `pieces_of` takes, or nothing if it cannot be had.
std::optional<Tree> normalized(const Tree& language, const Construction& construction,
                               bool is_reversed = false, bool is_complement = false);

/// Plus, optional and the differences, by other operations.
std::optional<Tree> defined_by_others(const Tree& language);

/// If each of the premises holds, for all values of their free variables, so does the conclusion.
struct Induction {
  Trees premises;
  Tree conclusion;
};

/// What ε-edges keep true of `state`, a variable of `property`, an ε-path keeps true. Forwards or backwards.
/// With `path` for the relation, the same for any edges and paths.
Induction along_closure(const Tree& property, const Tree& state, bool is_backward, Fresh& fresh,
                        Form relation = Form::closure);

/// What is true of the initial states and kept by the edges is true of the reachable ones. Backwards, the
/// same for the final and the live ones.
Induction along_paths(const Tree& property, const Tree& state, bool is_backward, Fresh& fresh);

/// The states that a word leads to are the least set that is closed under these rules. `symbol` takes `now`
/// to `next`.
Tree closure_under(const Rule& rule, Moment moment, const Tree& symbol, Fresh& fresh);

}  // namespace kleenecheck::detail::rules

// The classic mistakes, each planted in an otherwise right subject.
#pragma once

#include <kleenecheck/generators/drafts/drafts.hpp>
#include <kleenecheck/properties/subject.hpp>

namespace kleenecheck::test {

using Planted = std::function<Value(const Step&, Operands)>;

/// The built-in constructions, with `method` in the place of `op`.
std::unique_ptr<Subject> subject_with(Op op, Planted method, const Needs& needs = {});

/// Both operands in one automaton, with their marks. The right one's states come second.
detail::Draft side_by_side(Operands operands);

// These two want one initial state an operand.
Value star_without_fresh_state(const Step& step, Operands operands);
Value union_by_merging_starts(const Step& step, Operands operands);

Value complement_by_swapping(const Step& step, Operands operands);
Value concat_keeping_left_finals(const Step& step, Operands operands);
Value subsets_without_closing_start(const Step& step, Operands operands);
Value product_with_epsilon_in_step(const Step& step, Operands operands);

}  // namespace kleenecheck::test

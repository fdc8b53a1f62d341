// From a case to simpler ones. An edit changes an input, a parameter or the steps, and the result is then
// fitted to the subject's needs again. It counts as a shrink only if it weighs less, so every chain of
// shrinks ends. These make up one rc::Shrinkable, which `check` walks as RapidCheck itself does.
#pragma once

#include <rapidcheck/Shrinkable.h>

#include <array>
#include <functional>
#include <span>
#include <string_view>
#include <vector>

#include <kleenecheck/generators/case.hpp>
#include <kleenecheck/generators/cases/cases.hpp>
#include <kleenecheck/generators/drafts/drafts.hpp>
#include <kleenecheck/model/nfa.hpp>
#include <kleenecheck/model/operations.hpp>

namespace kleenecheck::detail {

// The edits that shrinking tries on one automaton, and the order that says which result is simpler.

using Edit = std::function<void(Draft&)>;

/// Edits of states, edges, marks and names, the boldest first.
std::vector<Edit> structure_edits(const Nfa& automaton);

/// Edits that drop, merge and rename the symbols of `alphabet`. They go by name, so that one edit can be
/// made to all inputs of a case.
std::vector<Edit> symbol_edits(const Alphabet& alphabet);

/// What `symbol_edits` gives for an alphabet with classes: they join, narrow and move them.
std::vector<Edit> class_edits(const Alphabet& alphabet);

/// Grows with the number of its ranges, and with the sizes of all classes but the largest.
std::size_t oddity_of_classes(const Alphabet& alphabet);

/// Compared in order. A shrink must lower it, so shrinking ends.
using Weight = std::array<std::size_t, 8>;
Weight weight_of(const Nfa& automaton);

// The edits that shrinking tries on a step's own fields, and the order that says which result is simpler.

std::vector<Step> edited_steps(const Step& step, const Capabilities& capabilities);

/// Compared in order.
using StepWeight = std::array<std::size_t, 3>;
StepWeight weight_of(const Step& step);

// The simpler cases that one edit of a case leads to, within the subject's needs.

/// Whether an input may also be replaced whole, by another or by Σ*. The case then often fails for a new
/// reason.
enum class Replacing { allowed, never };

/// The boldest edits come first.
rc::Shrinkable<Case> shrinkable(Case original, std::shared_ptr<const Capabilities> capabilities,
                                Replacing replacing = Replacing::allowed);

/// One or two random edits of an input, and mostly one state less. It need not be simpler.
Case neighbour_of(Case request, Random& random, const Capabilities& capabilities);

/// A case of the program's one step that has nothing to do with any other, with about `states` states in all.
Case draw_small_case(Random& random, const Program& program, const Capabilities& capabilities,
                     std::size_t states);

/// No chain of ever simpler cases is endless.
bool is_simpler(const Case& left, const Case& right);

}  // namespace kleenecheck::detail

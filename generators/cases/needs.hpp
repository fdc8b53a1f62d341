// What a subject needs of its operands and promises of its results. A Shape is met by construction. Any other
// need is met by changing an input until it fits.
#pragma once

#include <kleenecheck/generators/case.hpp>
#include <kleenecheck/generators/random/random.hpp>
#include <kleenecheck/model/definitions/definitions.hpp>

namespace kleenecheck::detail {

// The features of an automaton that bugs tend to hang on. Statistics count them, and a witness is tried
// without each.

struct Trait {
  std::string_view name;
  /// Follows "fails only".
  std::string_view phrase;
  bool (*is_in)(const Nfa&);
  /// Automata that lack it, and are otherwise as like as can be: with the same language, unless the trait is
  /// one of the language. May throw BudgetExceeded.
  std::vector<Nfa> (*without)(const Nfa&);
};

/// Those that can be removed with the least change come first.
std::span<const Trait> traits();

/// A witness with more has run into a limit on sizes.
inline constexpr std::size_t few_states_or_symbols = 8;

/// The one need that is about a step, and not about an automaton.
inline constexpr std::string_view no_same_operand = "no_same_operand";

/// No step gets more operands.
inline constexpr std::size_t most_operands_of_a_step = 64;

/// Null if the subject says no more of the step's operation than its needs.
const Implementation* implementation_of(const Step& step, const Capabilities& capabilities);

/// No needs if the subject lacks the operation.
const Needs& needs_of(const Step& step, const Capabilities& capabilities);

/// The names of the shapes that the step's result must have.
absl::InlinedVector<std::string_view, 2> promises_of(const Step& step, const Capabilities& capabilities);

/// What the step's number of operands must lie between.
std::pair<std::size_t, std::size_t> operand_range(const Step& step, const Capabilities& capabilities);

Needs joined(Needs left, const Needs& right);

/// Whether it has more than a Shape and an alphabet.
inline bool has_further_needs(const Needs& needs) { return !needs.others.empty() || needs.states > 0; }

// Both throw InputError, with the names that there are, for a name that is not one of them.
Needs named_needs(std::span<const std::string> names, const Definitions& definitions);
void require_promise(const std::string& name, const Definitions& definitions);

/// The protocol's names for these needs.
std::vector<std::string> need_names(const Needs& needs);

/// For a defined shape, or `no_` and a condition. Throws BudgetExceeded.
bool has_named_shape(const Nfa& automaton, std::string_view name, const Definitions& definitions);

/// Whether it meets all of them that are about one automaton.
bool meets(const Nfa& automaton, const Needs& needs, const Definitions& definitions);

/// Changes it until it does, or gives up.
void bring_to(Nfa& automaton, const Needs& needs, const Capabilities& capabilities, Random& random);

// Why a step is not taken.
std::string lacking(const Step& step, const Needs& needs);
std::string outside_its_guard(const Step& step);

/// Whether the step takes one value twice, and must not.
bool repeats_an_operand(const Step& step, const Capabilities& capabilities);

}  // namespace kleenecheck::detail

// What a witness needs, found by trying its case without each feature that it has.
#pragma once

#include <functional>

#include <kleenecheck/properties/outcome/outcome.hpp>

namespace kleenecheck::detail {

/// Whether the case fails in the same way. Nothing if that cannot be told.
using Retry = std::function<std::optional<bool>(const Case&)>;

/// `first_seen` is the case before it was shrunk. A shrunk case is so bare that nearly any change heals it,
/// so a feature counts only if neither of them fails without it.
std::vector<Condition> conditions_of(const Case& witness, const Case& first_seen,
                                     const Capabilities& capabilities, const Retry& fails);

Outline outline_of(const Case& request);

/// The operands of the blamed step count as inputs too.
Outline outline_of(const Fault& finding);

/// Whether such a case has all that `known` needs, and so may show the same fault.
bool meets_conditions(const Outline& outline, const Failure& known);

}  // namespace kleenecheck::detail

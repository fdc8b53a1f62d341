// The laws in RapidCheck properties of your own. docs/cpp.md has an example.
#pragma once

#include <kleenecheck/generators/generators.hpp>
#include <kleenecheck/properties/check.hpp>

namespace kleenecheck {

/// The generator from which `check` draws the law's random cases, with the shrinks that it walks.
/// A case of an identity ends with a step that is the law itself, which `assert_holds` keeps from the
/// subject. RapidCheck's size is the number of the case, and decides what that aims at. Of `options`,
/// `states` and `corpus` count. Throws InputError if the law cannot be put to such a subject, or its equation
/// cannot be read.
rc::Gen<Case> cases_of(const Law& law, const Capabilities& capabilities,
                       const CheckOptions& options = {.states = 8});

/// Inside a property: fails it if the subject gets a step of the case wrong or its law is
/// false, and discards a case that cannot be judged.
void assert_holds(Subject& subject, const Case& request);

}  // namespace kleenecheck

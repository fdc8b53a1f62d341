// RapidCheck generators of whole cases. The capabilities must outlive the generators and their shrinks.
#pragma once

#include <rapidcheck.h>

#include <kleenecheck/generators/detail/program.hpp>

namespace kleenecheck::detail {

/// Random inputs and parameters for fixed steps. Inputs have at most `states` states, and fewer where the
/// steps could blow them up.
rc::Gen<Case> cases_of(const Program& program, const Capabilities& capabilities, std::size_t states);

/// Random steps too, from the subject's operations, of which it must have at least one.
rc::Gen<Case> random_programs(const Capabilities& capabilities, std::size_t states);

}  // namespace kleenecheck::detail

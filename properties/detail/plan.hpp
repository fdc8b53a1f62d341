// Turns a law into cases for one subject.
#pragma once

#include <rapidcheck.h>

#include <optional>
#include <stdexcept>

#include <kleenecheck/generators/detail/program.hpp>
#include <kleenecheck/properties/check.hpp>

namespace kleenecheck::detail {

/// The subject lacks what the law needs.
class NotApplicable : public InputError {
 public:
  using InputError::InputError;
};

struct Plan {
  /// Nothing if the steps are random too.
  std::optional<Program> program;
  rc::Gen<Case> random_cases;
};

/// Throws NotApplicable. `capabilities` must outlive the plan.
Plan plan_of(const Law& law, const Capabilities& capabilities, std::size_t states);

}  // namespace kleenecheck::detail

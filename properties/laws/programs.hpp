// Turns a law into cases for one subject.
#pragma once

#include <rapidcheck.h>

#include <optional>
#include <stdexcept>

#include <kleenecheck/generators/cases/cases.hpp>
#include <kleenecheck/properties/check.hpp>

namespace kleenecheck::detail {

/// The subject lacks what the law needs.
class NotApplicable : public InputError {
 public:
  using InputError::InputError;
};

/// Most random inputs have no more states.
inline constexpr std::size_t usual_states = 8;

class Plan {
 public:
  /// Throws NotApplicable. `capabilities` must outlive the plan.
  Plan(const Law& law, const Capabilities& capabilities, std::size_t states);

  /// Nothing if the steps are random too.
  const std::optional<Program>& program() const { return program_; }

  std::size_t operation_count() const { return capabilities_->ops.size(); }

  /// The most states on which its steps are cheap whatever the inputs are.
  std::size_t small_states() const { return small_states_; }

  /// Small cases, which grow with RapidCheck's size and shrink.
  rc::Gen<Case> random_cases() const;

  /// If a few tries give no tame case of that aim, a small one takes its place. Only a given automaton is not
  /// replaced: there is then nothing.
  std::optional<Case> draw(Random& random, Aim aim) const;

 private:
  Case draw_small(Random& random, std::size_t states) const;

  const Capabilities* capabilities_;
  std::optional<Program> program_;
  DrawProgram draw_program_ = nullptr;
  std::size_t small_states_;
};

}  // namespace kleenecheck::detail

// The steps of a case, before it has inputs, and what they ask of those inputs.
#pragma once

#include <optional>
#include <vector>

#include <kleenecheck/generators/case.hpp>
#include <kleenecheck/model/operations/operations.hpp>

namespace kleenecheck::detail {

/// Number 0 is the default, which a step does not name.
inline void choose_method(Step& step, std::size_t number) {
  step.method = number == 0 ? "" : methods(step.op)[number].name;
}

/// No needs if the subject lacks the operation.
Needs needs_of(Op op, const Capabilities& capabilities);

struct Program {
  /// One shape an input: the subject's needs, and those of the steps that take this input.
  std::vector<Shape> shapes;
  bool same_alphabet = false;
  std::vector<Step> steps{};
  /// Whether the cases go through all methods of each step, or leave it its default.
  bool tries_methods = false;
  /// Whether the inputs should seldom be ∅, Σ* or the like, on which a stale value is mostly still right.
  bool wants_rich_inputs = false;
  /// Whether the second half of the inputs are copies of the first.
  bool has_twin_inputs = false;
};

Program program_of(std::size_t inputs, std::vector<Step> steps, const Capabilities& capabilities);

/// The shapes that the results of a program's steps have if every step keeps its promise.
class ExpectedShapes {
 public:
  ExpectedShapes(std::size_t inputs, const Capabilities& capabilities)
      : inputs_(inputs), capabilities_(capabilities) {}

  /// Returns the number of the step's value.
  std::uint32_t add(const Step& step);

  /// An input is made to have whatever shape is wanted of it.
  bool has(std::uint32_t value, Shape wanted) const {
    return value < inputs_ || includes(of_result(value), wanted);
  }
  Shape of_result(std::uint32_t value) const { return shapes_[value - inputs_]; }
  void truncate(std::size_t step_count) { shapes_.resize(step_count); }

 private:
  std::size_t inputs_;
  const Capabilities& capabilities_;
  absl::InlinedVector<Shape, 16> shapes_;
};

/// Writes a program for one subject, step by step.
class ProgramBuilder {
 public:
  ProgramBuilder(std::size_t inputs, const Capabilities& capabilities);

  /// Adds the step, and returns the number of its value. If an operand is an earlier result that lacks a
  /// shape that the step needs, the subject's own `determinize`, `trim` and the like are put in between.
  /// Returns nothing, and adds nothing, if the subject has no such operations.
  std::optional<std::uint32_t> add(Step step);

  /// Adds the step as it is. Whether its operands meet its needs shows only when the program is run.
  std::uint32_t add_unprepared(const Step& step);

  Step& step_of(std::uint32_t value) { return steps_[value - inputs_]; }
  Program build() &&;

 private:
  std::optional<std::uint32_t> prepare(std::uint32_t value, Shape wanted);

  std::size_t inputs_;
  const Capabilities& capabilities_;
  std::vector<Step> steps_;
  ExpectedShapes expected_;
};

/// The alphabet of every value of the case: the union of its operands', or else its step's own.
std::vector<Alphabet> alphabets_of(const Case& subject_case);

/// Gives the steps that repeat their operands' alphabet that alphabet, and drops from words the symbols that
/// their operands lack.
void settle_parameters(Case& subject_case);

/// Changes the inputs of an edited case as little as it takes to meet the subject's needs again.
void fit(Case& subject_case, const Capabilities& capabilities);

inline void drop_claims(Case& request) {
  for (Step& step : request.steps) {
    step.claim.reset();
  }
}

/// The kind of the value with that number.
inline Operation::Result kind_of_value(const Case& request, std::size_t value) {
  return value < request.inputs.size() ? Operation::Result::automaton
                                       : operation(request.steps[value - request.inputs.size()].op).result;
}

/// Whether all inputs have the same symbols, in whatever order.
bool has_one_alphabet(const Case& request);

}  // namespace kleenecheck::detail

// The steps of a case, before it has inputs, and what they ask of those inputs.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include <kleenecheck/generators/case.hpp>

namespace kleenecheck::detail {

inline std::span<const std::uint32_t> arguments(const Step& step) {
  return std::span(step.args).first(operation(step.op).arity);
}

/// A step's operands, from a function that gives the automaton with a value's number.
template <typename AutomatonAt>
Operands operands_by(const Step& step, AutomatonAt automaton_at) {
  static const Nfa none;
  const std::span<const std::uint32_t> values = arguments(step);
  return values.empty() ? Operands{none, none}
                        : Operands{automaton_at(values.front()), automaton_at(values.back())};
}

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

  /// Whether the step's needs are met if every earlier step keeps its promise.
  bool is_prepared(const Step& step) const;

  void truncate(std::size_t step_count);
  const std::vector<Step>& steps() const { return steps_; }
  Program build() &&;

 private:
  std::optional<std::uint32_t> prepare(std::uint32_t value, Shape wanted);

  std::size_t inputs_;
  const Capabilities& capabilities_;
  std::vector<Step> steps_;
  std::vector<Shape> expected_;  // One a step.
};

/// Whether the steps stay cheap on inputs of up to `states` states, even in the worst case. A subject must
/// never run out of time on a case that is simply too large.
bool is_affordable(std::size_t inputs, std::span<const Step> steps, std::size_t states);

/// The alphabet of every value of the case: the union of its operands', or else its step's own.
std::vector<Alphabet> alphabets_of(const Case& subject_case);

/// Gives the steps that repeat their operand's alphabet that alphabet, and drops from words the symbols
/// that their operand lacks.
void settle_parameters(Case& subject_case);

/// Changes the inputs of an edited case as little as it takes to meet the subject's needs again.
void fit(Case& subject_case, const Capabilities& capabilities);

}  // namespace kleenecheck::detail

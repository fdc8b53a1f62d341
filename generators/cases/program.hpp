// The steps of a case, before it has inputs, and what they ask of those inputs.
#pragma once

#include <optional>
#include <vector>

#include <kleenecheck/generators/cases/needs.hpp>

namespace kleenecheck::detail {

struct Program {
  /// One shape an input: the subject's needs, and those of the steps that take this input.
  std::vector<Shape> shapes;
  bool same_alphabet = false;
  std::vector<Step> steps{};
  /// One an input, if any has more needs than its shape.
  std::vector<Needs> further{};
  /// If the last step is a law: for each step, the call in that law which gives it its arguments, or null.
  std::vector<const Node*> calls{};
  /// Whether the inputs should seldom be ∅, Σ* or the like, on which a stale value is mostly still right.
  bool wants_rich_inputs = false;
  /// Whether the second half of the inputs are copies of the first.
  bool has_twin_inputs = false;
  /// Of a step that the subject has, but cannot be sent here.
  std::string note{};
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
  bool is_promised(std::uint32_t value, const Needs& needs) const;

  std::size_t inputs_;
  const Capabilities& capabilities_;
  std::vector<Step> steps_;
  ExpectedShapes expected_;
};

/// The alphabet of every value of the case: the union of its operands', or else its step's own.
std::vector<Alphabet> alphabets_of(const Case& subject_case);

/// Gives the steps that repeat their operands' alphabet that alphabet, and keeps words, symbols and maps to
/// it.
void settle_parameters(Case& subject_case);

/// The first half of that.
void settle_alphabets(Case& subject_case);

/// Changes the inputs of an edited case as little as it takes to meet the subject's needs again.
void fit(Case& subject_case, const Capabilities& capabilities);

/// Whether the case ends with a law, which is for the judge alone.
inline bool has_law(std::span<const Step> steps) { return !steps.empty() && is_law(steps.back().op); }

using Parameters = std::map<std::string, Argument>;

/// A number, the length of a word, or that of a map's longest.
std::size_t size_of(const Argument& argument);

/// Numbers up to 3, and words and images of up to two symbols, as far as they meet the `if`. Nothing if they
/// are too many.
std::optional<std::vector<Parameters>> small_arguments(Op op, const Alphabet& alphabet);

Word fixed_symbols_of(std::span<const Step> steps);

/// Gives the last symbols of an alphabet the names of the fixed symbols that it lacks.
class Renaming {
 public:
  Renaming(const Alphabet& alphabet, const Word& fixed);
  Alphabet operator()(const Alphabet& alphabet) const;
  Nfa operator()(const Nfa& automaton) const;

 private:
  std::map<std::string, std::string> names_;
};

/// Changes the symbols of its words and its arguments.
void rename_parameters(Step& step, const std::function<Word(Word)>& renamed);

/// Gives the steps of a law's case the arguments that they have in that law.
void derive_arguments(Case& drawn, const Program& program);

/// What an input lacks that the subject needs of it, or what else is wrong with a step's arguments, as far as
/// that can be told before any step is run. Empty if nothing is.
std::string unfitness_of(const Case& request, const Capabilities& capabilities);

/// The kind of the value with that number.
inline Operation::Result kind_of_value(const Case& request, std::size_t value) {
  return value < request.inputs.size() ? Operation::Result::automaton
                                       : operation(request.steps[value - request.inputs.size()].op).result;
}

/// Whether all inputs have the same symbols, in whatever order.
bool has_one_alphabet(const Case& request);

}  // namespace kleenecheck::detail

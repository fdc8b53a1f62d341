// The small values of a program's parameters: numbers up to 3, words of up to two symbols, and regexes or
// sets of words up to some size. They are numbered.
#pragma once

#include <kleenecheck/generators/cases/program.hpp>

namespace kleenecheck::detail {

class SmallChoices {
 public:
  /// `size` counts the nodes of a regex, or the length of the words of a set. Nothing if there are too many.
  static std::optional<SmallChoices> of(const Program& program, std::size_t symbols, std::size_t size);

  std::uint64_t count() const { return count_; }

  /// What the inputs are over: letters, of which the last give way to the fixed symbols of a definition.
  Alphabet alphabet() const;

  /// Gives the case, which has its inputs, the program's steps with the choice of that number.
  void make_steps(Case& made, std::uint64_t number) const;

 private:
  /// For one step.
  struct Values {
    std::uint64_t count = 1;
    std::vector<Parameters> tuples{};
    std::vector<std::string> regexes{};
  };

  SmallChoices(const Program& program, std::size_t symbols);
  std::optional<Values> values_of(const Step& step, std::size_t size) const;
  void choose(Step& step, const Values& values, std::uint64_t choice) const;

  const Program* program_;
  std::size_t symbols_;
  Word fixed_symbols_;
  /// For the last steps: all, or only a law.
  std::vector<Values> values_;
  std::uint64_t count_ = 1;
};

}  // namespace kleenecheck::detail

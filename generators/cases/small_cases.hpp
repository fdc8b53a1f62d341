// Every small case of a program, level by level. A level holds all inputs of up to some number of states
// over one alphabet, each with every small parameter. A case depends on its position alone.
#pragma once

#include <map>
#include <optional>
#include <tuple>

#include <kleenecheck/generators/cases/program.hpp>
#include <kleenecheck/generators/enumerate.hpp>

namespace kleenecheck::detail {

/// Keeps the lists of automata that the laws of one run share.
class Catalogue {
 public:
  const generators::AllAutomata& list(std::size_t symbols, std::size_t states, Shape shape);
  const std::vector<std::string>& regexes(std::size_t symbols, std::size_t nodes);

 private:
  std::map<std::pair<std::size_t, std::size_t>, std::vector<std::string>> regexes_;
  std::map<std::tuple<std::size_t, std::size_t, Shape>, generators::AllAutomata> lists_;
};

class SmallCases {
 public:
  struct Level {
    /// States of an input. Without inputs: nodes of a regex, or the length of a word.
    std::size_t size;
    std::size_t symbols;
    /// The position after its last case.
    std::uint64_t end;
  };

  SmallCases(Program program, bool names, std::size_t most_states, Catalogue& catalogue);

  /// Nothing once the levels that can be finished in reasonable time are through.
  std::optional<Case> at(std::uint64_t position);

  /// Those that `at` has entered so far.
  const std::vector<Level>& levels() const { return levels_; }

 private:
  /// The automata that one input ranges over, by their number of states.
  struct Range {
    std::vector<const generators::AllAutomata*> lists;
    std::uint64_t size = 0;
  };

  bool open_next_level();

  /// How many values the step's parameter ranges over.
  std::uint64_t choices(const Step& step, std::size_t size, std::size_t symbols) const;
  void choose(Step& step, std::uint64_t choice, const Level& level) const;
  Nfa input_at(const Range& range, std::uint64_t position) const;

  Program program_;
  bool names_;
  std::size_t most_states_;
  Catalogue* catalogue_;
  std::size_t levels_tried_ = 0;
  std::vector<Level> levels_;
  std::vector<std::vector<Range>> ranges_;  // By level and input.
};

}  // namespace kleenecheck::detail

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
  /// The places in that list of those that meet the needs.
  const std::vector<std::uint32_t>& selection(std::size_t symbols, std::size_t states, const Needs& needs,
                                              const Definitions& definitions);
  const std::vector<std::string>& regexes(std::size_t symbols, std::size_t nodes);

 private:
  std::map<std::pair<std::size_t, std::size_t>, std::vector<std::string>> regexes_;
  std::map<std::tuple<std::size_t, std::size_t, Shape>, generators::AllAutomata> lists_;
  std::map<std::tuple<std::size_t, std::size_t, Shape, Word>, std::vector<std::uint32_t>> selections_;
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

  /// A level has the cases of all the programs, which differ in their methods. `capabilities` must outlive
  /// this.
  SmallCases(std::vector<Program> programs, const Capabilities& capabilities, std::size_t most_states,
             Catalogue& catalogue);

  /// Nothing once the levels that can be finished in reasonable time are through.
  std::optional<Case> at(std::uint64_t position);

  /// Those that `at` has entered so far.
  const std::vector<Level>& levels() const { return levels_; }

 private:
  /// The automata of one size that an input ranges over.
  struct List {
    const generators::AllAutomata* all;
    /// Null if it takes them all.
    const std::vector<std::uint32_t>* selection;

    std::uint64_t size() const { return selection != nullptr ? selection->size() : all->size(); }
  };

  /// The cases of one program in one level.
  struct Part {
    /// By input, and then by size.
    std::vector<std::vector<List>> lists{};
    std::vector<std::uint64_t> automata{};
    /// By step, for the defined ones.
    std::vector<std::vector<Parameters>> arguments{};
    double cases = 1;
  };

  bool open_next_level();
  std::optional<Part> part_of(const Program& program, std::size_t states, const Level& level);
  Renaming renaming_for(std::size_t symbols) const;

  /// How many values the parameter of a built-in step ranges over.
  std::uint64_t choices(const Step& step, const Level& level) const;
  void choose(Step& step, std::uint64_t choice, const Level& level) const;
  Nfa input_at(std::span<const List> lists, std::uint64_t position) const;
  Case case_at(const Program& program, const Part& part, const Level& level, std::uint64_t code) const;

  std::vector<Program> programs_;
  const Capabilities* capabilities_;
  std::size_t most_states_;
  Catalogue* catalogue_;
  Word fixed_symbols_;
  std::size_t levels_tried_ = 0;
  std::vector<Level> levels_;
  std::vector<std::vector<Part>> parts_;  // By level and program.
};

}  // namespace kleenecheck::detail

// The small cases of a law, in levels that can be finished. A level has all inputs over one alphabet with up
// to some states each and some edges together, with every method and every small parameter. It lists only
// those that no earlier level has. The levels are ordered by a forecast of their sizes, and one is listed in
// full only when it is opened. From then on it does not change, so the jobs of a run share it.
#pragma once

#include <atomic>
#include <deque>
#include <map>
#include <tuple>

#include <kleenecheck/generators/automata/automata.hpp>
#include <kleenecheck/generators/cases/small_choices.hpp>

namespace kleenecheck::detail {

/// Keeps the lists of automata that the laws of one run share.
class Catalogue {
 public:
  const Enumeration& list(const Enumeration::Size& size, const Alphabet& alphabet, const Needs& needs,
                          const Definitions& definitions);

 private:
  std::map<std::tuple<std::size_t, Shape, std::optional<std::size_t>, Word, Word>, Enumeration> lists_;
};

inline constexpr std::size_t most_states_of_a_goal = 6;

class Levels {
 public:
  /// All that is run on one tuple of inputs: the programs that need the same of them, each with its choices.
  struct Variants {
    std::vector<SmallChoices> choices{};
    std::uint64_t count = 0;
  };

  /// Each input goes through one list.
  struct Block {
    std::uint64_t start;
    std::uint64_t end;
    const Variants* variants;
    /// With the numbers of their inputs. The shortest comes first, and turns fastest.
    std::vector<std::pair<const Enumeration*, std::size_t>> lists;
  };

  struct Level {
    std::size_t symbols;
    /// States of an input. Without inputs: nodes of a regex, or the length of a word.
    std::size_t size;
    /// Its new cases have an input of `size` states, and from `fewest_edges` to `edges` edges.
    std::size_t fewest_edges = 0;
    std::size_t edges = 0;
    /// No such inputs have more edges.
    bool is_whole = true;
    /// About how many cases are new in it.
    double forecast = 0;
    /// The levels are in the order of this.
    double rank = 0;
    std::vector<const Variants*> variants{};

    // Once it is open: the position after its last case, and its cases.
    std::uint64_t end = 0;
    std::vector<Block> blocks{};
  };

  /// The last level of a run that asks for one.
  struct Goal {
    std::size_t states;
    std::optional<std::size_t> edges;
  };

  /// The programs differ in their methods. Throws BudgetExceeded if the goal has too many cases to list.
  Levels(std::vector<Program> programs, Capabilities capabilities, std::size_t most_states,
         std::optional<Goal> goal, Catalogue& catalogue);

  const Capabilities& capabilities() const { return capabilities_; }
  /// The most that one of the programs has.
  std::size_t inputs() const { return inputs_; }

  std::size_t count() const { return levels_.size(); }
  const Level& operator[](std::size_t number) const { return levels_[number]; }

  /// The first so many are what a run with the default settings aims for.
  std::size_t usual_count() const;

  /// Opens the levels up to that one. Only one thread at a time may, of all that share the catalogue.
  const Level& open(std::size_t number);

  std::span<const Level> opened() const { return std::span(levels_).first(opened_); }

  /// The position must lie in an open level.
  const Block& block_at(std::uint64_t position) const;

 private:
  static Needs needs_of_input(const Program& program, std::size_t input);
  static std::vector<double> tuples_by_edges(const Program& program, std::size_t symbols, std::size_t states);
  std::vector<const Variants*> variants_for(std::size_t symbols, std::size_t size);
  std::size_t first_unlistable_edges(std::size_t symbols, std::size_t states) const;
  void plan_without_inputs(std::size_t symbols, std::size_t most_states);
  void plan_with_inputs(std::size_t symbols, std::size_t most_states);
  void plan_row(Level level);
  void add_blocks(Level& level, std::size_t group);

  std::vector<Program> programs_;
  /// The programs that need the same of their inputs.
  std::vector<std::vector<const Program*>> groups_;
  std::size_t inputs_ = 0;
  Capabilities capabilities_;
  std::optional<Goal> goal_;
  Catalogue& catalogue_;
  std::deque<Variants> variants_;
  std::vector<Level> levels_;
  std::atomic<std::size_t> opened_ = 0;
};

}  // namespace kleenecheck::detail

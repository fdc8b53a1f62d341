// Plans the levels of a law by forecasts, and fills one with blocks when it is opened.
#include <kleenecheck/generators/cases/levels.hpp>

#include <algorithm>
#include <cmath>

#include <kleenecheck/generators/cases/cases.hpp>
#include <kleenecheck/model/errors.hpp>

namespace kleenecheck::detail {
namespace {

constexpr std::size_t most_symbols = 2;
constexpr std::size_t largest_level = 4;

/// No more cases could be numbered, let alone run.
constexpr double most_cases = 1e15;

/// Two states in full for one operand, and with three edges for two.
constexpr double usual_rank = 250'000;

/// A level is ranked by its tuples of inputs, with those of the levels below. Most witnesses have two states
/// and two symbols, so any other must be that much smaller to come first.
double rank_of(double tuples, std::size_t symbols, std::size_t states) {
  return tuples * (symbols == 1 && states > 1 ? 3 : 1) * std::pow(4, std::max<std::size_t>(states, 2) - 2);
}

std::size_t states_within(const Needs& needs, std::size_t states) {
  return needs.states > 0 ? std::min(needs.states, states) : states;
}

double at_edges(const std::vector<double>& by_edges, std::size_t edges) {
  return edges < by_edges.size() ? by_edges[edges] : 0;
}

[[noreturn]] void refuse_goal() { throw BudgetExceeded("there are too many cases to list"); }

}  // namespace

const Enumeration& Catalogue::list(const Enumeration::Size& size, const Alphabet& alphabet,
                                   const Needs& needs, const Definitions& definitions) {
  std::function<bool(const Nfa&)> is_wanted;
  if (!needs.others.empty()) {
    is_wanted = [&](const Nfa& automaton) { return meets(automaton, needs, definitions); };
  }
  const Word symbols(alphabet.names().begin(), alphabet.names().end());
  return lists_
      .try_emplace({size.states, size.shape, size.edges, symbols, needs.others}, size, alphabet, is_wanted)
      .first->second;
}

Needs Levels::needs_of_input(const Program& program, std::size_t input) {
  Needs needs = program.further.empty() ? Needs() : program.further[input];
  needs.shape = needs.shape | program.shapes[input];
  return needs;
}

Levels::Levels(std::vector<Program> programs, Capabilities capabilities, std::size_t most_states,
               std::optional<Goal> goal, Catalogue& catalogue)
    : programs_(std::move(programs)),
      capabilities_(std::move(capabilities)),
      goal_(goal),
      catalogue_(catalogue) {
  std::map<std::vector<std::pair<Word, std::size_t>>, std::size_t> group_by_needs;
  most_states = goal ? goal->states : std::min(most_states, largest_level);
  std::size_t most_taken = 0;
  for (const Program& program : programs_) {
    inputs_ = std::max(inputs_, program.shapes.size());
    std::vector<std::pair<Word, std::size_t>> all;
    for (std::size_t input = 0; input < program.shapes.size(); ++input) {
      const Needs needs = needs_of_input(program, input);
      all.emplace_back(need_names(needs), needs.states);
      most_taken = std::max(most_taken, states_within(needs, most_states));
    }
    const std::size_t group = group_by_needs.try_emplace(all, groups_.size()).first->second;
    groups_.resize(group_by_needs.size());
    groups_[group].push_back(&program);
  }
  for (std::size_t symbols = 1; symbols <= most_symbols; ++symbols) {
    if (inputs() == 0) {
      plan_without_inputs(symbols, most_states);
    } else {
      plan_with_inputs(symbols, most_taken);
    }
  }
  std::ranges::stable_sort(levels_, {}, &Level::rank);
}

// Empty if some program has too many choices.
std::vector<const Levels::Variants*> Levels::variants_for(std::size_t symbols, std::size_t size) {
  std::vector<const Variants*> all;
  for (const std::vector<const Program*>& group : groups_) {
    Variants& variants = variants_.emplace_back();
    all.push_back(&variants);
    for (const Program* program : group) {
      std::optional<SmallChoices> choices = SmallChoices::of(*program, symbols, size);
      if (!choices) {
        return {};
      }
      variants.count += variants.choices.emplace_back(*std::move(choices)).count();
    }
  }
  return all;
}

void Levels::plan_without_inputs(std::size_t symbols, std::size_t most_states) {
  const Operation::Parameter parameter = operation(programs_.front().steps.front().op).parameter;
  // The arguments of a definition are as small in every level.
  const bool has_sizes = parameter != Operation::Parameter::named;
  for (std::size_t states = 1; states <= (has_sizes ? most_states : 1); ++states) {
    // A regex of n symbols has 2n - 1 nodes, and one more with a postfix operator.
    Level level{symbols, parameter == Operation::Parameter::words ? states : 2 * states};
    level.variants = variants_for(symbols, level.size);
    if (level.variants.empty() || !is_affordable(0, programs_.front().steps, states)) {
      return;
    }
    level.rank = level.forecast = static_cast<double>(level.variants.front()->count);
    levels_.insert(levels_.end(), level.forecast > 0 ? 1 : 0, level);
  }
}

void Levels::plan_with_inputs(std::size_t symbols, std::size_t most_states) {
  const bool has_regex =
      operation(programs_.front().steps.back().op).parameter == Operation::Parameter::regex;
  const std::vector<const Variants*> variants = variants_for(symbols, has_regex ? 2 : 1);
  if (variants.empty()) {
    return goal_ ? refuse_goal() : void();
  }
  for (std::size_t states = 1; states <= most_states; ++states) {
    const auto is_cheap = [&](const Program& program) {
      return is_affordable(program.shapes.size(), program.steps, states);
    };
    if (!goal_ && !std::ranges::all_of(programs_, is_cheap)) {
      return;
    }
    plan_row({.symbols = symbols, .size = states, .variants = variants});
  }
}

// Of up to `states` states each.
std::vector<double> Levels::tuples_by_edges(const Program& program, std::size_t symbols, std::size_t states) {
  std::vector<double> tuples = {1};
  for (std::size_t input = 0; input < program.shapes.size(); ++input) {
    const Needs needs = needs_of_input(program, input);
    std::vector<double> longer;
    for (std::size_t own = 0; own <= states_within(needs, states); ++own) {
      const std::vector<Enumeration::Forecast> some = Enumeration::forecast(symbols, own, needs.shape);
      longer.resize(tuples.size() + some.size() - 1);
      for (std::size_t before = 0; before < tuples.size(); ++before) {
        for (std::size_t edges = 0; edges < some.size(); ++edges) {
          longer[before + edges] += tuples[before] * some[edges].automata;
        }
      }
    }
    tuples = std::move(longer);
  }
  return tuples;
}

// Unless it is asked for, a list must not stall the run.
std::size_t Levels::first_unlistable_edges(std::size_t symbols, std::size_t states) const {
  std::size_t first = SIZE_MAX;
  for (const std::vector<const Program*>& group : groups_) {
    for (std::size_t input = 0; input < group.front()->shapes.size(); ++input) {
      const Needs needs = needs_of_input(*group.front(), input);
      const double usual_limit = needs.others.empty() ? 3e6 : 1e5;
      const auto all = Enumeration::forecast(symbols, states_within(needs, states), needs.shape);
      const auto found = std::ranges::find_if(all, [&](const Enumeration::Forecast& some) {
        return some.candidates > (goal_ ? 5e7 : usual_limit);
      });
      first = found == all.end() ? first : std::min(first, static_cast<std::size_t>(found - all.begin()));
    }
  }
  return first;
}

// The levels of one size and alphabet, with ever more edges.
void Levels::plan_row(Level level) {
  std::vector<double> tuples;
  std::vector<double> new_cases;
  for (std::size_t group = 0; group < groups_.size(); ++group) {
    const Program& program = *groups_[group].front();
    const std::vector<double> own = tuples_by_edges(program, level.symbols, level.size);
    const std::vector<double> smaller =
        level.size > 1 ? tuples_by_edges(program, level.symbols, level.size - 1) : std::vector<double>();
    tuples.resize(std::max(tuples.size(), own.size()));
    new_cases.resize(tuples.size());
    for (std::size_t edges = 0; edges < own.size(); ++edges) {
      tuples[edges] = std::max(tuples[edges], own[edges]);
      new_cases[edges] +=
          (own[edges] - at_edges(smaller, edges)) * static_cast<double>(level.variants[group]->count);
    }
  }
  const std::size_t last = std::min(tuples.size() - 1, goal_ ? goal_->edges.value_or(SIZE_MAX) : SIZE_MAX);
  const std::size_t unlistable = first_unlistable_edges(level.symbols, level.size);
  double all_tuples = 0;
  for (; level.edges <= last; ++level.edges) {
    all_tuples += tuples[level.edges];
    level.forecast += new_cases[level.edges];
    if (level.edges >= unlistable || level.forecast > most_cases) {
      return goal_ ? refuse_goal() : void();
    }
    // With fewer edges, the states of an input cannot even hang together.
    if (level.edges == last ? level.forecast > 0 || goal_
                            : level.forecast > 0 && level.edges + 1 >= level.size) {
      level.is_whole = level.edges + 1 == tuples.size();
      level.rank = rank_of(all_tuples, level.symbols, level.size);
      levels_.push_back(level);
      level.fewest_edges = level.edges + 1;
      level.forecast = 0;
    }
  }
}

std::size_t Levels::usual_count() const {
  const auto last = std::find_if(levels_.rbegin(), levels_.rend(), [&](const Level& level) {
    return level.rank <= usual_rank && (level.size <= 2 || inputs() == 0);
  });
  return static_cast<std::size_t>(levels_.rend() - last);
}

void Levels::add_blocks(Level& level, std::size_t group) {
  struct Tuple {
    std::vector<std::pair<const Enumeration*, std::size_t>> lists{};
    std::size_t states = 0;
    std::size_t edges = 0;
    std::uint64_t count = 1;
  };
  const Variants& variants = *level.variants[group];
  const Alphabet alphabet = variants.choices.front().alphabet();
  std::vector<Tuple> tuples(1);
  for (std::size_t input = 0; input < groups_[group].front()->shapes.size(); ++input) {
    const Needs needs = needs_of_input(*groups_[group].front(), input);
    for (const Tuple& before : std::exchange(tuples, {})) {
      for (std::size_t states = 0; states <= states_within(needs, level.size); ++states) {
        const std::size_t most_edges =
            std::min(level.edges - before.edges, states * states * (level.symbols + 1));
        for (std::size_t edges = 0; edges <= most_edges; ++edges) {
          const Enumeration& list = catalogue_.list({level.symbols, states, needs.shape, edges}, alphabet,
                                                    needs, capabilities_.definitions);
          Tuple longer{before.lists, std::max(before.states, states), before.edges + edges,
                       before.count * list.size()};
          longer.lists.emplace_back(&list, input);
          tuples.insert(tuples.end(), longer.count > 0 ? 1 : 0, longer);
        }
      }
    }
  }
  for (Tuple& tuple : tuples) {
    const bool is_new = inputs() == 0 || std::max<std::size_t>(tuple.states, 1) == level.size;
    if (is_new && tuple.edges >= level.fewest_edges && variants.count > 0) {
      std::ranges::stable_sort(tuple.lists, {}, [](const auto& list) { return list.first->size(); });
      const std::uint64_t start = std::exchange(level.end, level.end + tuple.count * variants.count);
      level.blocks.push_back({start, level.end, &variants, std::move(tuple.lists)});
    }
  }
}

const Levels::Level& Levels::open(std::size_t number) {
  for (; opened_ <= number; ++opened_) {
    Level& level = levels_[opened_];
    level.end = opened_ == 0 ? 0 : levels_[opened_ - 1].end;
    for (std::size_t group = 0; group < groups_.size(); ++group) {
      add_blocks(level, group);
    }
  }
  return levels_[number];
}

const Levels::Block& Levels::block_at(std::uint64_t position) const {
  const std::span<const Level> levels = opened();
  const Level& level = *std::ranges::upper_bound(levels, position, {}, &Level::end);
  return *std::ranges::upper_bound(level.blocks, position, {}, &Block::end);
}

}  // namespace kleenecheck::detail

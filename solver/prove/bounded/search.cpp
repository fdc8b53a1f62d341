// Shares the time among the sizes of operands, and makes a counterexample smaller.
#include <kleenecheck/solver/prove/bounded/bounded.hpp>

#include <algorithm>
#include <cmath>
#include <deque>
#include <numeric>
#include <set>

#include <kleenecheck/model/base/base.hpp>
#include <kleenecheck/model/definitions/definitions.hpp>

namespace kleenecheck::detail::rules {
namespace {

std::size_t labels_told_apart(const Rule& rule) {
  std::set<std::size_t> labels;
  bool compares_labels = false;
  const Tree whole = whole_of(rule);
  for (const Tree* part : nodes_in(whole)) {
    if (part->form == Form::variable && part->sort.of == Sort::Of::label) {
      labels.insert(part->index);
    }
    compares_labels =
        compares_labels || (part->form == Form::equal && part->parts[0].sort.of == Sort::Of::label &&
                            part->parts[0].form == part->parts[1].form);
  }
  return compares_labels ? labels.size() : 0;
}

/// Two, or as many as one rule, the heading or the claim can tell apart.
std::size_t symbols_worth_trying(const Construction& construction) {
  using Parameter = Construction::Parameter;
  std::size_t most = 1 + static_cast<std::size_t>(std::ranges::count(
                             construction.parameters, Parameter::Type::symbol, &Parameter::type));
  for (const Rule& rule : construction.rules) {
    most = std::max(most, labels_told_apart(rule));
  }
  if (construction.definition) {
    most = std::max(most, static_cast<std::size_t>(std::ranges::count_if(construction.definition->variables,
                                                                         &Variable::is_symbol)));
  }
  return std::clamp<std::size_t>(most, 2, 5);
}

/// The operands' numbers of states, by their sum. One state counts as less than none.
std::vector<std::vector<std::size_t>> sizes_up_to(std::size_t operands, std::size_t states) {
  std::vector<std::vector<std::size_t>> sizes = {{}};
  for (std::size_t operand = 0; operand < operands; ++operand) {
    std::vector<std::vector<std::size_t>> longer;
    for (const std::vector<std::size_t>& earlier : sizes) {
      for (std::size_t count = 0; count <= states; ++count) {
        longer.emplace_back(earlier).push_back(count);
      }
    }
    sizes = std::move(longer);
  }
  const auto weight = [&](const std::vector<std::size_t>& counts) {
    return std::accumulate(
        counts.begin(), counts.end(), std::size_t{0},
        [&](std::size_t sum, std::size_t count) { return sum + (count == 0 ? 8 + 1 : 8 * count); });
  };
  std::stable_sort(sizes.begin(), sizes.end(),
                   [&](const auto& left, const auto& right) { return weight(left) < weight(right); });
  // What has no operand of the full size has been tried with fewer states.
  std::erase_if(sizes, [&](const std::vector<std::size_t>& counts) {
    return states > 1 && std::count(counts.begin(), counts.end(), states) == 0;
  });
  return sizes;
}

/// One size of operands, and how far it has got.
struct Level {
  Universe universe;
  /// Questions with lower numbers have the answer no.
  std::size_t asked = 0;
  double seconds = 0;
  double slice = 0.1;
  /// How often the next question has been too hard.
  std::size_t setbacks = 0;

  Level(const Construction& construction, std::size_t states, std::size_t symbols, Prover& prover)
      : universe(construction, states, symbols, prover) {}
};

/// The sizes share the time equally, so that long words on small operands do not keep it from short words on
/// larger ones.
class Search {
 public:
  Search(const Construction& construction, const SearchLimits& limits, Prover& prover,
         const std::function<void(const SearchProgress&)>& note)
      : construction_(construction),
        limits_(limits),
        prover_(prover),
        note_(note),
        symbols_(symbols_worth_trying(construction)),
        most_states_(construction.operands.empty() ? 1 : limits.states.value_or(SIZE_MAX)) {}

  void run() {
    for (;;) {
      open_a_level();
      std::optional<std::size_t> next;
      for (std::size_t level = 0; level < levels_.size(); ++level) {
        const bool may_go_on = levels_[level].asked <= last_question(level);
        next = may_go_on && (!next || levels_[level].seconds < levels_[*next].seconds) ? level : next;
      }
      if (!next) {
        progress_.is_complete =
            levels_.size() >= std::min<std::size_t>(limits_.states ? SIZE_MAX : 2, most_states_);
        return note_(progress_);
      }
      const z3::check_result result = ask(*next, levels_[*next].slice);
      if (result == z3::sat || (result == z3::unknown && look_ahead(*next))) {
        return shrink(*next);
      }
    }
  }

 private:
  std::size_t last_question(std::size_t level) const {
    return limits_.length.value_or(std::max<std::size_t>(2 * level + 8, 12)) + 1;
  }

  void open_a_level() {
    // The largest so far must have got as far as words of its size, or have had its time.
    const std::size_t size = levels_.size();
    const bool is_due = size == 0 || levels_.back().asked > std::min(size + 1, last_question(size - 1)) ||
                        levels_.back().seconds > 0.02 * std::pow(3.0, static_cast<double>(size) - 1);
    if (is_out_of_room_ || size >= most_states_ || !is_due) {
      return;
    }
    const Stopwatch watch;
    try {
      levels_.emplace_back(construction_, size + 1, symbols_, prover_).seconds = watch.seconds();
    } catch (const OutOfReach&) {
      is_out_of_room_ = true;
    }
  }

  z3::check_result ask(std::size_t place, double seconds) {
    Level& level = levels_[place];
    const Stopwatch watch;
    const z3::check_result result = level.universe.check({level.universe.question(level.asked)}, seconds);
    level.seconds += watch.seconds();
    if (result == z3::unsat) {
      level.universe.rule_out(level.asked++);
      note_bound();
    } else if (result == z3::sat) {
      note_suspect(place, level.asked);
    } else {
      level.slice *= 1.3;
    }
    return result;
  }

  /// To find a counterexample is often far easier than to show that there is none with a shorter word.
  bool look_ahead(std::size_t place) {
    constexpr std::size_t furthest = 5;
    Level& level = levels_[place];
    const std::size_t question =
        std::min(level.asked + 1 + level.setbacks++ % furthest, last_question(place));
    const Stopwatch watch;
    const bool is_found = level.universe.check({level.universe.question(question)}, level.slice) == z3::sat;
    level.seconds += watch.seconds();
    if (is_found) {
      note_suspect(place, question);
    }
    return is_found;
  }

  void note_suspect(std::size_t place, std::size_t question) {
    found_at_ = question;
    progress_.suspect = levels_[place].universe.suspect(question);
    note_(progress_);
  }

  /// Of the rectangles that are done, the one that is most nearly square.
  void note_bound() {
    std::pair<std::size_t, std::size_t> best;
    for (std::size_t level = 0; level < levels_.size(); ++level) {
      // A level has the smaller operands too.
      if (levels_[level].asked < 2) {
        continue;
      }
      const std::size_t length = levels_[level].asked - 2;
      if (const std::pair score(std::min(level + 1, length + 1), level); score >= best) {
        best = score;
        progress_.bound = {level + 1, length, symbols_};
      }
    }
    note_(progress_);
  }

  /// Each step has only so much time, so that a counterexample is not kept waiting for long.
  void shrink(std::size_t place) {
    for (std::size_t smaller = 0; smaller < place; ++smaller) {
      const Deadline enough = prover_.deadline().within(1.5);
      const std::size_t last = std::min(std::max(found_at_ + 2, 2 * smaller + 6), last_question(smaller));
      while (levels_[smaller].asked <= last && smaller < place && !enough.has_passed()) {
        levels_[smaller].slice = 0.15;
        const z3::check_result result = ask(smaller, levels_[smaller].slice);
        place = result == z3::sat || (result == z3::unknown && look_ahead(smaller)) ? smaller : place;
      }
    }
    Universe& universe = levels_[place].universe;
    Formulas assumptions;
    const std::size_t question = least_sizes(place, assumptions);
    const auto accepts = [&](const Formulas& more) {
      Formulas trial = assumptions;
      trial.insert(trial.end(), more.begin(), more.end());
      const bool holds_already =
          std::ranges::all_of(more, [&](const z3::expr& formula) { return universe.is_true(formula); });
      const bool holds = holds_already || universe.check(trial, 0.2) == z3::sat;
      if (holds) {
        assumptions = std::move(trial);
      }
      return holds;
    };
    for (std::size_t count = 0;
         count <= symbols_ && !accepts(universe.has_symbols(count < 2 ? 1 - count : count));) {
      ++count;
    }
    for (const z3::expr& feature : universe.features()) {
      accepts({feature.is_not() ? feature.arg(0) : !feature});
    }
    note_suspect(place, question);
  }

  /// The least sum of sizes, and then the shortest word. Returns the question, and sets the assumptions that
  /// keep all that.
  std::size_t least_sizes(std::size_t place, Formulas& assumptions) {
    Universe& universe = levels_[place].universe;
    const std::size_t first = levels_[place].asked;
    const Deadline enough = prover_.deadline().within(2);
    for (const std::vector<std::size_t>& counts : sizes_up_to(construction_.operands.size(), place + 1)) {
      Formulas sizes;
      for (std::size_t operand = 0; operand < counts.size(); ++operand) {
        const Formulas of_operand = universe.has_states(operand, counts[operand]);
        sizes.insert(sizes.end(), of_operand.begin(), of_operand.end());
      }
      for (std::size_t question = first;
           question <= std::min(found_at_ + 2, last_question(place)) && !enough.has_passed(); ++question) {
        assumptions = sizes;
        assumptions.push_back(universe.question(question));
        if (universe.check(assumptions, 0.2) == z3::sat) {
          return question;
        }
      }
    }
    assumptions = {universe.question(found_at_)};
    return found_at_;
  }

  const Construction& construction_;
  const SearchLimits& limits_;
  Prover& prover_;
  const std::function<void(const SearchProgress&)>& note_;
  std::size_t symbols_;
  std::size_t most_states_;
  std::deque<Level> levels_;
  bool is_out_of_room_ = false;
  /// The question that the suspect answers.
  std::size_t found_at_ = 0;
  SearchProgress progress_;
};

}  // namespace

void search_for_counterexample(const Construction& construction, const SearchLimits& limits, Prover& prover,
                               const std::function<void(const SearchProgress&)>& note) {
  Search(construction, limits, prover, note).run();
}

}  // namespace kleenecheck::detail::rules

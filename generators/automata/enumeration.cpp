// A numbered automaton is a row of digits, each a set of states: the initial states, the final ones, and the
// targets of each state and label. Of the rows that renaming turns into each other, the least is kept.
#include <kleenecheck/generators/automata/enumeration.hpp>

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <numeric>

namespace kleenecheck::detail {
namespace {

using Digit = std::uint16_t;
using Row = std::span<const Digit>;

constexpr std::size_t initial_digit = 0;
constexpr std::size_t final_digit = 1;
constexpr std::size_t first_cell = 2;

/// Which rows have a shape. Each digit can meet every need but `trimmed` by itself.
class Layout {
 public:
  Layout(std::size_t symbols, std::size_t states, Shape shape)
      : symbols_(symbols),
        states_(states),
        labels_(symbols + (includes(shape, Shape::no_epsilon) ? 0 : 1)),
        shape_(shape) {}

  std::size_t states() const { return states_; }
  std::size_t labels() const { return labels_; }
  std::size_t digits() const { return first_cell + states_ * labels_; }
  std::size_t cell(std::size_t state, std::size_t label) const {
    return first_cell + state * labels_ + label;
  }

  /// The members that a digit may have.
  std::size_t fewest(std::size_t digit) const {
    const bool is_complete = includes(shape_, Shape::complete);
    if (digit < first_cell) {
      return digit == initial_digit && (is_complete || includes(shape_, Shape::single_initial)) ? 1 : 0;
    }
    return is_complete && (digit - first_cell) % labels_ < symbols_ ? 1 : 0;
  }
  std::size_t most(std::size_t digit) const {
    const bool is_single = (includes(shape_, Shape::deterministic) && digit != final_digit) ||
                           (includes(shape_, Shape::single_initial) && digit == initial_digit);
    return is_single ? std::min<std::size_t>(states_, 1) : states_;
  }

 private:
  std::size_t symbols_;
  std::size_t states_;
  std::size_t labels_;
  Shape shape_;
};

double ways_to_choose(std::size_t count, std::size_t chosen) {
  double ways = 1;
  for (std::size_t taken = 0; taken < chosen; ++taken) {
    ways = ways * static_cast<double>(count - taken) / static_cast<double>(taken + 1);
  }
  return ways;
}

/// Whether the row gets less if its state `old_of[i]` is renamed to i.
bool gets_less(Row row, const Layout& layout, Row old_of) {
  const auto renamed = [&](unsigned old) {
    unsigned set = 0;
    for (std::size_t state = 0; state < old_of.size(); ++state) {
      set |= (old >> old_of[state] & 1U) << state;
    }
    return set;
  };
  for (std::size_t digit = 0; digit < first_cell; ++digit) {
    if (const unsigned set = renamed(row[digit]); set != row[digit]) {
      return set < row[digit];
    }
  }
  for (std::size_t state = 0; state < old_of.size(); ++state) {
    for (std::size_t label = 0; label < layout.labels(); ++label) {
      const unsigned own = row[layout.cell(state, label)];
      if (const unsigned set = renamed(row[layout.cell(old_of[state], label)]); set != own) {
        return set < own;
      }
    }
  }
  return false;
}

bool is_least(Row row, const Layout& layout) {
  std::array<Digit, Enumeration::most_states> numbers{};
  const std::span<Digit> old_of = std::span(numbers).first(layout.states());
  std::iota(old_of.begin(), old_of.end(), Digit{0});
  while (std::next_permutation(old_of.begin(), old_of.end())) {
    if (gets_less(row, layout, old_of)) {
      return false;
    }
  }
  return true;
}

Nfa automaton_of(Row row, const Layout& layout, const Alphabet& alphabet) {
  NfaBuilder result(alphabet);
  result.add_states(layout.states());
  for (const State source : IdRange<State>(layout.states())) {
    if ((row[initial_digit] >> index(source) & 1U) != 0) {
      result.mark_initial(source);
    }
    if ((row[final_digit] >> index(source) & 1U) != 0) {
      result.mark_final(source);
    }
    for (std::size_t label = 0; label < layout.labels(); ++label) {
      for (unsigned targets = row[layout.cell(index(source), label)]; targets != 0; targets &= targets - 1) {
        result.add_edge(source, label < alphabet.size() ? symbol_at(label) : epsilon,
                        state_at(static_cast<std::size_t>(std::countr_zero(targets))));
      }
    }
  }
  return std::move(result).build();
}

/// Counts through the rows of a layout, with the first digit turning fastest.
class Odometer {
 public:
  Odometer(const Layout& layout, std::optional<std::size_t> edges)
      : layout_(layout), is_exact_(edges.has_value()), left_(edges.value_or(0)), row_(layout.digits()) {
    for (std::size_t digit = 0; digit < row_.size(); ++digit) {
      const bool is_cell = digit >= first_cell;
      fewest_below_.push_back(fewest_below_.back() + (is_cell ? layout.fewest(digit) : 0));
      most_below_.push_back(most_below_.back() + (is_cell ? layout.most(digit) : 0));
    }
  }

  template <typename Visit>
  void run(Visit visit) {
    if (is_exact_ && left_ > most_below_.back()) {
      return;
    }
    std::size_t digit = row_.size() - 1;
    for (unsigned from = 0; digit < row_.size();) {
      if (!set_from(digit, from)) {
        from = ++digit < row_.size() ? release(digit) : 0;
      } else if (digit > 0) {
        --digit;
        from = 0;
      } else {
        visit(Row(row_));
        from = release(digit);
      }
    }
  }

 private:
  /// Gives the digit its first value from `from` on with which the row can be completed, if there is one.
  bool set_from(std::size_t digit, unsigned from) {
    const bool counts = is_exact_ && digit >= first_cell;
    const std::size_t fewest = layout_.fewest(digit);
    const std::size_t most = layout_.most(digit);
    for (unsigned set = from; set < 1U << layout_.states(); ++set) {
      const auto members = static_cast<std::size_t>(std::popcount(set));
      // In a least row, the initial states come first.
      if (members >= fewest && members <= most && (digit != initial_digit || std::has_single_bit(set + 1)) &&
          (!counts || (members + fewest_below_[digit] <= left_ && members + most_below_[digit] >= left_))) {
        row_[digit] = static_cast<Digit>(set);
        left_ -= counts ? members : 0;
        return true;
      }
    }
    return false;
  }

  /// Takes the digit's edges back, and returns its next value.
  unsigned release(std::size_t digit) {
    left_ += is_exact_ && digit >= first_cell ? static_cast<std::size_t>(std::popcount(row_[digit])) : 0;
    return row_[digit] + 1U;
  }

  const Layout& layout_;
  bool is_exact_;
  std::size_t left_;
  std::vector<Digit> row_;
  /// By digit: the edges that the digits before it can have.
  std::vector<std::size_t> fewest_below_{0};
  std::vector<std::size_t> most_below_{0};
};

}  // namespace

std::vector<Enumeration::Forecast> Enumeration::forecast(std::size_t symbols, std::size_t states,
                                                         Shape shape) {
  const Layout layout(symbols, states, shape);
  Forecast marks{0, 0};
  const double finals = std::exp2(static_cast<double>(states));
  for (std::size_t starts = layout.fewest(initial_digit); starts <= layout.most(initial_digit); ++starts) {
    marks.candidates += finals;
    marks.automata += finals * ways_to_choose(states, starts) / std::tgamma(static_cast<double>(states + 1));
  }
  std::vector<Forecast> by_edges = {marks};
  for (std::size_t digit = first_cell; digit < layout.digits(); ++digit) {
    std::vector<Forecast> longer(by_edges.size() + layout.most(digit), {0, 0});
    for (std::size_t members = layout.fewest(digit); members <= layout.most(digit); ++members) {
      const double ways = ways_to_choose(states, members);
      for (std::size_t edges = 0; edges < by_edges.size(); ++edges) {
        longer[edges + members].candidates += ways * by_edges[edges].candidates;
        longer[edges + members].automata += ways * by_edges[edges].automata;
      }
    }
    by_edges = std::move(longer);
  }
  return by_edges;
}

Enumeration::Enumeration(const Size& size, const Alphabet& alphabet,
                         const std::function<bool(const Nfa&)>& is_wanted)
    : size_(size), width_(Layout(size.symbols, size.states, size.shape).digits()) {
  const Layout layout(size.symbols, size.states, size.shape);
  const auto is_kept = [&](Row row) {
    if (!is_wanted && !includes(size.shape, Shape::trimmed)) {
      return true;
    }
    const Nfa automaton = automaton_of(row, layout, alphabet);
    return has_shape(automaton, size.shape) && (!is_wanted || is_wanted(automaton));
  };
  Odometer(layout, size.edges).run([&](Row row) {
    if (is_least(row, layout) && is_kept(row)) {
      digits_.insert(digits_.end(), row.begin(), row.end());
    }
  });
}

Nfa Enumeration::at(std::size_t position, const Alphabet& alphabet) const {
  return automaton_of(Row(digits_).subspan(position * width_, width_),
                      Layout(size_.symbols, size_.states, size_.shape), alphabet);
}

}  // namespace kleenecheck::detail

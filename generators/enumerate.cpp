// A numbered automaton is a row of digits, each a set of states: the initial states, the final ones, and the
// targets of each state and label. Of the rows that renaming turns into each other, the least is kept.
#include <kleenecheck/generators/enumerate.hpp>

#include <absl/container/inlined_vector.h>

#include <algorithm>
#include <limits>
#include <numeric>

#include <kleenecheck/model/errors.hpp>

namespace kleenecheck::generators {
namespace {

using Set = std::uint32_t;
using Row = absl::InlinedVector<Set, 24>;

constexpr std::size_t initial_digit = 0;
constexpr std::size_t final_digit = 1;
constexpr std::size_t first_cell = 2;

/// Which rows have a shape, and how they are counted through. The values that a digit takes meet every
/// need but `trimmed` by themselves.
class Layout {
 public:
  Layout(std::size_t symbols, std::size_t states, Shape shape)
      : symbols_(symbols),
        states_(states),
        labels_(symbols + (includes(shape, Shape::no_epsilon) ? 0 : 1)),
        deterministic_(includes(shape, Shape::deterministic)),
        complete_(includes(shape, Shape::complete)),
        fewest_initial_(complete_ || includes(shape, Shape::single_initial) ? 1 : 0),
        most_initial_(deterministic_ || includes(shape, Shape::single_initial)
                          ? std::min<std::size_t>(states, 1)
                          : states) {}

  std::size_t digits() const { return first_cell + states_ * labels_; }
  std::size_t cell(std::size_t state, std::size_t label) const {
    return first_cell + state * labels_ + label;
  }
  std::size_t labels() const { return labels_; }

  std::size_t radix(std::size_t digit) const {
    if (digit == initial_digit) {
      return most_initial_ + 1 - fewest_initial_;
    }
    const std::size_t sets = deterministic_ && digit != final_digit ? states_ + 1 : std::size_t{1} << states_;
    return sets - (must_not_be_empty(digit) ? 1 : 0);
  }

  Row decode(std::uint32_t code) const {
    Row row(digits());
    for (std::size_t digit = 0; digit < row.size(); ++digit) {
      const auto base = static_cast<std::uint32_t>(radix(digit));
      const std::uint32_t value = code % base + (must_not_be_empty(digit) ? 1 : 0);
      code /= base;
      if (digit == initial_digit) {
        // In a least row, the initial states come first.
        row[digit] = (Set{1} << (fewest_initial_ + value)) - 1;
      } else {
        row[digit] = deterministic_ && digit != final_digit ? (Set{1} << value) / 2 : value;
      }
    }
    return row;
  }

 private:
  bool must_not_be_empty(std::size_t digit) const {
    return complete_ && digit >= first_cell && (digit - first_cell) % labels_ < symbols_;
  }

  std::size_t symbols_;
  std::size_t states_;
  std::size_t labels_;
  bool deterministic_;
  bool complete_;
  std::size_t fewest_initial_;
  std::size_t most_initial_;
};

/// Whether the row gets less if its state `old_of[i]` is renamed to i.
bool gets_less(const Row& row, const Layout& layout, const Row& old_of) {
  for (std::size_t digit = 0; digit < row.size(); ++digit) {
    const std::size_t place = digit - first_cell;
    const Set old =
        row[digit < first_cell ? digit
                               : layout.cell(old_of[place / layout.labels()], place % layout.labels())];
    Set renamed = 0;
    for (std::size_t state = 0; state < old_of.size(); ++state) {
      renamed |= (old >> old_of[state] & 1U) << state;
    }
    if (renamed != row[digit]) {
      return renamed < row[digit];
    }
  }
  return false;
}

bool is_least(const Row& row, const Layout& layout, std::size_t states) {
  Row old_of(states);
  std::iota(old_of.begin(), old_of.end(), 0U);
  while (std::next_permutation(old_of.begin(), old_of.end())) {
    if (gets_less(row, layout, old_of)) {
      return false;
    }
  }
  return true;
}

Nfa automaton_of(const Row& row, const Layout& layout, const Alphabet& alphabet, std::size_t states) {
  NfaBuilder result(alphabet);
  result.add_states(states);
  for (const State state : IdRange<State>(states)) {
    const auto holds_state = [&](std::size_t digit) { return (row[digit] >> index(state) & 1U) != 0; };
    if (holds_state(initial_digit)) {
      result.mark_initial(state);
    }
    if (holds_state(final_digit)) {
      result.mark_final(state);
    }
    for (std::size_t source = 0; source < states; ++source) {
      for (std::size_t label = 0; label < layout.labels(); ++label) {
        if (holds_state(layout.cell(source, label))) {
          result.add_edge(state_at(source), label < alphabet.size() ? symbol_at(label) : epsilon, state);
        }
      }
    }
  }
  return std::move(result).build();
}

}  // namespace

double AllAutomata::candidates(std::size_t symbols, std::size_t states, Shape shape) {
  if (states >= std::numeric_limits<Set>::digits) {
    return std::numeric_limits<double>::infinity();
  }
  const Layout layout(symbols, states, shape);
  double count = 1;
  for (std::size_t digit = 0; digit < layout.digits(); ++digit) {
    count *= static_cast<double>(layout.radix(digit));
  }
  return count;
}

AllAutomata::AllAutomata(Alphabet alphabet, std::size_t states, Shape shape)
    : alphabet_(std::move(alphabet)), states_(states), shape_(shape) {
  const double count = candidates(alphabet_.size(), states, shape);
  if (count > UINT32_MAX) {
    throw BudgetExceeded("there are too many automata of " + std::to_string(states) + " states to list");
  }
  const Layout layout(alphabet_.size(), states, shape);
  for (std::uint32_t code = 0; code < static_cast<std::uint32_t>(count); ++code) {
    const Row row = layout.decode(code);
    if (is_least(row, layout, states) && (!includes(shape, Shape::trimmed) ||
                                          has_shape(automaton_of(row, layout, alphabet_, states), shape))) {
      codes_.push_back(code);
    }
  }
}

Nfa AllAutomata::operator[](std::size_t position) const {
  const Layout layout(alphabet_.size(), states_, shape_);
  return automaton_of(layout.decode(codes_.at(position)), layout, alphabet_, states_);
}

}  // namespace kleenecheck::generators

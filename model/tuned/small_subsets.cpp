// The subset construction for a handful of states, where a set is its own place in a table on the stack.
#include <array>
#include <bit>
#include <utility>

#include <kleenecheck/model/tuned/tuned.hpp>

namespace kleenecheck::detail {
namespace {

constexpr std::size_t most_tabled_states = 6;
constexpr std::size_t most_tabled_symbols = 8;

using ByState = std::array<std::uint64_t, most_tabled_states>;

std::uint64_t joined_over(std::uint64_t set, const ByState& values) {
  std::uint64_t all = 0;
  for (; set != 0; set &= set - 1) {
    all |= values[static_cast<std::size_t>(std::countr_zero(set))];
  }
  return all;
}

ByState closures_of(const Nfa& operand) {
  ByState closures = {1, 2, 4, 8, 16, 32};
  for (bool grew = operand.has_epsilon(); std::exchange(grew, false);) {
    for (const Edge& edge : operand.edges()) {
      std::uint64_t& closure = closures[index(edge.source)];
      if (edge.symbol == epsilon && (closures[index(edge.target)] & ~closure) != 0) {
        closure |= closures[index(edge.target)];
        grew = true;
      }
    }
  }
  return closures;
}

}  // namespace

std::optional<Dfa> small_subsets(const Nfa& operand, EmptySet empty_set, const Budget& budget) {
  const std::size_t symbols = operand.alphabet().size();
  if (operand.state_count() > most_tabled_states || symbols > most_tabled_symbols ||
      !operand.names().empty()) {
    return std::nullopt;
  }
  const ByState closures = closures_of(operand);
  ByState moves{};  // A byte a symbol.
  for (const Edge& edge : operand.edges()) {
    moves[index(edge.source)] |=
        edge.symbol == epsilon ? 0 : closures[index(edge.target)] << 8 * index(edge.symbol);
  }
  std::uint64_t start = 0;
  std::uint64_t ends = 0;
  for (const State state : operand.states()) {
    start |= operand.is_initial(state) ? closures[index(state)] : 0;
    ends |= operand.is_final(state) ? std::uint64_t{1} << index(state) : 0;
  }

  std::array<std::uint8_t, std::size_t{1} << most_tabled_states> sets{};
  std::array<std::uint8_t, sets.size()> numbers{};  // By set, plus one.
  std::size_t count = 1;
  sets[0] = static_cast<std::uint8_t>(start);
  numbers[start] = 1;
  NfaBuilder result(operand.alphabet());
  result.mark_initial(result.add_state());
  for (std::size_t source = 0; source < count; ++source) {
    if ((sets[source] & ends) != 0) {
      result.mark_final(state_at(source));
    }
    const std::uint64_t targets = joined_over(sets[source], moves);
    for (std::size_t symbol = 0; symbol < symbols; ++symbol) {
      const auto target = static_cast<std::uint8_t>(targets >> 8 * symbol);
      if (target == 0 && empty_set == EmptySet::left_out) {
        continue;
      }
      if (numbers[target] == 0) {
        sets[count++] = target;
        numbers[target] = static_cast<std::uint8_t>(count);
        result.add_state();
      }
      result.add_edge(state_at(source), symbol_at(symbol), state_at(numbers[target] - 1U));
    }
  }
  budget.admit_states(count);
  budget.admit_edges(result.edge_count());
  return Dfa(std::move(result).build());
}

}  // namespace kleenecheck::detail

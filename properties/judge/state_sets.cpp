// Loads an automaton into the judge's sets of states.
#include <kleenecheck/properties/judge/state_sets.hpp>

#include <algorithm>

namespace kleenecheck::detail {
namespace {

Set bit(std::size_t state) { return Set{1} << state; }

}  // namespace

template <typename MoveOf>
void StateSets::load_masks(const Nfa& automaton, MoveOf move_of, std::span<const State> starts,
                           std::span<const State> ends) {
  const std::size_t count = count_;
  for (std::size_t state = 0; state < count; ++state) {
    closures_[state] = bit(state);
  }
  Set with_epsilon = 0;
  for (const Edge& edge : automaton.edges().first(automaton.has_epsilon() ? automaton.edges().size() : 0)) {
    const Move move = move_of(edge);
    const Set if_silent = move.symbol == silent ? ~Set{0} : 0;
    closures_[move.source] |= bit(move.target) & if_silent;
    with_epsilon |= bit(move.source) & if_silent;
  }
  // Warshall's algorithm. A state without an ε-edge neither gains nor passes on anything.
  for (Set vias = with_epsilon; vias != 0; vias &= vias - 1) {
    const auto via = static_cast<std::size_t>(std::countr_zero(vias));
    for (Set states = with_epsilon; states != 0; states &= states - 1) {
      Set& closure = closures_[static_cast<std::size_t>(std::countr_zero(states))];
      closure |= (closure & bit(via)) != 0 ? closures_[via] : 0;
    }
  }

  // The ε-edges go to a row of their own, which is never read.
  const std::size_t cells = (symbols_ + 1) * count;
  successors_.resize(std::max(successors_.size(), cells));
  std::fill_n(successors_.begin(), cells, 0);
  for (const Edge& edge : automaton.edges()) {
    const Move move = move_of(edge);
    successors_[(move.symbol == silent ? symbols_ : move.symbol) * count + move.source] |=
        closures_[move.target];
  }
  start_ = 0;
  for (const State state : starts) {
    start_ |= closures_[index(state)];
  }
  final_mask_ = 0;
  for (const State state : ends) {
    final_mask_ |= bit(index(state));
  }
}

void StateSets::load(const Nfa& automaton, const Alphabet& over, Direction direction) {
  // Neighbouring cases often share an operand. Each automaton has an Alphabet object of its own.
  if (is_small() && &automaton.alphabet() == &loaded_.alphabet() && over == over_ &&
      direction == direction_) {
    return;
  }
  count_ = automaton.state_count();
  loaded_ = is_small() ? automaton : Nfa();
  over_ = over;
  direction_ = direction;
  symbols_ = over.size();
  const bool same_ids = automaton.alphabet() == over;
  positions_.clear();
  for (const std::string& name :
       automaton.alphabet().names().first(same_ids ? 0 : automaton.alphabet().size())) {
    positions_.push_back(index(over.find(name).value()));
  }
  const bool forwards = direction == Direction::forwards;
  const auto move_of = [&](const Edge& edge) {
    const std::uint32_t symbol =
        same_ids || edge.symbol == epsilon ? index(edge.symbol) : positions_[index(edge.symbol)];
    return Move{index(forwards ? edge.source : edge.target), edge.symbol == epsilon ? silent : symbol,
                index(forwards ? edge.target : edge.source)};
  };
  const std::span<const State> starts = forwards ? automaton.initial() : automaton.final();
  const std::span<const State> ends = forwards ? automaton.final() : automaton.initial();
  if (is_small()) {
    load_masks(automaton, move_of, starts, ends);
  } else {
    moves_.clear();
    std::ranges::transform(automaton.edges(), std::back_inserter(moves_), move_of);
    load_lists(starts, ends);
  }
}

void StateSets::load_lists(std::span<const State> starts, std::span<const State> ends) {
  std::vector<bool> is_final(count_);
  for (const State state : ends) {
    is_final[index(state)] = true;
  }
  listed_.load(moves_, std::move(is_final), symbols_);
  std::vector<std::uint32_t> states;
  for (const State state : starts) {
    states.push_back(index(state));
  }
  start_ = listed_.closure_of(states);
}

}  // namespace kleenecheck::detail

// Loads an automaton into the judge's sets of states.
#include <kleenecheck/properties/judge/state_sets.hpp>

namespace kleenecheck::detail {
namespace {

Set bit(std::size_t state) { return Set{1} << state; }

}  // namespace

void StateSets::load(const Nfa& automaton, const Alphabet& over, Direction direction) {
  count_ = automaton.state_count();
  symbols_ = over.size();
  const bool same_ids = automaton.alphabet() == over;
  positions_.clear();
  for (const Symbol symbol : automaton.alphabet().symbols()) {
    positions_.push_back(index(same_ids ? symbol : over.find(automaton.alphabet().name(symbol)).value()));
  }
  const bool forwards = direction == Direction::forwards;
  moves_.clear();
  for (const Edge& edge : automaton.edges()) {
    moves_.push_back({index(forwards ? edge.source : edge.target),
                      edge.symbol == epsilon ? silent : positions_[index(edge.symbol)],
                      index(forwards ? edge.target : edge.source)});
  }
  const std::span<const State> starts = forwards ? automaton.initial() : automaton.final();
  const std::span<const State> ends = forwards ? automaton.final() : automaton.initial();
  if (is_small()) {
    load_masks(starts, ends);
  } else {
    load_lists(starts, ends);
  }
}

void StateSets::load_masks(std::span<const State> starts, std::span<const State> ends) {
  closures_.resize(count_);
  for (std::size_t state = 0; state < count_; ++state) {
    closures_[state] = bit(state);
  }
  Set with_epsilon = 0;
  for (const Move& move : moves_) {
    if (move.symbol == silent) {
      closures_[move.source] |= bit(move.target);
      with_epsilon |= bit(move.source);
    }
  }
  // Warshall's algorithm. A state without an ε-edge neither gains nor passes on anything.
  for_each_state(with_epsilon, [&](std::size_t via) {
    for_each_state(with_epsilon, [&](std::size_t state) {
      closures_[state] |= (closures_[state] & bit(via)) != 0 ? closures_[via] : 0;
    });
  });

  successors_.assign(symbols_ * count_, 0);
  for (const Move& move : moves_) {
    if (move.symbol != silent) {
      successors_[move.symbol * count_ + move.source] |= closures_[move.target];
    }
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

#include <kleenecheck/properties/detail/state_sets.hpp>

#include <algorithm>

#include <kleenecheck/model/errors.hpp>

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
  moves_from_.assign(count_, {});
  for (const Move& move : moves_) {
    moves_from_[move.source].push_back(move);
  }
  is_final_.assign(count_, false);
  for (const State state : ends) {
    is_final_[index(state)] = true;
  }
  taken_.assign(count_, false);
  numbers_.clear();
  listed_.clear();
  work_ = 0;
  intern({});

  std::vector<std::size_t> states;
  for (const State state : starts) {
    states.push_back(index(state));
  }
  start_ = intern(std::move(states));
}

Set StateSets::intern(std::vector<std::size_t> states) {
  std::vector<std::size_t> closed;
  while (!states.empty()) {
    const std::size_t state = states.back();
    states.pop_back();
    if (taken_[state]) {
      continue;
    }
    taken_[state] = true;
    closed.push_back(state);
    for (const Move& move : moves_from_[state]) {
      if (move.symbol == silent) {
        states.push_back(move.target);
      }
    }
  }
  bool accepts = false;
  for (const std::size_t state : closed) {
    taken_[state] = false;
    accepts = accepts || is_final_[state];
  }
  std::sort(closed.begin(), closed.end());

  // This keeps the table within about 30 MB. The constant stands for an entry's own bookkeeping.
  constexpr std::size_t most_work = 3'000'000;
  const auto [entry, is_new] = numbers_.try_emplace(std::move(closed), listed_.size());
  if (is_new) {
    listed_.push_back({&entry->first, accepts, {}});
    work_ += entry->first.size() + 20;
    if (work_ > most_work) {
      throw BudgetExceeded("a value has too many sets of states to judge");
    }
  }
  return entry->second;
}

Set StateSets::step_listed(Set set, std::size_t symbol) {
  while (listed_[set].successors.size() <= symbol) {
    std::vector<std::size_t> targets;
    for (const std::size_t state : *listed_[set].states) {
      for (const Move& move : moves_from_[state]) {
        if (move.symbol == listed_[set].successors.size()) {
          targets.push_back(move.target);
        }
      }
    }
    const Set next = intern(std::move(targets));
    listed_[set].successors.push_back(next);
  }
  return listed_[set].successors[symbol];
}

Set StateSets::join_listed(Set left, Set right) {
  if (left == 0 || right == 0 || left == right) {
    return std::max(left, right);
  }
  std::vector<std::size_t> both = *listed_[left].states;
  both.insert(both.end(), listed_[right].states->begin(), listed_[right].states->end());
  return intern(std::move(both));
}

}  // namespace kleenecheck::detail

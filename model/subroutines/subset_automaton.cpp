#include <kleenecheck/model/subroutines/subset_automaton.hpp>

#include <algorithm>
#include <vector>

namespace kleenecheck::detail {

SubsetAutomaton::SubsetAutomaton(Nfa automaton, const Budget& budget)
    : automaton_(std::move(automaton)), budget_(budget), closure_(automaton_) {
  classify_symbols();
  targets_.resize(first_of_class_.size());
  intern_closure();
  for (const State start : automaton_.initial()) {
    closure_.add(start);
  }
  start_ = intern_closure();
}

void SubsetAutomaton::classify_symbols() {
  const Alphabet& alphabet = automaton_.alphabet();
  // With so few symbols, finding the classes costs more than they save.
  if (alphabet.size() <= 4) {
    for (const Symbol symbol : alphabet.symbols()) {
      class_of_.push_back(index(symbol));
      first_of_class_.push_back(symbol);
    }
    return;
  }
  std::vector<std::vector<std::uint32_t>> ends(alphabet.size());
  for (const Edge& edge : automaton_.edges()) {
    if (edge.symbol != epsilon) {
      ends[index(edge.symbol)].push_back(index(edge.source));
      ends[index(edge.symbol)].push_back(index(edge.target));
    }
  }
  SequenceTable classes;
  for (const Symbol symbol : alphabet.symbols()) {
    class_of_.push_back(classes.intern(ends[index(symbol)]));
    if (class_of_.back() == first_of_class_.size()) {
      first_of_class_.push_back(symbol);
    }
  }
}

SubsetAutomaton::Set SubsetAutomaton::intern_closure() {
  const std::span<const std::uint32_t> members = closure_.sorted();
  const Set set = sets_.intern(members);
  if (set == notes_.size()) {
    budget_.admit_states(set);
    const bool accepts = std::ranges::any_of(
        members, [&](std::uint32_t state) { return automaton_.is_final(state_at(state)); });
    notes_.push_back({unexpanded, accepts});
  }
  closure_.clear();
  return set;
}

void SubsetAutomaton::expand(Set set) {
  budget_.admit_cells(sets_.cells() + successors_.size());
  for (const std::uint32_t state : sets_[set]) {
    for (const Edge& edge : automaton_.edges(state_at(state))) {
      if (edge.symbol != epsilon && first_of_class_[class_of_[index(edge.symbol)]] == edge.symbol) {
        targets_[class_of_[index(edge.symbol)]].push_back(edge.target);
      }
    }
  }
  for (auto& targets : targets_) {
    for (const State target : targets) {
      closure_.add(target);
    }
    successors_.push_back(targets.empty() ? empty : intern_closure());
    targets.resize(0);  // Unlike clear(), this keeps the capacity.
  }
  notes_[set].row = rows_++;
}

}  // namespace kleenecheck::detail

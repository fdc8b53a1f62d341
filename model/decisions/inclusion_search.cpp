#include <kleenecheck/model/decisions/inclusion_search.hpp>

#include <algorithm>
#include <utility>

namespace kleenecheck::detail {

InclusionSearch::InclusionSearch(Nfa accepting, Nfa rejecting, const Budget& budget, Evidence evidence)
    : accepting_(std::move(accepting)),
      rejecting_(std::move(rejecting), budget),
      budget_(budget),
      evidence_(evidence),
      closure_(accepting_),
      seen_(15) {
  for (const State start : accepting_.initial()) {
    closure_.add(start);
  }
  add_node(0, epsilon, rejecting_.start());
}

void InclusionSearch::advance() {
  if (finished()) {
    return;
  }
  if (evidence_ == Evidence::any) {
    const std::uint32_t newest = pending_.back();
    pending_.pop_back();
    expand(newest);
    return;
  }
  const std::size_t level = pending_.size();
  for (std::size_t position = 0; position < level; ++position) {
    expand(pending_[position]);
  }
  pending_.erase(pending_.begin(), pending_.begin() + level);
}

void InclusionSearch::expand(std::uint32_t node) {
  absl::InlinedVector<std::pair<Symbol, State>, 32> moves;
  for (std::uint32_t state = nodes_[node].first_state; state < nodes_[node].end_state; ++state) {
    for (const Edge& edge : accepting_.edges(states_[state])) {
      if (edge.symbol != epsilon) {
        moves.emplace_back(edge.symbol, edge.target);
      }
    }
  }
  std::sort(moves.begin(), moves.end());
  for (std::size_t move = 0; move < moves.size() && !found_; ++move) {
    const auto [symbol, target] = moves[move];
    closure_.add(target);
    if (move + 1 == moves.size() || moves[move + 1].first != symbol) {
      add_node(node, symbol, rejecting_.next(nodes_[node].set, symbol));
    }
  }
}

void InclusionSearch::add_node(std::uint32_t parent, Symbol symbol, SubsetAutomaton::Set set) {
  const auto first = static_cast<std::uint32_t>(states_.size());
  bool accepted = false;
  for (const std::uint32_t state : closure_.members()) {
    if (seen_.insert(std::uint64_t{set} << 32U | state).second) {
      states_.push_back(state_at(state));
      accepted = accepted || accepting_.is_final(state_at(state));
    }
  }
  closure_.clear();
  if (states_.size() == first) {
    return;
  }
  budget_.admit_states(nodes_.size());
  budget_.admit_cells(6 * states_.size());
  pending_.push_back(static_cast<std::uint32_t>(nodes_.size()));
  nodes_.push_back({parent, symbol, set, first, static_cast<std::uint32_t>(states_.size())});

  if (accepted && !rejecting_.accepts(set)) {
    std::vector<Symbol> word;
    for (std::uint32_t node = pending_.back(); node != 0; node = nodes_[node].parent) {
      word.push_back(nodes_[node].symbol);
    }
    std::reverse(word.begin(), word.end());
    found_ = std::move(word);
  }
}

}  // namespace kleenecheck::detail

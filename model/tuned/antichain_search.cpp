#include <kleenecheck/model/tuned/antichain_search.hpp>

#include <kleenecheck/model/errors.hpp>

namespace kleenecheck::detail {

AntichainSearch::AntichainSearch(const MoveGraph& accepting, LazySubsets& rejecting, Order order)
    : accepting_(accepting),
      rejecting_(rejecting),
      order_(order),
      gatherer_(accepting),
      pairs_(accepting.states, rejecting) {
  levels_.push_back(0);
  levels_.push_back(1);
  if (!accepting.start.empty()) {
    add_node(0, accepting.start.all(), LazySubsets::start);
  }
}

Chunks AntichainSearch::states_of(std::uint32_t node) const {
  return states_.between(nodes_[node].first_chunk,
                         node + 1 < nodes_.size() ? nodes_[node + 1].first_chunk : states_.size());
}

void AntichainSearch::add_node(std::uint32_t parent, Chunks moves, std::uint32_t set) {
  const auto first = static_cast<std::uint32_t>(states_.size());
  for (const Chunk move : moves) {
    Chunk targets = accepting_.targets_of(move);
    const Chunk all = targets;
    for_each_member({&all, 1}, [&](std::uint32_t state) {
      if (!pairs_.admit(state, set, static_cast<std::uint32_t>(states_.size()))) {
        targets.bits &= ~chunk_of(state).bits;
      } else if (order_ == Order::by_size) {
        // In the other order, those pairs may lead to an earlier word.
        for (const std::uint32_t chunk : pairs_.outdone()) {
          states_[chunk].bits &= ~chunk_of(state).bits;
        }
      }
    });
    if (targets.bits != 0) {
      states_.push_back(targets);
    }
  }
  if (states_.size() == first) {
    return;
  }
  auto node = static_cast<std::uint32_t>(nodes_.size());
  nodes_.push_back({parent, accepting_.class_of(moves.front()), set, first, no_node});
  if (!rejecting_.note(set).accepts && accepting_.accepts(states_of(node))) {
    for (found_.emplace(); node != 0; node = nodes_[node].parent) {
      found_->push_back(nodes_[node].label);
    }
    std::reverse(found_->begin(), found_->end());
  } else if (order_ == Order::by_size) {
    const std::uint32_t size = rejecting_.note(set).members;
    while (latest_of_size_.size() <= size) {
      latest_of_size_.push_back(no_node);
    }
    nodes_[node].next_of_size = std::exchange(latest_of_size_[size], node);
    least_size_ = std::min(least_size_, size);
  }
}

std::uint32_t AntichainSearch::take_node() {
  ++taken_;
  if (order_ == Order::by_word) {
    return taken_ - 1;
  }
  for (; latest_of_size_[least_size_] == no_node; ++least_size_) {
  }
  return std::exchange(latest_of_size_[least_size_], nodes_[latest_of_size_[least_size_]].next_of_size);
}

void AntichainSearch::expand(std::uint32_t node) {
  work_ += 10;
  Chunks moves = gatherer_.moves_of(states_of(node));
  if (moves.empty()) {
    return;
  }
  const std::size_t work_before = rejecting_.work();
  const std::span<const Arc> arcs = rejecting_.arcs_of(nodes_[node].set);
  work_ += rejecting_.work() - work_before;
  for (auto arc = arcs.begin(); !moves.empty() && !found_;) {
    const std::uint32_t label = accepting_.class_of(moves.front());
    const auto is_earlier = [&](Arc candidate) { return candidate.label < label; };
    for (int steps = 0; arc != arcs.end() && is_earlier(*arc); ++steps) {
      arc = steps < 8 ? arc + 1 : std::partition_point(arc, arcs.end(), is_earlier);
    }
    add_node(node, accepting_.take_class(moves),
             arc != arcs.end() && arc->label == label ? arc->target : rejecting_.empty_set());
  }
}

void AntichainSearch::advance(std::size_t more) {
  for (const std::size_t end = work() + more; work() < end && !is_finished();) {
    Budget{UINT32_MAX / 8}.admit_edges(states_.size());
    expand(take_node());
    if (order_ == Order::by_word && !found_ && taken_ == levels_.back()) {
      levels_.push_back(static_cast<std::uint32_t>(nodes_.size()));
    }
  }
}

Buffer<AntichainSearch::Pairs> AntichainSearch::pairs_at(std::size_t length) const {
  Buffer<Pairs> pairs;
  for (std::uint32_t node = levels_[length]; node < levels_[length + 1]; ++node) {
    for (const Chunk chunk : states_of(node)) {
      pairs.push_back({chunk, rejecting_.members(nodes_[node].set)});
    }
  }
  std::sort(pairs.begin(), pairs.end(),
            [](const Pairs& left, const Pairs& right) { return left.states.word < right.states.word; });
  return pairs;
}

}  // namespace kleenecheck::detail

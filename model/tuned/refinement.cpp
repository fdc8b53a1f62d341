// Hopcroft's refinement for a partial DFA, in O(m log n) on flat arrays. A block is a splitter for all labels
// at once, and only the smaller part of a block that splits must become one again.
#include <numeric>

#include <kleenecheck/model/tuned/class_dfa.hpp>

namespace kleenecheck::detail {
namespace {

class Refinement {
 public:
  Refinement(const ClassDfa& dfa, std::size_t labels)
      : block_of_(dfa.size(), dead_block), place_of_(dfa.size()), heads_(labels, no_link) {
    invert(dfa);
    begin_with_distances(dfa);
  }

  Buffer<std::uint32_t> blocks() && {
    while (!pending_.empty() && blocks_.size() < elements_.size()) {
      split_by(pending_.pop());
    }
    return std::move(block_of_);
  }

 private:
  static constexpr std::uint32_t no_link = UINT32_MAX;

  /// A range of `elements_`, with the marked ones in front.
  struct Block {
    std::uint32_t first;
    std::uint32_t unmarked;
    std::uint32_t end;
  };
  struct Link {
    std::uint32_t source;
    std::uint32_t next;
  };

  /// The `target` of such an arc is where it comes from.
  std::span<const Arc> arcs_into(std::uint32_t state) const {
    return incoming_.between(offsets_[state], offsets_[state + 1]);
  }

  void invert(const ClassDfa& dfa) {
    offsets_ = Buffer<std::uint32_t>(std::size_t{dfa.size()} + 2, 0);
    for (const Arc arc : dfa.arcs) {
      ++offsets_[std::size_t{arc.target} + 2];
    }
    std::partial_sum(offsets_.begin(), offsets_.end(), offsets_.begin());
    incoming_.extend(dfa.arcs.size());
    for (std::uint32_t source = 0; source < dfa.size(); ++source) {
      for (const Arc arc : dfa.arcs_of(source)) {
        incoming_[offsets_[arc.target + 1]++] = {arc.label, source};
      }
    }
  }

  /// The search for the live states meets them by the length of their shortest word, which equivalent states
  /// share. In a partial DFA each of these first blocks must be a splitter.
  void begin_with_distances(const ClassDfa& dfa) {
    elements_.room_for(dfa.size());
    const auto admit = [&](std::uint32_t state) {
      block_of_[state] = static_cast<std::uint32_t>(blocks_.size());
      place_of_[state] = static_cast<std::uint32_t>(elements_.size());
      elements_.push_back(state);
    };
    for (std::uint32_t state = 0; state < dfa.size(); ++state) {
      if (dfa.is_final[state] != 0) {
        admit(state);
      }
    }
    for (std::uint32_t next = 0; next < elements_.size();) {
      const auto end = static_cast<std::uint32_t>(elements_.size());
      blocks_.push_back({next, next, end});
      for (; next < end; ++next) {
        for (const Arc arc :
             elements_.size() < dfa.size() ? arcs_into(elements_[next]) : std::span<const Arc>()) {
          if (block_of_[arc.target] == dead_block) {
            admit(arc.target);
          }
        }
      }
    }
    pending_.extend(blocks_.size());
    std::iota(pending_.begin(), pending_.end(), 0U);
    std::reverse(pending_.begin(), pending_.end());
  }

  void split_by(std::uint32_t splitter) {
    // The sources are listed by label first, since marking them moves the splitter's own members about.
    links_.clear();
    for (const std::uint32_t state : elements_.between(blocks_[splitter].first, blocks_[splitter].end)) {
      for (const Arc arc : arcs_into(state)) {
        const Block& block = blocks_[block_of_[arc.target]];
        if (block.end - block.first == 1) {
          continue;
        }
        if (heads_[arc.label] == no_link) {
          labels_.push_back(arc.label);
        }
        links_.push_back(
            {arc.target, std::exchange(heads_[arc.label], static_cast<std::uint32_t>(links_.size()))});
      }
    }
    while (!labels_.empty()) {
      for (std::uint32_t link = std::exchange(heads_[labels_.pop()], no_link); link != no_link;
           link = links_[link].next) {
        mark(links_[link].source);
      }
      while (!touched_.empty()) {
        split(touched_.pop());
      }
    }
  }

  void mark(std::uint32_t state) {
    Block& block = blocks_[block_of_[state]];
    if (block.unmarked == block.first) {
      touched_.push_back(block_of_[state]);
    }
    const std::uint32_t from = place_of_[state];
    const std::uint32_t to = block.unmarked++;
    const std::uint32_t displaced = std::exchange(elements_[to], state);
    elements_[from] = displaced;
    place_of_[displaced] = from;
    place_of_[state] = to;
  }

  void split(std::uint32_t number) {
    const auto [first, middle, end] = blocks_[number];
    if (middle == end) {
      blocks_[number].unmarked = first;
      return;
    }
    Block larger{first, first, middle};
    Block smaller{middle, middle, end};
    if (middle - first < end - middle) {
      std::swap(larger, smaller);
    }
    blocks_[number] = larger;
    const auto fresh = static_cast<std::uint32_t>(blocks_.size());
    for (const std::uint32_t state : elements_.between(smaller.first, smaller.end)) {
      block_of_[state] = fresh;
    }
    blocks_.push_back(smaller);
    pending_.push_back(fresh);
  }

  Buffer<std::uint32_t> offsets_;
  Buffer<Arc> incoming_;
  Buffer<std::uint32_t> block_of_;
  Buffer<std::uint32_t> place_of_;
  Buffer<std::uint32_t> elements_;  // The live states, block by block.
  Buffer<Block> blocks_;
  Buffer<std::uint32_t> pending_;
  Buffer<std::uint32_t> touched_;
  Buffer<std::uint32_t> heads_;  // By label: the latest link.
  Buffer<std::uint32_t> labels_;
  Buffer<Link> links_;
};

}  // namespace

Buffer<std::uint32_t> equivalence_blocks(const ClassDfa& dfa, std::size_t labels) {
  return Refinement(dfa, labels).blocks();
}

}  // namespace kleenecheck::detail

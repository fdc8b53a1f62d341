// A partition of 0…n-1 that can be refined in time proportional to the elements marked: the structure of
// Valmari, "Fast brief practical DFA minimization" (2012).
#pragma once

#include <absl/container/inlined_vector.h>

#include <cstdint>
#include <span>
#include <utility>

namespace kleenecheck::detail {

class Partition {
 public:
  /// One block of all elements, or none if there are none.
  explicit Partition(std::size_t count) : elements_(count), places_(count) {
    for (std::uint32_t element = 0; element < count; ++element) {
      elements_[element] = element;
      places_[element] = {element, 0};
    }
    if (count > 0) {
      blocks_.push_back({0, 0, static_cast<std::uint32_t>(count)});
    }
  }

  std::size_t size() const { return blocks_.size(); }
  std::uint32_t block_of(std::uint32_t element) const { return places_[element].block; }
  std::span<const std::uint32_t> members(std::size_t block) const {
    return {elements_.data() + blocks_[block].first, blocks_[block].end - blocks_[block].first};
  }

  /// An element may be marked once between two splits.
  void mark(std::uint32_t element) {
    Block& block = blocks_[block_of(element)];
    if (block.unmarked == block.first) {
      touched_.push_back(block_of(element));
    }
    const std::uint32_t displaced = elements_[block.unmarked++];
    std::swap(elements_[places_[element].position], elements_[places_[displaced].position]);
    std::swap(places_[element].position, places_[displaced].position);
  }

  /// Parts each block's marked elements from the rest. The smaller part becomes the new block, which is
  /// what bounds the work of an algorithm that visits every new block.
  void split() {
    for (const std::uint32_t touched : touched_) {
      const auto [first, middle, end] = blocks_[touched];
      if (middle == end) {
        blocks_[touched].unmarked = first;
        continue;
      }
      Block larger{first, first, middle};
      Block smaller{middle, middle, end};
      if (middle - first < end - middle) {
        std::swap(larger, smaller);
      }
      blocks_[touched] = larger;
      blocks_.push_back(smaller);
      for (const std::uint32_t element : members(size() - 1)) {
        places_[element].block = static_cast<std::uint32_t>(size() - 1);
      }
    }
    touched_.resize(0);
  }

 private:
  /// A range of `elements_`, with the marked ones in front.
  struct Block {
    std::uint32_t first;
    std::uint32_t unmarked;
    std::uint32_t end;
  };
  struct Place {
    std::uint32_t position;
    std::uint32_t block;
  };

  absl::InlinedVector<std::uint32_t, 32> elements_;
  absl::InlinedVector<Place, 32> places_;
  absl::InlinedVector<Block, 32> blocks_;
  absl::InlinedVector<std::uint32_t, 32> touched_;
};

}  // namespace kleenecheck::detail

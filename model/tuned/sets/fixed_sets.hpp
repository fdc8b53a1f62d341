// The sets of states of a small automaton, each a bit vector of `words` 32-bit words. Several sets are
// expanded at once, so that the lookups of their successors can all be on their way from memory together.
#pragma once

#include <kleenecheck/model/tuned/sets/packed_sets.hpp>

namespace kleenecheck::detail {

/// The members mean what those of PackedSets do. `words` must be 2 to the power of the graph's shift.
template <std::size_t words>
class FixedSets {
 public:
  explicit FixedSets(const MoveGraph& graph) : graph_(graph), gathered_(graph.classes, Key{}) {
    std::copy(graph.final.begin(), graph.final.end(), final_.begin());
    Key start{};
    for (const Chunk chunk : graph.start) {
      start[chunk.word] = chunk.bits;
    }
    intern(start, tag_for(start));
  }

  std::uint32_t size() const { return static_cast<std::uint32_t>(keys_.size()); }
  std::size_t cells() const { return words * keys_.size(); }
  std::uint32_t empty_set() { return intern({}, tag_for({})); }

  bool accepts(std::uint32_t set) const {
    std::uint32_t found = 0;
    for (std::size_t word = 0; word < words; ++word) {
      found |= keys_[set][word] & final_[word];
    }
    return found != 0;
  }

  std::array<Chunk, words> operator[](std::uint32_t set) const {
    std::array<Chunk, words> chunks{};
    for (std::uint32_t word = 0; word < words; ++word) {
      chunks[word] = {word, keys_[set][word]};
    }
    return chunks;
  }

  /// Sets must be expanded in order.
  void expand(std::uint32_t set, Buffer<Arc>& arcs) {
    if (set == first_staged_ + ends_.size() - 1) {
      stage_from(set);
    }
    const auto staged = staged_.between(ends_[set - first_staged_], ends_[set - first_staged_ + 1]);
    Arc* arc = arcs.extend(staged.size());
    for (const Staged& successor : staged) {
      *arc++ = {successor.label, intern(successor.key, successor.tag)};
    }
  }

 private:
  using Key = std::array<std::uint32_t, words>;
  struct Staged {
    Key key;
    std::uint32_t tag;
    std::uint32_t label;
  };

  static std::uint32_t difference(const Key& left, const Key& right) {
    std::uint32_t bits = 0;
    for (std::size_t word = 0; word < words; ++word) {
      bits |= left[word] ^ right[word];
    }
    return bits;
  }

  static std::uint32_t tag_for(const Key& key) {
    std::uint64_t hash = 0;
    for (std::size_t word = 0; word < words; word += 2) {
      hash = mixed(hash, std::uint64_t{words > 1 ? key[word + 1] : 0} << 32U | key[word]);
    }
    return tag_of(hash);
  }

  std::uint32_t intern(const Key& key, std::uint32_t tag) {
    const std::uint32_t set =
        ids_.find_or_add(tag, [&](std::uint32_t known) { return difference(keys_[known], key) == 0; });
    if (set == size()) {
      keys_.push_back(key);
    }
    return set;
  }

  void stage_from(std::uint32_t first) {
    constexpr std::size_t batch = 64;
    first_staged_ = first;
    staged_.clear();
    ends_.end_at(ends_.begin() + 1);
    Key* const gathered = gathered_.begin();
    for (std::uint32_t set = first; set < size() && staged_.size() < batch; ++set) {
      for_each_member((*this)[set], [&](std::uint32_t state) {
        for (const Chunk move : graph_.moves_of(state)) {
          gathered[move.word / words][move.word % words] |= move.bits;
        }
      });
      Staged* end = staged_.room_for(gathered_.size());
      for (std::uint32_t label = 0; label < gathered_.size(); ++label) {
        const Key key = std::exchange(gathered[label], {});
        const std::uint32_t tag = tag_for(key);
        ids_.prefetch(tag);
        *end = {key, tag, label};
        end += difference(key, {}) != 0 ? 1 : 0;
      }
      staged_.end_at(end);
      ends_.push_back(staged_.size());
    }
  }

  const MoveGraph& graph_;
  Key final_{};
  Buffer<Key> keys_;
  IdIndex ids_;
  Buffer<Key> gathered_;  // By class, and all zeros between two sets.
  Buffer<Staged> staged_;
  Buffer<std::size_t> ends_{1, 0};  // In `staged_`, for the sets from `first_staged_` on.
  std::uint32_t first_staged_ = 0;
};

}  // namespace kleenecheck::detail

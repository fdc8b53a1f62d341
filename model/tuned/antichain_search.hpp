// Searches for a word that one graph accepts and another rejects, over pairs of a state of the first and a
// set of states of the second. A pair is left out if its state is already paired with a subset of its set:
// any word that would finish the one would finish the other.
#pragma once

#include <vector>

#include <kleenecheck/model/tuned/antichains.hpp>

namespace kleenecheck::detail {

using Labels = std::vector<std::uint32_t>;

class AntichainSearch {
 public:
  enum class Order {
    /// By length and then by label, so that it finds the first word.
    by_word,
    /// The smallest set first, which leaves out the most.
    by_size,
  };

  AntichainSearch(const MoveGraph& accepting, LazySubsets& rejecting, Order order);

  /// Goes on until it is finished, or has done that much more work.
  void advance(std::size_t more);

  /// Whether a word was found, or there is none.
  bool is_finished() const { return found_ || taken_ == nodes_.size(); }
  const std::optional<Labels>& found() const { return found_; }

  /// For Order::by_word: no word of this length or less is left to find.
  std::size_t cleared_length() const { return levels_.size() - 2; }

  /// Each of the states is paired with the set.
  struct Pairs {
    Chunk states;
    Chunks set;
  };

  /// For Order::by_word, up to the cleared length: those that words of `length` labels have led to, ascending
  /// by the word of their states.
  Buffer<Pairs> pairs_at(std::size_t length) const;

  /// In units of a few nanoseconds, and the same on every machine.
  std::size_t work() const { return work_ + gatherer_.work() + pairs_.work(); }
  std::size_t nodes() const { return nodes_.size(); }
  std::size_t expanded() const { return taken_; }
  std::size_t cells() const { return 2 * states_.size() + 5 * nodes_.size() + pairs_.cells(); }

 private:
  static constexpr std::uint32_t no_node = UINT32_MAX;

  /// A word, with its set in the second graph, and those of its states in the first that are not left out.
  struct Node {
    std::uint32_t parent;
    std::uint32_t label;
    std::uint32_t set;
    std::uint32_t first_chunk;
    std::uint32_t next_of_size;
  };

  Chunks states_of(std::uint32_t node) const;
  std::uint32_t take_node();
  void expand(std::uint32_t node);
  void add_node(std::uint32_t parent, Chunks moves, std::uint32_t set);

  const MoveGraph& accepting_;
  LazySubsets& rejecting_;
  Order order_;
  Gatherer gatherer_;
  Antichains pairs_;
  Buffer<Node> nodes_;
  Buffer<Chunk> states_;
  std::uint32_t taken_ = 0;
  Buffer<std::uint32_t> levels_;          // By length: the first node.
  Buffer<std::uint32_t> latest_of_size_;  // By the size of its set: a node that waits.
  std::uint32_t least_size_ = 0;
  std::size_t work_ = 0;
  std::optional<Labels> found_;
};

/// A backward search finds a shortest word, but the first by its end. This spells the first by its start: it
/// takes the least label after which one of the search's pairs can finish the word in time. A pair that the
/// search left out is covered by one at the same length, since otherwise there would be a shorter word.
Labels first_word(const AntichainSearch& backward, const MoveGraph& accepting, const MoveGraph& rejecting);

}  // namespace kleenecheck::detail

// Of the shortest words that show a difference, the first by the alphabet.
#include <kleenecheck/model/tuned/antichain_search.hpp>

#include <algorithm>
#include <stdexcept>

namespace kleenecheck::detail {
namespace {

using Pairs = AntichainSearch::Pairs;

bool share_a_state(Chunks few, Chunks many) {
  return std::ranges::any_of(few, [&](Chunk chunk) {
    const auto other = std::partition_point(many.begin(), many.end(),
                                            [&](Chunk candidate) { return candidate.word < chunk.word; });
    return other != many.end() && other->word == chunk.word && (other->bits & chunk.bits) != 0;
  });
}

/// Whether some ending is accepted from one of `states`, and from none of `set`.
bool can_finish(const Buffer<Pairs>& endings, Chunks states, Chunks set) {
  for (const Chunk chunk : states) {
    const Pairs* ending = std::partition_point(
        endings.begin(), endings.end(), [&](const Pairs& pairs) { return pairs.states.word < chunk.word; });
    for (; ending != endings.end() && ending->states.word == chunk.word; ++ending) {
      if ((ending->states.bits & chunk.bits) != 0 && !share_a_state(ending->set, set)) {
        return true;
      }
    }
  }
  return false;
}

/// The moves of one class, as a set.
void copy_targets(Buffer<Chunk>& set, const MoveGraph& graph, Chunks moves) {
  set.clear();
  for (const Chunk move : moves) {
    set.push_back(graph.targets_of(move));
  }
}

}  // namespace

Labels first_word(const AntichainSearch& backward, const MoveGraph& accepting, const MoveGraph& rejecting) {
  Gatherer left(accepting);
  Gatherer right(rejecting);
  Buffer<Chunk> states;
  Buffer<Chunk> set;
  states.append(accepting.start.all());
  set.append(rejecting.start.all());
  Labels word;
  for (std::size_t rest = backward.found()->size(); rest-- > 0;) {
    Chunks moves = left.moves_of(states.all());
    Chunks others = right.moves_of(set.all());
    const Buffer<Pairs> endings = backward.pairs_at(rest);
    std::uint32_t label = 0;
    do {
      if (moves.empty()) {
        throw std::logic_error("the backward search has found a word that cannot be spelled forwards");
      }
      label = accepting.class_of(moves.front());
      copy_targets(states, accepting, accepting.take_class(moves));
      while (!others.empty() && rejecting.class_of(others.front()) < label) {
        others = others.subspan(1);
      }
      const bool has_label = !others.empty() && rejecting.class_of(others.front()) == label;
      copy_targets(set, rejecting, has_label ? rejecting.take_class(others) : Chunks());
    } while (!can_finish(endings, states.all(), set.all()));
    word.push_back(label);
  }
  return word;
}

}  // namespace kleenecheck::detail

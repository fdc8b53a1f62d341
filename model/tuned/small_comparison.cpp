// A breadth-first search over pairs of sets of states, each one word, in arrays on the stack.
#include <algorithm>
#include <array>
#include <bit>

#include <kleenecheck/model/tuned/tuned.hpp>

namespace kleenecheck::detail {
namespace {

using Mask = std::uint64_t;

constexpr std::size_t most_small_states = 64;
constexpr std::size_t most_small_symbols = 8;
constexpr std::size_t most_pairs = 255;

constexpr std::size_t group_size = 4;
constexpr std::size_t group_subsets = std::size_t{1} << group_size;

/// Symbols come two at a time, which is one vector instruction. States come in groups, with the successors of
/// every subset of a group at hand, so that no branch depends on a set's members.
template <std::size_t width>
class MaskAutomaton {
 public:
  using Row = std::array<Mask, width>;

  MaskAutomaton(const Nfa& automaton, const Alphabet& over)
      : group_count_((automaton.state_count() + group_size - 1) / group_size) {
    std::array<std::uint32_t, width> places{};
    const bool same_ids = automaton.alphabet() == over;
    for (const Symbol symbol : automaton.alphabet().symbols()) {
      places[index(symbol)] = index(same_ids ? symbol : over.find(automaton.alphabet().name(symbol)).value());
    }
    const std::size_t count = automaton.state_count();
    std::array<Mask, most_small_states> closures;
    for (std::size_t state = 0; state < count; ++state) {
      closures[state] = Mask{1} << state;
    }
    for (std::size_t state = 0; state < group_count_ * group_size; ++state) {
      row_of(state) = {};
    }
    if (automaton.has_epsilon()) {
      close(automaton, closures);
    }
    for (const Edge& edge : automaton.edges()) {
      if (edge.symbol != epsilon) {
        row_of(index(edge.source))[places[index(edge.symbol)]] |= closures[index(edge.target)];
      }
    }
    std::for_each_n(groups_.begin(), group_count_, fill_subsets);
    for (const State state : automaton.initial()) {
      start_ |= closures[index(state)];
    }
    for (const State state : automaton.final()) {
      final_ |= Mask{1} << index(state);
    }
  }

  Mask start() const { return start_; }
  bool accepts(Mask set) const { return (set & final_) != 0; }

  Row successors(Mask set) const {
    Row result{};
    for (std::size_t group = 0; group < group_count_; ++group, set >>= group_size) {
      result = joined(result, groups_[group][set % group_subsets]);
    }
    return result;
  }

 private:
  using Group = std::array<Row, group_subsets>;

  static Row joined(Row left, const Row& right) {
    for (std::size_t symbol = 0; symbol < width; ++symbol) {
      left[symbol] |= right[symbol];
    }
    return left;
  }

  /// From the rows of the single states.
  static void fill_subsets(Group& group) {
    group[0] = {};
    for (std::size_t highest = 2; highest < group_subsets; highest *= 2) {
      for (std::size_t rest = 1; rest < highest; ++rest) {
        group[highest + rest] = joined(group[highest], group[rest]);
      }
    }
  }

  Row& row_of(std::size_t state) { return groups_[state / group_size][std::size_t{1} << state % group_size]; }

  static void close(const Nfa& automaton, std::array<Mask, most_small_states>& closures) {
    Mask sources = 0;
    for (const Edge& edge : automaton.edges()) {
      const Mask is_silent = edge.symbol == epsilon ? 1 : 0;
      closures[index(edge.source)] |= is_silent << index(edge.target);
      sources |= is_silent << index(edge.source);
    }
    for (Mask middles = sources; middles != 0; middles &= middles - 1) {
      const auto middle = static_cast<std::size_t>(std::countr_zero(middles));
      for (Mask rest = sources; rest != 0; rest &= rest - 1) {
        Mask& closure = closures[static_cast<std::size_t>(std::countr_zero(rest))];
        closure |= closures[middle] & (0 - (closure >> middle & 1));
      }
    }
  }

  std::size_t group_count_;
  std::array<Group, most_small_states / group_size> groups_;
  Mask start_ = 0;
  Mask final_ = 0;
};

class PairQueue {
 public:
  struct Pair {
    Mask left;
    Mask right;
  };

  explicit PairQueue(Pair start) {
    pairs_[0] = start;
    slots_[place_of(start)] = 1;
  }

  std::size_t size() const { return size_; }
  Pair operator[](std::size_t number) const { return pairs_[number]; }

  /// Whether the pair is new. There must be room for it.
  bool add(Pair pair, std::size_t parent, std::size_t symbol) {
    std::size_t place = place_of(pair);
    for (; slots_[place] != 0; place = (place + 1) % slots_.size()) {
      const Pair known = pairs_[slots_[place] - 1U];
      if (((known.left ^ pair.left) | (known.right ^ pair.right)) == 0) {
        return false;
      }
    }
    pairs_[size_] = pair;
    parents_[size_] = static_cast<std::uint8_t>(parent);
    symbols_[size_] = static_cast<std::uint8_t>(symbol);
    slots_[place] = static_cast<std::uint8_t>(++size_);
    return true;
  }

  Word last_word(const Alphabet& alphabet) const {
    Word word;
    for (std::size_t number = size_ - 1; number != 0; number = parents_[number]) {
      word.push_back(alphabet.names()[symbols_[number]]);
    }
    std::reverse(word.begin(), word.end());
    return word;
  }

 private:
  static std::size_t place_of(Pair pair) {
    return (pair.left * 0x9E3779B97F4A7C15U + pair.right * 0xD6E8FEB86659FD93U) >> 54U;
  }

  std::array<Pair, most_pairs> pairs_;
  std::array<std::uint8_t, most_pairs> parents_;
  std::array<std::uint8_t, most_pairs> symbols_;
  std::array<std::uint8_t, 1024> slots_{};  // A pair's number plus one, or 0.
  std::size_t size_ = 1;
};

template <std::size_t width>
std::optional<Answer> search_pairs(Relation relation, const Nfa& left, const Nfa& right,
                                   const Alphabet& alphabet) {
  const MaskAutomaton<width> first(left, alphabet);
  const MaskAutomaton<width> second(right, alphabet);
  const bool both_ways = relation == Relation::equivalence;
  const auto differs = [&](PairQueue::Pair pair) {
    return first.accepts(pair.left) != second.accepts(pair.right) && (both_ways || first.accepts(pair.left));
  };
  PairQueue queue({first.start(), second.start()});
  if (differs(queue[0])) {
    return Answer{false, Word()};
  }
  const std::size_t symbols = alphabet.size();
  for (std::size_t next = 0; next < queue.size(); ++next) {
    if (queue.size() + symbols > most_pairs) {
      return std::nullopt;
    }
    const auto lefts = first.successors(queue[next].left);
    const auto rights = second.successors(queue[next].right);
    for (std::size_t symbol = 0; symbol < symbols; ++symbol) {
      const PairQueue::Pair pair{lefts[symbol], rights[symbol]};
      if ((both_ways || pair.left != 0) && queue.add(pair, next, symbol) && differs(pair)) {
        return Answer{false, queue.last_word(alphabet)};
      }
    }
  }
  return Answer{true, std::nullopt};
}

}  // namespace

std::optional<Answer> compare_small(Relation relation, const Nfa& left, const Nfa& right,
                                    const Budget& budget) {
  if (std::max(left.state_count(), right.state_count()) > most_small_states || budget.states < most_pairs) {
    return std::nullopt;
  }
  const Alphabet alphabet = left.alphabet().merged(right.alphabet());
  if (alphabet.size() > most_small_symbols) {
    return std::nullopt;
  }
  return alphabet.size() <= 2 ? search_pairs<2>(relation, left, right, alphabet)
                              : search_pairs<most_small_symbols>(relation, left, right, alphabet);
}

}  // namespace kleenecheck::detail

// Counts the ways in which a backtracking engine can get into a text. They are exponentially many if a repeat
// has a choice in it, and an engine that takes its time over them is not wrong.
#include <numeric>

#include <kleenecheck/generators/regexes/text.hpp>

// NOLINTBEGIN(misc-no-recursion): the reader limits the depth.
namespace kleenecheck::detail {
namespace {

class Backtracking {
 public:
  /// By place in the text.
  using Ways = std::vector<double>;

  Backtracking(const TextRegex& regex, const Word& text) : regex_(regex) {
    std::ranges::transform(text, std::back_inserter(text_),
                           [](const std::string& symbol) { return lone_code(symbol).value_or(0); });
  }

  bool is_long() const { return steps_ > 100'000; }

  /// Every assertion is taken to hold.
  Ways after(NodeId id, Ways ways) {
    const TextNode& node = regex_.nodes[id];
    const double all = std::accumulate(ways.begin(), ways.end(), 0.0);
    steps_ += all;
    if (all == 0 || is_long() || node.kind == TextNode::Kind::empty_word) {
      return ways;
    }
    switch (node.kind) {
      case TextNode::Kind::set:
        for (std::size_t place = ways.size(); place-- > 0;) {
          ways[place] = place > 0 && regex_.sets[node.left].contains(text_[place - 1]) ? ways[place - 1] : 0;
        }
        return ways;
      case TextNode::Kind::concat:
        return after(node.right, after(node.left, std::move(ways)));
      case TextNode::Kind::either:
        return sum(after(node.left, ways), after(node.right, ways));
      case TextNode::Kind::repeat:
        return repeated(node, std::move(ways));
      default:
        after(node.left, node.kind == TextNode::Kind::ahead ? ways : Ways(ways.size(), all));
        return ways;
    }
  }

 private:
  static Ways sum(Ways left, const Ways& right) {
    std::ranges::transform(left, right, left.begin(), std::plus());
    return left;
  }

  /// An engine leaves a loop that reads nothing, but some only after two rounds.
  Ways repeated(const TextNode& node, Ways ways) {
    Ways out(ways.size());
    for (std::uint64_t round = 0; !is_long() && std::ranges::max(ways) > 0; ++round) {
      out = round >= node.least ? sum(std::move(out), ways) : out;
      if (round == node.most || (round > node.least && round - node.least > text_.size() + 1)) {
        break;
      }
      ways = after(node.left, std::move(ways));
    }
    return out;
  }

  const TextRegex& regex_;
  std::u32string text_;
  double steps_ = 0;
};

}  // namespace

bool may_backtrack_long(const TextRegex& regex, const Word& text) {
  Backtracking search(regex, text);
  search.after(regex.root, Backtracking::Ways(text.size() + 1, 1));
  return search.is_long();
}

}  // namespace kleenecheck::detail
// NOLINTEND(misc-no-recursion)

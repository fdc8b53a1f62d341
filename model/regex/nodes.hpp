// A regex as a flat array of nodes. A node comes after its children, so a loop over the array does the work
// of a recursion. Several nodes may share a child, which keeps repeats and definitions small.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include <kleenecheck/model/regex.hpp>

namespace kleenecheck::detail {

using NodeId = std::uint32_t;

struct RegexNode {
  /// `symbols` is any one symbol of a set. With none, it is ∅.
  enum class Kind : std::uint8_t { symbols, empty_word, star, plus, optional, union_of, concat };

  Kind kind;
  /// The children. For `symbols`, where the set starts and ends among the members.
  std::uint32_t left = 0;
  std::uint32_t right = 0;
  /// Of the tree that is written out below it. It stops growing at `largest_size`.
  std::uint64_t size = 1;

  static constexpr std::uint64_t largest_size = std::uint64_t{1} << 60U;

  std::size_t arity() const { return (kind >= Kind::star ? 1U : 0U) + (kind >= Kind::union_of ? 1U : 0U); }
  NodeId child(std::size_t side) const { return side == 0 ? left : right; }
};

struct RegexNodes {
  NodeId add_symbols(std::span<const Symbol> symbols);
  NodeId add(RegexNode::Kind kind, NodeId left = 0, NodeId right = 0);

  /// x{2,4} is xx(x(x)?)?, and x{2,} is xx+. `most` is UINT64_MAX for no bound.
  NodeId add_repeat(NodeId operand, std::uint64_t least, std::uint64_t most);

  std::span<const Symbol> symbols_of(const RegexNode& node) const {
    return std::span(members).subspan(node.left, node.right - node.left);
  }

  /// Calls `enter(node)` on the way down the written-out tree and `leave(node)` on the way up.
  template <typename Enter, typename Leave>
  void walk(Enter enter, Leave leave) const {
    std::vector<std::pair<NodeId, std::uint32_t>> path = {{root, 0}};
    enter(all[root]);
    while (!path.empty()) {
      const RegexNode& node = all[path.back().first];
      if (const std::uint32_t side = path.back().second++; side < node.arity()) {
        path.emplace_back(node.child(side), 0);
        enter(all[node.child(side)]);
      } else {
        leave(node);
        path.pop_back();
      }
    }
  }

  Regex build(NodeId top) &&;

  Alphabet alphabet;
  std::vector<RegexNode> all{};
  std::vector<Symbol> members{};
  NodeId root = 0;
  bool has_wildcard = false;
};

}  // namespace kleenecheck::detail

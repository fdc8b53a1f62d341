#include <algorithm>

#include <kleenecheck/model/regex/nodes.hpp>

namespace kleenecheck {

const Alphabet& Regex::alphabet() const { return nodes_->alphabet; }

std::size_t Regex::size() const { return nodes_->all[nodes_->root].size; }

bool Regex::has_wildcard() const { return nodes_->has_wildcard; }

namespace detail {

NodeId RegexNodes::add_symbols(std::span<const Symbol> symbols) {
  const auto first = static_cast<std::uint32_t>(members.size());
  members.insert(members.end(), symbols.begin(), symbols.end());
  all.push_back({RegexNode::Kind::symbols, first, static_cast<std::uint32_t>(members.size()),
                 std::max<std::uint64_t>(symbols.size(), 1)});
  return static_cast<NodeId>(all.size() - 1);
}

NodeId RegexNodes::add(RegexNode::Kind kind, NodeId left, NodeId right) {
  RegexNode node{kind, left, right};
  for (std::size_t side = 0; side < node.arity(); ++side) {
    node.size = std::min(node.size + all[node.child(side)].size, RegexNode::largest_size);
  }
  all.push_back(node);
  return static_cast<NodeId>(all.size() - 1);
}

NodeId RegexNodes::add_repeat(NodeId operand, std::uint64_t least, std::uint64_t most) {
  using Kind = RegexNode::Kind;
  const bool is_bounded = most != UINT64_MAX;
  std::optional<NodeId> rest;
  const auto put_before_rest = [&] { return rest ? add(Kind::concat, operand, *rest) : operand; };
  if (!is_bounded) {
    rest = add(least == 0 ? Kind::star : Kind::plus, operand);
    least -= least == 0 ? 0 : 1;
  }
  for (std::uint64_t count = least; is_bounded && count < most; ++count) {
    rest = add(Kind::optional, put_before_rest());
  }
  for (std::uint64_t count = 0; count < least; ++count) {
    rest = put_before_rest();
  }
  return rest ? *rest : add(Kind::empty_word);
}

Regex RegexNodes::build(NodeId top) && {
  root = top;
  return Regex(std::make_shared<const RegexNodes>(std::move(*this)));
}

}  // namespace detail
}  // namespace kleenecheck

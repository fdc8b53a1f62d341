// Whether a regex matches a word, by the definition of each operator. A table holds the answer for every node
// and every part of the word, the children and the shorter parts first.
#include <algorithm>

#include <kleenecheck/model/regex/regex.hpp>
#include <kleenecheck/properties/oracle/oracle.hpp>

namespace kleenecheck::detail::oracle {
namespace {

class MatchTable {
 public:
  MatchTable(const RegexNodes& nodes, const Word& word) : nodes_(nodes), word_(word), side_(word.size() + 1) {
    Budget{}.admit_cells(nodes.all.size() * side_ * side_ * side_);
    table_.resize(nodes.all.size() * side_ * side_);
    for (NodeId node = 0; node < nodes.all.size(); ++node) {
      for (std::size_t first = side_; first-- > 0;) {
        for (std::size_t end = first; end < side_; ++end) {
          table_[(node * side_ + first) * side_ + end] = by_definition(node, first, end);
        }
      }
    }
  }

  /// Whether the node matches the symbols from `first` up to `end`.
  bool operator()(NodeId node, std::size_t first, std::size_t end) const {
    return table_[(node * side_ + first) * side_ + end];
  }

 private:
  /// Whether `left` matches up to a cut of at least `earliest`, and `right` the rest.
  bool has_cut(NodeId left, NodeId right, std::size_t first, std::size_t earliest, std::size_t end) const {
    for (std::size_t cut = earliest; cut <= end; ++cut) {
      if ((*this)(left, first, cut) && (*this)(right, cut, end)) {
        return true;
      }
    }
    return false;
  }

  bool by_definition(NodeId id, std::size_t first, std::size_t end) const {
    const RegexNode& node = nodes_.all[id];
    const auto is_next = [&](Symbol symbol) { return nodes_.alphabet.find(word_[first]) == symbol; };
    switch (node.kind) {
      case RegexNode::Kind::symbols:
        return end == first + 1 && std::ranges::any_of(nodes_.symbols_of(node), is_next);
      case RegexNode::Kind::empty_word:
        return first == end;
      case RegexNode::Kind::union_of:
        return (*this)(node.left, first, end) || (*this)(node.right, first, end);
      case RegexNode::Kind::concat:
        return has_cut(node.left, node.right, first, first, end);
      case RegexNode::Kind::optional:
        return first == end || (*this)(node.left, first, end);
      case RegexNode::Kind::star:
        return first == end || has_cut(node.left, id, first, first + 1, end);
      case RegexNode::Kind::plus:
        return (*this)(node.left, first, end) || has_cut(node.left, id, first, first + 1, end);
    }
    return false;
  }

  const RegexNodes& nodes_;
  const Word& word_;
  std::size_t side_;
  std::vector<bool> table_;
};

}  // namespace

bool matches(const Regex& regex, const Word& word) {
  return MatchTable(regex.nodes(), word)(regex.nodes().root, 0, word.size());
}

}  // namespace kleenecheck::detail::oracle

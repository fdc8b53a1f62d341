#include <kleenecheck/generators/regexes/regexes.hpp>

#include <array>
#include <set>

#include <kleenecheck/model/regex/regex.hpp>

namespace kleenecheck::detail {
namespace {

using NodeKind = RegexNode::Kind;

constexpr std::array postfix_kinds = {NodeKind::star, NodeKind::plus, NodeKind::optional};

NodeId add_symbol(RegexNodes& nodes, Symbol symbol) { return nodes.add_symbols({&symbol, 1}); }

/// A copy in which `make` gives the node to stand for `replaced`. It gets the copies of that node's children.
template <typename Make>
Regex with_node(const RegexNodes& old, NodeId replaced, Make make) {
  RegexNodes nodes{old.alphabet};
  std::vector<NodeId> copies;
  for (RegexNode node : old.all) {
    if (node.arity() > 0) {
      node = {node.kind, copies[node.left], copies[node.child(node.arity() - 1)]};
    }
    if (copies.size() == replaced) {
      copies.push_back(make(nodes, node));
    } else {
      copies.push_back(node.kind == NodeKind::symbols ? nodes.add_symbols(old.symbols_of(node))
                                                      : nodes.add(node.kind, node.left, node.right));
    }
  }
  return std::move(nodes).build(copies[old.root]);
}

}  // namespace

Regex draw_regex(Random& random, const Alphabet& alphabet, std::size_t leaves) {
  RegexNodes nodes{alphabet};
  // Each regex has its own share of ε's and of operators, so that some are plain and some pile them up.
  const std::size_t epsilon_odds = random.one_in(3) ? 2 : 10;
  const std::size_t postfix_odds = random.between(2, 5);
  const std::size_t stack_odds = random.one_in(2) ? postfix_odds : 20;
  const std::size_t union_odds = random.between(2, 3);
  const std::array postfixes = {NodeKind::star, random.pick(postfix_kinds), random.pick(postfix_kinds),
                                random.pick(postfix_kinds), random.pick(postfix_kinds)};
  std::vector<NodeId> parts;
  for (std::size_t left = random.between(1, leaves); left > 0 || parts.size() > 1;) {
    if (parts.size() > 1 && (left == 0 || random.one_in(2))) {
      const NodeId right = parts.back();
      parts.pop_back();
      parts.back() =
          nodes.add(random.one_in(union_odds) ? NodeKind::union_of : NodeKind::concat, parts.back(), right);
    } else if (!parts.empty() && nodes.all[parts.back()].size <= std::min<std::size_t>(left, 5) &&
               random.one_in(6)) {
      // A simplifier looks for equal parts, which are rare by chance.
      left -= (nodes.all[parts.back()].size + 1) / 2;
      parts.push_back(parts.back());
    } else {
      --left;
      const bool is_epsilon = alphabet.size() == 0 || random.one_in(epsilon_odds);
      parts.push_back(is_epsilon ? nodes.add(NodeKind::empty_word)
                                 : add_symbol(nodes, symbol_at(random.below(alphabet.size()))));
    }
    for (int stacked = 0; stacked < 3 && random.one_in(stacked == 0 ? postfix_odds : stack_odds); ++stacked) {
      parts.back() = nodes.add(random.pick(postfixes), parts.back());
    }
  }
  return std::move(nodes).build(parts.back());
}

std::string draw_long_regex(Random& random, const Alphabet& alphabet, std::size_t leaves) {
  RegexNodes nodes{alphabet};
  const auto symbol = [&] { return add_symbol(nodes, symbol_at(random.below(alphabet.size()))); };
  const std::size_t postfix_odds = random.one_in(3) ? 2 : leaves / 2 + 1;
  const auto decorated = [&](NodeId node) {
    return random.one_in(postfix_odds) ? nodes.add(random.pick(postfix_kinds), node) : node;
  };
  const std::size_t kind = random.below(4);
  const std::size_t run = kind < 2 ? 1 : random.between(1, 4);
  std::vector<NodeId> parts;
  for (std::size_t leaf = 0; leaf < leaves; ++leaf) {
    if (leaf % run == 0) {
      parts.push_back(decorated(symbol()));
    } else {
      parts.back() = nodes.add(NodeKind::concat, parts.back(), decorated(symbol()));
    }
  }
  NodeId all = parts.front();
  for (const NodeId part : std::span(parts).subspan(1)) {
    if (kind == 3) {
      all = nodes.add(NodeKind::concat, part, nodes.add(NodeKind::optional, all));
    } else {
      all = nodes.add(kind == 2 ? NodeKind::union_of : NodeKind::concat, all, part);
    }
  }
  return format_regex(std::move(nodes).build(all));
}

std::vector<std::string> all_regexes(const Alphabet& alphabet, std::size_t nodes) {
  const auto all = std::make_shared<RegexNodes>(RegexNodes{alphabet});
  std::vector<std::vector<NodeId>> by_size(nodes + 1);
  by_size[1] = {all->add(NodeKind::empty_word)};
  for (const Symbol symbol : alphabet.symbols()) {
    by_size[1].push_back(add_symbol(*all, symbol));
  }
  const auto add_all = [&](NodeKind kind, std::size_t left_size, std::size_t right_size) {
    for (const NodeId left : by_size[left_size]) {
      for (const NodeId right : right_size == 0 ? std::vector{left} : by_size[right_size]) {
        by_size[left_size + right_size + 1].push_back(all->add(kind, left, right));
      }
    }
  };
  for (std::size_t size = 2; size <= nodes; ++size) {
    for (const NodeKind kind : postfix_kinds) {
      add_all(kind, size - 1, 0);
    }
    for (std::size_t left = 1; left + 1 < size; ++left) {
      add_all(NodeKind::union_of, left, size - 1 - left);
      add_all(NodeKind::concat, left, size - 1 - left);
    }
  }
  // (ab)c and a(bc) have one text.
  std::set<std::string> seen;
  std::vector<std::string> texts;
  for (all->root = 0; all->root < all->all.size(); ++all->root) {
    if (const auto [text, is_new] = seen.insert(format_regex(Regex(all))); is_new) {
      texts.push_back(*text);
    }
  }
  return texts;
}

std::vector<Regex> simpler_regexes(const Regex& regex) {
  const RegexNodes& old = regex.nodes();
  std::set<NodeId, std::greater<>> used;
  old.walk([&](const RegexNode& node) { used.insert(static_cast<NodeId>(&node - old.all.data())); },
           [](const RegexNode& /*node*/) {});

  std::vector<Regex> simpler;
  for (const NodeId id : used) {
    const RegexNode& node = old.all[id];
    const auto replace = [&](auto make) { simpler.push_back(with_node(old, id, make)); };
    for (std::size_t side = 0; side < node.arity(); ++side) {
      replace([&](RegexNodes& /*nodes*/, const RegexNode& copy) { return copy.child(side); });
    }
    if (node.kind != NodeKind::empty_word) {
      replace([](RegexNodes& nodes, const RegexNode& /*copy*/) { return nodes.add(NodeKind::empty_word); });
    }
    const bool is_later_symbol =
        node.kind == NodeKind::symbols && node.right > node.left && old.symbols_of(node).back() != Symbol{};
    if (old.alphabet.size() > 0 && (node.arity() > 0 || is_later_symbol)) {
      replace([](RegexNodes& nodes, const RegexNode& /*copy*/) { return add_symbol(nodes, Symbol{}); });
    }
  }
  return simpler;
}

}  // namespace kleenecheck::detail

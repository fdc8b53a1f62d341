// Each part of the regex becomes a fragment with one start, which no edge of its own enters, and one end,
// which none leaves. States are numbered from left to right.
#include <kleenecheck/model/regex/nodes.hpp>

namespace kleenecheck {
namespace {

using detail::RegexNode;
using Kind = RegexNode::Kind;

struct Fragment {
  State start;
  State end;
};

/// In (x(x(x)?)?)?, as a counted repeat is written out, a row of ends would be in every ε-closure.
bool shares_its_end(const detail::RegexNodes& nodes, const RegexNode& node) {
  return node.kind == Kind::optional && nodes.all[node.left].kind == Kind::concat &&
         nodes.all[nodes.all[node.left].right].kind == Kind::optional;
}

/// Joins `inner`, the fragments of the node's children, to the fresh states of `outer`.
void connect(NfaBuilder& result, Kind kind, Fragment outer, std::span<const Fragment> inner) {
  for (const Fragment& part : inner) {
    result.add_edge(outer.start, epsilon, part.start);
    if (part.end != outer.end) {
      result.add_edge(part.end, epsilon, outer.end);
    }
  }
  if (kind == Kind::empty_word || kind == Kind::star || kind == Kind::optional) {
    result.add_edge(outer.start, epsilon, outer.end);
  }
  if (kind == Kind::star || kind == Kind::plus) {
    result.add_edge(inner.front().end, epsilon, inner.front().start);
  }
}

}  // namespace

Nfa thompson(const Regex& regex, const Budget& budget) {
  budget.admit_states(regex.size());
  NfaBuilder result(regex.alphabet());
  std::vector<State> starts;
  std::vector<Fragment> done;
  const auto enter = [&](const RegexNode& node) {
    if (node.kind != Kind::concat) {
      starts.push_back(result.add_state());
    }
  };
  const auto leave = [&](const RegexNode& node) {
    const std::span<const Fragment> inner = std::span(done).last(node.arity());
    Fragment whole{};
    if (node.kind == Kind::concat) {
      result.add_edge(inner[0].end, epsilon, inner[1].start);
      whole = {inner[0].start, inner[1].end};
    } else {
      whole = {starts.back(), shares_its_end(regex.nodes(), node) ? inner[0].end : result.add_state()};
      starts.pop_back();
      connect(result, node.kind, whole, inner);
    }
    if (node.kind == Kind::symbols) {
      for (const Symbol symbol : regex.nodes().symbols_of(node)) {
        result.add_edge(whole.start, symbol, whole.end);
      }
    }
    done.resize(done.size() - node.arity());
    done.push_back(whole);
  };
  regex.nodes().walk(enter, leave);
  result.mark_initial(done.back().start);
  result.mark_final(done.back().end);
  return std::move(result).build();
}

}  // namespace kleenecheck

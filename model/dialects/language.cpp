// From the tree of a real regex to its language over classes.
#include <fmt/format.h>

#include <map>
#include <numeric>

#include <kleenecheck/model/automata/automata.hpp>
#include <kleenecheck/model/dialects/assertions.hpp>
#include <kleenecheck/model/dialects/surrogates.hpp>

namespace kleenecheck::detail {
namespace {

class Translation {
 public:
  Translation(const TextRegex& regex, const Budget& budget)
      : regex_(regex),
        budget_(budget),
        has_pairs_(
            regex.reads_code_units &&
            std::ranges::any_of(regex.sets,
                                [](const CharSet& set) { return !(set & CharSet::surrogates()).empty(); })),
        classes_(classes()),
        count_(static_cast<std::size_t>(std::ranges::count_if(regex.nodes, &TextNode::is_lookaround))),
        assertions_(classes_.size(), count_, budget),
        nodes_(std::make_shared<RegexNodes>(RegexNodes{assertions_.alphabet()})) {
    anything_ = nodes_->add(
        RegexNode::Kind::star,
        nodes_->add_symbols(symbols_within(classes_, {0, has_pairs_ ? 0xFFFF : last_code_point})));
    const Symbol place = assertions_.place();
    place_ = nodes_->add_symbols({&place, 1});
    for (const TextNode& node : regex.nodes) {
      made_.push_back(translated(node));
    }
  }

  std::variant<Nfa, Regex> language(Coverage coverage) && {
    const NodeId body = made_[regex_.root];
    const NodeId before = regex_.is_sticky ? nodes_->add(RegexNode::Kind::empty_word) : anything_;
    nodes_->root = coverage == Coverage::whole ? body : in_a_row({before, body, anything_});
    nodes_->root =
        coverage == Coverage::spans ? in_a_row({before, place_, body, place_, anything_}) : nodes_->root;
    const Alphabet alphabet = coverage == Coverage::spans
                                  ? class_alphabet(classes_.classes()->sets, {std::string(span_mark)})
                                  : classes_;
    if (count_ == 0 && !has_pairs_) {
      admit(nodes_->all[nodes_->root].size);
      nodes_->alphabet = alphabet;
      return Regex(nodes_);
    }
    const Nfa automaton = relabelled(assertions_.resolve(marked(nodes_->root)), alphabet);
    return has_pairs_ ? with_pairs_joined(automaton, budget_) : automaton;
  }

 private:
  Alphabet classes() const {
    std::vector<CharSet> sets = regex_.sets;
    if (has_pairs_) {
      sets.insert(sets.end(), {high_surrogates(), low_surrogates(), {0, 0xFFFF}});
    }
    return alphabet_for(std::move(sets));
  }

  void admit(std::uint64_t size) const {
    if (size > budget_.states || nodes_->all.size() + nodes_->members.size() > 2 * budget_.states) {
      throw BudgetExceeded(
          fmt::format("written out, the regex has more than {} symbols and operators", budget_.states));
    }
  }

  NodeId in_a_row(std::initializer_list<NodeId> parts) {
    return std::accumulate(parts.begin() + 1, parts.end(), *parts.begin(), [&](NodeId left, NodeId right) {
      return nodes_->add(RegexNode::Kind::concat, left, right);
    });
  }

  Nfa marked(NodeId root) {
    nodes_->root = root;
    return thompson(Regex(nodes_), budget_);
  }

  NodeId lookaround(const TextNode& node) {
    const auto [entry, is_new] = numbers_.try_emplace({node.kind, made_[node.left]}, numbers_.size());
    if (is_new) {
      const NodeId body = made_[node.left];
      const bool is_ahead = node.kind == TextNode::Kind::ahead;
      assertions_.add(
          marked(in_a_row({anything_, is_ahead ? place_ : body, is_ahead ? body : place_, anything_})));
    }
    const Symbol mark = assertions_.mark(entry->second, node.is_negative);
    return nodes_->add_symbols({&mark, 1});
  }

  NodeId translated(const TextNode& node) {
    admit(0);
    switch (node.kind) {
      case TextNode::Kind::set: {
        const auto [entry, is_new] = leaves_.try_emplace(regex_.sets[node.left]);
        return entry->second =
                   is_new ? nodes_->add_symbols(symbols_within(classes_, entry->first)) : entry->second;
      }
      case TextNode::Kind::empty_word:
        return nodes_->add(RegexNode::Kind::empty_word);
      case TextNode::Kind::concat:
        return in_a_row({made_[node.left], made_[node.right]});
      case TextNode::Kind::either:
        return nodes_->add(RegexNode::Kind::union_of, made_[node.left], made_[node.right]);
      case TextNode::Kind::repeat:
        admit(node.most == RegexToken::unbounded ? node.least : node.most);
        return nodes_->add_repeat(made_[node.left], node.least, node.most);
      default:
        return lookaround(node);
    }
  }

  const TextRegex& regex_;
  Budget budget_;
  bool has_pairs_;
  Alphabet classes_;
  std::size_t count_;
  Assertions assertions_;
  std::shared_ptr<RegexNodes> nodes_;
  NodeId anything_ = 0;
  NodeId place_ = 0;
  /// By the nodes of the tree.
  std::vector<NodeId> made_;
  std::map<CharSet, NodeId> leaves_;
  std::map<std::pair<TextNode::Kind, NodeId>, std::size_t> numbers_;
};

}  // namespace

std::variant<Nfa, Regex> language_of(const TextRegex& regex, Coverage coverage, const Budget& budget) {
  return Translation(regex, budget).language(coverage);
}

Nfa automaton_of(const TextRegex& regex, Coverage coverage, const Budget& budget) {
  const std::variant<Nfa, Regex> language = language_of(regex, coverage, budget);
  return language.index() == 0 ? std::get<Nfa>(language) : thompson(std::get<Regex>(language), budget);
}

}  // namespace kleenecheck::detail

// Reading takes two passes. The first finds the alphabet, which `.` and `[^a]` range over, and the order in
// which the definitions use each other. The second builds the nodes, with a stack of open groups.
#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>

#include <kleenecheck/model/automata/automata.hpp>
#include <kleenecheck/model/base/base.hpp>
#include <kleenecheck/model/regex/regex.hpp>

namespace kleenecheck {
namespace detail {
namespace {

using Kind = RegexNode::Kind;
using Token = RegexToken::Kind;
using Defined = std::map<std::string, NodeId>;

std::string too_large(const Budget& budget) {
  return fmt::format(
      "written out, the regex has more than {} symbols and operators; --max-states raises the limit",
      budget.states);
}

class Parser {
 public:
  Parser(const RegexText& text, RegexNodes& nodes, const Defined& defined, const ReadOptions& options)
      : text_(text), nodes_(nodes), defined_(defined), options_(options) {}

  NodeId parse() && {
    RegexLexer lexer(text_, options_.warn);
    while (const std::optional<RegexToken> token = lexer.next()) {
      offset_ = token->offset;
      take(*token);
    }
    if (groups_.size() > 1) {
      text_.fail(groups_.back().offset, "this ( is never closed");
    }
    offset_ = text_.line.size();
    return end_alternative();
  }

 private:
  struct Group {
    std::size_t offset = 0;
    std::optional<NodeId> alternatives{};
    std::optional<NodeId> sequence{};
    /// The last factor, to which a postfix operator would apply.
    std::optional<NodeId> factor{};
  };

  void take(const RegexToken& token) {
    switch (token.kind) {
      case Token::open:
        return open();
      case Token::close:
        return close();
      case Token::bar:
        groups_.back() = {groups_.back().offset, end_alternative()};
        return;
      case Token::compose:
        expect_factor("this operator has nothing on its left");
        return end_factor();
      case Token::repeat:
        expect_factor("there is nothing here to repeat");
        groups_.back().factor = repeated(*groups_.back().factor, token.least, token.most);
        return;
      default:
        end_factor();
        groups_.back().factor = leaf(token);
    }
  }

  void expect_factor(const char* cause) const {
    if (!groups_.back().factor) {
      text_.fail(offset_, cause);
    }
  }

  void open() {
    if (groups_.size() > options_.budget.nesting) {
      text_.fail_as_too_large(
          offset_, fmt::format("groups are nested more than {} deep; --max-nesting raises the limit",
                               options_.budget.nesting));
    }
    end_factor();
    groups_.push_back({offset_});
  }

  void close() {
    if (groups_.size() == 1) {
      text_.fail(offset_, "this ) closes nothing");
    }
    const Group& group = groups_.back();
    const NodeId whole =
        group.alternatives || group.sequence || group.factor ? end_alternative() : add(Kind::empty_word);
    groups_.pop_back();
    groups_.back().factor = whole;
  }

  void end_factor() {
    Group& group = groups_.back();
    if (group.factor) {
      group.sequence = joined(Kind::concat, group.sequence, *group.factor);
      group.factor.reset();
    }
  }

  /// Returns the union of the group's alternatives so far.
  NodeId end_alternative() {
    const Group& group = groups_.back();
    // As in POSIX tools, `a|` means `a|()`. In a textbook's notation it is a slip.
    if (text_.dialect != Dialect::re) {
      expect_factor("an operand is missing here");
    }
    end_factor();
    return joined(Kind::union_of, group.alternatives,
                  group.sequence ? *group.sequence : add(Kind::empty_word));
  }

  NodeId joined(Kind kind, std::optional<NodeId> left, NodeId right) {
    return left ? add(kind, *left, right) : right;
  }

  NodeId admitted(NodeId node) const {
    const std::size_t most = options_.budget.states;
    if (nodes_.all[node].size > most || nodes_.all.size() + nodes_.members.size() > 2 * most) {
      text_.fail_as_too_large(offset_, too_large(options_.budget));
    }
    return node;
  }

  NodeId add(Kind kind, NodeId left = 0, NodeId right = 0) { return admitted(nodes_.add(kind, left, right)); }

  NodeId leaf(const RegexToken& token) {
    if (token.kind == Token::empty_word) {
      return add(Kind::empty_word);
    }
    if (token.kind == Token::name && defined_.contains(token.symbols.front())) {
      return defined_.at(token.symbols.front());
    }
    std::vector<Symbol> listed =
        token.wide.empty() ? std::vector<Symbol>() : symbols_within(nodes_.alphabet, token.wide);
    for (const std::string& name : token.symbols) {
      listed.push_back(nodes_.alphabet.find(name).value());
    }
    std::sort(listed.begin(), listed.end());
    listed.erase(std::unique(listed.begin(), listed.end()), listed.end());
    return admitted(nodes_.add_symbols(token.kind == Token::all_but ? all_but(listed) : listed));
  }

  std::vector<Symbol> all_but(const std::vector<Symbol>& listed) {
    nodes_.has_wildcard = true;
    std::vector<Symbol> others;
    for (const Symbol symbol : nodes_.alphabet.symbols()) {
      if (!std::binary_search(listed.begin(), listed.end(), symbol)) {
        others.push_back(symbol);
      }
    }
    if (others.empty() && options_.warn && !has_warned_) {
      has_warned_ = true;
      options_.warn(fmt::format("{}:{}: a wildcard matches no symbol of the alphabet; --alphabet widens it",
                                text_.file, text_.line_number));
    }
    return others;
  }

  NodeId repeated(NodeId operand, std::uint64_t least, std::uint64_t most) {
    const bool is_bounded = most != RegexToken::unbounded;
    if ((is_bounded ? most : least) > options_.budget.states / nodes_.all[operand].size) {
      text_.fail_as_too_large(offset_, too_large(options_.budget));
    }
    return admitted(nodes_.add_repeat(operand, least, most));
  }

  const RegexText& text_;
  RegexNodes& nodes_;
  const Defined& defined_;
  const ReadOptions& options_;
  std::vector<Group> groups_ = {{}};
  std::size_t offset_ = 0;
  bool has_warned_ = false;
};

struct Use {
  std::size_t definition;
  std::size_t offset;
};

struct Survey {
  std::set<std::string> symbols;
  std::vector<CharSet> wide;
  /// By the definition that they stand in.
  std::vector<std::vector<Use>> uses;
  /// The first `<NAME>` that is no definition's.
  std::optional<std::string> undefined;
};

Survey survey(std::span<const NamedRegex> definitions, const Budget& budget) {
  std::map<std::string, std::size_t> by_name;
  for (const NamedRegex& definition : definitions) {
    if (const auto [first, is_new] = by_name.emplace(definition.name, by_name.size()); !is_new) {
      definition.text.fail(0, fmt::format("{} is already defined in line {}", quote(definition.name, 60),
                                          definitions[first->second].text.line_number));
    }
  }
  Survey found;
  std::size_t listed = 0;
  for (const NamedRegex& definition : definitions) {
    std::vector<Use>& uses = found.uses.emplace_back();
    RegexLexer lexer(definition.text, {});
    while (const std::optional<RegexToken> token = lexer.next()) {
      if (listed += token->symbols.size(); listed > budget.states) {
        definition.text.fail_as_too_large(token->offset, too_large(budget));
      }
      if (token->kind == Token::name && by_name.contains(token->symbols.front())) {
        uses.push_back({by_name.at(token->symbols.front()), token->offset});
      } else {
        found.symbols.insert(token->symbols.begin(), token->symbols.end());
        found.wide.insert(found.wide.end(), token->wide.empty() ? 0 : 1, token->wide);
        if (token->kind == Token::name && !found.undefined) {
          found.undefined = token->symbols.front();
        }
      }
    }
  }
  return found;
}

/// The definitions, each after those that it uses.
std::vector<std::size_t> in_order_of_use(std::span<const NamedRegex> definitions, const Survey& found) {
  enum class Visit { none, open, done };
  std::vector<Visit> visits(definitions.size());
  std::vector<std::size_t> next_use(definitions.size());
  std::vector<std::size_t> order;
  for (std::size_t first = 0; first < definitions.size(); ++first) {
    for (std::vector<std::size_t> path = {first}; visits[first] != Visit::done;) {
      const std::size_t user = path.back();
      visits[user] = Visit::open;
      if (next_use[user] == found.uses[user].size()) {
        visits[user] = Visit::done;
        order.push_back(user);
        path.pop_back();
        continue;
      }
      const Use use = found.uses[user][next_use[user]++];
      if (visits[use.definition] == Visit::open) {
        const std::string through =
            use.definition == user ? "" : " through " + quote(definitions[user].name, 60);
        definitions[user].text.fail(use.offset,
                                    fmt::format("the definition of {} refers to itself{}",
                                                quote(definitions[use.definition].name, 60), through));
      }
      if (visits[use.definition] == Visit::none) {
        path.push_back(use.definition);
      }
    }
  }
  return order;
}

/// A definition that nothing uses, beside a name that nothing defines, is most likely a typing error.
void warn_of_misspelling(std::span<const NamedRegex> definitions, const Survey& found, const Warn& warn) {
  std::vector<bool> is_used(definitions.size());
  for (const std::vector<Use>& uses : found.uses) {
    for (const Use& use : uses) {
      is_used[use.definition] = true;
    }
  }
  const auto unused =
      static_cast<std::size_t>(std::find(is_used.begin(), is_used.end(), false) - is_used.begin());
  if (warn && found.undefined && unused + 1 < definitions.size()) {
    const NamedRegex& definition = definitions[unused];
    warn(fmt::format("{}:{}: {} is never used, and {} is read as one symbol, since nothing defines it",
                     definition.text.file, definition.text.line_number, quote(definition.name, 60),
                     quote(*found.undefined, 60)));
  }
}

}  // namespace

Regex parse_named_regexes(std::span<const NamedRegex> definitions, const ReadOptions& options) {
  const Survey found = survey(definitions, options.budget);
  RegexNodes nodes{options.alphabet.merged(Alphabet({found.symbols.begin(), found.symbols.end()}))};
  if (!found.wide.empty()) {
    nodes.alphabet = nodes.alphabet.merged(class_alphabet(coarsest_classes(found.wide)));
  }
  warn_of_misspelling(definitions, found, options.warn);
  Defined defined;
  for (const std::size_t position : in_order_of_use(definitions, found)) {
    const NodeId root = Parser(definitions[position].text, nodes, defined, options).parse();
    defined.emplace(definitions[position].name, root);
  }
  return std::move(nodes).build(defined.at(definitions.back().name));
}

}  // namespace detail

Regex parse_regex(std::string_view text, Dialect dialect, const ReadOptions& options) {
  const detail::NamedRegex only{"", {"<regex>", 1, text, 0, dialect}};
  return detail::parse_named_regexes({&only, 1}, options);
}

}  // namespace kleenecheck

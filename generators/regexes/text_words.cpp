// Chooses the words on which a regex tool is asked about a regex.
#include <set>

#include <kleenecheck/generators/regexes/text.hpp>
#include <kleenecheck/model/automata/automata.hpp>
#include <kleenecheck/model/constructions.hpp>

namespace kleenecheck::detail {
namespace {

constexpr std::size_t most_words = 32;
constexpr std::size_t longest_word_tried = 60;

/// A few words are longer, so as to get to the end of a long repeat, or far into a text.
constexpr std::size_t longest_walk = 320;

/// No engine can be asked about a surrogate. Where Unicode's tables matter, engines differ in their version,
/// so only characters are left whose properties have long been stable.
CharSet characters_to_try(const TextRegex& regex, const Step& step, const Capabilities& capabilities) {
  const Flavour flavour = *find_flavour(step.dialect);
  const bool finds = operation(step.op).result == Operation::Result::spans;
  CharSet set = CharSet(flavour == Flavour::ere ? 1 : 0, capabilities.max) - CharSet::surrogates();
  // RE2's word boundaries lie between bytes, and JavaScript's spans without `u` between code units.
  if (flavour == Flavour::ere || has(lacking_syntax(capabilities), Syntax::unicode) ||
      (finds && flavour == Flavour::re2 && has(regex.syntax, Syntax::word_boundary))) {
    return set & CharSet(0, 127);
  }
  static const CharSet stable =
      CharSet::between(
          U"\1\u017F\u0391\u03A1\u03A3\u03A9\u03B1\u03C9\u0410\u044F\u0660\u0669\u1E9E\u1E9E"
          U"\u2000\u200A\u2028\u2029\u212A\u212B\u3000\u3000\u4E00\u4E0F\uFFFF\uFFFF"
          U"\U00010400\U0001044F\U0001F600\U0001F600\U0010FFFF\U0010FFFF") -
      CharSet::of(0xB7);
  set = has(regex.syntax, Syntax::unicode_data) ? set & stable : set;
  return finds && regex.reads_code_units ? set & CharSet(0, 0xFFFF) : set;
}

class WordDrawer {
 public:
  WordDrawer(Random& random, const TextRegex& regex, CharSet allowed)
      : random_(random), regex_(regex), allowed_(std::move(allowed)) {}

  void add_tour(const Nfa& dfa) {
    for (const Symbol symbol : dfa.alphabet().symbols()) {
      classes_.push_back(characters_of(dfa.alphabet(), symbol) & allowed_);
      symbols_.insert(symbols_.end(),
                      !classes_.back().empty() || dfa.alphabet().name(symbol) == span_mark ? 1 : 0, symbol);
    }
    std::vector<std::pair<State, Path>> reached = {{dfa.initial().front(), {}}};
    std::set<State> seen = {reached[0].first};
    for (std::size_t next = 0; next < reached.size(); ++next) {
      for (const Symbol symbol : symbols_) {
        if (const State target = target_of(dfa, reached[next].first, symbol); seen.insert(target).second) {
          reached.emplace_back(target, reached[next].second).second.push_back(symbol);
        }
      }
    }
    const std::size_t edges = reached.size() * symbols_.size();
    for (std::size_t turn = 0; turn < std::min(2 * edges, most_words); ++turn) {
      const std::size_t edge = 2 * edges <= most_words ? turn / 2 : random_.below(edges);
      auto [state, path] = reached[edge / symbols_.size()];
      state = target_of(dfa, state, path.emplace_back(symbols_[edge % symbols_.size()]));
      const Path suffix =
          separator(dfa, state, turn % 2 == 0 ? std::nullopt : std::optional(random_.pick(reached).first));
      path.insert(path.end(), suffix.begin(), suffix.end());
      Word word;
      std::ranges::for_each(path, [&](Symbol symbol) { append(classes_[index(symbol)], word); });
      add(std::move(word), longest_word_tried);
    }
  }

  /// With one symbol more or less, now and then.
  void add_walk() {
    Word word;
    for (std::vector<NodeId> pending(random_.one_in(4) ? 2 : 1, regex_.root);
         !pending.empty() && pending.size() + word.size() < longest_walk;) {
      const TextNode& node = regex_.nodes[pending.back()];
      pending.pop_back();
      if (node.kind == TextNode::Kind::set) {
        append(regex_.sets[node.left] & allowed_, word);
      } else if (node.kind == TextNode::Kind::concat) {
        pending.insert(pending.end(), {node.right, node.left});
      } else if (node.kind == TextNode::Kind::either) {
        pending.push_back(random_.one_in(2) ? node.left : node.right);
      } else if (node.kind == TextNode::Kind::repeat && ++repeats_ < 1000) {
        pending.insert(pending.end(), copies_for(node), node.left);
      }
    }
    if (!word.empty() && random_.one_in(4)) {
      word.erase(word.begin() + static_cast<std::ptrdiff_t>(random_.below(word.size())));
    }
    if (random_.one_in(3)) {
      Word extra;
      append(regex_.sets.empty() || random_.one_in(2) ? CharSet::between(U"\n\n\r\r  aa") & allowed_
                                                      : random_.pick(regex_.sets) & allowed_,
             extra);
      word.insert(word.begin() + static_cast<std::ptrdiff_t>(random_.below(word.size() + 1)), extra.begin(),
                  extra.end());
    }
    if (Word filler; random_.one_in(32)) {
      append(allowed_, filler);
      const std::size_t round_length = std::size_t{16} << random_.below(3);
      word.insert(word.begin(), round_length - random_.below(2), filler.at(0));
    }
    add(std::move(word), longest_walk);
  }

  std::vector<Word> words() const {
    std::vector<Word> all(words_.begin(), words_.end());
    std::ranges::stable_sort(all, {}, &Word::size);
    return all;
  }

 private:
  using Path = std::vector<Symbol>;

  /// Near the least, or else the most or one more.
  std::size_t copies_for(const TextNode& repeat) {
    const std::uint64_t copies = repeat.most < longest_walk && random_.one_in(3)
                                     ? repeat.most + random_.below(2)
                                     : std::min<std::uint64_t>(repeat.least + random_.below(3), repeat.most);
    return std::min<std::uint64_t>(copies, longest_walk - 10);
  }

  static State target_of(const Nfa& dfa, State source, Symbol symbol) {
    return dfa.edges(source)[index(symbol)].target;
  }

  /// A shortest word that just one of the two accepts. Without `other`, one that `state` accepts.
  Path separator(const Nfa& dfa, State state, std::optional<State> other) const {
    using Pair = std::pair<State, std::optional<State>>;
    std::vector<std::pair<Pair, Path>> reached = {{{state, other}, {}}};
    std::set<Pair> seen = {reached[0].first};
    for (std::size_t next = 0; next < std::min<std::size_t>(reached.size(), 200) && state != other; ++next) {
      const auto [left, right] = reached[next].first;
      if (dfa.is_final(left) != (right && dfa.is_final(*right))) {
        return reached[next].second;
      }
      for (const Symbol symbol : symbols_) {
        const Pair pair = {target_of(dfa, left, symbol),
                           right ? std::optional(target_of(dfa, *right, symbol)) : std::nullopt};
        if (seen.insert(pair).second) {
          reached.emplace_back(pair, reached[next].second).second.push_back(symbol);
        }
      }
    }
    return {};
  }

  /// A readable member, an end of one of its ranges, or one that some dialect treats apart.
  void append(const CharSet& set, Word& word) {
    using namespace std::string_view_literals;
    if (const char32_t code = random_.pick(U"\r\r\r\n\0\v\x1C _0\u0085\u00A0é\u2028\U0001F600"sv);
        set.contains(code) && random_.one_in(4)) {
      word.push_back(encoded(code));
    } else if (!set.empty()) {
      const CharRange range = random_.pick(set.ranges());
      const char32_t end = random_.one_in(2) ? range.first : range.last;
      word.push_back(encoded(random_.one_in(2) ? set.readable_member() : end));
    }
  }

  void add(Word word, std::size_t longest) {
    // To JavaScript, a character beyond U+FFFF is two.
    const bool has_pairs =
        std::ranges::any_of(word, [](const std::string& symbol) { return symbol.size() > 3; });
    word.resize(std::min({word.size(), longest, has_pairs ? longest_walk / 2 : longest_walk}));
    while (!words_.contains(word) && may_backtrack_long(regex_, word)) {
      word.resize(word.size() * 2 / 3);
    }
    words_.insert(std::move(word));
  }

  Random& random_;
  const TextRegex& regex_;
  CharSet allowed_;
  std::size_t repeats_ = 0;
  /// By the DFA's symbols, and those of them that a word can have.
  std::vector<CharSet> classes_;
  std::vector<Symbol> symbols_;
  std::set<Word> words_ = {{}};
};

}  // namespace

bool is_fair(const Step& step, const Capabilities& capabilities) {
  const TextRegex regex = text_regex_of(step.regex, step.dialect);
  const CharSet allowed = characters_to_try(regex, step, capabilities);
  return std::ranges::all_of(step.words, [&](const Word& word) {
    return std::ranges::all_of(
               word,
               [&](const std::string& symbol) { return allowed.contains(lone_code(symbol).value_or(0)); }) &&
           !may_backtrack_long(regex, word);
  });
}

std::vector<Word> words_to_try(Random& random, const Step& step, const Capabilities& capabilities) {
  const TextRegex regex = text_regex_of(step.regex, step.dialect);
  WordDrawer drawer(random, regex, characters_to_try(regex, step, capabilities));
  try {
    const Budget budget{3000};
    const bool finds = operation(step.op).result == Operation::Result::spans;
    const Nfa dfa = complete(
        minimize(automaton_of(regex, finds ? Coverage::spans : Coverage::whole, budget), budget), budget);
    if (!dfa.initial().empty()) {
      drawer.add_tour(dfa);
    }
  } catch (const BudgetExceeded&) {
    // The walks need no automaton.
  }
  for (int walks = 0; walks < 8; ++walks) {
    drawer.add_walk();
  }
  return drawer.words();
}

}  // namespace kleenecheck::detail

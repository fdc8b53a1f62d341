#include <kleenecheck/solver/pump/regular/outline.hpp>

#include <algorithm>
#include <map>
#include <set>

#include <kleenecheck/solver/pump/encoding/encoding.hpp>

namespace kleenecheck::detail {
namespace {

/// The items of a pattern, with the exponents that have only one value written out as far as they are small.
std::vector<Node> items_of(const Description& language, const Node& pattern) {
  constexpr std::size_t most_items = 300;
  std::vector<Node> items;
  for (std::vector<Node> open = {pattern}; !open.empty();) {
    const Node next = std::move(open.back());
    open.pop_back();
    const std::int64_t times =
        next.kind == Kind::repeat ? value_of(next.parts[1], Values::of(language)).value_or(-1) : -1;
    if (next.kind == Kind::sequence) {
      open.insert(open.end(), next.parts.rbegin(), next.parts.rend());
    } else if (times >= 0 && static_cast<std::size_t>(times) + items.size() + open.size() < most_items) {
      open.insert(open.end(), static_cast<std::size_t>(times), next.parts[0]);
    } else {
      items.push_back(next);
    }
  }
  return items;
}

/// The word of which every value of a repeat is a power, if that is plain to see.
std::optional<Letters> root_of_repeat(const Description& language, const Node& repeat) {
  const Node* base = &repeat;
  while (base->kind == Kind::repeat || base->parts.size() == 1) {
    base = base->parts.data();
  }
  const std::optional<Letters> letters = fixed_word(node(Kind::sequence, items_of(language, *base)));
  return letters ? std::optional(root_of(*letters)) : std::nullopt;
}

/// The factor that stands for a word's length.
const Letters any_symbol;

class Outliner : public TermEncoder {
 public:
  Outliner(const Description& language, const Cut& names, Nonlinear& nonlinear)
      : TermEncoder(nonlinear, names), language_(language), names_(names), measures_(language.words.size()) {
    facts_ = {condition(language.condition)};
    for (const Node* part : nodes_of(language.pattern)) {
      if (part->kind == Kind::repeat) {
        exponent(part->parts[1]);
      }
    }
    facts_.push_back(take_definedness());
    std::vector<std::size_t> uses(language.words.size());
    const std::vector<Node> items = items_of(language, language.pattern);
    for (const Node& item : items) {
      if (item.is_word() && ++uses[item.index()] > 1) {
        measure(item.index(), any_symbol);
        for (const char symbol : language.words[item.index()].symbols) {
          measure(item.index(), {symbol});
        }
      }
    }
    for (const Node& item : items) {
      add_part(item);
    }
    for (std::size_t word = 0; word < uses.size(); ++word) {
      const bool is_mentioned =
          occurrences_of_word(language.pattern, word) + occurrences_of_word(language.condition, word) > 0;
      has_exact_parts_ = has_exact_parts_ && (uses[word] == 1 || !is_mentioned);
    }
  }

  bool is_exact_so_far() const {
    return has_exact_parts_ && is_exact().is_true() && !nonlinear().has_unknown_function();
  }

  /// Any bound would be sound, since it only leaves words out.
  void require_least_lengths() {
    constexpr std::int64_t longest = 256;
    const Formulas formulas = {all_of(context(), facts_), naturals()};
    const Decision decision = nonlinear().prover().decide(formulas, 1);
    for (Part& part : parts_) {
      if (decision.model && part.is_repeated &&
          (part.words.empty() || factors_of(part.words).contains(any_symbol))) {
        const z3::model least = least_model(nonlinear().prover(), formulas, *decision.model, part.length, 1);
        part.least =
            static_cast<std::size_t>(std::clamp<std::int64_t>(value_in(least, part.length), 0, longest));
      }
    }
  }

  Outline finish() {
    std::size_t state = add_arc(CountingAutomaton::start, epsilon, {});
    for (const Part& part : parts_) {
      state = part.cycle.empty() ? add_any_word(part, state) : add_cycle(part, state);
    }
    automaton_.arcs.push_back({state, epsilon, CountingAutomaton::end});
    facts_.push_back(naturals());
    return {std::move(automaton_), exprs_of(unknowns()), all_of(context(), facts_),
            nonlinear().lemmas(std::min<std::int64_t>(scale_of(language_) / 2, 100))};
  }

 private:
  /// One symbol, a power of `cycle`, or any word over `symbols`.
  struct Part {
    Letters cycle;
    Letters symbols;
    bool is_repeated;
    Linear length;
    /// What it stands for.
    std::vector<Node> words{};
    std::size_t least = 0;
  };

  Linear measure(std::size_t word, const Letters& factor) {
    auto known = measures_[word].find(factor);
    if (known == measures_[word].end()) {
      known = measures_[word]
                  .emplace(factor, factor.empty() ? names_[language_.numbers.size() + word]
                                                  : fresh_integer(nonlinear().prover(), "count"))
                  .first;
    }
    return known->second;
  }

  std::vector<Linear> unknowns() const {
    std::vector<Linear> result = names_;
    for (const std::map<Letters, Linear>& of_word : measures_) {
      for (const auto& [factor, count] : of_word) {
        if (!factor.empty()) {
          result.push_back(count);
        }
      }
    }
    return result;
  }

  z3::expr naturals() const {
    Formulas result;
    for (const Linear& unknown : unknowns()) {
      result.push_back(unknown.is_natural());
    }
    return all_of(context(), result);
  }

  std::set<Letters> factors_of(const std::vector<Node>& words) const {
    std::set<Letters> factors;
    for (const Node& word : words) {
      for (const auto& [factor, count] : measures_[word.index()]) {
        factors.insert(factor);
      }
    }
    return factors;
  }

  void add_part(const Node& item) {
    if (item.kind == Kind::symbol) {
      // In a^n a a^n, one part for all three has one run a word.
      if (!parts_.empty() && parts_.back().is_repeated && parts_.back().cycle == fixed_word(item)) {
        parts_.back().length.add(zero() + 1);
      } else {
        parts_.push_back({*fixed_word(item), "", false, zero()});
      }
      return;
    }
    Part part{"", "", true,
              item.is_word() ? names_[language_.numbers.size() + item.index()] : tally(item, std::nullopt)};
    if (item.is_word()) {
      part.symbols = language_.words[item.index()].symbols;
      part.words = {item};
    } else if (const std::optional<Letters> root = root_of_repeat(language_, item)) {
      part.cycle = *root;
    } else {
      part.symbols = language_.all_symbols();
      has_exact_parts_ = false;
    }
    if (!parts_.empty() && can_join(parts_.back(), part)) {
      parts_.back().length.add(part.length);
      parts_.back().words.insert(parts_.back().words.end(), part.words.begin(), part.words.end());
    } else {
      parts_.push_back(std::move(part));
    }
  }

  /// A word can be cut so as to share out its length in any way, or its count of one symbol, but not both.
  bool can_join(const Part& first, const Part& second) const {
    std::vector<Node> words = first.words;
    words.insert(words.end(), second.words.begin(), second.words.end());
    const std::set<Letters> factors = factors_of(words);
    return first.is_repeated && first.cycle == second.cycle && first.symbols == second.symbols &&
           first.words.empty() == second.words.empty() && factors.size() <= 1 &&
           (factors.empty() || factors.begin()->size() <= 1);
  }

  /// Returns the new state that it leads to.
  std::size_t add_arc(std::size_t source, Symbol symbol, std::vector<std::size_t> counters) {
    automaton_.arcs.push_back({source, symbol, automaton_.states, std::move(counters)});
    return automaton_.states++;
  }

  std::size_t add_counter(const Linear& value) {
    facts_.push_back(
        equals(value, automaton_.counters.emplace_back(fresh_integer(nonlinear().prover(), "counter"))));
    return automaton_.counters.size() - 1;
  }

  std::size_t add_cycle(const Part& part, std::size_t state) {
    if (!part.is_repeated) {
      return add_arc(state, static_cast<Symbol>(part.cycle[0]), {});
    }
    const std::vector<std::size_t> counters = {add_counter(part.length)};
    for (std::size_t length = 0; length < part.least / part.cycle.size() * part.cycle.size(); ++length) {
      state = add_arc(state, static_cast<Symbol>(part.cycle[length % part.cycle.size()]), counters);
    }
    std::size_t inner = state;
    for (const char symbol : part.cycle.substr(0, part.cycle.size() - 1)) {
      inner = add_arc(inner, static_cast<Symbol>(symbol), counters);
    }
    automaton_.arcs.push_back({inner, static_cast<Symbol>(part.cycle.back()), state, counters});
    return add_arc(state, epsilon, {});
  }

  /// For each factor as the part spells it, its counter.
  std::map<Letters, std::size_t> add_counters(const Part& part) {
    std::map<Letters, std::size_t> counters;
    if (part.words.empty()) {
      counters.emplace(any_symbol, add_counter(part.length));
    }
    for (const Letters& factor : factors_of(part.words)) {
      Linear sum = zero();
      for (const Node& word : part.words) {
        sum.add(measure(word.index(), factor));
      }
      counters.emplace(part.words[0].kind == Kind::word ? factor : Letters(factor.rbegin(), factor.rend()),
                       add_counter(sum));
    }
    return counters;
  }

  /// A state knows how many symbols are still owed, and the longest end of the word that starts a counted
  /// factor.
  std::size_t add_any_word(const Part& part, std::size_t first) {
    const std::map<Letters, std::size_t> counters = add_counters(part);
    const std::size_t last = automaton_.states++;
    std::vector<std::pair<std::size_t, Letters>> keys = {{part.least, ""}};
    std::map<std::pair<std::size_t, Letters>, std::size_t> states = {{keys[0], first}};
    for (std::size_t place = 0; place < keys.size(); ++place) {
      const auto [owed, memory] = keys[place];
      const std::size_t source = states.at(keys[place]);
      if (owed == 0) {
        automaton_.arcs.push_back({source, epsilon, last});
      }
      for (const char symbol : part.symbols) {
        auto [kept, counted] = after_reading(memory + symbol, counters);
        const auto [target, is_new] =
            states.emplace(std::pair(owed - std::min<std::size_t>(owed, 1), kept), automaton_.states);
        if (is_new) {
          ++automaton_.states;
          keys.push_back(target->first);
        }
        automaton_.arcs.push_back({source, static_cast<Symbol>(symbol), target->second, std::move(counted)});
      }
    }
    return last;
  }

  static std::pair<Letters, std::vector<std::size_t>> after_reading(
      const Letters& end, const std::map<Letters, std::size_t>& counters) {
    std::size_t kept = 0;
    std::vector<std::size_t> counted;
    for (const auto& [factor, counter] : counters) {
      if (end.ends_with(factor)) {
        counted.push_back(counter);
      }
      for (std::size_t length = kept + 1; length < factor.size(); ++length) {
        kept = end.ends_with(factor.substr(0, length)) ? length : kept;
      }
    }
    return {end.substr(end.size() - kept), counted};
  }

  Linear tally_of_word(std::size_t word, std::optional<char> symbol) override {
    return measure(word, symbol ? Letters(1, *symbol) : any_symbol);
  }

  Linear count_of_factor(const Node& pattern, const Letters& factor) override {
    const std::vector<Node> items = items_of(language_, pattern);
    if (items.size() == 1 && items[0].is_word()) {
      return measure(items[0].index(),
                     items[0].kind == Kind::word ? factor : Letters(factor.rbegin(), factor.rend()));
    }
    if (const std::optional<std::int64_t> known =
            value_of(node(Kind::count, {pattern, literal(factor)}), Values::of(language_))) {
      return zero() + *known;
    }
    return loose_natural(context().bool_val(true));
  }

  z3::expr are_same(const Node& left, const Node& right) override {
    std::vector<Node> first = items_of(language_, left);
    std::vector<Node> second = items_of(language_, right);
    for (int side = 0; side < 2; ++side) {
      while (!first.empty() && !second.empty() && first.back() == second.back()) {
        first.pop_back();
        second.pop_back();
      }
      if (first.empty() || second.empty() ||
          (first.back().kind == Kind::symbol && second.back().kind == Kind::symbol)) {
        return context().bool_val(first.empty() || second.empty());
      }
      std::reverse(first.begin(), first.end());
      std::reverse(second.begin(), second.end());
    }
    Formulas counts_agree;
    std::size_t symbols_used = 0;
    for (const char symbol : language_.all_symbols()) {
      const Linear in_first = tally(node(Kind::sequence, first), symbol);
      const Linear in_second = tally(node(Kind::sequence, second), symbol);
      counts_agree.push_back(equals(in_first, in_second));
      symbols_used += static_cast<std::size_t>(in_first.constant() != 0 || in_second.constant() != 0);
    }
    if (symbols_used > 1) {
      const z3::expr are_empty = tally(node(Kind::sequence, first), std::nullopt).is_zero();
      counts_agree.push_back(either(are_empty, loose_truth(context().bool_val(true))));
    }
    return all_of(context(), counts_agree);
  }

  const Description& language_;
  const Cut& names_;
  /// For each word, the counts that are asked about.
  std::vector<std::map<Letters, Linear>> measures_;
  std::vector<Part> parts_;
  Formulas facts_;
  CountingAutomaton automaton_;
  bool has_exact_parts_ = true;
};

}  // namespace

Outline outline_of(const Description& language, Prover& prover) {
  Nonlinear nonlinear(prover);
  const Cut names = fresh_cut(language, prover);
  return Outliner(language, names, nonlinear).finish();
}

std::optional<Outline> inner_outline_of(const Description& language, Prover& prover) {
  Nonlinear nonlinear(prover);
  const Cut names = fresh_cut(language, prover);
  Outliner outliner(language, names, nonlinear);
  if (!outliner.is_exact_so_far()) {
    return std::nullopt;
  }
  outliner.require_least_lengths();
  return outliner.finish();
}

std::vector<Node> blurring_names(const Description& language) {
  std::vector<Node> blurred;
  const std::vector<Node> items = items_of(language, language.pattern);
  for (const Node& item : items) {
    if ((item.is_word() && occurrences_of_word(node(Kind::sequence, items), item.index()) != 1) ||
        (item.kind == Kind::repeat && !root_of_repeat(language, item))) {
      blurred.push_back(item);
    }
  }
  for (const Node* part : nodes_of(language.condition)) {
    const bool counts_a_factor = part->kind == Kind::count && part->parts[1].parts.size() > 1;
    if (part->compares_words() || (counts_a_factor && items_of(language, part->parts[0]).size() > 1)) {
      blurred.push_back(*part);
    }
  }
  std::vector<Node> names;
  const Node all = node(Kind::all, blurred);
  for (const Node* part : nodes_of(all)) {
    const Node name = part->is_word() ? word_at(part->index()) : *part;
    if ((part->is_word() || part->kind == Kind::number) &&
        std::find(names.begin(), names.end(), name) == names.end()) {
      names.push_back(name);
    }
  }
  return names;
}

}  // namespace kleenecheck::detail

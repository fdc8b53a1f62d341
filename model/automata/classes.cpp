#include <kleenecheck/model/automata/classes.hpp>

#include <algorithm>
#include <map>
#include <set>

namespace kleenecheck::detail {
namespace {

Alphabet assembled(Word names, Classes classes, bool has_other) {
  for (std::size_t place = 0; place < classes.sets.size(); ++place) {
    for (const CharRange range : classes.sets[place].ranges()) {
      classes.ranges.emplace_back(range, symbol_at(place));
    }
  }
  std::ranges::sort(classes.ranges);
  for (std::size_t count = 0; has_other && !classes.other; ++count) {
    const std::string name =
        count < 26 ? encoded(U'z' - static_cast<char32_t>(count)) : "other" + std::to_string(count);
    if (std::ranges::count(names, name) == 0 && !classes.find(name)) {
      classes.other = symbol_at(names.size());
      names.push_back(name);
    }
  }
  classes.sets.resize(classes.sets.empty() ? 0 : names.size());
  return {std::move(names), std::make_shared<const Classes>(std::move(classes))};
}

/// The states, marks and ε-edges, and for each other edge one on each of its symbol's `images`.
Nfa with_images(const Nfa& automaton, const Alphabet& alphabet,
                const std::vector<std::vector<Symbol>>& images) {
  NfaBuilder result(alphabet);
  result.copy_marks(automaton, result.add_states(automaton.state_count()));
  for (const Edge& edge : automaton.edges()) {
    for (const Symbol symbol : edge.symbol == epsilon ? std::span(&epsilon, 1) : images[index(edge.symbol)]) {
      result.add_edge(edge.source, symbol, edge.target);
    }
  }
  result.set_names(automaton.names());
  return std::move(result).build();
}

}  // namespace

std::vector<CharSet> readable_first(std::vector<CharSet> classes) {
  std::map<std::pair<int, char32_t>, CharSet> by_rank;
  for (CharSet& set : classes) {
    const char32_t code = set.readable_member();
    const int rank = code >= 'a' && code <= 'z' ? 0
                                                : 1 + static_cast<int>(code < ' ' || code > '~') +
                                                      static_cast<int>(is_surrogate(code));
    by_rank.emplace(std::pair(rank, code), std::move(set));
  }
  std::ranges::transform(by_rank, classes.begin(), [](auto& entry) { return std::move(entry.second); });
  return classes;
}

std::optional<Symbol> Classes::find(std::string_view name) const {
  const std::optional<char32_t> code = lone_code(name);
  const auto found = std::ranges::lower_bound(ranges, code.value_or(0), {},
                                              [](const auto& entry) { return entry.first.last; });
  return code && found != ranges.end() && found->first.first <= *code ? found->second : other;
}

Alphabet class_alphabet(std::vector<CharSet> classes, const Word& names, bool has_other) {
  Word all;
  for (const CharSet& set : classes) {
    all.push_back(encoded(set.readable_member()));
  }
  all.insert(all.end(), names.begin(), names.end());
  return assembled(std::move(all), {std::move(classes), {}, {}}, has_other);
}

Alphabet alphabet_for(std::vector<CharSet> sets, char32_t max) {
  sets.emplace_back(0, max);
  std::sort(sets.begin(), sets.end());
  sets.erase(std::unique(sets.begin(), sets.end()), sets.end());
  return class_alphabet(readable_first(coarsest_classes(sets)));
}

Alphabet open_alphabet(Word names) { return assembled(std::move(names), {}, true); }

CharSet characters_of(const Alphabet& alphabet, Symbol symbol) {
  if (has_ranges(alphabet)) {
    return alphabet.classes()->sets[index(symbol)];
  }
  const std::optional<char32_t> code = lone_code(alphabet.name(symbol));
  return code && symbol != other_symbol(alphabet) ? CharSet::of(*code) : CharSet();
}

CharSet characters_of(const Alphabet& alphabet, std::span<const Symbol> symbols) {
  std::vector<CharRange> ranges;
  for (const Symbol symbol : symbols) {
    const CharSet set = characters_of(alphabet, symbol);
    ranges.insert(ranges.end(), set.ranges().begin(), set.ranges().end());
  }
  return CharSet(std::move(ranges));
}

CharSet characters_of(const Alphabet& alphabet) {
  std::vector<Symbol> all;
  for (const Symbol symbol : alphabet.symbols()) {
    all.push_back(symbol);
  }
  return characters_of(alphabet, all);
}

std::size_t member_count(const Alphabet& alphabet, Symbol symbol) {
  if (symbol == other_symbol(alphabet)) {
    return SIZE_MAX;
  }
  return has_ranges(alphabet) ? std::max<std::size_t>(alphabet.classes()->sets[index(symbol)].size(), 1) : 1;
}

Alphabet listed_part(const Alphabet& alphabet) {
  if (alphabet.classes() == nullptr) {
    return alphabet;
  }
  Word names;
  for (const Symbol symbol : alphabet.symbols()) {
    names.insert(names.end(), member_count(alphabet, symbol) == 1 ? 1 : 0, alphabet.name(symbol));
  }
  return Alphabet(std::move(names));
}

std::vector<Symbol> symbols_within(const Alphabet& alphabet, const CharSet& set) {
  const auto& ranges = alphabet.classes()->ranges;
  std::vector<Symbol> symbols;
  auto next = ranges.begin();
  for (const CharRange range : set.ranges()) {
    next = std::ranges::lower_bound(next, ranges.end(), range.first, {},
                                    [](const auto& entry) { return entry.first.first; });
    for (; next != ranges.end() && next->first.first <= range.last; ++next) {
      if (alphabet.classes()->sets[index(next->second)].least() == next->first.first) {
        symbols.push_back(next->second);
      }
    }
  }
  std::ranges::sort(symbols);
  return symbols;
}

Alphabet common_refinement(const Alphabet& left, const Alphabet& right) {
  const bool has_other = other_symbol(left) || other_symbol(right);
  const bool is_ranged = has_ranges(left) || has_ranges(right);
  std::vector<CharSet> sets;
  std::set<std::string_view> seen;
  Word names;
  for (const Alphabet* side : {&left, &right}) {
    for (const Symbol symbol : side->symbols()) {
      if (CharSet set = is_ranged ? characters_of(*side, symbol) : CharSet(); !set.empty()) {
        sets.push_back(std::move(set));
      } else if (symbol != other_symbol(*side) && seen.insert(side->name(symbol)).second) {
        names.push_back(side->name(symbol));
      }
    }
  }
  std::vector<CharSet> classes = coarsest_classes(sets);
  const std::size_t size = classes.size() + names.size() + (has_other ? 1 : 0);
  for (const Alphabet* side : {&left, &right}) {
    const auto is_kept = [&](const CharSet& set) {
      const std::optional<Symbol> symbol = side->find(encoded(set.least()));
      return symbol && characters_of(*side, *symbol) == set;
    };
    if (side->size() == size && has_ranges(*side) == is_ranged &&
        other_symbol(*side).has_value() == has_other && std::ranges::all_of(classes, is_kept)) {
      return *side;
    }
  }
  return class_alphabet(readable_first(std::move(classes)), names, has_other);
}

std::vector<std::vector<Symbol>> parts_in(const Alphabet& coarse, const Alphabet& fine) {
  std::vector<std::vector<Symbol>> parts(coarse.size());
  for (const Symbol part : fine.symbols()) {
    if (const auto whole = coarse.find(fine.name(part))) {
      parts[index(*whole)].push_back(part);
    }
  }
  return parts;
}

std::vector<RangeEdge> range_edges(const Nfa& automaton) {
  const Alphabet& alphabet = automaton.alphabet();
  std::vector<RangeEdge> edges;
  for (const State source : automaton.states()) {
    std::map<State, std::vector<Symbol>> symbols_to;
    for (const Edge& edge : automaton.edges(source)) {
      if (edge.symbol == epsilon) {
        continue;
      }
      if (edge.symbol == other_symbol(alphabet) || !lone_code(alphabet.name(edge.symbol))) {
        throw InputError(edge.symbol == other_symbol(alphabet)
                             ? "ranges of characters cannot hold an edge for any other symbol"
                             : "ranges of characters cannot hold the symbol " +
                                   quote(alphabet.name(edge.symbol), 40));
      }
      symbols_to[edge.target].push_back(edge.symbol);
    }
    for (const auto& [target, symbols] : symbols_to) {
      const CharSet set = characters_of(alphabet, symbols);
      for (const CharRange range : set.ranges()) {
        edges.push_back({source, range, target});
      }
    }
  }
  return edges;
}

Nfa relabelled(const Nfa& automaton, const Alphabet& alphabet) {
  std::vector<std::vector<Symbol>> images;
  for (const Symbol symbol : automaton.alphabet().symbols()) {
    images.push_back({symbol});
  }
  return with_images(automaton, alphabet, images);
}

Nfa restricted(const Nfa& automaton, const Alphabet& alphabet) {
  return automaton.alphabet() == alphabet
             ? automaton
             : with_images(automaton, alphabet, parts_in(automaton.alphabet(), alphabet));
}

std::optional<Nfa> spelled_out(const Nfa& automaton, std::size_t most) {
  const Alphabet& alphabet = automaton.alphabet();
  if (alphabet.classes() == nullptr) {
    return automaton;
  }
  std::set<Symbol> used;
  std::ranges::transform(automaton.edges(), std::inserter(used, used.end()), &Edge::symbol);
  Word names;
  for (const Symbol symbol : alphabet.symbols()) {
    if (member_count(alphabet, symbol) == 1) {
      names.push_back(alphabet.name(symbol));
    } else if (used.contains(symbol) && member_count(alphabet, symbol) > most) {
      return std::nullopt;
    } else if (used.contains(symbol)) {
      most -= member_count(alphabet, symbol);
      for (const CharRange range : alphabet.classes()->sets[index(symbol)].ranges()) {
        for (char32_t code = range.first; code <= range.last; ++code) {
          names.push_back(encoded(code));
        }
      }
    }
  }
  return restricted(automaton, Alphabet(std::move(names)));
}

}  // namespace kleenecheck::detail

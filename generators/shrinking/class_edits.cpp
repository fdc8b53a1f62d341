// The edits of an alphabet that has classes, and how plain such an alphabet is.
#include <bit>

#include <kleenecheck/generators/shrinking/shrinking.hpp>
#include <kleenecheck/model/automata/automata.hpp>

namespace kleenecheck::detail {
namespace {

/// Each symbol gets the set at its place. One whose set is empty loses its edges.
Edit with_sets(const Alphabet& before, std::vector<CharSet> sets) {
  return [before, sets = std::move(sets)](Draft& draft) {
    const Alphabet after = alphabet_for(sets, characters_of(before).greatest());
    draft.set_alphabet(before);
    draft.drop_edges(
        [&](const Edge& edge) { return edge.symbol != epsilon && sets[index(edge.symbol)].empty(); });
    for (Edge& edge : draft.edges) {
      edge.symbol = edge.symbol == epsilon ? epsilon : *after.find(encoded(sets[index(edge.symbol)].least()));
    }
    draft.alphabet = after;
  };
}

std::size_t place_of_largest(const std::vector<CharSet>& sets) {
  return static_cast<std::size_t>(std::ranges::max_element(sets, {}, &CharSet::size) - sets.begin());
}

/// The symbol keeps only `kept`, and `heir` gets the rest.
std::vector<CharSet> handed_over(std::vector<CharSet> sets, std::size_t symbol, const CharSet& kept,
                                 std::size_t heir) {
  sets[heir] = sets[heir] | sets[symbol];
  for (CharSet& set : sets) {
    set = set - kept;
  }
  sets[symbol] = kept;
  return sets;
}

std::vector<CharSet> parts_to_keep(const CharSet& set) {
  std::vector<CharSet> parts = {{}};
  for (const char32_t code : {U'a', U'b', U'c', set.readable_member(), set.least(), set.greatest()}) {
    parts.push_back(CharSet::of(code));
  }
  const CharRange first = set.ranges().front();
  const CharRange last = set.ranges().back();
  const char32_t middle = first.first + (first.last - first.first) / 2;
  for (const CharSet& gone : {CharSet(first.first, first.last), CharSet(last.first, last.last),
                              CharSet(first.first, middle), CharSet(middle, first.last)}) {
    parts.push_back(set - gone);
  }
  return parts;
}

std::vector<Edit> open_edits(const Alphabet& alphabet) {
  std::vector<Edit> edits;
  for (const std::string& name : listed_symbols(alphabet)) {
    edits.emplace_back([name](Draft& draft) {
      Word names = listed_symbols(draft.alphabet);
      std::erase(names, name);
      const Symbol other = *other_symbol(draft.alphabet);
      const Symbol gone = *draft.alphabet.find(name);
      draft.drop_edges([&](const Edge& edge) { return edge.symbol == gone && gone != other; });
      for (Edge& edge : draft.edges) {
        edge.symbol =
            edge.symbol != epsilon && edge.symbol > gone ? symbol_at(index(edge.symbol) - 1) : edge.symbol;
      }
      draft.alphabet = open_alphabet(std::move(names));
    });
  }
  return edits;
}

}  // namespace

std::vector<Edit> class_edits(const Alphabet& alphabet) {
  if (!has_ranges(alphabet)) {
    return open_edits(alphabet);
  }
  const std::vector<CharSet>& sets = alphabet.classes()->sets;
  const CharSet all = characters_of(alphabet);
  const std::size_t largest = place_of_largest(sets);
  std::vector<Edit> edits;
  for (std::size_t symbol = 0; symbol < sets.size(); ++symbol) {
    for (std::size_t heir = 0; heir < sets.size(); ++heir) {
      const bool is_tried = heir != symbol && (heir == largest || sets.size() <= 6);
      for (const CharSet& kept : is_tried ? parts_to_keep(sets[symbol]) : std::vector<CharSet>()) {
        if (kept != sets[symbol] && all.contains(kept) && (kept.empty() || sets.size() <= 16)) {
          edits.push_back(with_sets(alphabet, handed_over(sets, symbol, kept, heir)));
        }
      }
    }
  }
  return edits;
}

std::size_t oddity_of_classes(const Alphabet& alphabet) {
  if (!has_ranges(alphabet)) {
    return 0;
  }
  const std::vector<CharSet>& sets = alphabet.classes()->sets;
  std::size_t oddity = 16 * alphabet.classes()->ranges.size();
  for (std::size_t symbol = 0, largest = place_of_largest(sets); symbol < sets.size(); ++symbol) {
    oddity += symbol == largest ? 0 : 16 * static_cast<std::size_t>(std::bit_width(sets[symbol].size()));
  }
  return oddity;
}

}  // namespace kleenecheck::detail

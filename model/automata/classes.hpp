// Symbols that stand for more than themselves: a class of characters, or all symbols that have no place of
// their own. The algorithms see dense symbols as ever. Where automata meet, `Alphabet::merged` cuts their
// classes until they fit, and `NfaBuilder::add_copy` gives an edge one copy for each part of its class.
#pragma once

#include <kleenecheck/model/base/base.hpp>
#include <kleenecheck/model/nfa.hpp>

namespace kleenecheck::detail {

/// Where a format has both names and ranges, a wider range is a class, and a narrower one a symbol a
/// character.
inline constexpr std::size_t most_listed_characters = 256;

struct Classes {
  /// By symbol. Empty for `other` and for a name that is no character. None at all if there is only `other`.
  std::vector<CharSet> sets;
  /// All ranges of the sets, in order.
  std::vector<std::pair<CharRange, Symbol>> ranges;
  std::optional<Symbol> other;

  std::optional<Symbol> find(std::string_view name) const;
};

/// The classes are disjoint, and each is named by a readable member. They are followed by `names`, which are
/// no characters.
Alphabet class_alphabet(std::vector<CharSet> classes, const Word& names = {}, bool has_other = false);

/// A search tries the symbols in order, so this order makes its words readable.
std::vector<CharSet> readable_first(std::vector<CharSet> classes);

/// The coarsest one of which each set is a union, and that has all characters up to `max`.
Alphabet alphabet_for(std::vector<CharSet> sets, char32_t max = last_code_point);

/// The symbols, and then one for all others.
Alphabet open_alphabet(Word names);

inline bool has_ranges(const Alphabet& alphabet) {
  return alphabet.classes() != nullptr && !alphabet.classes()->sets.empty();
}

inline std::optional<Symbol> other_symbol(const Alphabet& alphabet) {
  return alphabet.classes() != nullptr ? alphabet.classes()->other : std::nullopt;
}

/// The names of all but that symbol.
inline Word listed_symbols(const Alphabet& alphabet) {
  return {alphabet.names().begin(), alphabet.names().end() - (other_symbol(alphabet) ? 1 : 0)};
}

/// Empty for a symbol that is no character.
CharSet characters_of(const Alphabet& alphabet, Symbol symbol);
CharSet characters_of(const Alphabet& alphabet, std::span<const Symbol> symbols);
CharSet characters_of(const Alphabet& alphabet);

/// How many symbols it stands for. SIZE_MAX for all others.
std::size_t member_count(const Alphabet& alphabet, Symbol symbol);

/// The classes whose least member is in the set, in order. Of a union of classes, those are its parts.
std::vector<Symbol> symbols_within(const Alphabet& alphabet, const CharSet& set);

/// The symbols that stand only for themselves.
Alphabet listed_part(const Alphabet& alphabet);

/// `Alphabet::merged`, if one of the two has classes.
Alphabet common_refinement(const Alphabet& left, const Alphabet& right);

/// For each symbol of `coarse`, those of `fine` that it is made of.
std::vector<std::vector<Symbol>> parts_in(const Alphabet& coarse, const Alphabet& fine);

struct RangeEdge {
  State source;
  CharRange range;
  State target;
};

/// The edges but for the ε-edges, with neighbouring ranges joined. Throws InputError if a symbol on an edge
/// is no character.
std::vector<RangeEdge> range_edges(const Nfa& automaton);

/// The same edges, each with the symbol of its number in another alphabet of at least that size.
Nfa relabelled(const Nfa& automaton, const Alphabet& alphabet);

/// Over `alphabet`, without the edges on other symbols. Each symbol of it must lie within one of the
/// automaton's, or in none.
Nfa restricted(const Nfa& automaton, const Alphabet& alphabet);

/// Over a plain alphabet that has each member of the classes on its edges. Nothing if those are over `most`.
std::optional<Nfa> spelled_out(const Nfa& automaton, std::size_t most);

}  // namespace kleenecheck::detail

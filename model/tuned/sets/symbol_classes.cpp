// A sum over each symbol's edges suggests the classes, and a second pass over the edges confirms them.
#include <kleenecheck/model/tuned/sets/symbol_classes.hpp>

#include <kleenecheck/model/tuned/sets/id_index.hpp>

namespace kleenecheck::detail {
namespace {

struct Digest {
  std::array<std::uint64_t, 2> sums;
  std::array<std::uint32_t, 2> edges;

  bool operator==(const Digest&) const = default;
};

std::uint64_t ends_of(const Edge& edge) {
  return std::uint64_t{index(edge.target)} << 32U | index(edge.source);
}

Buffer<std::uint32_t> places_in(const Alphabet& alphabet, const Alphabet& own) {
  Buffer<std::uint32_t> places(own.size());
  for (std::uint32_t symbol = 0; symbol < own.size(); ++symbol) {
    const std::string& name = own.names()[symbol];
    places[symbol] = alphabet.names()[symbol] == name ? symbol : index(alphabet.find(name).value());
  }
  return places;
}

/// Whether each symbol has the edges of the one that leads its class. Those of a class must be equally many.
bool has_only_copies(const Nfa& automaton, const Buffer<Symbol>& leader_of,
                     const Buffer<std::uint32_t>& counts) {
  struct Cursor {
    std::uint32_t place;
    bool leads;
  };
  Buffer<Cursor> cursors(leader_of.size());
  std::uint32_t led = 0;
  for (std::uint32_t symbol = 0; symbol < leader_of.size(); ++symbol) {
    const bool leads = index(leader_of[symbol]) == symbol;
    cursors[symbol] = {
        leads ? std::exchange(led, led + counts[symbol]) : cursors[index(leader_of[symbol])].place, leads};
  }
  // A leader's edge is listed before its copies are met, since its symbol is the lowest.
  Buffer<std::uint64_t> listed(led, UINT64_MAX);
  std::uint64_t difference = 0;
  for (const Edge& edge : automaton.edges()) {
    if (edge.symbol != epsilon) {
      Cursor& cursor = cursors[index(edge.symbol)];
      std::uint64_t& ends = listed[cursor.place++];
      ends = cursor.leads ? ends_of(edge) : ends;
      difference |= ends ^ ends_of(edge);
    }
  }
  return difference == 0;
}

/// Fills `led`, and returns whether the classes are right for this automaton.
bool find_leaders(SymbolClasses& classes, std::size_t side, const Nfa& automaton,
                  const Buffer<std::uint32_t>& places, const Buffer<Digest>& digests) {
  Buffer<Symbol> leaders(classes.size(), epsilon);
  Buffer<Symbol> leader_of(places.size());
  Buffer<std::uint32_t> counts(places.size());
  bool has_copies = false;
  for (std::size_t symbol = 0; symbol < places.size(); ++symbol) {
    const std::uint32_t number = classes.class_of[places[symbol]];
    const bool leads = leaders[number] == epsilon;
    leaders[number] = leads ? symbol_at(symbol) : leaders[number];
    leader_of[symbol] = leaders[number];
    classes.led[side].push_back(leads ? number : SymbolClasses::none);
    counts[symbol] = digests[places[symbol]].edges[side];
    has_copies = has_copies || (!leads && counts[symbol] > 0);
  }
  return !has_copies || has_only_copies(automaton, leader_of, counts);
}

SymbolClasses suggested_by(const Buffer<Digest>& digests, bool joins) {
  SymbolClasses classes;
  IdIndex numbers;
  for (std::size_t symbol = 0; symbol < digests.size(); ++symbol) {
    const Digest& digest = digests[symbol];
    const auto is_alike = [&](std::uint32_t number) {
      return digests[index(classes.first[number])] == digest;
    };
    classes.class_of.push_back(
        joins ? numbers.find_or_add(tag_of(mixed(mixed(0, digest.sums[0]), digest.sums[1])), is_alike)
              : static_cast<std::uint32_t>(symbol));
    if (classes.class_of.back() == classes.size()) {
      classes.first.push_back(symbol_at(symbol));
    }
  }
  return classes;
}

}  // namespace

SymbolClasses classes_of(const Alphabet& alphabet, std::span<const Nfa> automata, std::uint64_t kept_bits) {
  const bool is_worth_it = alphabet.size() > 2;
  std::array<Buffer<std::uint32_t>, 2> places;
  Buffer<Digest> digests(alphabet.size(), {});
  for (std::size_t side = 0; side < automata.size(); ++side) {
    places[side] = places_in(alphabet, automata[side].alphabet());
    for (const Edge& edge : is_worth_it ? automata[side].edges() : std::span<const Edge>()) {
      if (edge.symbol != epsilon) {
        Digest& digest = digests[places[side][index(edge.symbol)]];
        digest.sums[side] += kept_bits & mixed(~std::uint64_t{0}, ends_of(edge));
        ++digest.edges[side];
      }
    }
  }
  // If sums collide, the second try gives each symbol a class of its own.
  for (bool joins = is_worth_it;; joins = false) {
    SymbolClasses classes = suggested_by(digests, joins);
    bool are_right = true;
    for (std::size_t side = 0; side < automata.size() && are_right; ++side) {
      are_right = find_leaders(classes, side, automata[side], places[side], digests);
    }
    if (are_right) {
      return classes;
    }
  }
}

}  // namespace kleenecheck::detail

// Regular languages as paths through a graph, and the few plain algorithms that the definitions need of them.
// Many pieces share one graph, so guessing a state copies nothing. All graphs of a Kit have its alphabet.
#pragma once

#include <absl/container/flat_hash_map.h>
#include <absl/container/inlined_vector.h>

#include <map>

#include <kleenecheck/model/errors.hpp>
#include <kleenecheck/model/nfa.hpp>

namespace kleenecheck::detail::exact {

using Text = absl::InlinedVector<Symbol, 6>;
using States = absl::InlinedVector<State, 4>;

/// By symbol. No word has a symbol that lacks its image.
using Images = std::vector<std::optional<Text>>;

/// The words that lead from one of `from` to one of `to`. Both are sorted, and the graph's marks do not
/// count.
struct Piece {
  Nfa graph;
  States from{};
  States to{};
};

/// A concatenation.
using Row = absl::InlinedVector<const Piece*, 4>;

bool meet(const States& left, const States& right);

/// Every member throws BudgetExceeded once the work is used up.
class Kit {
 public:
  Kit(Alphabet alphabet, const Budget& budget);

  const Alphabet& alphabet() const { return alphabet_; }
  void charge(std::size_t work);

  Piece whole(const Nfa& automaton);
  Nfa automaton_of(const Piece& piece);
  Piece word(const Text& text);
  /// One of these symbols, or any number of them.
  Piece symbols(const Alphabet& some, bool repeated);
  const Piece& everything();

  /// These states, and those that paths lead to on which no edge has a symbol that `is_read`. Sorted.
  template <typename IsRead>
  States spread(const Nfa& graph, const States& states, IsRead is_read) {
    seen_.resize(std::max(seen_.size(), graph.state_count()));
    ++round_;
    States found;
    const auto visit = [&](State state) {
      if (std::exchange(seen_[index(state)], round_) != round_) {
        found.push_back(state);
      }
    };
    std::ranges::for_each(states, visit);
    for (std::size_t next = 0; next < found.size(); ++next) {  // NOLINT(modernize-loop-convert): it grows.
      for (const Edge& edge : graph.edges(found[next])) {
        if (edge.symbol == epsilon || !is_read(edge.symbol)) {
          visit(edge.target);
        }
      }
    }
    charge(1 + found.size() / 8);
    std::ranges::sort(found);
    return found;
  }

  States closure(const Nfa& graph, const States& states);
  States reach(const Nfa& graph, const States& states);
  /// From a closed set to a closed set.
  States after(const Nfa& graph, States states, std::span<const Symbol> text);
  bool is_empty(const Piece& piece) { return !meet(reach(piece.graph, piece.from), piece.to); }

  /// The reachable pairs of states, which move together, or else in turns. `to` is left empty.
  struct Product {
    Piece piece;
    std::vector<std::pair<State, State>> pairs;
  };
  Product product(const Piece& left, const Piece& right, bool in_turns = false);

  Piece intersection(const Piece& left, const Piece& right, bool in_turns = false);
  Piece reversed(const Piece& piece);
  Piece without_prefixes(const Piece& piece, const Piece& prefixes);
  Piece image(const Piece& piece, const Images& images);
  /// On the same states, a symbol does what its image does.
  Nfa preimage(const Nfa& graph, const Images& images);

  /// A partition of all words, by which of the pieces have them.
  std::map<std::vector<bool>, Piece> classes(std::span<const Piece* const> pieces);
  Piece complement(const Piece& piece);

  /// A partition of all words, by the states that they lead to from each state of the graphs, with a word of
  /// each part. Empty if the parts are too many.
  std::vector<std::pair<Text, Piece>> actions(std::span<const Nfa> graphs);

  /// Those of the piece up to that length.
  std::vector<Text> words(const Piece& piece, std::size_t length);

 private:
  Alphabet alphabet_;
  std::size_t work_left_;
  std::optional<Piece> everything_;
  std::vector<std::size_t> seen_;
  std::size_t round_ = 0;
};

/// Joins pieces by ε-edges. Rows that start or end alike share the copies of their graphs.
class Assembly {
 public:
  explicit Assembly(Kit& kit) : kit_(kit), builder_(kit.alphabet()) {}

  State junction() { return builder_.add_state(); }
  void add(State source, const Row& row, State target);
  Piece build(States from, States to) &&;

 private:
  struct Copy {
    /// It stays, so that no other graph gets its address.
    Nfa graph;
    std::optional<StateMap> states{};
  };

  /// A junction, a graph, and the states of it that the junction is joined to.
  using Key = std::tuple<State, const void*, States>;

  static Key key_of(State junction, const Piece& piece, bool is_entry);
  StateMap copy_of(const Piece& piece, State junction, bool is_entry);

  Kit& kit_;
  NfaBuilder builder_;
  absl::flat_hash_map<Key, Copy> entered_;
  absl::flat_hash_map<Key, Copy> left_;
  /// By the first state of a copy, and the states that lead to the junction.
  absl::flat_hash_map<std::pair<State, States>, State> exits_;
};

/// The words of any of the rows, or with `repeated` of any number of them.
Piece union_of_rows(Kit& kit, std::span<const Row> rows, bool repeated = false);

}  // namespace kleenecheck::detail::exact

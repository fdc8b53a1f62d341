// An automaton that can still be edited. Generators and shrinkers change a Draft freely, and then make it
// conform to the shape that is wanted, so that nothing has to be discarded.
#pragma once

#include <absl/container/inlined_vector.h>

#include <algorithm>
#include <string>
#include <vector>

#include <kleenecheck/generators/random/random.hpp>
#include <kleenecheck/model/shape.hpp>

namespace kleenecheck::detail {

struct Draft {
  struct Marks {
    bool initial = false;
    bool final = false;
  };

  explicit Draft(Alphabet symbols) : alphabet(std::move(symbols)) {}
  explicit Draft(const Nfa& automaton);

  std::size_t size() const { return marks.size(); }
  Marks& operator[](State state) { return marks[index(state)]; }

  State add_state();
  void add_edge(State source, Symbol symbol, State target) { edges.push_back({source, symbol, target}); }

  template <typename Predicate>
  void drop_edges(Predicate unwanted) {
    edges.erase(std::remove_if(edges.begin(), edges.end(), unwanted), edges.end());
  }

  /// The later states move up by one.
  void drop_state(State state);
  void drop_states(const std::vector<bool>& unwanted);
  void merge_state(State state, State into);
  void swap_states(State first, State second);

  /// State q becomes `numbers[q]`.
  void renumber(std::span<const State> numbers);

  /// Keeps the edges whose symbols `symbols` has too.
  void set_alphabet(const Alphabet& symbols);

  /// Gives each state that has no name the first of q0, q1, … that is free.
  void name_the_rest();

  Nfa build() const;

  Alphabet alphabet;
  absl::InlinedVector<Marks, 16> marks;
  absl::InlinedVector<Edge, 48> edges;
  std::vector<std::string> names;  // Empty, or one a state.
};

/// Changes as little as it takes to give the draft `shape`. Where there is a choice, `random` makes it;
/// without it, the plainest is taken.
void conform(Draft& draft, Shape shape, Random* random);

/// The draft with `shape`, and with names if they are wanted.
Nfa finish_edit(Draft draft, Shape shape, bool names);

}  // namespace kleenecheck::detail

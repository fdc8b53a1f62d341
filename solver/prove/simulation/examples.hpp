// Nets on small random operands, and which of 63 short words lead to each of their states.
#pragma once

#include <deque>

#include <kleenecheck/solver/prove/claims/claims.hpp>
#include <kleenecheck/solver/prove/induction/induction.hpp>

namespace kleenecheck::detail::rules {

struct Example {
  Example(const Construction& construction, std::uint32_t seed, const Deadline& deadline);

  Grounding<WordSet> grounding;
  std::vector<Nfa> inputs;
  Rules::Arguments arguments;
  /// Word 1 is ε, and each later one is an earlier one and a symbol.
  std::vector<std::pair<std::size_t, Symbol>> words;
};

using Examples = std::deque<Example>;

struct Visit {
  /// Of the state's places.
  std::vector<std::size_t> values;
  WordSet words;
};

/// A net that takes part in a proof.
struct Party {
  Party(Net given, std::size_t first, Examples& examples, Fresh& fresh);

  Net net;
  /// The number of its first kind, among those of all parties.
  std::size_t first_kind;
  /// For each example and kind.
  Matrix<std::vector<Visit>> visits;
  /// For each example.
  std::vector<WordSet> accepted;
  /// For each kind, whether a state of it was seen on the way to a final one.
  std::vector<bool> is_useful;

  bool mentions(Form form) const;
};

using Parties = std::vector<const Party*>;

}  // namespace kleenecheck::detail::rules

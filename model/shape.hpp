// The preconditions that an operation can put on the form of an automaton, as a set of flags.
#pragma once

#include <cstdint>

#include <kleenecheck/model/nfa.hpp>

namespace kleenecheck {

enum class Shape : std::uint32_t {
  any = 0,
  no_epsilon = 1,
  /// No ε-edge, at most one initial state, at most one edge a state and symbol. Includes `no_epsilon`.
  deterministic = 1 | 2,
  /// Every word has a run: there is an initial state, and an edge for every state and symbol.
  complete = 4,
  /// Exactly one initial state.
  single_initial = 8,
  /// Every state is on a path from an initial state to a final one. For ∅, a lone initial state without
  /// edges will do too.
  trimmed = 16,
};

constexpr Shape operator|(Shape left, Shape right) {
  return static_cast<Shape>(static_cast<std::uint32_t>(left) | static_cast<std::uint32_t>(right));
}

constexpr Shape operator&(Shape left, Shape right) {
  return static_cast<Shape>(static_cast<std::uint32_t>(left) & static_cast<std::uint32_t>(right));
}

/// Whether `all` has every flag of `some`.
constexpr bool includes(Shape all, Shape some) { return (all & some) == some; }

/// Whether `automaton` meets every flag of `shape`.
bool has_shape(const Nfa& automaton, Shape shape);

}  // namespace kleenecheck

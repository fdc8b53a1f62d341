// Classes of symbols that no edge tells apart. The tuned algorithms read classes, so an automaton over bytes
// costs little more than one over the few ranges that it uses.
#pragma once

#include <array>

#include <kleenecheck/model/nfa.hpp>
#include <kleenecheck/model/tuned/sets/buffer.hpp>

namespace kleenecheck::detail {

/// Classes are numbered in the order of their first symbols.
struct SymbolClasses {
  static constexpr std::uint32_t none = UINT32_MAX;

  Buffer<std::uint32_t> class_of;
  Buffer<Symbol> first;
  /// For each automaton, by its own symbols: the class for one symbol of each class, and `none` for the
  /// others, whose edges are copies.
  std::array<Buffer<std::uint32_t>, 2> led;

  std::size_t size() const { return first.size(); }
};

/// For one or two automata, whose symbols must all be in `alphabet`. A test can make hashes collide by
/// keeping fewer of their bits.
SymbolClasses classes_of(const Alphabet& alphabet, std::span<const Nfa> automata,
                         std::uint64_t kept_bits = UINT64_MAX);

}  // namespace kleenecheck::detail

// A word with unknowns in it, such as a^p b^p pumped at an unknown place. It is a piecewise periodic function
// from positions to symbols, so that all that a description can ask of it is linear arithmetic without
// quantifiers.
#pragma once

#include <kleenecheck/model/notation/notation.hpp>
#include <kleenecheck/solver/pump/encoding/linear.hpp>

namespace kleenecheck::detail {

struct Letter {
  Linear symbol;
  /// If given, for each symbol 1 if it is this one and else 0.
  std::vector<Linear> is{};
};

/// The positions from `begin` up to `end`, or none if `end` is not larger. Position `origin` would have the
/// first symbol of the cycle.
struct Stretch {
  std::vector<Letter> cycle;
  Linear origin;
  Linear begin;
  Linear end;
  /// The positions lie within one turn of the cycle, the one from `origin`.
  bool is_one_turn = false;
};

/// Each position below `length` is in exactly one stretch, and no other is in any. That holds if no exponent
/// was negative and no slice was out of range. Whoever builds a text has to require both.
struct Text {
  explicit Text(z3::context& context) : length(context, 0) {}

  std::vector<Stretch> stretches;
  Linear length;
};

std::vector<Letter> cycle_of(z3::context& context, const Letters& letters);

/// The first `length` symbols of the cycle, repeated for ever.
Text periodic(std::vector<Letter> cycle, const Linear& length);

Text operator+(Text left, const Text& right);
Text slice(const Text& text, const Linear& from, const Linear& to);
Text reversed(const Text& text);

Linear symbol_in(const Text& text, const Linear& position);

/// That `text` has `part` at `offset`, as far as both reach.
z3::expr agrees(const Text& text, const Linear& offset, const Text& part);

/// Overlapping occurrences.
Linear occurrences(const Text& text, const Letters& factor);

}  // namespace kleenecheck::detail

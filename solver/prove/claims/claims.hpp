// Any claim as rules. The translation guesses the states between a pattern's variables, as the judge does,
// but it does so for all operands at once. The search grounds these rules, and simulation/ proves that they
// and the user's accept the same words. So this is part of the trusted base, and the tests hold it against
// the judge.
#pragma once

#include <kleenecheck/solver/prove/claims/nets.hpp>

namespace kleenecheck::detail::rules {

/// The words of one net that are not in the other.
struct Difference {
  Net kept;
  std::optional<Net> denied{};
};

/// Every style gives the same language. A proof needs one whose states are like the construction's.
struct Style {
  enum class Grain {
    /// A part that reads nothing is a condition where it can be.
    coarse,
    /// It is walked, an edge at a time.
    fine,
    /// Like `coarse`, and each step also takes the ε-edges that come after it.
    sweeping,
  };

  Grain grain = Grain::coarse;
  /// One bit for each choice: whether a hidden word is walked backwards, or a symbol is remembered for later.
  std::size_t variant = 0;

  bool operator<(const Style& other) const {
    return std::pair(grain, variant) < std::pair(other.grain, other.variant);
  }
};

struct Translation {
  /// The claim is their union.
  std::vector<Difference> parts;
  /// How many variants there are to try.
  std::size_t variants = 1;
};

/// Of the claim of `fresh.construction()`. Throws OutOfReach.
Translation translated_claim(Style style, Fresh& fresh);

}  // namespace kleenecheck::detail::rules

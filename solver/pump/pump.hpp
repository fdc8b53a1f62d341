// `pump`, behind the public pump.hpp. A search for a proof that the language is regular races one for a proof
// that it is not, or else the search below, which asks whether one given number is a pumping length.
#pragma once

#include <kleenecheck/model/exercises/exercises.hpp>
#include <kleenecheck/solver/pump/oracle/oracle.hpp>

namespace kleenecheck::detail {

/// As `pump`, without the search for a pumping length.
PumpReport settle_regularity(const Description& language, const Patience& patience);

PumpReport pump_description(const Description& language, const PumpOptions& options);

/// For an expression: `regular` with its automaton, `nonregular`, or `undecided`.
PumpReport settle_regularity(const Printed& language, const PumpOptions& options);

struct BoundedProgress {
  /// No word up to that length fails to pump with an i up to that one, unless it is the defeat's.
  PumpReport::Bound bound{};
  std::optional<Defeat> defeat{};
  /// That the defeat's word is in the language.
  std::vector<Query> queries{};
};

/// Lets Z3 search for a shortest word that defeats `length`, and then for a while for the first of those in
/// the order of the alphabet. `note` hears of each step. Returns only when it has a word. Throws OutOfReach.
void search_for_defeat(const Description& language, std::size_t length, Prover& prover,
                       const std::function<void(const BoundedProgress&)>& note);

/// A proof that every long enough word pumps, which is tried only for a pattern without words.
std::optional<Query> prove_pumping_length(const Description& language, std::size_t length, Prover& prover);

}  // namespace kleenecheck::detail

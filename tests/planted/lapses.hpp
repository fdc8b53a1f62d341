// Generated bugs: an operation, the calls on which it goes wrong, and how.
#pragma once

#include <kleenecheck/generators/random/random.hpp>

#include "tests/planted/simulated.hpp"

namespace kleenecheck::test {

struct Lapse {
  /// For a question, the first two are a wrong "yes" and a wrong "no".
  enum class Way { adds_a_word, drops_a_word, throws, crashes };

  Op op;
  /// An operand has the trait of that name, or is the result of the operation of that name.
  std::string trigger;
  Way way;

  bool operator==(const Lapse&) const = default;
  std::string name() const;

  /// Returns whether it has spoilt the deed.
  bool strike(const Call& call, Deed& deed) const;
};

/// Those of a subject with lapses.
const std::vector<Op>& lapsing_ops();

Lapse draw_lapse(detail::Random& random);

/// It differs from `first` in one or two respects, so that the two are easy to confuse.
Lapse draw_lapse_like(const Lapse& first, detail::Random& random);

/// The first lapse that strikes decides a call. Adds to `strikes`, which must outlive it, how often each has
/// struck alone.
Conduct with_lapses(std::vector<Lapse> lapses, std::vector<std::size_t>* strikes = nullptr);

}  // namespace kleenecheck::test

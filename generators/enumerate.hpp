// Every automaton of one size, once up to the renaming of its states.
#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include <kleenecheck/model/shape.hpp>

namespace kleenecheck::detail {
class Enumeration;
}

namespace kleenecheck::generators {

class AllAutomata {
 public:
  /// Those with exactly `states` states and with `shape`. The work is proportional to `candidates`. Throws
  /// BudgetExceeded if there are more than 2³² candidates.
  AllAutomata(Alphabet alphabet, std::size_t states, Shape shape = Shape::any);

  /// How many numbered automata have to be looked at. It is a double because it soon overflows.
  static double candidates(std::size_t symbols, std::size_t states, Shape shape);

  std::size_t size() const;
  Nfa operator[](std::size_t position) const;

 private:
  Alphabet alphabet_;
  std::shared_ptr<const detail::Enumeration> all_;
};

}  // namespace kleenecheck::generators

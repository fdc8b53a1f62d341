// Every automaton of one size, once up to the renaming of its states. This is behind the public AllAutomata,
// and behind the levels of small cases.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <vector>

#include <kleenecheck/model/shape.hpp>

namespace kleenecheck::detail {

class Enumeration {
 public:
  struct Size {
    std::size_t symbols;
    std::size_t states;
    Shape shape;
    /// Exactly so many, ε-edges included, or else any number.
    std::optional<std::size_t> edges{};
  };

  /// Of the automata with some number of edges. These are doubles because they soon overflow.
  struct Forecast {
    /// How many numbered automata have to be looked at.
    double candidates;
    /// About how many are listed: somewhat more, or fewer if they must be trimmed.
    double automata;
  };

  static constexpr std::size_t most_states = 16;

  /// By the number of edges, up to the most that the shape allows.
  static std::vector<Forecast> forecast(std::size_t symbols, std::size_t states, Shape shape);

  /// `is_wanted` gets them over `alphabet`, and must not depend on the numbers of the states.
  Enumeration(const Size& size, const Alphabet& alphabet,
              const std::function<bool(const Nfa&)>& is_wanted = {});

  std::size_t size() const { return digits_.size() / width_; }

  /// Over any alphabet of the right size.
  Nfa at(std::size_t position, const Alphabet& alphabet) const;

 private:
  Size size_;
  std::size_t width_;
  std::vector<std::uint16_t> digits_;
};

}  // namespace kleenecheck::detail

// The public form of an Enumeration.
#include <kleenecheck/generators/enumerate.hpp>

#include <limits>
#include <stdexcept>

#include <kleenecheck/generators/automata/automata.hpp>
#include <kleenecheck/model/errors.hpp>

namespace kleenecheck::generators {

using detail::Enumeration;

double AllAutomata::candidates(std::size_t symbols, std::size_t states, Shape shape) {
  if (states > Enumeration::most_states) {
    return std::numeric_limits<double>::infinity();
  }
  double count = 0;
  for (const Enumeration::Forecast& some : Enumeration::forecast(symbols, states, shape)) {
    count += some.candidates;
  }
  return count;
}

AllAutomata::AllAutomata(Alphabet alphabet, std::size_t states, Shape shape)
    : alphabet_(std::move(alphabet)) {
  if (candidates(alphabet_.size(), states, shape) > UINT32_MAX) {
    throw BudgetExceeded("there are too many automata of " + std::to_string(states) + " states to list");
  }
  all_ = std::make_shared<const Enumeration>(Enumeration::Size{alphabet_.size(), states, shape}, alphabet_);
}

std::size_t AllAutomata::size() const { return all_->size(); }

Nfa AllAutomata::operator[](std::size_t position) const {
  return position < size() ? all_->at(position, alphabet_)
                           : throw std::out_of_range("there is no such automaton");
}

}  // namespace kleenecheck::generators

// The shuffle: a product whose two sides move in turns.
#include <kleenecheck/model/constructions.hpp>
#include <kleenecheck/model/subroutines/subroutines.hpp>

namespace kleenecheck {

Nfa shuffle(const Nfa& left, const Nfa& right, const Budget& budget) {
  detail::Product product(left, right, budget);
  product.move_in_turns();
  return std::move(product).build();
}

}  // namespace kleenecheck

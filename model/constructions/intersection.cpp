#include <kleenecheck/model/constructions.hpp>
#include <kleenecheck/model/detail/product.hpp>

namespace kleenecheck {

Nfa intersection(const Nfa& left, const Nfa& right, const Budget& budget) {
  detail::Product product(left, right, budget);
  product.move_together();
  return std::move(product).build();
}

}  // namespace kleenecheck

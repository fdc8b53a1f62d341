// Intersection, by the product or by De Morgan's law.
#include <kleenecheck/model/constructions.hpp>
#include <kleenecheck/model/constructions/constructions.hpp>
#include <kleenecheck/model/subroutines/subroutines.hpp>

namespace kleenecheck {

Nfa intersection(const Nfa& left, const Nfa& right, const Budget& budget) {
  detail::Product product(left, right, budget);
  product.move_together();
  return std::move(product).build();
}

Nfa detail::intersection_by_de_morgan(const Nfa& left, const Nfa& right, const Budget& budget,
                                      const Narrator& narrate) {
  // Both complements must be within one alphabet.
  const Alphabet both = left.alphabet().merged(right.alphabet());
  const Nfa not_left = complement(with_alphabet(left, both), budget);
  narrate_table("the complement of A", not_left, narrate);
  const Nfa not_right = complement(with_alphabet(right, both), budget);
  narrate_table("the complement of B", not_right, narrate);
  const Nfa either = union_of(not_left, not_right);
  narrate_table("their union", either, narrate);
  return complement(either, budget);
}

}  // namespace kleenecheck

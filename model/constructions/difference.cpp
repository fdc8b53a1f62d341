// Difference: the product with a complement.
#include <kleenecheck/model/constructions.hpp>

namespace kleenecheck {

Nfa difference(const Nfa& left, const Nfa& right, const Budget& budget) {
  // `right` also rejects every word with a symbol that only `left` has.
  const Nfa widened = with_alphabet(right, left.alphabet().merged(right.alphabet()));
  return intersection(left, complement(widened, budget), budget);
}

}  // namespace kleenecheck

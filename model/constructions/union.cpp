// Union, by ε-edges or by the product.
#include <kleenecheck/model/constructions.hpp>
#include <kleenecheck/model/constructions/constructions.hpp>
#include <kleenecheck/model/subroutines/subroutines.hpp>

namespace kleenecheck {

Nfa union_of(const Nfa& left, const Nfa& right) {
  NfaBuilder result(left.alphabet().merged(right.alphabet()));

  // Merging the two starts instead would let a word loop in one operand and go on in the other.
  const State fresh = result.add_state("start");
  result.mark_initial(fresh);

  for (const Nfa* operand : {&left, &right}) {
    const StateMap old = result.add_copy(*operand);
    for (const State start : operand->initial()) {
      result.add_edge(fresh, epsilon, old[start]);
    }
    for (const State end : operand->final()) {
      result.mark_final(old[end]);
    }
  }
  return std::move(result).build();
}

Nfa detail::union_by_product(const Nfa& left, const Nfa& right, const Budget& budget) {
  // A missing edge in one operand must not end the run of the other.
  const Alphabet both = left.alphabet().merged(right.alphabet());
  Product product(complete_dfa(with_alphabet(left, both), budget),
                  complete_dfa(with_alphabet(right, both), budget), budget, Product::Final::either);
  product.add_all_pairs();
  product.move_together();
  return std::move(product).build();
}

}  // namespace kleenecheck

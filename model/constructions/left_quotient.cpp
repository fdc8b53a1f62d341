// The left quotient: what is left of a word after a prefix.
#include <kleenecheck/model/constructions.hpp>
#include <kleenecheck/model/subroutines/subroutines.hpp>

namespace kleenecheck {

Nfa left_quotient(const Nfa& operand, const Nfa& prefixes, const Budget& budget) {
  detail::Product product(operand, prefixes, budget);
  product.move_together();

  NfaBuilder result(product.left().alphabet());
  const StateMap old = result.add_copy(operand);
  for (const auto [state, in_prefixes] : product.pairs()) {
    if (prefixes.is_final(in_prefixes)) {
      result.mark_initial(old[state]);
    }
  }
  for (const State end : operand.final()) {
    result.mark_final(old[end]);
  }
  return std::move(result).build();
}

}  // namespace kleenecheck

// The right quotient: what is left of a word before a suffix.
#include <kleenecheck/model/constructions.hpp>

namespace kleenecheck {

Nfa right_quotient(const Nfa& operand, const Nfa& suffixes, const Budget& budget) {
  return reverse(left_quotient(reverse(operand), reverse(suffixes), budget));
}

}  // namespace kleenecheck

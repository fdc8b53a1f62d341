// The union of both differences.
#include <kleenecheck/model/constructions.hpp>

namespace kleenecheck {

Nfa symmetric_difference(const Nfa& left, const Nfa& right, const Budget& budget) {
  const Nfa only_left = difference(left, right, budget);
  const Nfa only_right = difference(right, left, budget);  // NOLINT(readability-suspicious-call-argument)
  return union_of(only_left, only_right);
}

}  // namespace kleenecheck

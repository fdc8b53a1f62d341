#include <kleenecheck/model/constructions.hpp>

namespace kleenecheck {

Nfa optional(const Nfa& operand) { return union_of(power(operand, 0), operand); }

}  // namespace kleenecheck

// Adds the empty word.
#include <kleenecheck/model/constructions.hpp>
#include <kleenecheck/model/constructions/constructions.hpp>

namespace kleenecheck {

Nfa optional(const Nfa& operand) {
  // An old start may be entered again, so only a fresh one can be made final.
  const Nfa fresh = detail::with_fresh_start(operand);
  NfaBuilder result(operand.alphabet());
  const StateMap old = result.add_copy(fresh);
  result.copy_marks(fresh, old);
  result.mark_final(old[fresh.initial().front()]);
  return std::move(result).build();
}

}  // namespace kleenecheck

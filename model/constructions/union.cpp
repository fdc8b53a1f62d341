#include <kleenecheck/model/constructions.hpp>

namespace kleenecheck {

Nfa union_of(const Nfa& left, const Nfa& right) {
  NfaBuilder result(left.alphabet().merged(right.alphabet()));

  // Merging the two starts instead would let a word loop in one operand and go on in the other.
  const State fresh = result.add_state();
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

}  // namespace kleenecheck

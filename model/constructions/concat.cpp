// Concatenation, by ε-edges.
#include <kleenecheck/model/constructions.hpp>

namespace kleenecheck {

Nfa concat(const Nfa& left, const Nfa& right) {
  NfaBuilder result(left.alphabet().merged(right.alphabet()));
  const StateMap first = result.add_copy(left);
  const StateMap second = result.add_copy(right);

  for (const State start : left.initial()) {
    result.mark_initial(first[start]);
  }
  for (const State end : right.final()) {
    result.mark_final(second[end]);
  }
  if (right.initial().empty()) {
    return std::move(result).build();
  }

  // With several starts, a state in between saves an edge from every end to every start.
  State joint = second[right.initial().front()];
  if (right.initial().size() > 1) {
    joint = result.add_state("joint");
    for (const State start : right.initial()) {
      result.add_edge(joint, epsilon, second[start]);
    }
  }
  for (const State end : left.final()) {
    result.add_edge(first[end], epsilon, joint);
  }
  return std::move(result).build();
}

}  // namespace kleenecheck

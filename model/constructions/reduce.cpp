// Trims, and merges bisimilar states.
#include <algorithm>
#include <utility>

#include <kleenecheck/model/constructions.hpp>
#include <kleenecheck/model/subroutines/subroutines.hpp>

namespace kleenecheck {
namespace {

/// Parts the states that differ in their final mark or in the classes that their edges lead to. ε counts as
/// a label like any other. Returns the new number of classes.
std::size_t refine(const Nfa& automaton, std::vector<std::uint32_t>& class_of) {
  detail::SequenceTable signatures;
  std::vector<std::uint32_t> refined(class_of.size());
  std::vector<std::pair<std::uint32_t, std::uint32_t>> moves;
  std::vector<std::uint32_t> signature;
  for (const State state : automaton.states()) {
    moves.clear();
    for (const Edge& edge : automaton.edges(state)) {
      moves.emplace_back(index(edge.symbol), class_of[index(edge.target)]);
    }
    std::sort(moves.begin(), moves.end());
    moves.erase(std::unique(moves.begin(), moves.end()), moves.end());

    signature = {class_of[index(state)], automaton.is_final(state) ? 1U : 0U};
    for (const auto& [symbol, target] : moves) {
      signature.push_back(symbol);
      signature.push_back(target);
    }
    refined[index(state)] = signatures.intern(signature);
  }
  class_of = std::move(refined);
  return signatures.size();
}

}  // namespace

Nfa reduce(const Nfa& operand) {
  const Nfa useful = trim(operand);
  std::vector<std::uint32_t> class_of(useful.state_count());
  std::size_t count = 0;
  for (std::size_t before = 1; count != before;) {
    before = std::exchange(count, refine(useful, class_of));
  }
  return detail::quotient(useful, class_of, count);
}

}  // namespace kleenecheck

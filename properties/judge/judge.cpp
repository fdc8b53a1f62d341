// The judge's buffers.
#include <kleenecheck/properties/judge/judge.hpp>

namespace kleenecheck::detail {

void Workspace::load(const Automata& automata, const Alphabet& over, StateSets::Direction direction) {
  operands.resize(std::max(operands.size(), automata.size()));
  for (std::size_t operand = 0; operand < automata.size(); ++operand) {
    operands[operand].set_roomy(is_roomy);
    operands[operand].load(automata[operand], over, direction);
  }
}

std::size_t Judge::held_bytes() const {
  std::size_t bytes = space_.result.held_bytes() + space_.walk.held_bytes();
  for (const StateSets& sets : space_.operands) {
    bytes += sets.held_bytes();
  }
  return bytes;
}

void Judge::release_large_buffers() {
  constexpr std::size_t most_kept = 1'000'000;
  if (held_bytes() > most_kept) {
    space_ = Workspace();
  }
}

}  // namespace kleenecheck::detail

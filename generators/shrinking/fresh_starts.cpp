// Cases on few states, for a witness that no edit makes that small.
#include <kleenecheck/generators/automata/automata.hpp>
#include <kleenecheck/generators/cases/cases.hpp>
#include <kleenecheck/generators/shrinking/shrinking.hpp>

namespace kleenecheck::detail {
namespace {

/// More symbols make up for fewer states: nearly every state has one or two edges on each.
Nfa draw_crowded(Random& random, const Alphabet& alphabet, std::size_t states) {
  Draft draft(alphabet);
  draft.marks.resize(states);
  for (const State state : IdRange<State>(states)) {
    draft[state] = {index(state) == 0 || random.one_in(4), random.one_in(2)};
    for (const Symbol symbol : alphabet.symbols()) {
      const int usual = random.one_in(8) ? 0 : 1;
      for (int edges = usual + (random.one_in(3) ? 1 : 0); edges > 0; --edges) {
        draft.add_edge(state, symbol, any_state(draft, random));
      }
    }
  }
  return draft.build();
}

}  // namespace

Case draw_small_case(Random& random, const Program& program, const Capabilities& capabilities,
                     std::size_t states) {
  const std::size_t count = program.shapes.size();
  Case drawn{{}, program.steps};
  if (random.one_in(3)) {
    drawn = draw_case(random, program, capabilities, {Aim::Kind::hard, states / count, states / count});
  } else {
    const Alphabet& alphabet = letters(random.between(count == 1 ? 3 : 2, 4));
    for (std::size_t later = count; later-- > 0;) {
      const std::size_t own = later == 0 ? states : random.between(1, states - later);
      drawn.inputs.push_back(draw_crowded(random, alphabet, own));
      states -= own;
    }
    draw_parameters(random, drawn, alphabet, {});
  }
  fit(drawn, capabilities);
  return drawn;
}

}  // namespace kleenecheck::detail

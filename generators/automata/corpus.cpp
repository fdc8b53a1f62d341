// The user's own automata as inputs: as they are, or as excerpts with a few edits.
#include <kleenecheck/generators/automata/automata.hpp>

#include <kleenecheck/model/constructions.hpp>

namespace kleenecheck::detail {
namespace {

Nfa with_one_start(const Nfa& automaton) {
  Draft draft(automaton);
  const State fresh = draft.add_state();
  for (const State start : automaton.initial()) {
    draft[start].initial = false;
    draft.add_edge(fresh, epsilon, start);
  }
  draft[fresh].initial = true;
  return draft.build();
}

/// The states nearest to `first`, over the symbols that they use. Where the part is cut off, it accepts.
Draft excerpt(const Nfa& automaton, State first, std::size_t most) {
  Draft draft(automaton);
  std::vector<bool> outside(automaton.state_count(), true);
  std::vector<State> inside = {first};
  outside[index(first)] = false;
  std::vector<bool> is_used(automaton.alphabet().size());
  for (std::size_t next = 0; next < inside.size(); ++next) {
    for (const Edge& edge : automaton.edges(inside[next])) {
      if (outside[index(edge.target)] && inside.size() < most) {
        outside[index(edge.target)] = false;
        inside.push_back(edge.target);
      }
      if (edge.symbol != epsilon && !outside[index(edge.target)]) {
        is_used[index(edge.symbol)] = true;
      }
    }
  }
  draft[first].initial = true;
  draft[inside.back()].final = true;
  draft.drop_states(outside);
  Word symbols;
  for (const Symbol symbol : automaton.alphabet().symbols()) {
    if (is_used[index(symbol)]) {
      symbols.push_back(automaton.alphabet().name(symbol));
    }
  }
  draft.set_alphabet(symbols.empty() ? draft.alphabet : Alphabet(std::move(symbols)));
  return draft;
}

}  // namespace

Nfa brought_into(const Nfa& automaton, Shape shape) {
  const Budget budget{100'000};
  Nfa result = automaton;
  const auto lacks = [&](Shape part) { return includes(shape, part) && !has_shape(result, part); };
  try {
    result = lacks(Shape::single_initial) ? with_one_start(result) : result;
    result = lacks(Shape::deterministic) ? determinize(result, budget) : result;
    result = lacks(Shape::no_epsilon) ? remove_epsilon(result, budget) : result;
    result = lacks(Shape::trimmed) ? trim(result) : result;
    result = lacks(Shape::complete) ? complete(result, budget) : result;
  } catch (const BudgetExceeded&) {
    result = automaton;
  }
  Draft draft(result);
  if (!has_shape(result, shape)) {
    conform(draft, shape, nullptr);
  }
  return draft.build();
}

Nfa draw_mutant(Random& random, const Nfa& automaton, const Order& order) {
  Draft draft = automaton.state_count() <= order.states
                    ? Draft(automaton)
                    : excerpt(automaton,
                              automaton.initial().empty() || random.one_in(2)
                                  ? state_at(random.below(automaton.state_count()))
                                  : random.pick(automaton.initial()),
                              order.states);
  add_features(draft, random, std::min(order.states, draft.size() + 4));
  for (std::size_t edits = draft.size() == 0 ? 0 : random.below(3); edits > 0; --edits) {
    (draft.size() < order.states && random.one_in(3) ? split_state : mutate)(draft, random);
  }
  return finish(draft, random, order.shape);
}

}  // namespace kleenecheck::detail

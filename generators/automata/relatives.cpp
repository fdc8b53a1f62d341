// Automata that are equal to another, or nearly so.
#include <kleenecheck/generators/automata/automata.hpp>

#include <kleenecheck/model/constructions.hpp>
#include <kleenecheck/model/decisions.hpp>

namespace kleenecheck::detail {
namespace {

constexpr Budget search_budget{2000};

/// A twin of some state that has all of its incoming edges and only some of its others, so it is simulated.
void add_weaker_twin(Draft& draft, Random& random) {
  const State original = any_state(draft, random);
  const State twin = draft.add_state();
  draft[twin] = {draft[original].initial, draft[original].final && random.one_in(2)};
  for (std::size_t position = draft.edges.size(); position-- > 0;) {
    const Edge edge = draft.edges[position];
    if (edge.target == original) {
      draft.add_edge(edge.source, edge.symbol, twin);
    }
    if (edge.source == original && !random.one_in(3)) {
      draft.add_edge(twin, edge.symbol, edge.target);
    }
  }
}

Draft with_twins(Random& random, const Nfa& original, std::size_t most) {
  Draft draft(original);
  draft.names.clear();
  const bool may_branch = random.one_in(3);
  while (draft.size() > 0 && draft.size() < most && !random.one_in(3)) {
    (may_branch ? add_weaker_twin : split_state)(draft, random);
  }
  return draft;
}

Nfa rebuilt(Random& random, const Nfa& original, std::size_t most) {
  try {
    const Budget budget{4 * most};
    const std::size_t way = random.below(5);
    Nfa other = original;
    if (way == 0) {
      other = minimize(original, budget);
    } else if (way == 1) {
      other = reverse(minimize(reverse(original), budget));
    } else if (way == 2) {
      other = trim(remove_epsilon(original, budget));
    }
    return other.state_count() <= most ? other : original;
  } catch (const BudgetExceeded&) {
    return original;
  }
}

/// The length of a shortest word that tells them apart, or 0.
std::size_t depth_of_difference(const Nfa& left, const Nfa& right) {
  try {
    return equivalent(left, right, search_budget).word.value_or(Word()).size();
  } catch (const BudgetExceeded&) {
    return 0;
  }
}

/// The state that a breadth-first search finds last.
State farthest_state(const Nfa& automaton) {
  std::vector<State> found(automaton.initial().begin(), automaton.initial().end());
  std::vector<bool> is_found(automaton.state_count());
  for (const State start : found) {
    is_found[index(start)] = true;
  }
  for (std::size_t next = 0; next < found.size(); ++next) {
    for (const Edge& edge : automaton.edges(found[next])) {
      if (!is_found[index(edge.target)]) {
        is_found[index(edge.target)] = true;
        found.push_back(edge.target);
      }
    }
  }
  return found.empty() ? State{} : found.back();
}

/// One edge or mark more, which brings the automaton closer to accepting `word`.
Nfa mended(Random& random, const Nfa& automaton, const Word& word) {
  const std::vector<std::vector<State>> before = trace(automaton, word);
  const std::vector<std::vector<State>> after = trace(reverse(automaton), Word(word.rbegin(), word.rend()));
  Draft draft(automaton);
  std::vector<std::size_t> gaps;
  std::size_t reached = 0;
  for (std::size_t position = 0; position < word.size() && !before[position].empty(); ++position) {
    reached = position;
    if (!after[word.size() - 1 - position].empty()) {
      gaps.push_back(position);
    }
  }
  if (before.front().empty()) {
    draft[any_state(draft, random)].initial = true;
  } else if (!before.back().empty() && (gaps.empty() || random.one_in(8))) {
    draft[random.pick(before.back())].final = true;
  } else {
    const std::size_t gap = gaps.empty() ? reached : random.pick(gaps);
    const State source = random.pick(before[gap]);
    draft.add_edge(source, automaton.alphabet().find(word[gap]).value(),
                   gaps.empty() ? any_state(draft, random) : random.pick(after[word.size() - 1 - gap]));
  }
  return draft.build();
}

}  // namespace

Nfa draw_relative(Random& random, const Nfa& original, const Order& order) {
  Draft draft = with_twins(random, original, order.states);
  if (draft.size() > 0 && !random.one_in(3)) {
    mutate(draft, random);
  }
  return finish(draft, random, order.shape);
}

Nfa draw_close_relative(Random& random, const Nfa& original, const Order& order) {
  const Draft equal = with_twins(random, rebuilt(random, original, order.states), order.states);
  Draft closest = equal;
  std::size_t deepest = 0;
  const bool is_long = equal.size() > 20;
  for (int tries = equal.size() == 0 || random.one_in(5) ? 0 : (is_long ? 2 : 6); tries > 0; --tries) {
    Draft changed = equal;
    if (tries == 1) {
      const State farthest = farthest_state(equal.build());
      changed[farthest].final = !changed[farthest].final;
    } else {
      mutate(changed, random);
    }
    if (const std::size_t depth = depth_of_difference(original, changed.build()); depth > deepest) {
      deepest = depth;
      closest = std::move(changed);
    }
  }
  return finish(closest, random, order.shape);
}

Nfa draw_foreign_relative(Random& random, const Nfa& original, const Order& order) {
  Draft draft = with_twins(random, original, order.states);
  const Alphabet widened =
      original.alphabet().merged(letters(std::min<std::size_t>(original.alphabet().size() + 1, 4)));
  const std::size_t kind = random.below(4);
  Word names(widened.names().begin(), widened.names().end());
  names.resize(kind < 2 ? names.size()
                        : std::max<std::size_t>(original.alphabet().size() + 2, kind + 1) - kind);
  std::rotate(names.begin(), names.begin() + static_cast<std::ptrdiff_t>(random.below(names.size())),
              names.end());
  draft.set_alphabet(Alphabet(std::move(names)));
  if (kind == 0 && draft.size() > 0) {
    const State source = any_state(draft, random);
    draft.add_edge(source, *draft.alphabet.find(widened.names().back()), any_state(draft, random));
  }
  return finish(draft, random, order.shape);
}

Nfa draw_near_superset(Random& random, const Nfa& original, const Nfa& start, Shape shape) {
  Nfa before = with_alphabet(start, original.alphabet().merged(start.alphabet()));
  Nfa latest = before;
  try {
    for (int edits = 0; edits < 24 && latest.state_count() > 0; ++edits) {
      const Answer answer = included(original, latest, search_budget);
      if (answer) {
        break;
      }
      before = std::exchange(latest, mended(random, latest, *answer.word));
    }
  } catch (const BudgetExceeded&) {
    latest = before;
  }
  Draft draft(random.one_in(6) ? latest : before);
  return finish(draft, random, shape);
}

}  // namespace kleenecheck::detail

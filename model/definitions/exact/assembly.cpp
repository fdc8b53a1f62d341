// Joins pieces into one graph.
#include <kleenecheck/model/definitions/exact/pieces.hpp>

#include <algorithm>

namespace kleenecheck::detail::exact {

Assembly::Key Assembly::key_of(State junction, const Piece& piece, bool is_entry) {
  return {junction, &piece.graph.alphabet(), is_entry ? piece.from : piece.to};
}

StateMap Assembly::copy_of(const Piece& piece, State junction, bool is_entry) {
  Copy& copy = (is_entry ? entered_ : left_)
                   .try_emplace(key_of(junction, piece, is_entry), Copy{piece.graph})
                   .first->second;
  if (copy.states) {
    return *copy.states;
  }
  kit_.charge(piece.graph.state_count() + piece.graph.edges().size());
  const StateMap states = copy.states.emplace(builder_.add_states(piece.graph.state_count()));
  for (const Edge& edge : piece.graph.edges()) {
    builder_.add_edge(states[edge.source], edge.symbol, states[edge.target]);
  }
  for (const State state : is_entry ? piece.from : piece.to) {
    builder_.add_edge(is_entry ? junction : states[state], epsilon, is_entry ? states[state] : junction);
  }
  return states;
}

void Assembly::add(State source, const Row& row, State target) {
  const auto lead = [&](StateMap copy, const States& states, State junction) {
    kit_.charge(1 + states.size());
    std::ranges::for_each(states, [&](State state) { builder_.add_edge(copy[state], epsilon, junction); });
  };
  if (row.empty()) {
    builder_.add_edge(source, epsilon, target);
    return;
  }
  for (const Piece* piece : std::span(row).first(row.size() - 1)) {
    if (piece->to.empty()) {
      return;
    }
    const StateMap copy = copy_of(*piece, source, true);
    const auto [exit, is_new] = exits_.try_emplace({copy[State{}], piece->to});
    if (is_new) {
      lead(copy, piece->to, exit->second = junction());
    }
    source = exit->second;
  }
  // The last piece shares its start with earlier ones if it can, or else its end, from the second time on.
  const Piece& last = *row.back();
  if (entered_.contains(key_of(source, last, true)) ||
      left_.try_emplace(key_of(target, last, false), Copy{last.graph}).second) {
    lead(copy_of(last, source, true), last.to, target);
    return;
  }
  const StateMap copy = copy_of(last, target, false);
  kit_.charge(1 + last.from.size());
  std::ranges::for_each(last.from, [&](State state) { builder_.add_edge(source, epsilon, copy[state]); });
}

Piece Assembly::build(States from, States to) && {
  std::ranges::sort(from);
  std::ranges::sort(to);
  std::ranges::for_each(from, [&](State state) { builder_.mark_initial(state); });
  std::ranges::for_each(to, [&](State state) { builder_.mark_final(state); });
  return {std::move(builder_).build(), std::move(from), std::move(to)};
}

Piece union_of_rows(Kit& kit, std::span<const Row> rows, bool repeated) {
  if (rows.size() == 1 && rows[0].size() == 1 && !repeated) {
    return *rows[0][0];
  }
  Assembly assembly(kit);
  const State start = assembly.junction();
  const State end = repeated ? start : assembly.junction();
  for (const Row& row : rows) {
    assembly.add(start, row, end);
  }
  return std::move(assembly).build({start}, {end});
}

}  // namespace kleenecheck::detail::exact

// The subset construction, tuned and plain.
#include <kleenecheck/model/automata/automata.hpp>
#include <kleenecheck/model/constructions.hpp>
#include <kleenecheck/model/constructions/constructions.hpp>
#include <kleenecheck/model/shape.hpp>
#include <kleenecheck/model/subroutines/subroutines.hpp>

namespace kleenecheck {
namespace {

using detail::SubsetAutomaton;

/// The sets of a DFA have one state each, whose name they keep.
std::vector<std::string> names_of_sets(const Nfa& operand, const SubsetAutomaton& subsets,
                                       std::span<const SubsetAutomaton::Set> sets) {
  const bool is_dfa = has_shape(operand, Shape::deterministic);
  std::vector<std::string> names;
  for (const SubsetAutomaton::Set set : sets) {
    const std::span<const std::uint32_t> members = subsets.members(set);
    names.push_back(is_dfa && !members.empty() ? operand.name(state_at(members.front()))
                                               : detail::set_name(operand, members));
  }
  detail::make_distinct(names);
  return names;
}

}  // namespace

Dfa detail::plain_subsets(const Nfa& operand, EmptySet empty_set, const Budget& budget) {
  SubsetAutomaton subsets(operand, budget);
  NfaBuilder result(operand.alphabet());
  absl::InlinedVector<SubsetAutomaton::Set, 32> sets;  // By state.
  absl::InlinedVector<std::uint32_t, 32> states;       // By set, plus one, or 0 if it has no state yet.
  const auto state_of = [&](SubsetAutomaton::Set set) {
    states.resize(subsets.size());
    if (states[set] == 0) {
      sets.push_back(set);
      states[set] = index(result.add_state()) + 1;
    }
    return state_at(states[set] - 1);
  };

  result.mark_initial(state_of(subsets.start()));
  for (std::size_t source = 0; source < sets.size(); ++source) {
    if (subsets.accepts(sets[source])) {
      result.mark_final(state_at(source));
    }
    for (const Symbol symbol : operand.alphabet().symbols()) {
      const SubsetAutomaton::Set target = subsets.next(sets[source], symbol);
      if (empty_set == EmptySet::kept || target != SubsetAutomaton::empty) {
        result.add_edge(state_at(source), symbol, state_of(target));
      }
    }
    budget.admit_edges(result.edge_count());
  }
  if (detail::passes_names_on(operand, sets.size())) {
    result.set_names(names_of_sets(operand, subsets, {sets.data(), sets.size()}));
  }
  return Dfa(std::move(result).build());
}

Dfa detail::subsets_as(SetForm form, const Nfa& operand, EmptySet empty_set, const Budget& budget) {
  std::optional<Dfa> tuned =
      form == SetForm::fitting ? small_subsets(operand, empty_set, budget) : std::nullopt;
  if (!tuned) {
    tuned = tuned_subsets(operand, empty_set, budget, form);
  }
  return tuned ? *std::move(tuned) : plain_subsets(operand, empty_set, budget);
}

Dfa determinize(const Nfa& operand, const Budget& budget) {
  return subsets_as(detail::SetForm::fitting, operand, detail::EmptySet::left_out, budget);
}

Dfa detail::reachable_subsets(const Nfa& operand, const Budget& budget) {
  return subsets_as(SetForm::fitting, operand, EmptySet::kept, budget);
}

Dfa detail::complete_dfa(const Nfa& operand, const Budget& budget) {
  return has_shape(operand, Shape::deterministic | Shape::complete) ? Dfa(operand)
                                                                    : reachable_subsets(operand, budget);
}

}  // namespace kleenecheck

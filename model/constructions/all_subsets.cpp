// The subset construction as it is defined: a state for each of the 2ⁿ sets, whose number is its bit mask.
#include <algorithm>
#include <bit>

#include <kleenecheck/model/automata/automata.hpp>
#include <kleenecheck/model/constructions/constructions.hpp>
#include <kleenecheck/model/graph.hpp>
#include <kleenecheck/model/subroutines/subroutines.hpp>

namespace kleenecheck::detail {
namespace {

std::vector<std::uint32_t> members_of_mask(std::size_t mask) {
  std::vector<std::uint32_t> members;
  for (; mask != 0; mask &= mask - 1) {
    members.push_back(static_cast<std::uint32_t>(std::countr_zero(mask)));
  }
  return members;
}

/// The set that `closure` has collected, which it then forgets.
State take_set(Closure& closure) {
  std::size_t mask = 0;
  for (const std::uint32_t member : closure.members()) {
    mask |= std::size_t{1} << member;
  }
  closure.clear();
  return state_at(mask);
}

}  // namespace

Dfa all_subsets(const Nfa& operand, const Budget& budget, const Narrator& narrate) {
  const std::size_t count = std::size_t{1} << std::min<std::size_t>(operand.state_count(), 40);
  budget.admit_states(count);
  budget.admit_edges(count * operand.alphabet().size());

  NfaBuilder all(operand.alphabet());
  all.add_states(count);
  Closure closure(operand);
  for (const State start : operand.initial()) {
    closure.add(start);
  }
  all.mark_initial(take_set(closure));

  std::vector<std::string> names;
  for (std::size_t set = 0; set < count; ++set) {
    const std::vector<std::uint32_t> members = members_of_mask(set);
    if (std::ranges::any_of(members,
                            [&](std::uint32_t state) { return operand.is_final(state_at(state)); })) {
      all.mark_final(state_at(set));
    }
    for (const Symbol symbol : operand.alphabet().symbols()) {
      for (const std::uint32_t member : members) {
        for (const Edge& edge : operand.edges(state_at(member), symbol)) {
          closure.add(edge.target);
        }
      }
      all.add_edge(state_at(set), symbol, take_set(closure));
    }
    if (passes_names_on(operand, count)) {
      names.push_back(set_name(operand, members));
    }
  }
  make_distinct(names);
  all.set_names(names);

  const Nfa whole = std::move(all).build();
  const std::vector<bool> reachable = reachable_states(whole);
  narrate_table("all " + std::to_string(count) + " subsets", whole, narrate);
  narrate_missing("unreachable", whole, reachable, narrate);
  return Dfa(restricted_to(whole, reachable));
}

}  // namespace kleenecheck::detail

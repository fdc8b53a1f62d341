// The built-in methods of every operation. The first of each is its default.
#include <fmt/format.h>

#include <algorithm>
#include <numeric>
#include <set>
#include <type_traits>

#include <kleenecheck/model/base/base.hpp>
#include <kleenecheck/model/constructions.hpp>
#include <kleenecheck/model/constructions/constructions.hpp>
#include <kleenecheck/model/graph.hpp>

namespace kleenecheck {
namespace {

using Work = Method::Work;

/// Calls `method`, and passes the budget and the narrator if it takes them.
template <auto method, typename... Arguments>
auto call(const Work& work, const Arguments&... arguments) {
  if constexpr (std::is_invocable_v<decltype(method), const Arguments&..., const Budget&, const Narrator&>) {
    return method(arguments..., work.budget, work.narrate);
  } else if constexpr (std::is_invocable_v<decltype(method), const Arguments&..., const Budget&>) {
    return method(arguments..., work.budget);
  } else {
    return method(arguments...);
  }
}

template <auto method>
Value unary(const Work& work) {
  return call<method>(work, work.operands.left);
}

template <auto method>
Value binary(const Work& work) {
  return call<method>(work, work.operands.left, work.operands.right);
}

/// For a method that numbers its states as it finds them.
template <auto method>
Value searching(const Work& work) {
  Value result = method(work);
  detail::narrate_search(std::get<Nfa>(result), work.narrate);
  return result;
}

template <auto method>
Value comparison(const Work& work) {
  return method(work.operands.left, work.operands.right, work.budget, Evidence::shortest);
}

template <detail::Relation relation, bool backwards>
Value one_way(const Work& work) {
  return by_antichains(relation, work.operands.left, work.operands.right, work.budget, Evidence::shortest,
                       {.forwards = !backwards, .backwards = backwards});
}

Value packed_subsets(const Work& work) {
  return subsets_as(detail::SetForm::packed, work.operands.left, detail::EmptySet::kept, work.budget);
}

Value plain_subsets(const Work& work) {
  return detail::plain_subsets(work.operands.left, detail::EmptySet::kept, work.budget);
}

template <auto method>
Value on_regex(const Work& work) {
  return method(parse_regex(work.step.regex, Dialect::re, {work.budget, work.step.alphabet}), work.budget);
}

template <auto method>
Value as_pattern(const Work& work) {
  return Pattern{format_regex(call<method>(work, work.operands.left), Dialect::re, work.budget)};
}

template <bool drops_unreachable, bool drops_dead>
Value pruned(const Work& work) {
  const Nfa& operand = work.operands.left;
  if (work.narrate && drops_unreachable) {
    detail::narrate_missing("unreachable", operand, reachable_states(operand), work.narrate);
  }
  if (work.narrate && drops_dead) {
    detail::narrate_missing("dead", operand, live_states(operand), work.narrate);
  }
  if (drops_unreachable && drops_dead) {
    return trim(operand);
  }
  return detail::restricted_to(operand, drops_dead ? live_states(operand) : reachable_states(operand));
}

Value apply_reverse(const Work& work) { return detail::with_fresh_start(reverse(work.operands.left)); }

Value apply_power(const Work& work) { return power(work.operands.left, work.step.number, work.budget); }

Value apply_complement(const Work& work) {
  if (work.narrate) {
    detail::narrate_table("the complete DFA", detail::complete_dfa(work.operands.left, work.budget),
                          work.narrate);
  }
  return complement(work.operands.left, work.budget);
}

Value apply_from_words(const Work& work) {
  return finite_language(work.step.words, work.step.alphabet, work.budget);
}

Value apply_accepts(const Work& work) {
  return Answer{accepts(work.operands.left, work.step.word), std::nullopt};
}

Value apply_is_finite(const Work& work) { return Answer{is_finite(work.operands.left), std::nullopt}; }

Value apply_shortest_word(const Work& work) { return ShortestWord{shortest_word(work.operands.left)}; }

Value apply_count_words(const Work& work) {
  return Count{count_words(work.operands.left, work.step.number, work.budget)};
}

Value by_last_symbol(const Work& work) { return StateSet{trace(work.operands.left, work.step.word).back()}; }

Value by_first_symbol(const Work& work) {
  return StateSet{states_by_first_symbol(work.operands.left, work.step.word, work.budget)};
}

Value by_tree(const Work& work) {
  std::set<State> ends;
  for (const Branch& branch : computation_tree(work.operands.left, work.step.word, work.budget)) {
    if (branch.position == work.step.word.size()) {
      ends.insert(branch.state);
    }
  }
  return StateSet{{ends.begin(), ends.end()}};
}

Value apply_pumping(const Work& work) {
  return Pumping{pumping_split(Dfa(work.operands.left), work.step.word)};
}

constexpr bool with_steps = true;

constexpr std::array all_methods = {
    Method{Op::union_of, "epsilon", "a fresh start with ε-edges to both", binary<union_of>},
    Method{Op::union_of, "product", "all pairs of states of two complete DFAs",
           searching<binary<detail::union_by_product>>, with_steps},
    Method{Op::intersection, "product", "the reachable pairs of states", searching<binary<intersection>>,
           with_steps},
    Method{Op::intersection, "de_morgan", "the complement of the union of the complements",
           binary<detail::intersection_by_de_morgan>, with_steps},
    Method{Op::difference, "product", "the product with the complement of B", searching<binary<difference>>,
           with_steps},
    Method{Op::symmetric_difference, "differences", "the union of both differences",
           binary<symmetric_difference>},
    Method{Op::concat, "epsilon", "ε-edges from the final states of A to the start of B", binary<concat>},
    Method{Op::shuffle, "product", "pairs of states that move in turns", searching<binary<shuffle>>,
           with_steps},
    Method{Op::left_quotient, "product", "start where the words of B lead", binary<left_quotient>},
    Method{Op::right_quotient, "product", "end where a word of B can still be accepted",
           binary<right_quotient>},
    Method{Op::star, "epsilon", "a fresh final start, and ε-edges back from the final states", unary<star>},
    Method{Op::plus, "epsilon", "ε-edges back from the final states", unary<plus>},
    Method{Op::optional, "epsilon", "a fresh final start", unary<optional>},
    Method{Op::reverse, "fresh_start", "flip the edges, with a fresh start", apply_reverse},
    Method{Op::reverse, "flip", "flip the edges, and start in every final state", unary<reverse>},
    Method{Op::power, "epsilon", "n copies, joined by ε-edges", apply_power},
    Method{Op::complement, "swap", "swap the final states of a complete DFA", apply_complement, with_steps},
    Method{Op::determinize, "reachable", "the reachable subsets, the empty one too",
           searching<unary<detail::reachable_subsets>>, with_steps},
    Method{Op::determinize, "all_subsets", "all 2ⁿ subsets, then prune the unreachable",
           unary<detail::all_subsets>, with_steps},
    Method{Op::determinize, "partial", "the reachable subsets but the empty one",
           searching<unary<determinize>>, with_steps},
    Method{Op::determinize, "packed", "as reachable, with sets stored as for large automata", packed_subsets},
    Method{Op::determinize, "plain", "as reachable, by the untuned reference", plain_subsets},
    Method{Op::remove_epsilon, "closure", "each state takes the edges of its ε-closure",
           unary<remove_epsilon>},
    Method{Op::complete, "sink", "lead the missing edges to a dead state", unary<complete>},
    Method{Op::trim, "both", "drop the unreachable and the dead states", pruned<true, true>, with_steps},
    Method{Op::trim, "unreachable", "drop only the unreachable states", pruned<true, false>, with_steps,
           Operation::Promise::reachable},
    Method{Op::trim, "dead", "drop only the dead states", pruned<false, true>, with_steps,
           Operation::Promise::live},
    Method{Op::minimize, "hopcroft", "refine the partition of the states, in O(m log n)", unary<minimize>},
    Method{Op::minimize, "valmari", "refine those of the states and the edges; the untuned reference",
           unary<detail::minimize_by_valmari>},
    Method{Op::minimize, "moore", "rounds of refinement; its steps give a word for each pair",
           unary<detail::minimize_by_moore>, with_steps},
    Method{Op::minimize, "brzozowski", "reverse and determinize, twice",
           unary<detail::minimize_by_brzozowski>, with_steps},
    Method{Op::reduce, "bisimulation", "trim, then merge bisimilar states", unary<reduce>},
    Method{Op::from_regex, "thompson", "structural induction, with ε-edges", on_regex<thompson>},
    Method{Op::from_regex, "glushkov", "one state for each symbol of the regex, and no ε-edge",
           on_regex<glushkov>},
    Method{Op::from_words, "trie", "one state for each prefix", apply_from_words},
    Method{Op::accepts, "state_sets", "follow the set of states", apply_accepts},
    Method{Op::is_empty, "search", "look for a path to a final state", unary<is_empty>},
    Method{Op::is_finite, "components", "look for a useful cycle", apply_is_finite},
    Method{Op::is_universal, "antichains", "look for a set without a final state, among the least",
           unary<is_universal>},
    Method{Op::is_universal, "subsets", "look among all sets; the untuned reference",
           unary<detail::plainly_universal>},
    Method{Op::equivalent, "antichains", "race searches of the least sets, both ways",
           comparison<equivalent>},
    Method{Op::equivalent, "subsets", "search the subset automata; the untuned reference",
           comparison<detail::plainly_equivalent>},
    Method{Op::equivalent, "forwards", "antichains, from the initial states only",
           one_way<detail::Relation::equivalence, false>},
    Method{Op::equivalent, "backwards", "antichains, from the final states only",
           one_way<detail::Relation::equivalence, true>},
    Method{Op::included, "antichains", "race searches of the least sets of B, both ways",
           comparison<included>},
    Method{Op::included, "subsets", "search the subset automaton of B; the untuned reference",
           comparison<detail::plainly_included>},
    Method{Op::included, "forwards", "antichains, from the initial states only",
           one_way<detail::Relation::inclusion, false>},
    Method{Op::included, "backwards", "antichains, from the final states only",
           one_way<detail::Relation::inclusion, true>},
    Method{Op::shortest_word, "search", "breadth-first search", apply_shortest_word},
    Method{Op::count_words, "subsets", "count paths in the subset automaton", apply_count_words},
    Method{Op::to_regex, "shortest", "state elimination on A and on minimal DFAs; the shortest result",
           as_pattern<to_regex>},
    Method{Op::to_regex, "elimination", "rip the states of A, one at a time",
           as_pattern<detail::regex_by_elimination>, with_steps},
    Method{Op::extended_transition, "last_symbol", "recursion on the last symbol", by_last_symbol},
    Method{Op::extended_transition, "first_symbol", "recursion on the first symbol", by_first_symbol},
    Method{Op::extended_transition, "tree", "the last level of the computation tree", by_tree},
    Method{Op::pumping, "first_repeat", "split at the first state that repeats", apply_pumping},
};

constexpr bool by_operation(const Method& left, const Method& right) { return left.op < right.op; }
static_assert(std::is_sorted(all_methods.begin(), all_methods.end(), by_operation));

}  // namespace

std::span<const Method> methods(Op op) {
  // By operation, where its methods start. This is asked for each step of each case.
  static constexpr auto starts = [] {
    std::array<std::size_t, static_cast<std::size_t>(all_methods.back().op) + 2> counts{};
    for (const Method& method : all_methods) {
      ++counts.at(static_cast<std::size_t>(method.op) + 1);
    }
    std::partial_sum(counts.begin(), counts.end(), counts.begin());
    return counts;
  }();
  const auto number = static_cast<std::size_t>(op);
  return std::span(all_methods).subspan(starts.at(number), starts.at(number + 1) - starts.at(number));
}

const Method& method_of(const Step& step) {
  for (const Method& method : methods(step.op)) {
    if (step.method.empty() || method.name == step.method) {
      return method;
    }
  }
  Word names;
  for (const Method& method : methods(step.op)) {
    names.emplace_back(method.name);
  }
  throw InputError(fmt::format("{} has no method {}; it has {}", operation(step.op).name,
                               detail::quote(step.method, 40), detail::join(names, ", ")));
}

Value perform(const Step& step, Operands operands, const Budget& budget, const Narrator& narrate) {
  return method_of(step).apply({step, operands, budget, narrate});
}

}  // namespace kleenecheck

// The built-in operations, one entry each. The functions before the table fit constructions and decisions to
// the one signature that all methods have.

#include <set>
#include <type_traits>

#include <kleenecheck/model/constructions.hpp>
#include <kleenecheck/model/constructions/constructions.hpp>
#include <kleenecheck/model/dialects/dialects.hpp>
#include <kleenecheck/model/graph.hpp>
#include <kleenecheck/model/operations/operations.hpp>

namespace kleenecheck::detail {
namespace {

using Work = Method::Work;
using Parameter = Operation::Parameter;
using Result = Operation::Result;
using Promise = Operation::Promise;
using Growth = Operation::Growth;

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
  narrate_search(std::get<Nfa>(result), work.narrate);
  return result;
}

template <auto method>
Value comparison(const Work& work) {
  return method(work.operands.left, work.operands.right, work.budget, Evidence::shortest);
}

template <Relation relation, bool backwards>
Value one_way(const Work& work) {
  return by_antichains(relation, work.operands.left, work.operands.right, work.budget, Evidence::shortest,
                       {.forwards = !backwards, .backwards = backwards});
}

Value packed_subsets(const Work& work) {
  return subsets_as(SetForm::packed, work.operands.left, EmptySet::kept, work.budget);
}

Value apply_plain_subsets(const Work& work) {
  return plain_subsets(work.operands.left, EmptySet::kept, work.budget);
}

template <auto method>
Value on_regex(const Work& work) {
  if (!work.step.dialect.empty()) {
    return automaton_in_dialect(work.step.regex, work.step, work.step.alphabet);
  }
  return method(parse_regex(work.step.regex, Dialect::re, {work.budget, work.step.alphabet}), work.budget);
}

template <auto method>
Value as_pattern(const Work& work) {
  const Regex regex = call<method>(work, work.operands.left);
  const std::optional<Flavour> flavour = find_flavour(work.step.dialect);
  return Pattern{flavour ? format_text_regex(regex, *flavour, work.budget)
                         : format_regex(regex, Dialect::re, work.budget)};
}

template <bool drops_unreachable, bool drops_dead>
Value pruned(const Work& work) {
  const Nfa& operand = work.operands.left;
  if (work.narrate && drops_unreachable) {
    narrate_missing("unreachable", operand, reachable_states(operand), work.narrate);
  }
  if (work.narrate && drops_dead) {
    narrate_missing("dead", operand, live_states(operand), work.narrate);
  }
  if (drops_unreachable && drops_dead) {
    return trim(operand);
  }
  return restricted_to(operand, drops_dead ? live_states(operand) : reachable_states(operand));
}

Value apply_reverse(const Work& work) { return with_fresh_start(reverse(work.operands.left)); }

Value apply_power(const Work& work) { return power(work.operands.left, work.step.number, work.budget); }

Value apply_complement(const Work& work) {
  if (work.narrate) {
    narrate_table("the complete DFA", complete_dfa(work.operands.left, work.budget), work.narrate);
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

Value apply_list_words(const Work& work) {
  return list_words(work.operands.left, work.step.number, work.budget);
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

std::optional<Value> plain_determinization(const Work& work) {
  const std::string_view method = method_of(work.step).name;
  const EmptySet empty_set = method == "partial" ? EmptySet::left_out : EmptySet::kept;
  return method == "all_subsets" ? std::optional<Value>()
                                 : plain_subsets(work.operands.left, empty_set, work.budget);
}

std::optional<Value> plain_minimization(const Work& work) {
  return method_of(work.step).name == "hopcroft" ? unary<minimize_by_valmari>(work) : std::optional<Value>();
}

template <auto method>
std::optional<Value> always(const Work& work) {
  return method(work);
}

constexpr bool with_steps = true;

Method by(std::string_view name, std::string_view summary, Value (*apply)(const Work&),
          bool has_steps = false, std::optional<Promise> promise = {}) {
  return {{}, name, summary, apply, has_steps, promise};
}

}  // namespace

// A new entry goes at the end, and needs no `op`.
std::vector<Entry> builtin_entries() {
  // clang-format off
  return {
    {.operation = {.op = Op::union_of, .name = "union", .arity = 2, .meaning = "L(A) ∪ L(B)"},
     .methods = {by("epsilon", "a fresh start with ε-edges to both", binary<union_of>),
                 by("product", "all pairs of states of two complete DFAs",
                    searching<binary<union_by_product>>, with_steps)},
     .is_associative = true, .is_boolean = true},

    {.operation = {.op = Op::intersection, .name = "intersection", .arity = 2, .growth = Growth::product,
                   .meaning = "L(A) ∩ L(B)"},
     .methods = {by("product", "the reachable pairs of states", searching<binary<intersection>>, with_steps),
                 by("de_morgan", "the complement of the union of the complements",
                    binary<intersection_by_de_morgan>, with_steps)},
     .is_associative = true, .is_boolean = true},

    {.operation = {.op = Op::difference, .name = "difference", .arity = 2, .growth = Growth::exponential,
                   .meaning = "L(A) \\ L(B)"},
     .methods = {by("product", "the product with the complement of B", searching<binary<difference>>,
                    with_steps)},
     .is_boolean = true},

    {.operation = {.op = Op::symmetric_difference, .name = "symmetric_difference", .arity = 2,
                   .growth = Growth::exponential, .meaning = "L(A) △ L(B)"},
     .methods = {by("differences", "the union of both differences", binary<symmetric_difference>)},
     .is_boolean = true},

    {.operation = {.op = Op::concat, .name = "concat", .arity = 2, .meaning = "L(A)·L(B)"},
     .methods = {by("epsilon", "ε-edges from the final states of A to the start of B", binary<concat>)},
     .is_associative = true},

    {.operation = {.op = Op::shuffle, .name = "shuffle", .arity = 2, .growth = Growth::product,
                   .meaning = "L(A) ⧢ L(B)"},
     .methods = {by("product", "pairs of states that move in turns", searching<binary<shuffle>>, with_steps)},
     .is_associative = true},

    {.operation = {.op = Op::left_quotient, .name = "left_quotient", .arity = 2, .growth = Growth::product,
                   .meaning = "{w : uw ∈ L(A) for some u ∈ L(B)}"},
     .methods = {by("product", "start where the words of B lead", binary<left_quotient>)}},

    {.operation = {.op = Op::right_quotient, .name = "right_quotient", .arity = 2, .growth = Growth::product,
                   .meaning = "{w : wv ∈ L(A) for some v ∈ L(B)}"},
     .methods = {by("product", "end where a word of B can still be accepted", binary<right_quotient>)},
     .works_backwards = true},

    {.operation = {.op = Op::star, .name = "star", .meaning = "L(A)*"},
     .methods = {by("epsilon", "a fresh final start, and ε-edges back from the final states", unary<star>)}},

    {.operation = {.op = Op::plus, .name = "plus", .meaning = "L(A)⁺"},
     .methods = {by("epsilon", "ε-edges back from the final states", unary<plus>)}},

    {.operation = {.op = Op::optional, .name = "optional", .meaning = "L(A) ∪ {ε}"},
     .methods = {by("epsilon", "a fresh final start", unary<optional>)}},

    {.operation = {.op = Op::reverse, .name = "reverse", .meaning = "L(A)ᴿ"},
     .methods = {by("fresh_start", "flip the edges, with a fresh start", apply_reverse),
                 by("flip", "flip the edges, and start in every final state", unary<reverse>)}},

    {.operation = {.op = Op::power, .name = "power", .parameter = Parameter::n, .meaning = "L(A)ⁿ"},
     .methods = {by("epsilon", "n copies, joined by ε-edges", apply_power)}},

    {.operation = {.op = Op::complement, .name = "complement", .parameter = Parameter::alphabet,
                   .growth = Growth::exponential, .meaning = "Σ* \\ L(A)"},
     .methods = {by("swap", "swap the final states of a complete DFA", apply_complement, with_steps)},
     .is_boolean = true},

    {.operation = {.op = Op::determinize, .name = "determinize", .promise = Promise::deterministic,
                   .growth = Growth::exponential, .meaning = "L(A)"},
     .methods = {by("reachable", "the reachable subsets, the empty one too",
                    searching<unary<reachable_subsets>>, with_steps),
                 by("all_subsets", "all 2ⁿ subsets, then prune the unreachable", unary<all_subsets>,
                    with_steps),
                 by("partial", "the reachable subsets but the empty one", searching<unary<determinize>>,
                    with_steps),
                 by("packed", "as reachable, with sets stored as for large automata", packed_subsets),
                 by("plain", "as reachable, by the untuned reference", apply_plain_subsets)},
     .is_intricate = true, .plain = plain_determinization},

    {.operation = {.op = Op::remove_epsilon, .name = "remove_epsilon", .promise = Promise::no_epsilon,
                   .meaning = "L(A)"},
     .methods = {by("closure", "each state takes the edges of its ε-closure", unary<remove_epsilon>)}},

    {.operation = {.op = Op::complete, .name = "complete", .parameter = Parameter::alphabet,
                   .promise = Promise::complete, .meaning = "L(A)"},
     .methods = {by("sink", "lead the missing edges to a dead state", unary<complete>)}},

    {.operation = {.op = Op::trim, .name = "trim", .promise = Promise::trimmed, .meaning = "L(A)"},
     .methods = {by("both", "drop the unreachable and the dead states", pruned<true, true>, with_steps),
                 by("unreachable", "drop only the unreachable states", pruned<true, false>, with_steps,
                    Promise::reachable),
                 by("dead", "drop only the dead states", pruned<false, true>, with_steps, Promise::live)}},

    {.operation = {.op = Op::minimize, .name = "minimize", .promise = Promise::minimal,
                   .growth = Growth::exponential, .meaning = "L(A)"},
     .methods = {by("hopcroft", "refine the partition of the states, in O(m log n)", unary<minimize>),
                 by("valmari", "refine those of the states and the edges; the untuned reference",
                    unary<minimize_by_valmari>),
                 by("moore", "rounds of refinement; its steps give a word for each pair",
                    unary<minimize_by_moore>, with_steps),
                 by("brzozowski", "reverse and determinize, twice", unary<minimize_by_brzozowski>,
                    with_steps)},
     .is_intricate = true, .plain = plain_minimization},

    {.operation = {.op = Op::reduce, .name = "reduce", .promise = Promise::no_larger, .meaning = "L(A)"},
     .methods = {by("bisimulation", "trim, then merge bisimilar states", unary<reduce>)},
     .is_intricate = true},

    {.operation = {.op = Op::from_regex, .name = "from_regex", .arity = 0, .parameter = Parameter::regex,
                   .meaning = "L(r)"},
     .methods = {by("thompson", "structural induction, with ε-edges", on_regex<thompson>),
                 by("glushkov", "one state for each symbol of the regex, and no ε-edge", on_regex<glushkov>)},
     .is_intricate = true},

    {.operation = {.op = Op::from_words, .name = "from_words", .arity = 0, .parameter = Parameter::words,
                   .meaning = "W"},
     .methods = {by("trie", "one state for each prefix", apply_from_words)}},

    {.operation = {.op = Op::accepts, .name = "accepts", .parameter = Parameter::word,
                   .result = Result::answer, .meaning = "w ∈ L(A)"},
     .methods = {by("state_sets", "follow the set of states", apply_accepts)}},

    {.operation = {.op = Op::is_empty, .name = "is_empty", .result = Result::answer, .meaning = "L(A) = ∅"},
     .methods = {by("search", "look for a path to a final state", unary<is_empty>)},
     .shows_no = [](const auto& in) -> bool { return in[0]; }},

    {.operation = {.op = Op::is_finite, .name = "is_finite", .result = Result::answer,
                   .meaning = "L(A) is finite"},
     .methods = {by("components", "look for a useful cycle", apply_is_finite)},
     .shows_no = [](const auto& in) -> bool { return in[0]; }},

    {.operation = {.op = Op::is_universal, .name = "is_universal", .parameter = Parameter::alphabet,
                   .result = Result::answer, .growth = Growth::exponential, .meaning = "L(A) = Σ*"},
     .methods = {by("antichains", "look for a set without a final state, among the least",
                    unary<is_universal>),
                 by("subsets", "look among all sets; the untuned reference", unary<plainly_universal>)},
     .is_intricate = true, .shows_no = [](const auto& in) { return !in[0]; },
     .plain = always<unary<plainly_universal>>},

    {.operation = {.op = Op::equivalent, .name = "equivalent", .arity = 2, .result = Result::answer,
                   .growth = Growth::exponential, .meaning = "L(A) = L(B)"},
     .methods = {by("antichains", "race searches of the least sets, both ways", comparison<equivalent>),
                 by("subsets", "search the subset automata; the untuned reference",
                    comparison<plainly_equivalent>),
                 by("forwards", "antichains, from the initial states only",
                    one_way<Relation::equivalence, false>),
                 by("backwards", "antichains, from the final states only",
                    one_way<Relation::equivalence, true>)},
     .is_intricate = true, .shows_no = [](const auto& in) { return in[0] != in[1]; },
     .plain = always<comparison<plainly_equivalent>>},

    {.operation = {.op = Op::included, .name = "included", .arity = 2, .result = Result::answer,
                   .growth = Growth::exponential, .meaning = "L(A) ⊆ L(B)"},
     .methods = {by("antichains", "race searches of the least sets of B, both ways", comparison<included>),
                 by("subsets", "search the subset automaton of B; the untuned reference",
                    comparison<plainly_included>),
                 by("forwards", "antichains, from the initial states only",
                    one_way<Relation::inclusion, false>),
                 by("backwards", "antichains, from the final states only",
                    one_way<Relation::inclusion, true>)},
     .is_intricate = true, .is_one_sided = true, .shows_no = [](const auto& in) { return in[0] && !in[1]; },
     .plain = always<comparison<plainly_included>>},

    {.operation = {.op = Op::shortest_word, .name = "shortest_word", .result = Result::shortest_word,
                   .meaning = "a shortest word of L(A)"},
     .methods = {by("search", "breadth-first search", apply_shortest_word)}},

    {.operation = {.op = Op::count_words, .name = "count_words", .parameter = Parameter::length,
                   .result = Result::count, .growth = Growth::exponential, .meaning = "|L(A) ∩ Σⁿ|"},
     .methods = {by("subsets", "count paths in the subset automaton", apply_count_words)}},

    {.operation = {.op = Op::to_regex, .name = "to_regex", .result = Result::pattern,
                   .growth = Growth::exponential, .meaning = "L(A)"},
     .methods = {by("shortest", "state elimination on A and on minimal DFAs; the shortest result",
                    as_pattern<to_regex>),
                 by("elimination", "rip the states of A, one at a time", as_pattern<regex_by_elimination>,
                    with_steps)},
     .is_intricate = true},

    {.operation = {.op = Op::extended_transition, .name = "extended_transition", .parameter = Parameter::word,
                   .result = Result::states, .meaning = "the states that w leads to, by any recursion"},
     .methods = {by("last_symbol", "recursion on the last symbol", by_last_symbol),
                 by("first_symbol", "recursion on the first symbol", by_first_symbol),
                 by("tree", "the last level of the computation tree", by_tree)}},

    {.operation = {.op = Op::pumping, .name = "pumping", .parameter = Parameter::word,
                   .result = Result::split,
                   .meaning = "xyz with |xy| ≤ |Q|, y ≠ ε and every xyⁱz ∈ L(A), if w ∈ L(A) and |w| ≥ |Q|"},
     .methods = {by("first_repeat", "split at the first state that repeats", apply_pumping)},
     .needs = Shape::deterministic},

    {.operation = {.name = "list_words", .parameter = Parameter::length, .result = Result::words,
                   .growth = Growth::exponential,
                   .meaning = "the words of L(A) up to length n, by length and then by code point"},
     .methods = {by("subsets", "extend the live prefixes, a length at a time", apply_list_words)}},

    {.operation = {.name = "cardinality", .result = Result::count, .growth = Growth::exponential,
                   .meaning = "|L(A)|"},
     .methods = {by("subsets", "count the paths of the trimmed DFA", unary<cardinality>)}},

    {.operation = {.name = "longest_word", .result = Result::shortest_word, .growth = Growth::exponential,
                   .meaning = "a longest word of L(A), if there is one"},
     .methods = {by("subsets", "the longest path of the trimmed DFA", unary<longest_word>)}},
  };
  // clang-format on
}

}  // namespace kleenecheck::detail

// The tuned subset construction.
#include <kleenecheck/model/automata/automata.hpp>
#include <kleenecheck/model/shape.hpp>
#include <kleenecheck/model/tuned/class_dfa.hpp>
#include <kleenecheck/model/tuned/sets/sets.hpp>
#include <kleenecheck/model/tuned/tuned.hpp>

namespace kleenecheck::detail {
namespace {

struct Subsets {
  SymbolClasses classes;
  ClassDfa dfa{};
  std::vector<std::string> names{};
};

template <typename Sets>
std::vector<std::string> names_of(const Sets& sets, const Nfa& operand) {
  const bool is_dfa = has_shape(operand, Shape::deterministic);
  std::vector<std::string> names;
  std::vector<std::uint32_t> members;
  for (std::uint32_t set = 0; set < sets.size(); ++set) {
    members.clear();
    for_each_member(sets[set], [&](std::uint32_t state) { members.push_back(state); });
    names.push_back(is_dfa && !members.empty() ? operand.name(state_at(members.front()))
                                               : set_name(operand, members));
  }
  make_distinct(names);
  return names;
}

/// Leads the labels that the last state lacks to `sink`.
void fill_gaps(ClassDfa& dfa, std::uint32_t labels, std::uint32_t sink) {
  const std::size_t first = dfa.offsets.back();
  std::size_t unmoved = dfa.arcs.size();
  dfa.arcs.extend(first + labels - unmoved);
  for (std::uint32_t label = labels; label-- > 0;) {
    const bool is_there = unmoved > first && dfa.arcs[unmoved - 1].label == label;
    dfa.arcs[first + label] = is_there ? dfa.arcs[--unmoved] : Arc{label, sink};
  }
}

/// Gives state `from` the lower number `to`, and those in between the next.
void move_up(Subsets& subsets, std::uint32_t from, std::uint32_t to, std::size_t labels) {
  for (Arc& arc : subsets.dfa.arcs) {
    arc.target = arc.target == from ? to : arc.target + (arc.target >= to && arc.target < from ? 1 : 0);
  }
  const auto rotate = [&](auto first, std::size_t width) {
    const auto at = [&](std::size_t state) { return first + static_cast<std::ptrdiff_t>(state * width); };
    std::rotate(at(to), at(from), at(from + 1));
  };
  rotate(subsets.dfa.arcs.begin(), labels);
  rotate(subsets.dfa.is_final.begin(), 1);
  if (!subsets.names.empty()) {
    rotate(subsets.names.begin(), 1);
  }
}

/// The number of states that a breadth-first search has met when it first finds a label missing.
std::uint32_t known_at_gap(std::span<const Arc> arcs, std::uint32_t known_before) {
  for (std::size_t label = 0; label < arcs.size() && arcs[label].label == label; ++label) {
    known_before = std::max(known_before, arcs[label].target + 1);
  }
  return known_before;
}

template <typename Sets>
void explore(Subsets& result, const MoveGraph& graph, const Nfa* named, EmptySet empty_set,
             const Budget& budget) {
  Sets sets(graph);
  ClassDfa& dfa = result.dfa;
  std::optional<std::uint32_t> sink;
  std::uint32_t place_of_sink = 0;
  for (std::uint32_t set = 0; set < sets.size(); ++set) {
    const std::uint32_t known = sets.size();
    sets.expand(set, dfa.arcs);
    const std::span<const Arc> arcs = dfa.arcs.between(dfa.offsets.back(), dfa.arcs.size());
    if (empty_set == EmptySet::kept && arcs.size() < graph.classes) {
      if (!sink) {
        sink = sets.empty_set();
        place_of_sink = known_at_gap(arcs, known);
      }
      fill_gaps(dfa, graph.classes, *sink);
    }
    dfa.close_state(sets.accepts(set));
    budget.admit_states(sets.size());
    budget.admit_cells(sets.cells() + 2 * dfa.arcs.size());
    Budget{UINT32_MAX / 8}.admit_edges(dfa.arcs.size());
  }
  if (named != nullptr && passes_names_on(*named, sets.size())) {
    result.names = names_of(sets, *named);
  }
  if (sink && *sink > place_of_sink) {
    move_up(result, *sink, place_of_sink, graph.classes);
  }
}

std::optional<Subsets> subsets_of(const Nfa& operand, bool with_names, EmptySet empty_set,
                                  const Budget& budget, SetForm form) {
  Subsets result{classes_of(operand.alphabet(), {&operand, 1})};
  const std::optional<MoveGraph> graph = move_graph(operand, result.classes.led[0], result.classes.size());
  if (!graph) {
    return std::nullopt;
  }
  constexpr std::array by_shift = {explore<FixedSets<1>>, explore<FixedSets<2>>, explore<FixedSets<4>>,
                                   explore<FixedSets<8>>};
  const bool is_fixed = form == SetForm::fitting && graph->shift < by_shift.size() && graph->classes <= 256;
  (is_fixed ? by_shift.at(graph->shift)
            : explore<PackedSets>)(result, *graph, with_names ? &operand : nullptr, empty_set, budget);
  return result;
}

std::vector<std::string> names_of_blocks(const std::vector<std::string>& names,
                                         std::span<const std::uint32_t> numbers, std::size_t count) {
  std::vector<std::string> joined(count);
  std::vector<std::size_t> members(count);
  for (std::size_t state = 0; state < names.size(); ++state) {
    if (const std::uint32_t number = numbers[state]; number != dead_block) {
      joined[number] += (members[number]++ == 0 ? "" : ",") + names[state];
    }
  }
  for (std::size_t number = 0; number < count; ++number) {
    joined[number] = members[number] == 1 ? joined[number] : "{" + joined[number] + "}";
  }
  make_distinct(joined);
  return joined;
}

/// The states are in breadth-first order, so numbering the blocks as they come keeps that order. The result
/// is written over `dfa`, whose arcs are always read before they are reached.
void merge_blocks(Subsets& subsets, Buffer<std::uint32_t> numbers) {
  ClassDfa& dfa = subsets.dfa;
  Buffer<std::uint32_t> number_of_block(dfa.size(), dead_block);
  std::uint32_t count = 0;
  for (std::uint32_t& block : numbers) {
    if (block != dead_block) {
      number_of_block[block] = number_of_block[block] == dead_block ? count++ : number_of_block[block];
      block = number_of_block[block];
    }
  }
  Arc* end = dfa.arcs.begin();
  for (std::uint32_t state = 0, next = 0, first_arc = 0; next < count; ++state) {
    const std::span<const Arc> arcs = dfa.arcs.between(first_arc, dfa.offsets[state + 1]);
    first_arc = dfa.offsets[state + 1];
    if (numbers[state] != next) {
      continue;
    }
    for (const Arc arc : arcs) {
      *end = {arc.label, numbers[arc.target]};
      end += end->target != dead_block ? 1 : 0;
    }
    dfa.is_final[next] = dfa.is_final[state];
    dfa.offsets[++next] = static_cast<std::uint32_t>(end - dfa.arcs.begin());
  }
  dfa.arcs.end_at(end);
  dfa.offsets.end_at(dfa.offsets.begin() + count + 1);
  dfa.is_final.end_at(dfa.is_final.begin() + count);
  if (!subsets.names.empty()) {
    subsets.names = names_of_blocks(subsets.names, numbers.all(), count);
  }
  if (count == 0) {
    dfa.close_state(false);
  }
}

}  // namespace

std::optional<Dfa> tuned_subsets(const Nfa& operand, EmptySet empty_set, const Budget& budget, SetForm form) {
  std::optional<Subsets> subsets = subsets_of(operand, true, empty_set, budget, form);
  if (!subsets) {
    return std::nullopt;
  }
  return spelled_out(std::move(subsets->dfa), subsets->classes, operand.alphabet(), std::move(subsets->names),
                     budget);
}

std::optional<Dfa> tuned_minimal(const Nfa& operand, const Budget& budget) {
  // Sets of sets would be unreadable, so only a DFA passes its names on.
  const bool with_names = passes_names_on(operand) && has_shape(operand, Shape::deterministic);
  std::optional<Subsets> subsets =
      subsets_of(operand, with_names, EmptySet::left_out, budget, SetForm::fitting);
  if (!subsets) {
    return std::nullopt;
  }
  merge_blocks(*subsets, equivalence_blocks(subsets->dfa, subsets->classes.size()));
  return spelled_out(std::move(subsets->dfa), subsets->classes, operand.alphabet(), std::move(subsets->names),
                     budget);
}

}  // namespace kleenecheck::detail

// A variable that only stands in patterns that are in languages matters only by how it leads from state to
// state there. Such actions are finitely many, so one word of each stands for all, however the variable is
// repeated.
#include <kleenecheck/model/definitions/exact/solver.hpp>

// NOLINTBEGIN(misc-no-recursion): see syntax.hpp.
namespace kleenecheck::detail::exact {

namespace {

/// Whether the variable is in it as it is, if at all: not reversed or mapped, and not in an exponent.
bool has_plainly(const Node& pattern, std::size_t variable) {
  if (pattern.kind == Kind::sequence) {
    return std::ranges::all_of(pattern.parts, [&](const Node& part) { return has_plainly(part, variable); });
  }
  const auto lacks_it = [&](const Node& tree) { return (free_in(tree) & bit_of(variable)) == 0; };
  return pattern.kind == Kind::repeat ? has_plainly(pattern.parts[0], variable) && lacks_it(pattern.parts[1])
                                      : pattern.kind == Kind::word || lacks_it(pattern);
}

}  // namespace

// Adds the graphs that the variable is read by. Returns false if it matters in any other way.
bool Solver::find_readers(const Node& tree, std::size_t variable, const Box& box, std::vector<Nfa>& graphs) {
  if ((free_in(tree) & bit_of(variable)) == 0) {
    return true;
  }
  if (tree.kind == Kind::member && (free_in(tree.parts[0]) & bit_of(variable)) != 0) {
    if (!has_plainly(tree.parts[0], variable) || (free_in(tree.parts[1]) & ~box.known) != 0) {
      return false;
    }
    const Bounds& bounds = remembered_language(tree.parts[1], box);
    graphs.push_back(bounds.lower.graph);
    return !bounds.upper;
  }
  return !tree.is_word() && std::ranges::all_of(tree.parts, [&](const Node& part) {
    return find_readers(part, variable, box, graphs);
  });
}

bool Solver::try_actions(const Box& box, std::size_t variable, Boxes& into) {
  std::vector<Nfa> graphs;
  for (const Box::Pending& pending : box.pending) {
    if (is_result(box, pending) ? (repeated_in(pending.atom->parts[1]) & bit_of(variable)) != 0
                                : !find_readers(*pending.atom, variable, box, graphs)) {
      return false;
    }
  }
  std::vector<std::pair<Text, Piece>> actions =
      box.result == variable &&
              std::ranges::any_of(box.pending,
                                  [&](const Box::Pending& pending) { return is_result(box, pending); })
          ? std::vector<std::pair<Text, Piece>>()
          : kit_.actions(graphs);
  for (auto& [example, words] : actions) {
    Box tried = box;
    if (!narrow(tried, variable, keep(std::move(words)))) {
      continue;
    }
    // The result has all words of the action, and so gets another name for them.
    const Node all = word_at(fresh_variable(tried, tried.slots[variable].language));
    for (Box::Pending& pending : tried.pending) {
      pending.atom =
          is_result(box, pending) ? keep(substituted(*pending.atom, word_at(variable), all)) : pending.atom;
    }
    tried.known |= bit_of(variable);
    tried.slots[variable].word = &texts_.emplace_front(example);
    retry(std::move(tried), into);
  }
  return !actions.empty();
}

}  // namespace kleenecheck::detail::exact
// NOLINTEND(misc-no-recursion)

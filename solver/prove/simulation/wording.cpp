#include <kleenecheck/solver/prove/simulation/wording.hpp>

#include <set>

// NOLINTBEGIN(misc-no-recursion): see model/rules/tree.hpp.
namespace kleenecheck::detail::rules {
namespace {

Tree in_languages(Tree formula, const std::deque<Party>& parties) {
  for (const Party& party : parties) {
    const std::size_t kind =
        formula.form == Form::reached ? formula.parts[0].index - party.first_kind : SIZE_MAX;
    if (kind < party.net.kinds.size()) {
      return has(party.net.language_at(tree(Form::state, formula.parts[0].parts, kind)));
    }
  }
  for (Tree& part : formula.parts) {
    part = in_languages(part, parties);
  }
  return formula;
}

/// The state of the result and its language, if the formula has one on each side of its arrow and nothing
/// else.
std::optional<std::pair<Tree, Tree>> sides_of(const Tree& formula) {
  if (formula.form != Form::disjunction || formula.parts.size() != 2 ||
      formula.parts[0].form != Form::negation) {
    return std::nullopt;
  }
  const Tree& premise = formula.parts[0].parts[0];
  const Tree& state = premise.form == Form::reached ? premise : formula.parts[1];
  const Tree& language = premise.form == Form::reached ? formula.parts[1] : premise;
  const bool is_one = state.form == Form::reached && language.form == Form::has &&
                      free_variables(state).size() == state.parts[0].parts.size();
  return is_one ? std::optional(std::pair(state.parts[0], language.parts[0])) : std::nullopt;
}

/// A state that holds ε is not meant.
std::string on_symbols(const Tree& state) {
  std::string text;
  for (const Tree& place : state.parts) {
    text += place.sort == Sort() ? ", for " + place.name + " != eps" : "";
  }
  return text;
}

}  // namespace

std::string worded(const Tree& formula, const std::deque<Party>& parties, const Construction& construction) {
  return format_tree(in_languages(formula, parties), construction);
}

std::vector<std::string> summary_of(const Trees& proved, const std::deque<Party>& parties, Fresh& fresh) {
  const Construction& construction = fresh.construction();
  Trees formulas;
  std::array<std::set<std::string>, 2> halves;
  std::map<std::size_t, std::string> exact;
  for (const Tree& formula : proved) {
    const Tree& shown = formulas.emplace_back(in_languages(formula, parties));
    if (const auto sides = sides_of(shown)) {
      const Tree state = fresh.state(sides->first.index);
      const std::string line =
          "reach " + format_tree(state, construction) + " = " +
          format_tree(with_values(sides->second, values_for(sides->first.parts, state.parts)), construction);
      const std::size_t half = shown.parts[1].form == Form::has ? 0 : 1;
      halves.at(half).insert(line);
      if (halves.at(1 - half).contains(line)) {
        exact.emplace(state.index, line + on_symbols(state));
      }
    }
  }
  std::vector<std::string> lines;
  std::ranges::transform(exact, std::back_inserter(lines), [](const auto& entry) { return entry.second; });
  for (const Tree& formula : formulas) {
    const std::string line = format_tree(formula, construction);
    const bool says_more = std::ranges::any_of(nodes_in(formula), [&](const Tree* part) {
      return part->form == Form::reached && !exact.contains(part->parts[0].index);
    });
    lines.insert(lines.end(), says_more && std::ranges::count(lines, line) == 0 ? 1 : 0, line);
  }
  return lines;
}

}  // namespace kleenecheck::detail::rules
// NOLINTEND(misc-no-recursion)

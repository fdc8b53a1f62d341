// A label stands for ε or a symbol of Σ. A fixed symbol need not be in Σ, so where there are any, the rules
// are made to say this themselves. All that runs or proves them can then try every symbol for a label.
#include <algorithm>

#include <kleenecheck/model/rules/tree.hpp>

// NOLINTBEGIN(misc-no-recursion): see model/rules/tree.hpp.
namespace kleenecheck::detail::rules {
namespace {

Tree ranges_of(const Trees& variables, const Tree& scope) {
  Trees ranges;
  for (const Tree& variable : variables) {
    Trees values = {equal(variable, {Form::epsilon}), tree(Form::in_alphabet, {variable})};
    for (const Tree* part : nodes_in(scope)) {
      if (part->form == Form::equal && std::ranges::count(part->parts, variable) > 0 &&
          std::ranges::count(part->parts, Form::fixed, &Tree::form) > 0) {
        values.push_back(*part);
      }
    }
    ranges.push_back(variable.sort == Sort() ? any(values) : all({}));
  }
  return all(ranges);
}

void restrict_bound_labels(Tree& root) {
  std::ranges::for_each(root.parts, restrict_bound_labels);
  if (root.is_quantifier()) {
    Tree& body = root.parts.back();
    const Tree ranges = ranges_of({root.parts.begin(), root.parts.end() - 1}, body);
    body = root.form == Form::some ? all({body, ranges}) : implies(ranges, body);
  }
}

}  // namespace

void restrict_labels(Construction& construction) {
  for (Rule& rule :
       std::span(construction.rules).first(construction.symbols.empty() ? 0 : construction.rules.size())) {
    Trees free = variables_of(rule);
    // A state hands on whatever it holds.
    std::erase_if(free, [&](const Tree& variable) {
      return rule.says != Rule::Says::initial && std::ranges::count(rule.head[0].parts, variable) > 0;
    });
    const Tree ranges = ranges_of(free, rule.condition);
    std::ranges::for_each(rule.head, restrict_bound_labels);
    restrict_bound_labels(rule.condition);
    rule.condition = all({rule.condition, ranges});
  }
}

}  // namespace kleenecheck::detail::rules
// NOLINTEND(misc-no-recursion)

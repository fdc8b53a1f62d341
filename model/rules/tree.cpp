#include <algorithm>

#include <kleenecheck/model/rules/tree.hpp>

// NOLINTBEGIN(misc-no-recursion): see model/rules/tree.hpp.
namespace kleenecheck::detail::rules {
namespace {

Tree connected(Form form, const Trees& conditions) {
  Tree result{form};
  for (const Tree& condition : conditions) {
    if (condition.form == form) {
      result.parts.insert(result.parts.end(), condition.parts.begin(), condition.parts.end());
    } else if ((condition.form == Form::conjunction || condition.form == Form::disjunction) &&
               condition.parts.empty()) {
      return condition;
    } else {
      result.parts.push_back(condition);
    }
  }
  return result.parts.size() == 1 ? result.parts[0] : result;
}

Tree quantified(Form form, Trees variables, Tree body) {
  const Form absorbing = form == Form::some ? Form::disjunction : Form::conjunction;
  if (variables.empty() || (body.form == absorbing && body.parts.empty())) {
    return body;
  }
  variables.push_back(std::move(body));
  return tree(form, std::move(variables));
}

void collect_free(const Tree& root, std::vector<std::size_t> bound, Trees& found) {
  const auto is_it = [&](const Tree& variable) { return variable.index == root.index; };
  if (root.form == Form::variable && std::find(bound.begin(), bound.end(), root.index) == bound.end() &&
      std::ranges::none_of(found, is_it)) {
    found.push_back(root);
  }
  const std::size_t binders =
      root.is_quantifier() ? root.parts.size() - 1 : static_cast<std::size_t>(root.form == Form::set_of);
  for (std::size_t place = 0; place < binders; ++place) {
    bound.push_back(root.parts[place].index);
  }
  for (const Tree& part : root.parts) {
    collect_free(part, bound, found);
  }
}

bool has_form(const Tree& root, Form form) {
  return root.form == form ||
         std::ranges::any_of(root.parts, [&](const Tree& part) { return has_form(part, form); });
}

}  // namespace

bool Tree::operator==(const Tree& other) const {
  bool is_same = form == other.form && index == other.index && is_backward == other.is_backward &&
                 name == other.name && parts.size() == other.parts.size();
  for (std::size_t place = 0; is_same && place < parts.size(); ++place) {
    is_same = parts[place] == other.parts[place];
  }
  return is_same;
}

bool Construction::has_sets() const {
  for (const Kind& kind : kinds) {
    for (const Sort& place : kind.places) {
      if (place.of == Sort::Of::set) {
        return true;
      }
    }
  }
  return false;
}

bool Construction::mentions(Form form) const {
  return std::ranges::any_of(rules, [&](const Rule& rule) { return rules::mentions(rule, form); });
}

bool mentions(const Rule& rule, Form form) {
  return has_form(rule.condition, form) ||
         std::ranges::any_of(rule.head, [&](const Tree& part) { return has_form(part, form); });
}

bool Construction::is_plain() const {
  const auto holds_a_label = [](const Kind& kind) { return std::ranges::count(kind.places, Sort()) > 0; };
  return expression && parameters.empty() && symbols.empty() && std::ranges::none_of(kinds, holds_a_label);
}

Tree Construction::fixed(const std::string& symbol) {
  const auto place = static_cast<std::size_t>(std::ranges::find(symbols, symbol) - symbols.begin());
  symbols.insert(symbols.end(), place == symbols.size() ? 1 : 0, symbol);
  return {Form::fixed, place};
}

Tree is_in_alphabet(Tree label, const Construction& construction) {
  return construction.symbols.empty() ? is_symbol(std::move(label))
                                      : tree(Form::in_alphabet, {std::move(label)});
}

Tree all(const Trees& conditions) { return connected(Form::conjunction, conditions); }
Tree any(const Trees& conditions) { return connected(Form::disjunction, conditions); }
Tree exists(Trees variables, Tree body) {
  return quantified(Form::some, std::move(variables), std::move(body));
}
Tree forall(Trees variables, Tree body) {
  return quantified(Form::every, std::move(variables), std::move(body));
}

Tree implies(const Tree& premise, const Tree& conclusion) {
  return premise.form == Form::conjunction && premise.parts.empty() ? conclusion
                                                                    : any({no(premise), conclusion});
}

std::vector<const Tree*> nodes_in(const Tree& root) {
  std::vector<const Tree*> result;
  for (std::vector<const Tree*> open = {&root}; !open.empty();) {
    const Tree* const next = result.emplace_back(open.back());
    open.pop_back();
    std::transform(next->parts.rbegin(), next->parts.rend(), std::back_inserter(open),
                   [](const Tree& part) { return &part; });
  }
  return result;
}

Trees free_variables(const Tree& root) {
  Trees found;
  collect_free(root, {}, found);
  return found;
}

Trees variables_of(const Rule& rule) { return free_variables(whole_of(rule)); }

Tree whole_of(const Rule& rule) {
  return tree(Form::conjunction, {tree(Form::conjunction, rule.head), rule.condition});
}

Tree with_values(const Tree& root, const std::map<std::size_t, Tree>& values) {
  if (const auto value = values.find(root.index); root.form == Form::variable && value != values.end()) {
    return value->second;
  }
  Tree result{root.form, root.index, {}, root.sort, root.name, root.is_backward};
  for (const Tree& part : root.parts) {
    result.parts.push_back(with_values(part, values));
  }
  return result;
}

}  // namespace kleenecheck::detail::rules
// NOLINTEND(misc-no-recursion)

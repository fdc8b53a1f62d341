#include <kleenecheck/solver/prove/induction/logic.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include <kleenecheck/model/base/base.hpp>

// NOLINTBEGIN(misc-no-recursion): see model/rules/tree.hpp.
namespace kleenecheck::detail::rules {
namespace {

/// With a number after it, no name is a word of SMT-LIB.
std::string numbered(std::string name, std::size_t number) {
  std::ranges::replace_if(
      name, [](char character) { return !is_letter_or_digit(character); }, '_');
  return fmt::format("{}_{}", name, number);
}

}  // namespace

Logic::Logic(Fresh& fresh, Prover& prover) : construction_(fresh.construction()), prover_(prover) {
  for (std::size_t operand = 0; operand < construction_.operands.size(); ++operand) {
    for (const Tree& axiom : axioms_of(operand, fresh)) {
      axioms_.push_back(formula(axiom));
    }
  }
  for (const Tree& axiom : axioms_of_symbols(fresh)) {
    axioms_.push_back(formula(axiom));
  }
  for (const Rule& rule : construction_.rules) {
    std::for_each(rule.head.begin(), rule.head.end(), [&](const Tree& part) { define_sets(part); });
  }
}

void Logic::define_sets(const Tree& root) {
  for (const Tree* set : nodes_in(root)) {
    if (set->form == Form::set_of) {
      const Tree is_member = tree(Form::member, {set->parts[0], *set});
      axioms_.push_back(formula(closed(implies(is_member, set->parts[1]))));
      axioms_.push_back(formula(closed(implies(set->parts[1], is_member))));
    }
  }
}

z3::sort Logic::sort_of(Sort sort) {
  const std::string name =
      sort.of == Sort::Of::label
          ? "Label"
          : fmt::format("{}_of_{}", sort.of == Sort::Of::set ? "Set" : "State",
                        numbered(construction_.operands[sort.operand].name, sort.operand));
  return prover_.context().uninterpreted_sort(name.c_str());
}

z3::expr Logic::apply(const std::string& name, const Formulas& arguments, const z3::sort& result) {
  z3::sort_vector domain(prover_.context());
  for (const z3::expr& argument : arguments) {
    domain.push_back(argument.get_sort());
  }
  return prover_.context().function(name.c_str(), domain, result)(vector_of(prover_.context(), arguments));
}

z3::expr Logic::holds(const std::string& name, const Formulas& arguments) {
  return apply(name, arguments, prover_.context().bool_sort());
}

Formulas Logic::terms(const Trees& trees) {
  Formulas result;
  for (const Tree& part : trees) {
    result.push_back(term(part));
  }
  return result;
}

z3::expr Logic::term(const Tree& root) {
  if (root.form == Form::set_of) {
    return apply(fmt::format("braces.{}", root.index), terms({root.parts.begin() + 2, root.parts.end()}),
                 sort_of(root.sort));
  }
  if (root.form == Form::fixed || root.form == Form::parameter) {
    return apply(fmt::format("{}.{}", root.form == Form::fixed ? "fixed" : "given", root.index), {},
                 sort_of({}));
  }
  if (root.form == Form::unknown) {
    throw std::logic_error("an unknown is left in a claim");
  }
  return apply(root.form == Form::epsilon ? "eps" : numbered(root.name, root.index), {}, sort_of(root.sort));
}

z3::expr Logic::in_range(const Trees& variables) {
  Formulas ranges;
  for (const Tree& variable : variables) {
    if (variable.sort.of == Sort::Of::state && !construction_.operands[variable.sort.operand].is_dfa) {
      ranges.push_back(holds(
          numbered(construction_.operands[variable.sort.operand].name, variable.sort.operand) + ".state",
          {term(variable)}));
    }
  }
  return all_of(prover_.context(), ranges);
}

z3::expr Logic::in_piece(const Tree& language) {
  Trees variables;
  const std::size_t number =
      piece_numbers_.emplace(shape_of(language, variables), piece_numbers_.size()).first->second;
  return holds(fmt::format("w.in_piece.{}", number), terms(variables));
}

/// The axioms of a DFA say that it has one start and a function for its edges. Written that way, they cost Z3
/// nothing.
z3::expr Logic::of_dfa(const Tree& root) {
  const std::string name = numbered(construction_.operands[root.index].name, root.index);
  const Formulas given = terms(root.parts);
  if (root.form == Form::edge) {
    return formula(is_in_alphabet(root.parts[1], construction_)) &&
           given[2] == apply(name + ".next", {given[0], given[1]}, given[0].get_sort());
  }
  return given[0] ==
         (root.form == Form::closure ? given[1] : apply(name + ".start", {}, given[0].get_sort()));
}

z3::expr Logic::of_operand(const Tree& root) {
  const std::size_t operand = root.form == Form::member ? root.parts[0].sort.operand : root.index;
  if (root.form <= Form::closure && root.form != Form::final && construction_.operands[operand].is_dfa) {
    return of_dfa(root);
  }
  const std::string owner = numbered(construction_.operands[operand].name, operand);
  if (root.form != Form::reads) {
    return holds(fmt::format("{}.{}", owner, root.form == Form::member ? "member" : name(root.form)),
                 terms(root.parts));
  }
  Trees parts = root.parts[1].parts;
  parts.insert(parts.end(), {root.parts[0], root.parts[2]});
  return holds(fmt::format("{}.reads.{}", owner, root.parts[1].index), terms(parts));
}

z3::expr Logic::formula(const Tree& root) {
  if (root.is_about_an_operand() || root.form == Form::member) {
    return of_operand(root);
  }
  if (root.is_quantifier()) {
    const Trees variables(root.parts.begin(), root.parts.end() - 1);
    const z3::expr body = formula(root.parts.back());
    return root.form == Form::some ? for_some(terms(variables), both(in_range(variables), body))
                                   : for_all(terms(variables), implying(in_range(variables), body));
  }
  Formulas parts;
  switch (root.form) {
    case Form::in_alphabet:
      return construction_.symbols.empty() ? formula(is_symbol(root.parts[0]))
                                           : holds("is.in_alphabet", terms(root.parts));
    case Form::equal:
      return term(root.parts[0]) == term(root.parts[1]);
    case Form::negation:
      return negated(formula(root.parts[0]));
    case Form::conjunction:
    case Form::disjunction:
      std::transform(root.parts.begin(), root.parts.end(), std::back_inserter(parts),
                     [&](const Tree& part) { return formula(part); });
      return root.form == Form::conjunction ? all_of(prover_.context(), parts)
                                            : any_of(prover_.context(), parts);
    case Form::has:
      return in_piece(root.parts[0]);
    case Form::reached: {
      constexpr std::array moments = {"w.leads_to", "wa.leads_to", "is.reachable", "is.live"};
      const Tree& state = root.parts[0];
      return holds(fmt::format("{}.{}", moments.at(root.index),
                               numbered(construction_.kinds[state.index].name, state.index)),
                   terms(state.parts));
    }
    case Form::is_empty_word:
      return holds("w.is_empty", {});
    default:
      throw std::logic_error("this is no formula");
  }
}

/// Instances by matching find most proofs at once, but can go round in circles where those from models do
/// not.
bool Logic::is_unsatisfiable(const Formulas& formulas) {
  constexpr unsigned usual_steps = 150'000;
  for (const bool is_matching : {true, false}) {
    z3::solver solver = prover_.solver();
    z3::params settings(prover_.context());
    settings.set("rlimit", effort * usual_steps);
    settings.set("ematching", is_matching);
    solver.set(settings);
    solver.add(vector_of(prover_.context(), formulas));
    const z3::check_result result = prover_.check(solver, 2.0 * effort);
    if (result != z3::unknown) {
      return result == z3::unsat;
    }
  }
  return false;
}

bool Logic::proves(const std::string& title, const Trees& facts, const Tree& goal,
                   std::vector<Query>& queries) {
  Formulas formulas = axioms_;
  for (const Tree& fact : facts) {
    formulas.push_back(formula(fact));
  }
  formulas.push_back(
      in_range(free_variables(tree(Form::conjunction, {tree(Form::conjunction, facts), goal}))));
  formulas.push_back(negated(formula(goal)));
  std::erase_if(formulas, std::mem_fn(&z3::expr::is_true));
  const bool is_proved = is_unsatisfiable(formulas);
  if (is_proved) {
    queries.push_back(prover_.query(title, formulas));
  }
  return is_proved;
}

}  // namespace kleenecheck::detail::rules
// NOLINTEND(misc-no-recursion)

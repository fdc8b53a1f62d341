// The small formulas that clauses are made of.
#include <kleenecheck/solver/prove/simulation/clauses.hpp>

namespace kleenecheck::detail::rules {
namespace {

bool has_epsilon_edges(const Tree& place, const Construction& construction) {
  return place.sort.of != Sort::Of::label && !construction.operands[place.sort.operand].is_dfa;
}

Tree of_operand(Form form, const Trees& terms) { return tree(form, terms, terms[0].sort.operand); }

Trees literals_about_one(const Tree& place, Fresh& fresh) {
  const Construction& construction = fresh.construction();
  if (place.sort.of == Sort::Of::label) {
    const Tree is_in_sigma = is_in_alphabet(place, construction);
    return construction.symbols.empty() ? Trees{is_in_sigma, no(is_in_sigma)}
                                        : Trees{is_symbol(place), is_in_sigma, no(is_in_sigma)};
  }
  const Tree one = fresh.state_of(place.sort.operand, "p");
  const Tree other = fresh.state_of(place.sort.operand, "o");
  Trees literals;
  if (place.sort.of == Sort::Of::set) {
    const Tree is_in = tree(Form::member, {one, place});
    const Tree has_a_final = exists({one}, all({is_in, of_operand(Form::final, {one})}));
    literals = {has_a_final, no(has_a_final),
                forall({one}, implies(of_operand(Form::initial, {one}), is_in))};
    literals.insert(literals.end(), has_epsilon_edges(place, construction) ? 1 : 0,
                    forall({one, other}, implies(all({is_in, of_operand(Form::closure, {one, other})}),
                                                 tree(Form::member, {other, place}))));
    return literals;
  }
  for (const Form form : {Form::live, Form::reachable, Form::initial, Form::final}) {
    if (form < Form::edge || construction.mentions(form)) {
      literals.insert(literals.end(), {no(of_operand(form, {place})), of_operand(form, {place})});
    }
  }
  literals.insert(
      literals.end(), has_epsilon_edges(place, construction) ? 1 : 0,
      exists({one}, all({of_operand(Form::initial, {one}), of_operand(Form::closure, {one, place})})));
  return literals;
}

}  // namespace

Trees ties_between(const Tree& other, const Tree& own, Fresh& fresh) {
  const bool is_label = own.sort.of == Sort::Of::label;
  if (other.sort.operand != own.sort.operand || is_label != (other.sort.of == Sort::Of::label)) {
    return {};
  }
  const bool is_loose = has_epsilon_edges(own, fresh.construction());
  if (other.sort == own.sort) {
    Trees ties = {equal(other, own)};
    for (const Form form : {Form::closure, Form::path}) {
      if (own.sort.of == Sort::Of::state &&
          (form == Form::closure ? is_loose : fresh.construction().mentions(form))) {
        ties.insert(ties.end(), {of_operand(form, {other, own}), of_operand(form, {own, other})});
      }
    }
    return ties;
  }
  const Tree& set = own.sort.of == Sort::Of::set ? own : other;
  const Tree& state = own.sort.of == Sort::Of::set ? other : own;
  const Tree member = fresh.state_of(own.sort.operand, "p");
  Trees ties = {tree(Form::member, {state, set})};
  for (const Trees& ends :
       is_loose ? std::vector<Trees>{{member, state}, {state, member}} : std::vector<Trees>()) {
    ties.push_back(
        exists({member}, all({tree(Form::member, {member, set}), of_operand(Form::closure, ends)})));
  }
  return ties;
}

Trees literals_about(const Trees& places, Fresh& fresh) {
  Trees literals = {{Form::is_empty_word}, no({Form::is_empty_word})};
  const auto add = [&](const Trees& more) { literals.insert(literals.end(), more.begin(), more.end()); };
  for (const Tree& place : places) {
    add(literals_about_one(place, fresh));
  }
  for (auto first = places.begin(); first != places.end(); ++first) {
    for (auto second = first + 1; second != places.end(); ++second) {
      add(ties_between(*first, *second, fresh));
    }
  }
  return literals;
}

}  // namespace kleenecheck::detail::rules

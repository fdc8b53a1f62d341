// The variables of one rule, and their sorts.
#include <fmt/format.h>

#include <algorithm>

#include <kleenecheck/model/rules/line.hpp>

namespace kleenecheck::detail::rules {

Tree RuleVariables::add(const RuleToken& token) {
  constexpr std::size_t most_variables = 24;
  const auto is_taken = [&](const auto& named) { return named.name == token.text; };
  if (std::ranges::any_of(construction_.kinds, is_taken)) {
    line_.fail(token, token.text + " is a state of the result, and a variable is needed here");
  }
  if (std::ranges::any_of(construction_.operands, is_taken)) {
    line_.fail(token, token.text + " is an operand, and a variable is needed here");
  }
  if (std::ranges::any_of(construction_.parameters, is_taken)) {
    line_.fail(token, token.text + " is a parameter, and a variable is needed here");
  }
  if (known_.size() == most_variables) {
    line_.fail(token, fmt::format("the rule has more than {} variables", most_variables));
  }
  known_.emplace(construction_.variable_count, Known{token});
  return {.form = Form::variable, .index = construction_.variable_count++, .name = token.text};
}

Tree RuleVariables::use(const RuleToken& token) {
  for (const Trees* scope : {&bound_, &free_}) {
    const auto found = std::find_if(scope->rbegin(), scope->rend(),
                                    [&](const Tree& variable) { return variable.name == token.text; });
    if (found != scope->rend()) {
      return *found;
    }
  }
  return free_.emplace_back(add(token));
}

Tree RuleVariables::bind(const RuleToken& token) { return bound_.emplace_back(add(token)); }

void RuleVariables::close(std::size_t count) { bound_.resize(bound_.size() - count); }

std::optional<Sort> RuleVariables::sort_of(const Tree& term) const {
  return term.form == Form::variable ? known_.at(term.index).sort : term.sort;
}

std::string RuleVariables::described(Sort sort) const {
  if (sort.of == Sort::Of::label) {
    return "a label";
  }
  return (sort.of == Sort::Of::state ? "a state of " : "a set of states of ") +
         construction_.operands[sort.operand].name;
}

void RuleVariables::require(const Tree& term, const RuleToken& token, Sort sort) {
  if (const std::optional<Sort> earlier = sort_of(term); earlier && earlier != sort) {
    line_.fail(token, fmt::format("{} is {}, and {} is needed here", format_tree(term, construction_),
                                  described(*earlier), described(sort)));
  }
  if (term.form == Form::variable) {
    known_.at(term.index).sort = sort;
  }
}

void RuleVariables::relate(const Tree& left, const Tree& right, const RuleToken& sign) {
  relations_.push_back({left, right, sign});
}

void RuleVariables::pass_on(const Relation& relation) {
  const bool is_membership = relation.sign.text == "in";
  if (const std::optional<Sort> left = sort_of(relation.left)) {
    if (is_membership && left->of != Sort::Of::state) {
      line_.fail(relation.sign, "only a state of an operand can be in a set");
    }
    require(relation.right, relation.sign, is_membership ? Sort{Sort::Of::set, left->operand} : *left);
  } else if (const std::optional<Sort> right = sort_of(relation.right)) {
    if (is_membership && right->of != Sort::Of::set) {
      line_.fail(relation.sign, "a set of states is needed after `in`");
    }
    require(relation.left, relation.sign, is_membership ? Sort{Sort::Of::state, right->operand} : *right);
  }
}

void RuleVariables::settle(const std::vector<Tree*>& roots) {
  for (std::size_t round = 0; round < relations_.size(); ++round) {
    std::for_each(relations_.begin(), relations_.end(), [&](const Relation& relation) { pass_on(relation); });
  }
  for (const auto& [number, known] : known_) {
    if (!known.sort) {
      line_.fail(known.token, fmt::format("nothing says whether {} is a label or a state; is it misspelled?",
                                          known.token.text));
    }
  }
  std::vector<Tree*> nodes = roots;
  for (std::size_t next = 0; next < nodes.size(); ++next) {
    nodes[next]->sort = *sort_of(*nodes[next]);
    for (Tree& part : nodes[next]->parts) {
      nodes.push_back(&part);
    }
  }
  // A set is never inside another, so adding to one moves no node that is still to come.
  std::erase_if(nodes, [](const Tree* node) { return node->form != Form::set_of; });
  for (Tree* set : nodes) {
    const Trees captured = free_variables(*set);
    set->parts.insert(set->parts.end(), captured.begin(), captured.end());
  }
}

}  // namespace kleenecheck::detail::rules

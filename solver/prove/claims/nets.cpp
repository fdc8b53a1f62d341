// The simplest nets, single rules, and meanings.
#include <kleenecheck/solver/prove/claims/nets.hpp>

#include <algorithm>

namespace kleenecheck::detail::rules {
namespace {

using Says = Rule::Says;

Tree is_at(const Tree& end, const Tree& state) {
  if (end.form == Form::variable || end.form == Form::unknown) {
    return equal(state, end);
  }
  const Tree is_marked =
      tree(end.form == Form::initial_states ? Form::initial : Form::final, {state}, state.sort.operand);
  return end.form == Form::other_states ? no(is_marked) : is_marked;
}

Rule with_values(Rule rule, const std::map<std::size_t, Tree>& values) {
  for (Tree& part : rule.head) {
    part = with_values(part, values);
  }
  rule.condition = with_values(rule.condition, values);
  return rule;
}

const Tree& forward_run_of(const Net& net) {
  if (!net.run || net.run->is_backward) {
    throw OutOfReach("a word or a map of the heading stands in a language that is no operand");
  }
  return *net.run;
}

}  // namespace

Tree phrase(std::string text, Trees parts) {
  return {.form = Form::phrase, .parts = std::move(parts), .name = std::move(text)};
}

Meaning meaning_of(Tree language, const std::string& name) {
  return {{phrase(name)}, {phrase(name + " in \n", {std::move(language)})}};
}

Tree language_of(const Meaning& meaning) {
  const auto& [pattern, conditions] = meaning;
  if (pattern.size() == 1 && conditions.size() == 1 && conditions[0].name == pattern[0].name + " in \n") {
    return conditions[0].parts[0];
  }
  Tree braces = phrase(pattern.empty() ? "{ ε" : "{", pattern);
  for (std::size_t place = 0; place < pattern.size() + conditions.size(); ++place) {
    braces.name += place < pattern.size() ? " \n" : (place == pattern.size() ? " | \n" : ", \n");
  }
  braces.name += " }";
  braces.parts.insert(braces.parts.end(), conditions.begin(), conditions.end());
  return braces.parts.empty() ? Tree{Form::empty_word} : braces;
}

Tree Net::language_at(const Tree& state) const {
  return with_values(language_of(kinds[state.index].meaning),
                     values_for(kinds[state.index].places, state.parts));
}

void Net::add(Says says, Trees head, Tree condition) {
  constexpr std::size_t most_rules = 2000;
  if (rules.size() == most_rules) {
    throw OutOfReach("the claim has too many cases");
  }
  rules.push_back(simplified({says, std::move(head), std::move(condition), {}}));
}

Rule renamed(const Rule& rule, Fresh& fresh) {
  std::map<std::size_t, Tree> values;
  for (const Tree& variable : variables_of(rule)) {
    values.emplace(variable.index, fresh.variable(variable.sort, variable.name));
  }
  return with_values(rule, values);
}

Rule shifted(Rule rule, std::size_t offset) {
  for (Tree& part : rule.head) {
    part.index += part.form == Form::state ? offset : 0;
  }
  return rule;
}

Rule simplified(Rule rule) {
  for (;;) {
    Trees conjuncts;
    for (const Tree& part :
         rule.condition.form == Form::conjunction ? rule.condition.parts : Trees{rule.condition}) {
      const bool is_trivial = part.form == Form::equal && part.parts[0] == part.parts[1];
      const bool is_absurd = part == is_symbol({Form::epsilon});
      conjuncts.insert(conjuncts.end(), is_trivial || std::ranges::count(conjuncts, part) > 0 ? 0 : 1,
                       is_absurd ? any({}) : part);
    }
    rule.condition = all(conjuncts);
    const auto equation = std::ranges::find_if(conjuncts, [](const Tree& part) {
      return part.form == Form::equal && std::ranges::count(part.parts, Form::variable, &Tree::form) > 0 &&
             std::ranges::count(part.parts, Form::set_of, &Tree::form) == 0;
    });
    if (equation == conjuncts.end()) {
      return rule;
    }
    const std::size_t side = equation->parts[0].form == Form::variable ? 0 : 1;
    rule = with_values(rule, {{equation->parts[side].index, equation->parts[1 - side]}});
  }
}

Net only_the_empty_word() {
  Net net{{{}}};
  net.add(Says::initial, {net.state(0)});
  net.add(Says::final, {net.state(0)});
  return net;
}

Net net_of_run(const Tree& run, Fresh& fresh) {
  const Tree here = fresh.state_of(run.index, "p");
  const Tree next = fresh.state_of(run.index, "q");
  Tree so_far = run;
  so_far.parts[1] = here;
  Net net{{{{here}, meaning_of(so_far)}}, {}, meaning_of(run), run};
  net.add(Says::initial, {net.state(0)}, is_at(run.parts[0], here));
  net.add(Says::final, {net.state(0)}, is_at(run.parts[1], here));
  for (const Tree& label : {fresh.label("x"), Tree{Form::epsilon}}) {
    const Tree edge =
        tree(Form::edge, {run.is_backward ? next : here, label, run.is_backward ? here : next}, run.index);
    if (label.form == Form::variable || !fresh.construction().operands[run.index].is_dfa) {
      net.add(Says::edge, {net.state(0), label, tree(Form::state, {next})},
              label.form == Form::variable ? all({edge, is_symbol(label)}) : edge);
    }
  }
  return net;
}

Net net_of_label(const Tree& label) {
  Net net{{{}, {{}, {{label}}}}, {}, {{label}}};
  net.add(Says::initial, {net.state(0)});
  net.add(Says::edge, {net.state(0), label, net.state(1)}, is_symbol(label));
  net.add(Says::final, {net.state(1)});
  return net;
}

Tree is_among(const Tree& label, const Trees& fixed, const Construction& construction) {
  Trees values = {is_in_alphabet(label, construction)};
  std::ranges::transform(fixed, std::back_inserter(values),
                         [&](const Tree& symbol) { return equal(label, symbol); });
  return any(values);
}

Net net_of_symbols(const Trees& fixed, bool is_starred, Fresh& fresh) {
  Tree symbols = phrase("Σ");
  for (const Tree& symbol : fixed) {
    symbols = phrase("union(\n, {\n})", {symbols, symbol});
  }
  const Meaning whole = meaning_of(is_starred ? phrase("\n*", {symbols}) : symbols);
  Net net{std::vector<Net::Kind>(is_starred ? 1 : 2), {}, whole};
  net.kinds.back().meaning = whole;
  const Tree label = fresh.label("x");
  const Tree end = net.state(net.kinds.size() - 1);
  net.add(Says::initial, {net.state(0)});
  net.add(Says::edge, {net.state(0), label, end},
          all({is_symbol(label), is_among(label, fixed, fresh.construction())}));
  net.add(Says::final, {end});
  return net;
}

Net net_of_rules(Fresh& fresh) {
  Net net;
  while (net.kinds.size() < fresh.construction().kinds.size()) {
    net.kinds.push_back({fresh.state(net.kinds.size()).parts});
  }
  for (const Rule& rule : fresh.construction().rules) {
    const std::size_t before = net.rules.size();
    const Tree applies = fresh.applies(rule);
    if (rule.says == Says::edge) {
      net.add(rule.says, rule.head, all({applies, is_symbol(rule.head[1])}));
    }
    if (rule.says == Says::edge && (rule.head[1].form == Form::variable || is_silent(rule))) {
      net.add(rule.says, rule.head, all({equal(rule.head[1], {Form::epsilon}), applies}));
    } else if (rule.says == Says::initial || rule.says == Says::final) {
      net.add(rule.says, rule.head, applies);
    }
    for (Rule& added : std::span(net.rules).subspan(before)) {
      added.origin = rule.origin;
    }
  }
  std::erase_if(net.rules, [](const Rule& rule) { return rule.condition == any({}); });
  return net;
}

Construction construction_of(const Net& net, Fresh& fresh) {
  const Construction& base = fresh.construction();
  Construction result{.operands = base.operands, .parameters = base.parameters, .symbols = base.symbols};
  for (const Net::Kind& kind : net.kinds) {
    Construction::Kind& added = result.kinds.emplace_back(Construction::Kind{"part", {}});
    std::ranges::transform(kind.places, std::back_inserter(added.places), &Tree::sort);
  }
  for (Rule rule : net.rules) {
    // One value of each variable that is not in the head is enough, so not all of their combinations are
    // tried.
    const Trees all_variables = variables_of(rule);
    const auto in_head = std::ssize(free_variables(tree(Form::conjunction, rule.head)));
    rule.condition = narrowed(exists({all_variables.begin() + in_head, all_variables.end()}, rule.condition));
    result.rules.push_back(std::move(rule));
  }
  result.variable_count = fresh.label().index;
  return result;
}

Net preimage_of(const Net& net, std::size_t map, Fresh& fresh) {
  const std::size_t operand = forward_run_of(net).index;
  const auto wrapped = [&](const Meaning& meaning) {
    return meaning_of(phrase("preimage(\n, \n)", {language_of(meaning), {Form::parameter, map}}));
  };
  Net result{{{net.kinds[0].places, wrapped(net.kinds[0].meaning)}}, net.rules, wrapped(net.whole)};
  std::erase_if(result.rules, is_reading);
  const Tree label = fresh.label("x");
  const Tree next = fresh.state_of(operand);
  const Tree reads =
      tree(Form::reads, {net.kinds[0].places[0], tree(Form::parameter, {label}, map), next}, operand);
  result.add(Says::edge, {net.state(0), label, tree(Form::state, {next})}, all({is_symbol(label), reads}));
  return result;
}

Tree has_given_word(const Net& net, const Tree& word, Fresh& fresh) {
  const Tree& run = forward_run_of(net);
  const Tree start = fresh.state_of(run.index, "p");
  const Tree end = fresh.state_of(run.index, "q");
  return all({is_at(run.parts[0], start), tree(Form::reads, {start, word, end}, run.index),
              is_at(run.parts[1], end)});
}

}  // namespace kleenecheck::detail::rules

// Takes unknowns and kinds out of a net, and keeps its language.
#include <algorithm>
#include <numeric>

#include <kleenecheck/solver/prove/claims/nets.hpp>

// NOLINTBEGIN(misc-no-recursion): see model/rules/tree.hpp.
namespace kleenecheck::detail::rules {
namespace {

bool enters(const Rule& rule, std::size_t kind) {
  return rule.says != Rule::Says::final && rule.head.back().index == kind;
}
bool leaves(const Rule& rule, std::size_t kind) {
  return rule.says != Rule::Says::initial && rule.head[0].index == kind;
}

/// The kinds from `first` on that come after a rule that `is_start`, or before it.
template <typename IsStart>
std::vector<bool> kinds_beyond(const Net& net, bool is_backward, std::size_t first, const IsStart& is_start) {
  std::vector<bool> found(net.kinds.size());
  std::vector<bool> starts;
  std::ranges::transform(net.rules, std::back_inserter(starts), is_start);
  for (bool has_grown = true; std::exchange(has_grown, false);) {
    for (std::size_t place = 0; place < net.rules.size(); ++place) {
      const Rule& rule = net.rules[place];
      const std::size_t near = (is_backward ? rule.head.back() : rule.head[0]).index;
      const std::size_t far = (is_backward ? rule.head[0] : rule.head.back()).index;
      const bool leads_on = is_backward ? leaves(rule, far) : enters(rule, far);
      if (leads_on && far >= first && !found[far] && (starts[place] || found[near])) {
        found[far] = has_grown = true;
      }
    }
  }
  return found;
}

bool occurs_in(const Tree& root, const Tree& term) {
  return root == term ||
         std::ranges::any_of(root.parts, [&](const Tree& part) { return occurs_in(part, term); });
}

void make_variable(Trees& trees, const Tree& unknown) {
  for (Tree& part : trees) {
    part.form = part == unknown ? Form::variable : part.form;
    make_variable(part.parts, unknown);
  }
}

void close_over(Net& net, const Tree& unknown, std::size_t first) {
  const auto mentions = [&](const Rule& rule) { return occurs_in(whole_of(rule), unknown); };
  const std::vector<bool> is_after = kinds_beyond(net, false, first, mentions);
  const std::vector<bool> is_before = kinds_beyond(net, true, first, mentions);
  for (std::size_t kind = 0; kind < net.kinds.size(); ++kind) {
    auto& [places, meaning] = net.kinds[kind];
    places.insert(places.end(), is_after[kind] && is_before[kind] ? 1 : 0, unknown);
    for (Trees* trees : {&places, &meaning.pattern, &meaning.conditions}) {
      make_variable(*trees, unknown);
    }
  }
  make_variable(net.whole.pattern, unknown);
  make_variable(net.whole.conditions, unknown);
  for (Rule& rule : net.rules) {
    for (Tree& part : rule.head) {
      const bool holds_it = part.form == Form::state && is_after[part.index] && is_before[part.index];
      part.parts.insert(part.parts.end(), holds_it ? 1 : 0, unknown);
    }
    Trees condition = {rule.condition};
    make_variable(rule.head, unknown);
    make_variable(condition, unknown);
    rule.condition = condition[0];
  }
}

/// What the loops of a kind do to one of its places.
struct Walk {
  bool takes_epsilon = false;
  bool takes_symbols = false;
  bool is_backward = false;
};

/// Whether an edge with that label makes it true.
bool is_implied(const Tree& condition, const Tree& label) {
  const Tree is_in_sigma = tree(Form::in_alphabet, {label});
  return condition == is_symbol(label) || condition == is_in_sigma ||
         (condition.form == Form::disjunction && std::ranges::count(condition.parts, is_in_sigma) > 0);
}

/// False unless the loop is silent, and takes any ε-edge or any other edge of an operand in one place.
bool add_loop(const Rule& loop, std::vector<Walk>& walks) {
  const Trees& before = loop.head[0].parts;
  const Trees& after = loop.head[2].parts;
  const Trees conjuncts =
      loop.condition.form == Form::conjunction ? loop.condition.parts : Trees{loop.condition};
  const auto edge = std::ranges::find(conjuncts, Form::edge, &Tree::form);
  const auto place = static_cast<std::size_t>(std::ranges::mismatch(before, after).in1 - before.begin());
  if (!is_silent(loop) || edge == conjuncts.end() || place == before.size()) {
    return false;
  }
  const Tree& label = edge->parts[1];
  const bool is_backward = edge->parts[0] != before[place];
  const bool is_epsilon = label.form == Form::epsilon;
  Trees moved = before;
  moved[place] = edge->parts[is_backward ? 0 : 2];
  // No two of the terms are the same, and all are variables.
  const bool is_general = free_variables(loop.head[0]).size() == before.size() &&
                          variables_of(loop).size() == before.size() + (is_epsilon ? 1 : 2) &&
                          moved[place].form == Form::variable && (is_epsilon || label.form == Form::variable);
  Walk& walk = walks[place];
  const bool turns = (walk.takes_epsilon || walk.takes_symbols) && walk.is_backward != is_backward;
  (is_epsilon ? walk.takes_epsilon : walk.takes_symbols) = true;
  walk.is_backward = is_backward;
  return is_general && !turns && moved == after && edge->parts[is_backward ? 2 : 0] == before[place] &&
         std::ranges::all_of(conjuncts, [&](const Tree& part) {
           return &part == &*edge || (!is_epsilon && is_implied(part, label));
         });
}

/// That the loops lead from one state to the other. Nothing if no condition says that.
std::optional<Tree> shortcut(const std::vector<Walk>& walks, const Tree& from, const Tree& to,
                             const Construction& construction) {
  Trees conditions;
  for (std::size_t place = 0; place < walks.size(); ++place) {
    const auto [takes_epsilon, takes_symbols, is_backward] = walks[place];
    const std::size_t operand = from.parts[place].sort.operand;
    if (takes_symbols && !takes_epsilon && !construction.operands[operand].is_dfa) {
      return std::nullopt;
    }
    const Trees ends = {(is_backward ? to : from).parts[place], (is_backward ? from : to).parts[place]};
    conditions.push_back(takes_symbols || takes_epsilon
                             ? tree(takes_symbols ? Form::path : Form::closure, ends, operand)
                             : equal(ends[1], ends[0]));
  }
  return all(conditions);
}

/// One rule for two, of which one is silent.
Rule in_one_step(const Rule& in, const Tree& middle, const Rule& out) {
  Rule rule = is_silent(out) ? in : out;
  (is_silent(out) ? rule.head.back() : rule.head[0]) = is_silent(out) ? out.head.back() : in.head[0];
  rule.condition = all({in.condition, middle, out.condition});
  return simplified(std::move(rule));
}

bool skip_kind(Net& net, std::size_t kind, Fresh& fresh) {
  constexpr std::size_t most_pairs = 12;
  std::vector<Walk> walks(net.kinds[kind].places.size());
  std::vector<Rule> ins;
  std::vector<Rule> outs;
  for (const Rule& rule : net.rules) {
    if (enters(rule, kind) != leaves(rule, kind)) {
      (enters(rule, kind) ? ins : outs).push_back(rule);
    } else if (enters(rule, kind) && !add_loop(rule, walks)) {
      return false;
    }
  }
  if (ins.empty() || ins.size() * outs.size() > most_pairs ||
      (!std::ranges::all_of(ins, is_silent) && !std::ranges::all_of(outs, is_silent))) {
    return false;
  }
  std::vector<Rule> rules;
  for (std::size_t pair = 0; pair < ins.size() * outs.size(); ++pair) {
    const Rule& in = ins[pair / outs.size()];
    const Rule out = renamed(outs[pair % outs.size()], fresh);
    const std::optional<Tree> middle = shortcut(walks, in.head.back(), out.head[0], fresh.construction());
    if (!middle) {
      return false;
    }
    rules.push_back(in_one_step(in, *middle, out));
  }
  std::erase_if(net.rules, [&](const Rule& rule) { return enters(rule, kind) || leaves(rule, kind); });
  std::ranges::copy_if(rules, std::back_inserter(net.rules),
                       [](const Rule& rule) { return !is_silent(rule) || rule.head[0] != rule.head[2]; });
  return true;
}

}  // namespace

Net for_any_values(Net net, const Trees& unknowns, std::size_t first) {
  for (const Tree& unknown : unknowns) {
    close_over(net, unknown, first);
    net.run.reset();
  }
  std::ranges::transform(net.rules, net.rules.begin(), simplified);
  return net;
}

Net pruned(Net net) {
  std::erase_if(net.rules, [](const Rule& rule) { return rule.condition == any({}); });
  const std::vector<bool> is_reached =
      kinds_beyond(net, false, 0, [](const Rule& rule) { return rule.says == Rule::Says::initial; });
  const std::vector<bool> is_live =
      kinds_beyond(net, true, 0, [](const Rule& rule) { return rule.says == Rule::Says::final; });
  std::vector<std::optional<std::size_t>> numbers;
  for (Net::Kind& kind : std::exchange(net.kinds, {})) {
    const bool stays = is_reached[numbers.size()] && is_live[numbers.size()];
    numbers.push_back(stays ? std::optional(net.kinds.size()) : std::nullopt);
    net.kinds.insert(net.kinds.end(), stays ? 1 : 0, kind);
  }
  std::erase_if(net.rules, [&](const Rule& rule) {
    return !numbers[rule.head[0].index] || !numbers[rule.head.back().index];
  });
  for (Rule& rule : net.rules) {
    for (Tree& part : rule.head) {
      part.index = part.form == Form::state ? numbers[part.index].value_or(0) : part.index;
    }
  }
  return net;
}

Net without_silent_loops(Net net, Fresh& fresh) {
  for (std::size_t kind = 0; kind < net.kinds.size(); ++kind) {
    std::vector<Walk> walks(net.kinds[kind].places.size());
    const auto is_loop = [&](const Rule& rule) {
      return is_silent(rule) && enters(rule, kind) && leaves(rule, kind);
    };
    const Tree state = net.state(kind);
    if (!std::ranges::all_of(net.rules,
                             [&](const Rule& rule) { return !is_loop(rule) || add_loop(rule, walks); }) ||
        !shortcut(walks, state, state, fresh.construction())) {
      continue;
    }
    std::erase_if(net.rules, is_loop);
    for (Rule& rule : net.rules) {
      if (enters(rule, kind)) {
        const Rule end = renamed({Rule::Says::final, {state}, all({}), {}}, fresh);
        const std::optional<Tree> onwards =
            shortcut(walks, rule.head.back(), end.head[0], fresh.construction());
        rule.head.back() = end.head[0];
        rule = simplified({rule.says, rule.head, all({rule.condition, onwards.value_or(any({}))}), {}});
      }
    }
  }
  return net;
}

Net coarsened(Net net, Fresh& fresh) {
  net = pruned(std::move(net));
  // Of two that can stand for each other, the simpler one stays.
  std::vector<std::size_t> kinds(net.kinds.size());
  std::iota(kinds.begin(), kinds.end(), 0);
  std::ranges::stable_sort(kinds, std::greater(),
                           [&](std::size_t kind) { return std::pair(net.kinds[kind].places.size(), kind); });
  for (bool has_shrunk = true; std::exchange(has_shrunk, false);) {
    for (const std::size_t kind : kinds) {
      has_shrunk = skip_kind(net, kind, fresh) || has_shrunk;
    }
  }
  return pruned(std::move(net));
}

}  // namespace kleenecheck::detail::rules
// NOLINTEND(misc-no-recursion)

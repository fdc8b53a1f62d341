// The textbook's constructions, on nets.
#include <algorithm>

#include <kleenecheck/solver/prove/claims/nets.hpp>

namespace kleenecheck::detail::rules {
namespace {

template <typename Element>
std::vector<Element> joined(std::vector<Element> first, const std::vector<Element>& second) {
  first.insert(first.end(), second.begin(), second.end());
  return first;
}

Meaning one_after_the_other(const Meaning& first, const Meaning& second) {
  return {joined(first.pattern, second.pattern), joined(first.conditions, second.conditions)};
}

Net::Kind with_fresh_places(Net::Kind kind, Fresh& fresh) {
  std::map<std::size_t, Tree> values;
  for (const Tree& place : kind.places) {
    values.emplace(place.index, fresh.variable(place.sort, place.name));
  }
  for (Trees* trees : {&kind.places, &kind.meaning.pattern, &kind.meaning.conditions}) {
    std::ranges::transform(*trees, trees->begin(),
                           [&](const Tree& part) { return with_values(part, values); });
  }
  return kind;
}

/// An ε-edge from each final state of `ends` to each initial one of `starts`.
void link(Net& net, const std::vector<Rule>& ends, const std::vector<Rule>& starts, Fresh& fresh) {
  for (const Rule& end : ends) {
    for (const Rule& listed : end.says == Rule::Says::final ? std::span(starts) : std::span<const Rule>()) {
      if (listed.says == Rule::Says::initial) {
        const Rule start = renamed(listed, fresh);
        net.add(Rule::Says::edge, {end.head[0], {Form::epsilon}, start.head[0]},
                all({end.condition, start.condition}));
      }
    }
  }
}

void copy_marks(Net& net, const std::vector<Rule>& rules, Rule::Says says) {
  std::ranges::copy_if(rules, std::back_inserter(net.rules),
                       [&](const Rule& rule) { return rule.says == says; });
}

/// `language.to(p, q)`, with the kind's number if there are several.
Tree at_state(const Tree& language, const char* end, const Tree& state, const Net& net) {
  Tree text = phrase(
      std::string("\n.") + end + "(" + (net.kinds.size() > 1 ? std::to_string(state.index) : ""), {language});
  for (const Tree& term : state.parts) {
    text.name += text.name.ends_with('(') ? "\n" : ", \n";
    text.parts.push_back(term);
  }
  text.name += ")";
  return text.name.ends_with("()") ? language : text;
}

void mean_states_of(Net& net, const Tree& language) {
  for (std::size_t kind = 0; kind < net.kinds.size(); ++kind) {
    net.kinds[kind].meaning = meaning_of(at_state(language, "to", net.state(kind), net));
  }
}

class Pairing {
 public:
  Pairing(const Net& left, const Net& right, bool in_turns, Fresh& fresh)
      : left_(left), right_(right), in_turns_(in_turns), fresh_(fresh) {}

  Net net() && {
    for (const Net::Kind& first : left_.kinds) {
      for (const Net::Kind& listed : right_.kinds) {
        const Net::Kind second = with_fresh_places(listed, fresh_);
        net_.kinds.push_back({joined(first.places, second.places), meaning(first.meaning, second.meaning)});
      }
    }
    net_.whole = meaning(left_.whole, right_.whole);
    for (const Rule& first : left_.rules) {
      add_alone(first, true);
      for (const Rule& second : right_.rules) {
        add_together(first, second);
      }
    }
    std::ranges::for_each(right_.rules, [&](const Rule& second) { add_alone(second, false); });
    return std::move(net_);
  }

 private:
  Meaning meaning(const Meaning& first, const Meaning& second) const {
    return in_turns_ ? meaning_of(phrase("shuffle(\n, \n)", {language_of(first), language_of(second)}))
                     : Meaning{first.pattern, joined(first.conditions, second.conditions)};
  }

  Tree pair(const Tree& first, const Tree& second) const {
    return tree(Form::state, joined(first.parts, second.parts),
                first.index * right_.kinds.size() + second.index);
  }

  bool goes_alone(const Rule& rule) const { return is_silent(rule) || (in_turns_ && is_reading(rule)); }

  void add_alone(const Rule& rule, bool is_left) {
    const Net& other = is_left ? right_ : left_;
    for (std::size_t kind = 0; goes_alone(rule) && kind < other.kinds.size(); ++kind) {
      const Tree idle = tree(Form::state, with_fresh_places({other.kinds[kind].places}, fresh_).places, kind);
      const auto beside = [&](const Tree& state) { return is_left ? pair(state, idle) : pair(idle, state); };
      net_.add(rule.says, {beside(rule.head[0]), rule.head[1], beside(rule.head[2])}, rule.condition);
    }
  }

  void add_together(const Rule& first, const Rule& listed) {
    if (first.says != listed.says || goes_alone(first) || goes_alone(listed)) {
      return;
    }
    const Rule second = renamed(listed, fresh_);
    Trees head = {pair(first.head[0], second.head[0])};
    Trees conditions = {first.condition, second.condition};
    if (first.says == Rule::Says::edge) {
      head.insert(head.end(), {first.head[1], pair(first.head[2], second.head[2])});
      conditions.push_back(equal(second.head[1], first.head[1]));
    }
    net_.add(first.says, head, all(conditions));
  }

  const Net& left_;
  const Net& right_;
  bool in_turns_;
  Fresh& fresh_;
  Net net_;
};

}  // namespace

Net named(Net net, const std::string& name) {
  for (Net::Kind& kind : net.kinds) {
    kind.meaning = meaning_of(language_of(kind.meaning), name);
  }
  net.whole = meaning_of(language_of(net.whole), name);
  return net;
}

std::vector<Rule> absorb(Net& net, const Net& more) {
  constexpr std::size_t most_kinds = 300;
  if (net.kinds.size() + more.kinds.size() > most_kinds) {
    throw OutOfReach("the claim has too many cases");
  }
  std::vector<Rule> marks;
  for (const Rule& rule : more.rules) {
    (rule.says == Rule::Says::edge ? net.rules : marks).push_back(shifted(rule, net.kinds.size()));
  }
  net.kinds = joined(std::move(net.kinds), more.kinds);
  return marks;
}

Net one_of(const Net& left, const Net& right) {
  if (left.kinds.empty() || right.kinds.empty()) {
    return left.kinds.empty() ? right : left;
  }
  Net net{left.kinds, left.rules,
          meaning_of(phrase("union(\n, \n)", {language_of(left.whole), language_of(right.whole)}))};
  const std::vector<Rule> marks = absorb(net, right);
  net.rules = joined(std::move(net.rules), marks);
  return net;
}

Net in_a_row(const Net& left, Net right, Fresh& fresh) {
  for (Net::Kind& kind : right.kinds) {
    kind = with_fresh_places(kind, fresh);
    kind.meaning = one_after_the_other(left.whole, kind.meaning);
  }
  Net net{.whole = one_after_the_other(left.whole, right.whole)};
  const std::vector<Rule> of_left = absorb(net, left);
  const std::vector<Rule> of_right = absorb(net, right);
  copy_marks(net, of_left, Rule::Says::initial);
  link(net, of_left, of_right, fresh);
  copy_marks(net, of_right, Rule::Says::final);
  return net;
}

Net paired(const Net& left, const Net& right, bool in_turns, Fresh& fresh) {
  return Pairing(left, right, in_turns, fresh).net();
}

Net repeated(Net net, Fresh& fresh) {
  const Tree once = language_of(net.whole);
  for (Net::Kind& kind : net.kinds) {
    kind.meaning = meaning_of(phrase("concat(star(\n), \n)", {once, language_of(kind.meaning)}));
  }
  net.whole = meaning_of(phrase("plus(\n)", {once}));
  net.run.reset();
  const std::vector<Rule> rules = net.rules;
  link(net, rules, rules, fresh);
  return net;
}

Net reversed(Net net, Fresh& fresh) {
  if (std::optional<Tree>& run = net.run) {
    std::swap(run->parts[0], run->parts[1]);
    run->is_backward = !run->is_backward;
    return net_of_run(*run, fresh);
  }
  for (Rule& rule : net.rules) {
    std::ranges::reverse(rule.head);
    if (rule.says != Rule::Says::edge) {
      rule.says = rule.says == Rule::Says::initial ? Rule::Says::final : Rule::Says::initial;
    }
  }
  net.whole = meaning_of(phrase("reverse(\n)", {language_of(net.whole)}));
  mean_states_of(net, language_of(net.whole));
  return net;
}

Net erased(Net net) {
  for (Rule& rule : net.rules) {
    if (rule.says == Rule::Says::edge) {
      rule.head[1] = {Form::epsilon};
    }
  }
  for (Net::Kind& kind : net.kinds) {
    kind.meaning.pattern.clear();
  }
  net.whole.pattern.clear();
  net.run.reset();
  return net;
}

Net provided(Net net, const Tree& condition, const Meaning& shown) {
  for (Rule& rule : net.rules) {
    if (rule.says == Rule::Says::final) {
      rule = simplified({rule.says, rule.head, all({rule.condition, condition}), {}});
    }
  }
  net.whole = one_after_the_other(net.whole, shown);
  net.run.reset();
  return net;
}

Net between(Net net, const std::optional<Tree>& from, const std::optional<Tree>& to, Fresh& fresh) {
  if (std::optional<Tree>& run = net.run) {
    run->parts = {from ? from->parts[0] : run->parts[0], to ? to->parts[0] : run->parts[1]};
    return net_of_run(*run, fresh);
  }
  std::erase_if(net.rules, [&](const Rule& rule) {
    return (from && rule.says == Rule::Says::initial) || (to && rule.says == Rule::Says::final);
  });
  if (from) {
    net.add(Rule::Says::initial, {*from});
    net.whole = meaning_of(at_state(language_of(net.whole), "from", *from, net));
    mean_states_of(net, language_of(net.whole));
  }
  if (to) {
    net.add(Rule::Says::final, {*to});
    net.whole = meaning_of(at_state(language_of(net.whole), "to", *to, net));
  }
  return pruned(std::move(net));
}

}  // namespace kleenecheck::detail::rules

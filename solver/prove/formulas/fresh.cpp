#include <kleenecheck/solver/prove/formulas/fresh.hpp>

#include <fmt/format.h>

#include <algorithm>

#include <kleenecheck/model/base/base.hpp>

namespace kleenecheck::detail::rules {
namespace {

Tree is_same_state(const Tree& left, const Tree& right) {
  if (left.index != right.index) {
    return any({});
  }
  Trees equations;
  for (std::size_t place = 0; place < left.parts.size(); ++place) {
    equations.push_back(equal(left.parts[place], right.parts[place]));
  }
  return all(equations);
}

/// Those in the states' places, and the label.
Trees terms_of(const Trees& head) {
  Trees terms;
  for (const Tree& part : head) {
    const Trees own = part.form == Form::state ? part.parts : Trees{part};
    terms.insert(terms.end(), own.begin(), own.end());
  }
  return terms;
}

/// Of the result's states.
template <typename Property>
Tree at_most_one(Fresh& fresh, const Property& property) {
  Trees pairs;
  for (std::size_t first = 0; first < fresh.construction().kinds.size(); ++first) {
    for (std::size_t second = first; second < fresh.construction().kinds.size(); ++second) {
      const Tree one = fresh.state(first, "1");
      const Tree other = fresh.state(second, "2");
      pairs.push_back(forall(one.parts, forall(other.parts, implies(all({property(one), property(other)}),
                                                                    is_same_state(one, other)))));
    }
  }
  return all(pairs);
}

template <typename Property>
Tree at_least_one(Fresh& fresh, const Property& property) {
  Trees kinds;
  for (std::size_t kind = 0; kind < fresh.construction().kinds.size(); ++kind) {
    const Tree state = fresh.state(kind, "1");
    kinds.push_back(exists(state.parts, property(state)));
  }
  return any(kinds);
}

}  // namespace

Tree Fresh::variable(Sort sort, const std::string& name) {
  return {.form = Form::variable, .index = next_++, .sort = sort, .name = name};
}

Tree narrowed(const Tree& formula) {  // NOLINT(misc-no-recursion): see model/rules/tree.hpp.
  Tree result = formula;
  for (Tree& part : result.parts) {
    part = narrowed(part);
  }
  if (result.form != Form::some || result.parts.back().form != Form::conjunction) {
    return result;
  }
  Trees conjuncts = result.parts.back().parts;
  for (const Tree& variable : std::span(result.parts).first(result.parts.size() - 1)) {
    const auto inside = std::stable_partition(conjuncts.begin(), conjuncts.end(), [&](const Tree& part) {
      return std::ranges::count(free_variables(part), variable.index, &Tree::index) == 0;
    });
    const Tree bound = exists({variable}, all({inside, conjuncts.end()}));
    conjuncts.erase(inside, conjuncts.end());
    conjuncts.push_back(bound);
  }
  return all(conjuncts);
}

std::map<std::size_t, Tree> values_for(const Trees& variables, const Trees& terms) {
  std::map<std::size_t, Tree> values;
  for (std::size_t place = 0; place < variables.size(); ++place) {
    values.emplace(variables[place].index, terms[place]);
  }
  return values;
}

std::string Fresh::unused(const std::string& name, bool is_state) const {
  const std::string text = " " + construction_.claim_text + " ";
  bool is_taken = std::ranges::count(construction_.parameters, name, &Construction::Parameter::name) > 0;
  for (std::size_t at = 0;
       is_state && !construction_.expression && (at = text.find(name, at + 1)) != std::string::npos;) {
    is_taken = is_taken || (!is_letter_or_digit(text[at - 1]) && !is_letter_or_digit(text[at + name.size()]));
  }
  return is_taken ? name + "'" : name;
}

Tree Fresh::place(Sort sort, std::size_t position, const std::string& suffix) {
  const std::string_view letters =
      std::array{"cdefij", "qrstmn", "STUVMN"}.at(static_cast<std::size_t>(sort.of));
  return variable(sort, unused(letters[position % letters.size()] +
                                   std::string(2 * (position / letters.size()), '\'') + suffix,
                               true));
}

Tree Fresh::state(std::size_t kind, const std::string& suffix) {
  Tree result = tree(Form::state, {}, kind);
  for (const Sort& sort : construction_.kinds[kind].places) {
    result.parts.push_back(place(sort, result.parts.size(), suffix));
  }
  return result;
}

Tree Fresh::matches(Rule::Says says, const Trees& head) {
  Trees alternatives;
  for (const Rule& rule : construction_.rules) {
    if (rule.says != says || rule.head[0].index != head[0].index ||
        rule.head.back().index != head.back().index) {
      continue;
    }
    // A variable of the rule takes the first term that stands in its place. All other places give equations.
    std::map<std::size_t, Tree> values;
    Trees conditions = {rule.condition};
    std::vector<std::pair<Tree, Tree>> equations;
    const Trees own_terms = terms_of(rule.head);
    const Trees given_terms = terms_of(head);
    for (std::size_t place = 0; place < own_terms.size(); ++place) {
      const Tree& own = own_terms[place];
      if (own.form != Form::variable || !values.emplace(own.index, given_terms[place]).second) {
        equations.emplace_back(own, given_terms[place]);
      }
    }
    Trees bound;
    for (const Tree& own : variables_of(rule)) {
      if (!values.contains(own.index)) {
        values.emplace(own.index, bound.emplace_back(variable(own.sort, own.name)));
      }
    }
    conditions[0] = with_values(conditions[0], values);
    for (const auto& [own, given] : equations) {
      conditions.push_back(equal(given, with_values(own, values)));
    }
    alternatives.push_back(exists(bound, all(conditions)));
  }
  return any(alternatives);
}

Tree Fresh::is_kept(const Tree& state) {
  const Tree is_dropped = matches(Rule::Says::drop, {state});
  return is_dropped.form == Form::disjunction && is_dropped.parts.empty() ? all({}) : no(is_dropped);
}

Tree Fresh::is_given(Rule::Says says, const Trees& head) {
  return all({matches(says, head), is_kept(head[0]), head.size() > 1 ? is_kept(head.back()) : all({})});
}

Tree Fresh::applies(const Rule& rule) {
  return all(
      {rule.condition, is_kept(rule.head[0]), rule.head.size() > 1 ? is_kept(rule.head.back()) : all({})});
}

Rules::Arguments Instance::arguments(const Construction& construction) const {
  using Type = Construction::Parameter::Type;
  Rules::Arguments result{.alphabet = Alphabet(sigma)};
  for (std::size_t place = 0; place < words.size(); ++place) {
    const Construction::Parameter& parameter = construction.parameters[place];
    SymbolMap map;
    for (std::size_t symbol = 0; parameter.type == Type::map && symbol < sigma.size(); ++symbol) {
      map[sigma[symbol]] = words[place][symbol];
    }
    Argument& argument = result.parameters[parameter.name] = map;
    if (parameter.type != Type::map) {
      argument = parameter.type == Type::word ? Argument(words[place][0]) : Argument(words[place][0].at(0));
    }
  }
  return result;
}

Word names_of_symbols(const Construction& construction, std::size_t letters) {
  Word names;
  for (std::size_t next = 0; names.size() < letters; ++next) {
    const std::string name =
        next < 26 ? std::string(1, static_cast<char>('a' + next)) : fmt::format("s{}", next);
    names.insert(names.end(), std::ranges::count(construction.symbols, name) == 0 ? 1 : 0, name);
  }
  names.insert(names.end(), construction.symbols.begin(), construction.symbols.end());
  return names;
}

std::string shape_of(const Tree& language, Trees& variables) {
  std::string shape;
  for (const Tree* part : nodes_in(language)) {
    if (part->form == Form::variable) {
      variables.push_back(*part);
    }
    shape += part->form == Form::variable ? "_ "
                                          : fmt::format("{}.{}.{}.{} ", static_cast<int>(part->form),
                                                        part->index, part->parts.size(), part->is_backward);
  }
  return shape;
}

Tree keeps(Promise promise, Fresh& fresh) {
  const auto is_initial = [&](const Tree& state) { return fresh.is_given(Rule::Says::initial, {state}); };
  Trees parts;
  if (promise == Promise::deterministic || promise == Promise::complete) {
    parts.push_back(promise == Promise::complete ? at_least_one(fresh, is_initial)
                                                 : at_most_one(fresh, is_initial));
  }
  for (std::size_t kind = 0; kind < fresh.construction().kinds.size(); ++kind) {
    const Tree source = fresh.state(kind);
    const Tree label = promise == Promise::no_epsilon ? Tree{Form::epsilon} : fresh.label();
    const auto is_target = [&](const Tree& target) {
      return fresh.is_given(Rule::Says::edge, {source, label, target});
    };
    if (promise == Promise::no_epsilon) {
      parts.push_back(closed(no(at_least_one(fresh, is_target))));
    } else if (promise == Promise::deterministic) {
      parts.push_back(closed(at_most_one(fresh, is_target)));
    } else if (promise == Promise::complete) {
      parts.push_back(
          closed(implies(all({is_in_alphabet(label, fresh.construction()), fresh.is_kept(source)}),
                         at_least_one(fresh, is_target))));
    } else {
      parts.push_back(closed(implies(fresh.is_kept(source), all({reached(Moment::from_start, source),
                                                                 reached(Moment::to_end, source)}))));
    }
  }
  return all(parts);
}

}  // namespace kleenecheck::detail::rules

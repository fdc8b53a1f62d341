// The nets of operations and of calls.
#include <fmt/format.h>

#include <kleenecheck/solver/prove/claims/translator.hpp>

// NOLINTBEGIN(misc-no-recursion): see model/definitions/syntax/syntax.hpp.
namespace kleenecheck::detail::rules {
namespace {

constexpr std::size_t most_differences = 8;

void add_symbols(Word& symbols, const Word& more) {
  std::ranges::copy_if(more, std::back_inserter(symbols),
                       [&](const std::string& symbol) { return std::ranges::count(symbols, symbol) == 0; });
}

/// The parts that deny nothing become one.
void add_part(Union& language, const Difference& part) {
  const auto plain = std::ranges::find_if(language.parts, [](const Difference& old) { return !old.denied; });
  if (!part.denied && plain != language.parts.end()) {
    plain->kept = one_of(plain->kept, part.kept);
  } else if (language.parts.size() == most_differences) {
    throw OutOfReach("the claim has too many cases");
  } else if (!part.kept.kinds.empty()) {
    language.parts.push_back(part);
  }
}

Net in_both(const Net& left, const Net& right, Fresh& fresh) {
  const std::string name = fresh.unused("w", false);
  return pruned(paired(named(left, name), named(right, name), false, fresh));
}

std::int64_t number_of(const Node& term) {
  constexpr std::int64_t largest = 12;
  const std::optional<std::int64_t> value = free_in(term) == 0 ? value_of(term, {}) : std::nullopt;
  if (!value || *value < 0 || *value > largest) {
    throw OutOfReach(fmt::format("a number of the claim is no constant from 0 to {}", largest));
  }
  return *value;
}

Net all_in_a_row(const std::vector<Net>& nets, Fresh& fresh) {
  Net row = only_the_empty_word();
  for (std::size_t place = 0; place < nets.size(); ++place) {
    Net next =
        named(nets[place],
              fresh.unused(place < 3 ? std::string(1, "xyz"[place]) : fmt::format("x{}", place + 1), false));
    row = place == 0 ? next : in_a_row(row, next, fresh);
  }
  return row;
}

}  // namespace

Trees Translator::terms_of(const Word& fixed) const {
  const Word& all_fixed = fresh.construction().symbols;
  Trees terms;
  for (std::size_t place = 0; place < all_fixed.size(); ++place) {
    terms.insert(terms.end(), std::ranges::count(fixed, all_fixed[place]) > 0 ? 1 : 0, {Form::fixed, place});
  }
  return terms;
}

Tree Translator::unknown(Sort sort, const std::string& name) {
  constexpr std::size_t most_steps = 3000;
  if (++steps_ > most_steps) {
    throw OutOfReach("the claim has too many cases");
  }
  Tree term = fresh.variable(sort, name);
  term.form = Form::unknown;
  return term;
}

Tree Translator::cut(const Net& net, std::size_t kind, Trees& unknowns) {
  Tree state = net.state(kind);
  for (Tree& place : state.parts) {
    place = unknowns.emplace_back(
        unknown(place.sort, fresh.unused(++cuts_ == 1 ? "g" : fmt::format("g{}", cuts_), true)));
  }
  return state;
}

bool Translator::chooses(const Variable* about) {
  const auto place = static_cast<std::size_t>(std::ranges::find(choices_, about) - choices_.begin());
  choices_.insert(choices_.end(), place == choices_.size() ? 1 : 0, about);
  return place < 8 && (style_.variant >> place & 1U) != 0;
}

Net Translator::one_net(const Union& language) {
  if (std::ranges::any_of(language.parts, [](const Difference& part) { return part.denied.has_value(); })) {
    throw OutOfReach(
        "a complement or a negation stands inside another operation, and it is not that of a dfa");
  }
  return language.parts.empty() ? Net{.whole = meaning_of(phrase("{}"))} : language.parts[0].kept;
}

std::optional<Net> Translator::flipped(const Union& language) {
  std::optional<Tree> run =
      language.parts.size() == 1 && !language.parts[0].denied ? language.parts[0].kept.run : std::nullopt;
  if (!run || !fresh.construction().operands[run->index].is_dfa) {
    return std::nullopt;
  }
  Tree& end = run->parts[run->is_backward ? 0 : 1];
  end.form = end.form == Form::final_states ? Form::other_states : Form::final_states;
  return net_of_run(*run, fresh);
}

Union Translator::without(Union kept, const Union& denied) {
  if (const std::optional<Net> others = kept.extra.empty() ? flipped(denied) : std::nullopt) {
    return boolean("intersection", kept, {{{*others}}});
  }
  // What is not in X ∖ Y is not in X, or is in Y.
  for (const auto& [first, second] : denied.parts) {
    for (const Difference& part : std::exchange(kept.parts, {})) {
      add_part(kept, {part.kept, one_of(part.denied.value_or(Net()), first)});
      if (second) {
        add_part(kept, {in_both(part.kept, *second, fresh), part.denied});
      }
    }
  }
  return kept;
}

Union Translator::boolean(std::string_view name, const Union& left, const Union& right) {
  if (name == "difference") {
    return without(left, right);
  }
  if (name == "symmetric_difference") {
    return boolean("union", without(left, right), without(right, left));
  }
  Union result{name == "union" ? left.parts : std::vector<Difference>(), left.extra};
  for (const Difference& second : right.parts) {
    if (name == "union") {
      add_part(result, second);
      continue;
    }
    for (const Difference& first : left.parts) {
      const Net denied = one_of(first.denied.value_or(Net()), second.denied.value_or(Net()));
      add_part(result, {in_both(first.kept, second.kept, fresh),
                        denied.kinds.empty() ? std::nullopt : std::optional(denied)});
    }
  }
  return result;
}

Net Translator::quotient(const Net& net, const Net& by, bool is_left) {
  Net result;
  for (std::size_t kind = 0; kind < net.kinds.size(); ++kind) {
    Trees unknowns;
    const Tree middle = cut(net, kind, unknowns);
    std::array halves = {named(between(net, {}, middle, fresh), "x"),
                         named(between(net, middle, {}, fresh), "y")};
    Net& hidden = halves.at(is_left ? 0 : 1);
    hidden = erased(paired(hidden, named(by, is_left ? "x" : "y"), false, fresh));
    result = one_of(result, for_any_values(pruned(in_a_row(halves[0], halves[1], fresh)), unknowns));
  }
  return result;
}

Net Translator::unary(std::string_view name, const Net& net) {
  if (name != "star" && name != "plus" && name != "optional") {
    throw OutOfReach(fmt::format("`prove` has no definition of {}", name));
  }
  Net result =
      one_of(name == "plus" ? Net() : only_the_empty_word(), name == "optional" ? net : repeated(net, fresh));
  result.whole = meaning_of(phrase(std::string(name) + "(\n)", {language_of(net.whole)}));
  return result;
}

Union Translator::builtin(const Node& call, const Setting& setting) {
  const Operation& row = operation(setting.definition.callee(call).builtin.value_or(Op()));
  const std::string_view name = row.name;
  if (name == "star" && call.parts[0].kind == Kind::alphabet) {
    return {{{net_of_symbols(terms_of(setting.extra), true, fresh)}}, setting.extra};
  }
  std::vector<Union> operands;
  Word extra = setting.extra;
  for (const Node& given : std::span(call.parts).first(row.arity > 1 ? call.parts.size() : row.arity)) {
    add_symbols(extra, operands.emplace_back(language(given, setting)).extra);
  }
  Union result = operands.empty() ? Union() : operands[0];
  if (name == "complement") {
    const std::optional<Net> others = extra.empty() ? flipped(result) : std::nullopt;
    result = others ? Union{{{*others}}}
                    : without({{{net_of_symbols(terms_of(extra), true, fresh)}}, extra}, result);
  } else if (name == "union" || name == "intersection" || name.ends_with("difference")) {
    for (const Union& operand : std::span(operands).subspan(1)) {
      result.extra = extra;
      result = boolean(name, result, {operand.parts, extra});
    }
  } else if (name == "reverse") {
    for (auto& [kept, denied] : result.parts) {
      kept = reversed(kept, fresh);
      denied = denied ? std::optional(reversed(*denied, fresh)) : std::nullopt;
    }
  } else if (!keeps_language(row)) {
    result = {};
    add_part(result, {by_nets(call, name, operands)});
  }
  result.extra = extra;
  return result;
}

Net Translator::by_nets(const Node& call, std::string_view name, const std::vector<Union>& operands) {
  std::vector<Net> nets;
  std::ranges::transform(operands, std::back_inserter(nets), one_net);
  if (name == "concat" || name == "power") {
    nets.resize(name == "power" ? static_cast<std::size_t>(number_of(call.parts[1])) : nets.size(),
                Net(nets[0]));
    return pruned(all_in_a_row(nets, fresh));
  }
  if (name.ends_with("quotient")) {
    return quotient(nets[0], nets[1], name == "left_quotient");
  }
  Net result = name == "shuffle" ? nets[0] : unary(name, nets.empty() ? Net() : nets[0]);
  for (const Net& net : std::span(nets).subspan(1)) {
    result = paired(result, net, true, fresh);
  }
  return result;
}

Union Translator::called(const Node& call, const Setting& setting) {
  const Definition& callee = setting.definition.callee(call);
  Setting inner{.definition = callee, .extra = setting.extra};
  Node body = callee.body;
  Node guard = callee.guard;
  for (std::size_t position = 0; position < call.parts.size(); ++position) {
    const Node& given = call.parts[position];
    const std::size_t place = callee.parameters[position];
    const Variable& parameter = callee.variables[place];
    if (parameter.type == Variable::Type::automaton) {
      add_symbols(inner.extra, (inner.operands[place] = language(given, setting)).extra);
    } else if (parameter.type == Variable::Type::number) {
      body = substituted(body, number_at(place), constant(number_of(given)));
      guard = substituted(guard, number_at(place), constant(number_of(given)));
    } else if (parameter.is_word()) {
      inner.words[place] = items_of(given, setting, fresh);
      if (std::ranges::any_of(inner.words[place], [](const Item& item) {
            return item.is <= Item::Is::image || item.term.form == Form::unknown;
          })) {
        throw OutOfReach("a variable is given to " + callee.name);
      }
      add_symbols(inner.extra, symbols_of(given, setting.definition));
    } else {
      inner.maps[place] = setting.maps.at(given.index());
    }
  }
  const auto is_about_numbers = [](const Node* part) {
    return part->kind >= Kind::constant && part->kind <= Kind::any && part->kind != Kind::number;
  };
  if (!std::ranges::all_of(nodes_of(guard), is_about_numbers) || truth_of(guard, {}) != Truth::yes) {
    throw OutOfReach(fmt::format("{} may be used outside of its `if`", callee.name));
  }
  return language(body, inner);
}

Union Translator::language(const Node& tree, const Setting& setting) {
  unknown({}, "");  // It counts the work.
  if (tree.kind == Kind::operand) {
    return {setting.operands.at(tree.index()).parts, setting.extra};
  }
  if (tree.kind == Kind::alphabet) {
    return {{{net_of_symbols(terms_of(setting.extra), false, fresh)}}, setting.extra};
  }
  if (tree.kind != Kind::builder) {
    return setting.definition.callee(tree).builtin ? builtin(tree, setting) : called(tree, setting);
  }
  const Node& word = tree.parts[0].parts[0];
  Union result = solved({word, tree.parts[1], bit_of(word.index())}, setting);
  result.extra = setting.extra;
  add_symbols(result.extra, setting.definition.variables[word.index()].extra);
  return result;
}

Union Translator::united(const Union& left, const Union& right) { return boolean("union", left, right); }

Translation translated_claim(Style style, Fresh& fresh) {
  constexpr std::size_t most_choices = 3;
  constexpr std::size_t most_places = 8;
  const Construction& construction = fresh.construction();
  if (!construction.definition) {
    throw OutOfReach("the claim is too large");
  }
  Setting setting{*construction.definition};
  std::size_t parameter = 0;
  for (const std::size_t place : setting.definition.parameters) {
    const Variable::Type type = setting.definition.variables[place].type;
    if (type == Variable::Type::automaton) {
      const Tree run =
          tree(Form::run, {{Form::initial_states}, {Form::final_states}}, setting.operands.size());
      setting.operands[place] = {{{net_of_run(run, fresh)}}};
    } else if (type == Variable::Type::map) {
      setting.maps[place] = parameter++;
    } else {
      setting.words[place] = {{type == Variable::Type::word ? Item::Is::given : Item::Is::label,
                               0,
                               false,
                               {Form::parameter, parameter++}}};
    }
  }
  Translator translator(style, fresh);
  Translation result{translator.language(setting.definition.body, setting).parts};
  const auto finish = [&](Net& net) {
    net = translator.tidy(std::move(net));
    net = style.grain == Style::Grain::sweeping ? without_silent_loops(std::move(net), fresh) : net;
    if (std::ranges::any_of(net.kinds,
                            [](const Net::Kind& kind) { return kind.places.size() > most_places; })) {
      throw OutOfReach("the claim needs too many states at once");
    }
  };
  for (auto& [kept, denied] : result.parts) {
    finish(kept);
    if (denied) {
      finish(*denied);
    }
  }
  result.variants = std::size_t{1} << std::min(translator.choices(), most_choices);
  return result;
}

}  // namespace kleenecheck::detail::rules
// NOLINTEND(misc-no-recursion)

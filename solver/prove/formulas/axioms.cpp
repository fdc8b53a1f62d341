#include <kleenecheck/solver/prove/formulas/axioms.hpp>

#include <algorithm>

#include <kleenecheck/solver/deadlines/deadlines.hpp>

// NOLINTBEGIN(misc-no-recursion): see model/rules/tree.hpp.
namespace kleenecheck::detail::rules {
namespace {

bool is_eps(const Piece& piece) { return piece.language.form == Form::empty_word; }

/// Concatenation is associative, and ε is its unit.
Tree followed_by(Trees prefix, const Tree& last) {
  Trees factors;
  prefix.push_back(last);
  for (const Tree& factor : prefix) {
    const Trees inner = factor.is(Op::concat) ? factor.parts : Trees{factor};
    std::copy_if(inner.begin(), inner.end(), std::back_inserter(factors),
                 [](const Tree& part) { return part.form != Form::empty_word; });
  }
  return factors.size() > 1 ? applied(Op::concat, factors)
                            : (factors.empty() ? Tree{Form::empty_word} : factors[0]);
}

/// Concatenation, intersection and shuffle distribute over unions.
Piece joint(Piece left, const Piece& right, Tree language) {
  left.variables.insert(left.variables.end(), right.variables.begin(), right.variables.end());
  return {left.variables, all({left.condition, right.condition}), std::move(language)};
}

/// A variable for one end of a run.
Piece end_of(const Tree& run, std::size_t side, Fresh& fresh) {
  const Tree& end = run.parts[side];
  if (end.form == Form::variable) {
    return {{}, all({}), end};
  }
  const Tree state = fresh.state_of(run.index);
  const Tree is_marked =
      tree(end.form == Form::initial_states ? Form::initial : Form::final, {state}, run.index);
  return {{state}, end.form == Form::other_states ? no(is_marked) : is_marked, state};
}

Tree step(Form form, const Tree& run, Trees terms) {
  if (run.is_backward) {
    std::swap(terms.front(), terms.back());
  }
  return tree(form, std::move(terms), run.index);
}

Tree ending_in(Form form, Tree run, const Tree& state) {
  run.form = form;
  run.parts[1] = state;
  return run;
}

/// A run reads nothing and is an ε-path, or it ends with an edge on a symbol and then an ε-path.
Pieces pieces_of_run(const Tree& run, Fresh& fresh) {
  const Piece start = end_of(run, 0, fresh);
  const Piece end = end_of(run, 1, fresh);
  const Tree entered = fresh.state_of(run.index);
  const Piece without_symbols{{}, step(Form::closure, run, {start.language, end.language}), {}};
  const Piece after_a_symbol{{entered}, step(Form::closure, run, {entered, end.language}), {}};
  return {joint(joint(start, end, {}), without_symbols, {Form::empty_word}),
          joint(end, after_a_symbol, ending_in(Form::entry, run, entered))};
}

/// The last symbol of a word of XY is in Y, or else Y has ε.
Pieces pieces_of_concat(Trees factors, Fresh& fresh) {
  const Pieces of_last = pieces_of(factors.back(), fresh);
  factors.pop_back();
  Pieces result;
  for (const Piece& last : of_last) {
    for (const Piece& rest : is_eps(last) ? pieces_of(followed_by(factors, {Form::empty_word}), fresh)
                                          : Pieces{{{}, all({}), followed_by(factors, last.language)}}) {
      result.push_back(joint(last, rest, rest.language));
    }
  }
  return result;
}

Pieces pieces_of_pair(const Tree& language, Fresh& fresh) {
  const Pieces rights = pieces_of(language.parts[1], fresh);
  Pieces result;
  for (const Piece& left : pieces_of(language.parts[0], fresh)) {
    for (const Piece& right : rights) {
      if (!is_eps(left) && !is_eps(right)) {
        result.push_back(
            joint(left, right, tree(Form::operation, {left.language, right.language}, language.index)));
      } else if (language.is(Op::shuffle) || is_eps(left) == is_eps(right)) {
        result.push_back(joint(left, right, is_eps(left) ? right.language : left.language));
      }
    }
  }
  return result;
}

std::optional<Tree> normalized_run(const Tree& language, const Construction& construction, bool is_reversed,
                                   bool is_complement) {
  // A word that a DFA does not lead to a final state, it leads to another.
  const bool is_whole_dfa = construction.operands[language.index].is_dfa && free_variables(language).empty();
  Tree run = is_complement ? ending_in(Form::run, language, {Form::other_states}) : language;
  std::swap(run.parts[0], run.parts[is_reversed ? 1 : 0]);
  run.is_backward = is_reversed;
  return !is_complement || is_whole_dfa ? std::optional(run) : std::nullopt;
}

Trees axioms_of_paths(std::size_t operand, Fresh& fresh) {
  const Tree p = fresh.state_of(operand, "p");
  const Tree q = fresh.state_of(operand, "q");
  const Tree r = fresh.state_of(operand, "r");
  const auto is = [&](Form form, Trees terms) { return tree(form, std::move(terms), operand); };
  Trees axioms = {is(Form::path, {p, p}),
                  implies(is(Form::edge, {p, fresh.label("x"), q}), is(Form::path, {p, q})),
                  implies(is(Form::closure, {p, q}), is(Form::path, {p, q})),
                  implies(all({is(Form::path, {p, q}), is(Form::path, {q, r})}), is(Form::path, {p, r}))};
  if (fresh.construction().mentions(Form::reachable)) {
    axioms.push_back(
        implies(all({is(Form::reachable, {p}), is(Form::path, {p, q})}), is(Form::reachable, {q})));
    axioms.push_back(implies(is(Form::reachable, {q}),
                             exists({p}, all({is(Form::initial, {p}), is(Form::path, {p, q})}))));
  }
  if (fresh.construction().mentions(Form::live)) {
    axioms.push_back(implies(all({is(Form::path, {p, q}), is(Form::live, {q})}), is(Form::live, {p})));
    axioms.push_back(
        implies(is(Form::live, {p}), exists({q}, all({is(Form::path, {p, q}), is(Form::final, {q})}))));
  }
  return axioms;
}

/// For a word, or for a map, which gives ε to ε and a word over Σ to each symbol of Σ.
Trees axioms_of_readings(std::size_t operand, std::size_t parameter, Fresh& fresh) {
  const Construction& construction = fresh.construction();
  const Tree p = fresh.state_of(operand, "p");
  const Tree q = fresh.state_of(operand, "q");
  const Tree r = fresh.state_of(operand, "r");
  const Tree x = fresh.label("x");
  const bool is_map = construction.parameters[parameter].type == Construction::Parameter::Type::map;
  const auto is = [&](Form form, Trees terms) { return tree(form, std::move(terms), operand); };
  const auto reads = [&](const Tree& from, const Tree& to, const Tree& label) {
    return is(Form::reads, {from, tree(Form::parameter, is_map ? Trees{label} : Trees(), parameter), to});
  };
  const Tree has_a_word = is_map ? any({no(is_symbol(x)), is_in_alphabet(x, construction)}) : all({});
  Trees axioms = {
      implies(reads(p, q, x),
              all({has_a_word, construction.mentions(Form::path) ? is(Form::path, {p, q}) : all({})}))};
  if (is_map) {
    axioms.push_back(implies(reads(p, q, {Form::epsilon}), is(Form::closure, {p, q})));
    axioms.push_back(implies(is(Form::closure, {p, q}), reads(p, q, {Form::epsilon})));
  }
  if (construction.operands[operand].is_dfa) {
    axioms.push_back(implies(has_a_word, exists({q}, reads(p, q, x))));
    axioms.push_back(implies(all({reads(p, q, x), reads(p, r, x)}), equal(q, r)));
  } else {
    axioms.push_back(implies(all({is(Form::closure, {p, q}), reads(q, r, x)}), reads(p, r, x)));
    axioms.push_back(implies(all({reads(p, q, x), is(Form::closure, {q, r})}), reads(p, r, x)));
  }
  return axioms;
}

}  // namespace

Trees axioms_of_symbols(Fresh& fresh) {
  const Construction& construction = fresh.construction();
  const Tree x = fresh.label("x");
  Trees values = {equal(x, {Form::epsilon}), is_in_alphabet(x, construction)};
  Trees axioms = {no(is_in_alphabet({Form::epsilon}, construction))};
  for (std::size_t place = 0; place < construction.symbols.size(); ++place) {
    axioms.push_back(is_symbol({Form::fixed, place}));
    values.push_back(equal(x, {Form::fixed, place}));
    for (std::size_t other = 0; other < place; ++other) {
      axioms.push_back(no(equal({Form::fixed, place}, {Form::fixed, other})));
    }
  }
  axioms.push_back(closed(any(values)));
  axioms.resize(construction.symbols.empty() ? 0 : axioms.size());
  for (std::size_t place = 0; place < construction.parameters.size(); ++place) {
    if (construction.parameters[place].type == Construction::Parameter::Type::symbol) {
      axioms.push_back(is_in_alphabet({Form::parameter, place}, construction));
    }
  }
  return axioms;
}

Trees axioms_of(std::size_t operand, Fresh& fresh) {
  const Tree p = fresh.state_of(operand, "p");
  const Tree q = fresh.state_of(operand, "q");
  const Tree r = fresh.state_of(operand, "r");
  const Tree x = fresh.label("x");
  const auto is = [&](Form form, Trees terms) { return tree(form, std::move(terms), operand); };
  Trees axioms = {
      is(Form::closure, {p, p}), implies(is(Form::edge, {p, {Form::epsilon}, q}), is(Form::closure, {p, q})),
      implies(all({is(Form::closure, {p, q}), is(Form::closure, {q, r})}), is(Form::closure, {p, r}))};
  if (fresh.construction().mentions(Form::reachable) || fresh.construction().mentions(Form::live)) {
    const Tree leads = any({is(Form::edge, {p, x, q}), is(Form::closure, {p, q})});
    axioms.insert(axioms.end(), {implies(is(Form::initial, {p}), is(Form::reachable, {p})),
                                 implies(all({is(Form::reachable, {p}), leads}), is(Form::reachable, {q})),
                                 implies(is(Form::final, {p}), is(Form::live, {p})),
                                 implies(all({leads, is(Form::live, {q})}), is(Form::live, {p}))});
  }
  if (fresh.construction().operands[operand].is_dfa) {
    axioms.insert(
        axioms.end(),
        {exists({r}, is(Form::initial, {r})),
         implies(all({is(Form::initial, {p}), is(Form::initial, {q})}), equal(p, q)),
         implies(is_in_alphabet(x, fresh.construction()), exists({r}, is(Form::edge, {p, x, r}))),
         implies(all({is(Form::edge, {p, x, q}), is(Form::edge, {p, x, r})}), equal(q, r)),
         no(is(Form::edge, {p, {Form::epsilon}, q})), implies(is(Form::closure, {p, q}), equal(p, q))});
  }
  const Construction& construction = fresh.construction();
  const auto add = [&](const Trees& more) { axioms.insert(axioms.end(), more.begin(), more.end()); };
  if (!construction.symbols.empty()) {
    add({implies(all({is(Form::edge, {p, x, q}), is_symbol(x)}), is_in_alphabet(x, construction))});
  }
  add(construction.mentions(Form::path) ? axioms_of_paths(operand, fresh) : Trees());
  for (std::size_t place = 0; place < construction.parameters.size(); ++place) {
    const bool is_word = construction.parameters[place].type != Construction::Parameter::Type::symbol;
    add(is_word ? axioms_of_readings(operand, place, fresh) : Trees());
  }
  std::transform(axioms.begin(), axioms.end(), axioms.begin(), closed);
  return axioms;
}

Trees axioms_of_path_ends(std::size_t operand, Fresh& fresh) {
  const Tree p = fresh.state_of(operand, "p");
  const Tree q = fresh.state_of(operand, "q");
  const Tree r = fresh.state_of(operand, "r");
  Trees axioms;
  for (const bool is_backward : {false, true}) {
    const Tree run{.index = operand, .is_backward = is_backward};
    for (const Form form : {Form::closure, Form::path}) {
      const Tree label = form == Form::closure ? Tree{Form::epsilon} : fresh.label("x");
      const Tree has_an_edge = exists(form == Form::closure ? Trees{q} : Trees{q, label},
                                      all({step(Form::edge, run, {p, label, q}), step(form, run, {q, r})}));
      if (form == Form::closure ? !fresh.construction().operands[operand].is_dfa
                                : fresh.construction().mentions(form)) {
        axioms.push_back(closed(implies(step(form, run, {p, r}), any({equal(p, r), has_an_edge}))));
      }
    }
  }
  return axioms;
}

Pieces pieces_of(const Tree& language, Fresh& fresh) {
  constexpr std::size_t most_pieces = 200;
  Pieces result = {{{}, all({}), language}};
  if (language.form == Form::run) {
    result = pieces_of_run(language, fresh);
  } else if (language.is(Op::concat)) {
    result = pieces_of_concat(language.parts, fresh);
  } else if (language.is(Op::intersection) || language.is(Op::shuffle)) {
    result = pieces_of_pair(language, fresh);
  } else if (language.is(Op::union_of)) {
    result = pieces_of(language.parts[0], fresh);
    const Pieces others = pieces_of(language.parts[1], fresh);
    result.insert(result.end(), others.begin(), others.end());
  } else if (language.is(Op::star)) {
    // X* = ε ∪ X*(X ∖ ε).
    result[0].language = {Form::empty_word};
    for (const Piece& last : pieces_of(language.parts[0], fresh)) {
      result.insert(result.end(), is_eps(last) ? 0 : 1,
                    {last.variables, last.condition, followed_by({language}, last.language)});
    }
  }
  return result.size() <= most_pieces ? result : throw OutOfReach("the claim has too many cases");
}

Pieces without_last(const Tree& language, const Tree& symbol, Fresh& fresh) {
  if (language.form == Form::entry) {
    const Tree before = fresh.state_of(language.index, "p");
    return {{{before},
             step(Form::edge, language, {before, symbol, language.parts[1]}),
             ending_in(Form::run, language, before)}};
  }
  Pieces result;
  for (const Piece& last : without_last(language.parts.back(), symbol, fresh)) {
    const Trees others(language.parts.begin(), language.parts.end() - 1);
    if (language.is(Op::intersection)) {
      for (const Piece& first : without_last(others[0], symbol, fresh)) {
        result.push_back(joint(first, last, applied(Op::intersection, {first.language, last.language})));
      }
    } else {
      result.push_back({last.variables, last.condition,
                        language.is(Op::concat) ? followed_by(others, last.language)
                                                : applied(Op::shuffle, {others[0], last.language})});
    }
  }
  for (const Piece& first :
       language.is(Op::shuffle) ? without_last(language.parts[0], symbol, fresh) : Pieces()) {
    result.push_back(
        {first.variables, first.condition, applied(Op::shuffle, {first.language, language.parts[1]})});
  }
  return result;
}

std::optional<Tree> normalized(const Tree& language, const Construction& construction, bool is_reversed,
                               bool is_complement) {
  if (language.form == Form::run) {
    return normalized_run(language, construction, is_reversed, is_complement);
  }
  const Trees& parts = language.parts;
  if (language.is(Op::reverse) || language.is(Op::complement)) {
    return normalized(parts[0], construction, is_reversed != language.is(Op::reverse),
                      is_complement != language.is(Op::complement));
  }
  if (const std::optional<Tree> definition = defined_by_others(language)) {
    return normalized(*definition, construction, is_reversed, is_complement);
  }
  const bool is_boolean = language.is(Op::union_of) || language.is(Op::intersection);
  Tree result = tree(language.form, {}, language.index);
  for (const Tree& part : parts) {
    const std::optional<Tree> inner = normalized(part, construction, is_reversed, is_complement);
    result.parts.insert(is_reversed && language.is(Op::concat) ? result.parts.begin() : result.parts.end(),
                        inner ? 1 : 0, inner.value_or(Tree()));
  }
  const bool has_pieces = is_boolean || language.form == Form::empty_word || language.is(Op::concat) ||
                          language.is(Op::shuffle) || language.is(Op::star);
  if (result.parts.size() < parts.size() || (is_complement && !is_boolean) || !has_pieces) {
    return std::nullopt;
  }
  if (language.is(Op::concat)) {
    return followed_by({result.parts[0]}, result.parts[1]);
  }
  return is_complement ? applied(language.is(Op::union_of) ? Op::intersection : Op::union_of, result.parts)
                       : result;
}

std::optional<Tree> defined_by_others(const Tree& language) {
  const Trees& parts = language.parts;
  if (language.is(Op::plus)) {
    return applied(Op::concat, {applied(Op::star, parts), parts[0]});
  }
  if (language.is(Op::optional)) {
    return applied(Op::union_of, {{Form::empty_word}, parts[0]});
  }
  if (language.is(Op::difference)) {
    return applied(Op::intersection, {parts[0], applied(Op::complement, {parts[1]})});
  }
  if (language.is(Op::symmetric_difference)) {
    return applied(Op::union_of,
                   {applied(Op::difference, parts), applied(Op::difference, {parts[1], parts[0]})});
  }
  return std::nullopt;
}

Induction along_closure(const Tree& property, const Tree& state, bool is_backward, Fresh& fresh,
                        Form relation) {
  const Tree next = fresh.variable(state.sort, state.name + "'");
  const Tree run{.index = state.sort.operand, .is_backward = is_backward};
  const Tree then = with_values(property, {{state.index, next}});
  const Tree label = relation == Form::closure ? Tree{Form::epsilon} : fresh.label();
  return {{implies(all({property, step(Form::edge, run, {state, label, next})}), then)},
          implies(all({property, step(relation, run, {state, next})}), then)};
}

Induction along_paths(const Tree& property, const Tree& state, bool is_backward, Fresh& fresh) {
  const Tree next = fresh.variable(state.sort, state.name + "'");
  const Tree run{.index = state.sort.operand, .is_backward = is_backward};
  const Tree is_on_a_path = tree(is_backward ? Form::live : Form::reachable, {state}, run.index);
  return {{implies(tree(is_backward ? Form::final : Form::initial, {state}, run.index), property),
           implies(all({is_on_a_path, property, step(Form::edge, run, {state, fresh.label(), next})}),
                   with_values(property, {{state.index, next}}))},
          implies(is_on_a_path, property)};
}

Tree closure_under(const Rule& rule, Moment moment, const Tree& symbol, Fresh& fresh) {
  const bool is_backward = moment == Moment::to_end;
  Tree premise = any({});
  if (rule.says == (is_backward ? Rule::Says::final : Rule::Says::initial) && moment != Moment::next) {
    premise = moment == Moment::now ? Tree{Form::is_empty_word} : all({});
  } else if (rule.says == Rule::Says::edge && moment >= Moment::from_start) {
    premise = reached(moment, rule.head[is_backward ? 2 : 0]);
  } else if (rule.says == Rule::Says::edge) {
    premise =
        any({all({equal(rule.head[1], {Form::epsilon}), reached(moment, rule.head[0])}),
             moment == Moment::next ? all({equal(rule.head[1], symbol), reached(Moment::now, rule.head[0])})
                                    : any({})});
  }
  return forall(variables_of(rule), implies(all({premise, fresh.applies(rule)}),
                                            reached(moment, is_backward ? rule.head[0] : rule.head.back())));
}

}  // namespace kleenecheck::detail::rules
// NOLINTEND(misc-no-recursion)

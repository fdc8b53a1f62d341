#include <kleenecheck/model/definitions/syntax/binding.hpp>

#include <fmt/format.h>

#include <bit>

// NOLINTBEGIN(misc-no-recursion): see syntax.hpp.
namespace kleenecheck::detail {
namespace {

/// The judge needs the rest of a Mask for variables of its own.
constexpr std::size_t most_variables = 44;
constexpr std::size_t most_automata = 4;

std::size_t first_of(Mask variables) { return static_cast<std::size_t>(std::countr_zero(variables)); }

const char* phrase_of(Variable::Type type) {
  constexpr std::array phrases = {"an automaton", "a number", "a word", "a symbol", "a map", "a regex"};
  return phrases.at(static_cast<std::size_t>(type));
}

/// The variables that occur outside of every negation.
Mask affirmed_in(const Node& tree) {
  if ((tree.kind == Kind::negation && tree.value != implied_negation) || tree.kind == Kind::different ||
      tree.kind == Kind::unequal) {
    return 0;
  }
  Mask found = tree.parts.empty() ? free_in(tree) : 0;
  for (const Node& part : tree.parts) {
    found |= affirmed_in(part);
  }
  return found;
}

}  // namespace

std::size_t Binding::add(const Token& name, Type type) {
  if (definition_.variables.size() == most_variables) {
    in_.fail(name, "this definition has too many variables and braces; give a part of it a name of its own");
  }
  definition_.variables.push_back({name.text, type});
  first_tokens_.push_back(name);
  return definition_.variables.size() - 1;
}

void Binding::add_parameter(const Token& name, Type type) {
  if (among(parameters_, name.text)) {
    in_.fail(name, name.text + " is a parameter already");
  }
  if (type == Type::automaton && definition_.arity() == most_automata) {
    in_.fail(name, fmt::format("there can be at most {} automata", most_automata));
  }
  constexpr std::array fields = {"op", "args", "method", "alphabet", "rules"};
  if (std::ranges::count(fields, name.text) > 0) {
    in_.fail(name, "a step has a field " + name.text + " already, so a parameter needs another name");
  }
  definition_.parameters.push_back(add(name, type));
  parameters_ |= bit_of(definition_.parameters.back());
}

std::optional<std::size_t> Binding::among(Mask variables, const std::string& name) const {
  for (; variables != 0; variables &= variables - 1) {
    if (definition_.variables[first_of(variables)].name == name) {
      return first_of(variables);
    }
  }
  return std::nullopt;
}

const Variable* Binding::find(const std::string& name) const {
  std::optional<std::size_t> found;
  for (auto level = levels_.rbegin(); level != levels_.rend() && !found; ++level) {
    found = among(level->named | level->implied, name);
  }
  found = found ? found : among(parameters_, name);
  return found ? &definition_.variables[*found] : nullptr;
}

Binding::Level& Binding::braces() {
  return *std::find_if(levels_.rbegin(), levels_.rend(),
                       [](const Level& level) { return !level.is_quantifier; });
}

void Binding::refuse_two_readings(std::size_t variable) const {
  in_.fail(
      first_tokens_[variable],
      fmt::format("{0} stands both inside and outside of these braces; for one variable write `some {0}:` "
                  "outside or make it a parameter, and for two use another letter",
                  definition_.variables[variable].name));
}

std::optional<std::size_t> Binding::known(const Token& name) const {
  bool is_outside = false;
  for (std::size_t depth = levels_.size(); depth-- > 0;) {
    const auto* level = &levels_[depth];
    const std::optional<std::size_t> found =
        among(level->named | (is_outside ? 0 : level->implied), name.text);
    if (found || level->is_in_pattern) {
      return found ? found : among(parameters_, name.text);
    }
    is_outside = is_outside || !level->is_quantifier;
  }
  return among(parameters_, name.text);
}

std::size_t Binding::use(const Token& name, Type type) {
  if (const std::optional<std::size_t> found = known(name)) {
    const Variable& variable = definition_.variables[*found];
    if (variable.type != type && !(variable.is_word() && Variable{"", type}.is_word())) {
      in_.fail(name,
               fmt::format(
                   "{} is {}, and {} is needed here{}", name.text, phrase_of(variable.type), phrase_of(type),
                   variable.is_word() && type == Type::number ? "; its length is |" + name.text + "|" : ""));
    }
    return *found;
  }
  const bool is_outermost = &braces() == levels_.data();
  if (is_outermost && definition_.sort == Definition::Sort::law) {
    add_parameter(name, type);
    return definition_.parameters.back();
  }
  const bool is_capital = name.text[0] >= 'A' && name.text[0] <= 'Z';
  if (is_capital || type == Type::map || type == Type::regex ||
      (is_outermost && (definition_.sort == Definition::Sort::operation || is_body_closed_))) {
    in_.fail(name, fmt::format("{} has no parameter {}, and {} is needed here", definition_.name, name.text,
                               phrase_of(type)));
  }
  const std::size_t variable = add(name, type == Type::number ? type : Type::word);
  (braces().is_in_pattern ? braces().named : braces().implied) |= bit_of(variable);
  return variable;
}

void Binding::require_symbol(const Token& token, const Node& pattern) {
  for (const Node* part : nodes_of(pattern)) {
    if (part->is_word()) {
      must_be_symbols_.emplace_back(token, part->index());
    }
  }
}

Node Binding::group(const Token& start, const Node& pattern) {
  Level& level = braces();
  if (&level == levels_.data() && (definition_.sort != Definition::Sort::question || is_body_closed_)) {
    in_.fail(start, "blocks stand inside braces");
  }
  for (Mask rest = free_in(pattern) & ~parameters_; rest != 0; rest &= rest - 1) {
    const Variable& variable = definition_.variables[first_of(rest)];
    if (variable.name.empty() || !variable.is_word()) {
      in_.fail(start, "a block cannot hold other blocks, or a number that is no parameter");
    }
    if (((level.named | level.implied) & bit_of(first_of(rest))) == 0) {
      in_.fail(start, variable.name + " takes a new value in each block, so nothing else can bind it");
    }
  }
  const auto same =
      std::ranges::find_if(level.groups, [&](const Node& old) { return old.parts[1] == pattern; });
  if (same != level.groups.end()) {
    return same->parts[0];
  }
  return level.groups.emplace_back(node(Kind::same, {word_at(add({"", start.offset}, Type::word)), pattern}))
      .parts[0];
}

void Binding::open_braces() { levels_.push_back({.is_in_pattern = true}); }

void Binding::end_pattern(const Node& pattern) {
  Level own = std::move(levels_.back());
  levels_.pop_back();
  for (Mask rest = lone_variable(pattern) ? 0 : own.named; rest != 0; rest &= rest - 1) {
    if (find(definition_.variables[first_of(rest)].name) != nullptr) {
      in_.fail(first_tokens_[first_of(rest)],
               "the variables of a pattern are its own, and this letter is in use outside; take another, and "
               "equate the two if they are to be one");
    }
  }
  own.is_in_pattern = false;
  levels_.push_back(std::move(own));
}

Node Binding::bound(Mask variables, const Node& body) {
  for (const Node& conjunct : flattened(body, Kind::all)) {
    const bool is_in_sigma = conjunct.kind == Kind::member && conjunct.parts[1].kind == Kind::alphabet;
    const std::optional<std::size_t> lone = is_in_sigma ? lone_variable(conjunct.parts[0]) : std::nullopt;
    if (lone && (variables & bit_of(*lone)) != 0) {
      definition_.variables[*lone].is_symbol = true;
    }
  }
  Node list;
  for (; variables != 0; variables &= variables - 1) {
    const std::size_t variable = first_of(variables);
    list.parts.push_back(definition_.variables[variable].is_word() ? word_at(variable) : number_at(variable));
  }
  return node(Kind::some, {list, body});
}

// The conditions on a block's variables hold of each block. Those variables leave `variables`, and the groups
// join.
Node Binding::with_blocks(const Level& level, const Node& pattern, const Node& condition, Mask& variables) {
  Mask of_blocks = 0;
  Mask groups = 0;
  for (const Node& equation : level.groups) {
    groups |= free_in(equation.parts[0]);
    of_blocks |= free_in(equation.parts[1]) & ~parameters_;
  }
  Node each{Kind::all};
  Node rest{Kind::all};
  Mask misplaced = free_in(pattern) & of_blocks;
  for (const Node& conjunct : flattened(condition, Kind::all)) {
    const Mask used = free_in(conjunct);
    ((used & of_blocks) != 0 ? each : rest).parts.push_back(conjunct);
    misplaced |= (used & groups) != 0 ? used & of_blocks : 0;
  }
  if (misplaced != 0) {
    in_.fail(first_tokens_[first_of(misplaced)],
             definition_.variables[first_of(misplaced)].name +
                 " takes a new value in each block, so outside of `(…)...` it can stand only in a condition "
                 "on one block");
  }
  Node blocks = bound(of_blocks, each);
  blocks.kind = Kind::blocks;
  blocks.parts.insert(blocks.parts.end(), level.groups.begin(), level.groups.end());
  rest.parts.push_back(std::move(blocks));
  variables = (variables & ~of_blocks) | groups;
  return rest;
}

Node Binding::closed(const Level& level, const Node& pattern, const Node& condition,
                     const std::optional<Node>& last) {
  Mask affirmed = affirmed_in(condition);
  for (const Node& equation : level.groups) {
    affirmed |= ((affirmed | free_in(pattern)) & free_in(equation.parts[0])) != 0 ? free_in(equation) : 0;
  }
  if (const Mask denied = level.implied & ~affirmed; denied != 0) {
    in_.fail(first_tokens_[first_of(denied)],
             fmt::format(
                 "{0} occurs only under a negation, which can be read in two ways; write `not some {0}: …` "
                 "if no {0} may do it, or `some {0}: not …` if one that does not is enough",
                 definition_.variables[first_of(denied)].name));
  }
  for (Mask rest = level.inner; rest != 0; rest &= rest - 1) {
    if (among(level.implied, definition_.variables[first_of(rest)].name)) {
      refuse_two_readings(first_of(rest));
    }
  }
  Mask variables = level.named | level.implied;
  Node body = level.groups.empty() ? of_parts(Kind::all, condition)
                                   : with_blocks(level, pattern, condition, variables);
  if (last) {
    body.parts.push_back(*last);
  }
  return variables == 0 && !last ? condition : bound(variables, node(Kind::all, flattened(body, Kind::all)));
}

Node Binding::close_braces(const Token& start, const Node& pattern, const Node& condition) {
  const Level level = std::move(levels_.back());
  levels_.pop_back();
  braces().inner |= level.inner | level.implied;
  const Node result = word_at(add({"", start.offset}, Type::word));
  return node(Kind::builder, {node(Kind::sequence, {result}),
                              closed(level, pattern, condition, node(Kind::same, {result, pattern}))});
}

Node Binding::bind(const Token& name, Type type) {
  if (among(parameters_ | levels_.back().named, name.text)) {
    in_.fail(name, name.text + " is a parameter, or is bound here already");
  }
  const std::size_t variable = add(name, type);
  levels_.back().named |= bit_of(variable);
  return type == Type::number ? number_at(variable) : word_at(variable);
}

Node Binding::close_quantifier(const Node& body) {
  const Mask variables = levels_.back().named;
  levels_.pop_back();
  return bound(variables, body);
}

Node Binding::close_body(const Node& condition) {
  for (Mask rest = levels_[0].inner; rest != 0; rest &= rest - 1) {
    if (among(parameters_, definition_.variables[first_of(rest)].name)) {
      refuse_two_readings(first_of(rest));
    }
  }
  is_body_closed_ = true;
  return closed(std::exchange(levels_[0], {}), {}, condition, std::nullopt);
}

void Binding::finish() const {
  for (const auto& [token, place] : must_be_symbols_) {
    const Variable& variable = definition_.variables[place];
    if (variable.type != Type::symbol && !variable.is_symbol) {
      in_.fail(
          token,
          fmt::format(
              "one symbol is needed here, and {0} is a word; write '{0}' for that letter, or add `{0} in Σ`",
              variable.name));
    }
  }
}

}  // namespace kleenecheck::detail
// NOLINTEND(misc-no-recursion)

// From the lines of a rules file to a Construction.
#include <fmt/format.h>

#include <algorithm>

#include <kleenecheck/model/base/base.hpp>
#include <kleenecheck/model/operations/operations.hpp>
#include <kleenecheck/model/rules/line.hpp>

// NOLINTBEGIN(misc-no-recursion): the nesting is limited.
namespace kleenecheck::detail::rules {
namespace {

constexpr std::size_t most_operands = 4;
constexpr std::size_t most_parameters = 4;
constexpr std::size_t most_places = 6;
constexpr std::size_t most_kinds = 40;
constexpr std::size_t most_lines = 400;
constexpr std::size_t deepest_rule = 30;
constexpr std::size_t largest_language = 200;

template <typename Named>
std::size_t place_by_name(const std::vector<Named>& list, const std::string& name) {
  return static_cast<std::size_t>(
      std::ranges::find_if(list, [&](const Named& entry) { return entry.name == name; }) - list.begin());
}

template <typename Named>
std::string names_of(const std::vector<Named>& list) {
  std::vector<std::string> names(list.size());
  std::transform(list.begin(), list.end(), names.begin(), std::mem_fn(&Named::name));
  return names.empty() ? "none" : join(names, ", ");
}

using Type = Construction::Parameter::Type;

class LineParser {
 public:
  LineParser(RuleLine& line, Construction& result, FindOperation find = {})
      : in_(line), result_(result), variables_(line, result), find_(std::move(find)) {}

  void heading() {
    in_.expect("construction", "a file starts as in `construction star(A: nfa)`");
    result_.name = in_.take_name("the construction's name").text;
    in_.expect("(");
    while (!in_.accept(")")) {
      if (!result_.operands.empty() || !result_.parameters.empty()) {
        in_.expect(",");
      }
      operand_or_parameter();
    }
    in_.expect("", "the result's shape has a line of its own, as in `promise dfa`");
  }

  void states() {
    do {
      Construction::Kind kind{fresh_name("a kind of state", result_.kinds.size() < most_kinds).text, {}};
      for (bool has_more = in_.accept("("); has_more;
           has_more = in_.accept(",") || (in_.expect(")"), false)) {
        if (kind.places.size() == most_places) {
          in_.fail(in_.peek(), fmt::format("a kind of state has at most {} places", most_places));
        }
        kind.places.push_back(place());
      }
      result_.kinds.push_back(std::move(kind));
    } while (in_.accept(","));
    in_.expect("");
  }

  void claim() {
    const RuleToken& start = in_.peek();
    result_.claim_line = {in_.origin().line, in_.whole()};
    if (start.text == "minimize" || start.text == "reduce") {
      in_.fail(
          start,
          fmt::format("that a result is small cannot be proved here; for its language alone, leave out {}",
                      start.text));
    }
    // The outermost operation promises what it promises everywhere else.
    const Operation* row = in_.peek(1).text == "(" ? find_(start.text) : nullptr;
    const std::map<Operation::Promise, Promise> promised = {
        {Operation::Promise::deterministic, Promise::deterministic},
        {Operation::Promise::no_epsilon, Promise::no_epsilon},
        {Operation::Promise::complete, Promise::complete},
        {Operation::Promise::trimmed, Promise::trimmed}};
    if (row != nullptr && promised.contains(row->promise)) {
      add_promise(promised.at(row->promise));
    }
    try {
      Tree expression = language(false);
      in_.expect("");
      result_.expression = std::move(expression);
    } catch (const InputError&) {
      // The parser of definitions reads it, or says what is wrong.
    }
  }

  void promises() {
    do {
      const bool is_dfa = in_.peek().text == "dfa";
      bool is_known = is_dfa;
      for (const Promise promise :
           {Promise::no_epsilon, Promise::deterministic, Promise::complete, Promise::trimmed}) {
        if (in_.peek().text == name(promise) || (is_dfa && promise != Promise::trimmed)) {
          add_promise(promise);
          is_known = true;
        }
      }
      if (!is_known) {
        in_.fail_expecting("dfa, deterministic, complete, no_epsilon or trimmed");
      }
      in_.take();
    } while (in_.accept(","));
    in_.expect("");
  }

  void rule(Rule::Says says) {
    Rule rule{says, {state()}, {}, in_.origin()};
    if (says == Rule::Says::edge) {
      rule.head.push_back(term({Sort::Of::label}));
      rule.head.push_back(state());
    }
    if (in_.accept("if")) {
      rule.condition = condition();
      in_.expect("", "conditions are joined by `and` and `or`");
    }
    in_.expect("", "a condition comes after `if`");
    std::vector<Tree*> roots = {&rule.condition};
    std::transform(rule.head.begin(), rule.head.end(), std::back_inserter(roots),
                   [](Tree& part) { return &part; });
    variables_.settle(roots);
    refuse_variables_only_in_braces(rule);
    result_.rules.push_back(std::move(rule));
  }

  void shape() {
    in_.expect("shape");
    result_.name = in_.take_name("the shape's name").text;
    in_.expect("(", "a shape is written as in `shape has_loop(A) = some p, x: A.edge(p, x, p)`");
    result_.operands.push_back({in_.take_name("an automaton's name").text});
    in_.expect(")", "a shape is about one automaton");
    in_.expect("=");
    result_.kinds.push_back({"", {}});
    Rule rule{Rule::Says::initial, {tree(Form::state, {})}, condition(), in_.origin()};
    in_.expect("", "conditions are joined by `and` and `or`");
    variables_.settle({&rule.condition});
    for (const Tree& variable : free_variables(rule.condition)) {
      const auto denies_it = [&](const Tree* part) {
        return part->form == Form::negation &&
               std::ranges::count(free_variables(*part), variable.index, &Tree::index) > 0;
      };
      if (std::ranges::any_of(nodes_in(rule.condition), denies_it)) {
        in_.fail(variables_.first_token_of(variable),
                 fmt::format("{0} occurs under a negation, and nothing binds it; write `all {0}:` or `some "
                             "{0}:` before it",
                             variable.name));
      }
    }
    result_.rules.push_back(std::move(rule));
  }

  void hint() {
    const RuleToken& start = in_.peek();
    Hint hint{state(), {}, in_.origin()};
    in_.expect("=");
    hint.language = language(true);
    in_.expect("");
    variables_.settle({&hint.state, &hint.language});
    const Trees named = free_variables(hint.state);
    if (named.size() != hint.state.parts.size() || nodes_in(hint.state).size() != named.size() + 1) {
      in_.fail(start, "a hint is about all states of its kind, so each place needs a variable of its own");
    }
    const Trees used = free_variables(tree(Form::conjunction, {hint.state, hint.language}));
    if (used.size() > named.size()) {
      in_.fail(variables_.first_token_of(used.back()),
               used.back().name + " is not in the state that the hint is about");
    }
    result_.hints.push_back(std::move(hint));
  }

 private:
  template <typename Read>
  Tree nested(const Read& read) {
    if (++depth_ > deepest_rule) {
      in_.fail(in_.peek(), fmt::format("this is nested more than {} deep", deepest_rule));
    }
    Tree result = read();
    --depth_;
    return result;
  }

  void operand_or_parameter() {
    constexpr std::array types = {"symbol", "word", "map"};
    const auto* type = std::ranges::find(types, in_.peek(2).text);
    const RuleToken& name =
        fresh_name("an operand's name", type == types.end() ? result_.operands.size() < most_operands
                                                            : result_.parameters.size() < most_parameters);
    in_.expect(":", "an operand is an nfa or a dfa, as in `A: nfa`");
    if (type != types.end()) {
      result_.parameters.push_back({name.text, static_cast<Type>(type - types.begin()),
                                    result_.operands.size() + result_.parameters.size()});
    } else if (in_.peek().text == "nfa" || in_.peek().text == "dfa") {
      result_.operands.push_back({name.text, in_.peek().text == "dfa"});
    } else {
      in_.fail_expecting("nfa, dfa, symbol, word or map");
    }
    in_.take();
  }

  const RuleToken& fresh_name(const std::string& what, bool has_room) {
    const RuleToken& name = in_.take_name(what);
    if (place_by_name(result_.operands, name.text) < result_.operands.size() ||
        place_by_name(result_.parameters, name.text) < result_.parameters.size() ||
        place_by_name(result_.kinds, name.text) < result_.kinds.size()) {
      in_.fail(name, name.text + " is declared twice");
    }
    if (!has_room) {
      in_.fail(name, fmt::format("there are at most {} automata, {} other operands and {} kinds of state",
                                 most_operands, most_parameters, most_kinds));
    }
    return name;
  }

  void add_promise(Promise promise) {
    for (const Promise implied :
         {promise == Promise::deterministic ? Promise::no_epsilon : promise, promise}) {
      if (std::find(result_.promises.begin(), result_.promises.end(), implied) == result_.promises.end()) {
        result_.promises.push_back(implied);
      }
    }
  }

  std::size_t operand() {
    const std::size_t place = place_by_name(result_.operands, in_.peek().text);
    if (place == result_.operands.size()) {
      in_.fail_expecting("an operand", "the operands are " + names_of(result_.operands));
    }
    in_.take();
    return place;
  }

  /// Unless an operand has that name.
  bool accept_alphabet() {
    const bool is_free = place_by_name(result_.operands, in_.peek().text) == result_.operands.size();
    return is_free && (in_.accept("Σ") || in_.accept("Sigma"));
  }

  Sort place() {
    if (accept_alphabet()) {
      return {};
    }
    if (in_.peek(1).text != "(" || !in_.accept("set")) {
      return {Sort::Of::state, operand()};
    }
    in_.take();
    const Sort sort{Sort::Of::set, operand()};
    in_.expect(")");
    return sort;
  }

  /// Nothing unless the name of a parameter comes next.
  std::optional<Type> next_parameter() const {
    const std::size_t place = place_by_name(result_.parameters, in_.peek().text);
    return place < result_.parameters.size() ? std::optional(result_.parameters[place].type) : std::nullopt;
  }

  Tree parameter() { return {Form::parameter, place_by_name(result_.parameters, in_.take().text)}; }

  Tree plain_term() {
    if (const std::string& text = in_.peek().text; in_.peek().is_quoted()) {
      in_.take();
      return result_.fixed(text.substr(1, text.size() - 2));
    }
    if (const std::optional<Type> type = next_parameter()) {
      if (type != Type::symbol) {
        in_.fail(in_.peek(), fmt::format("this is a word, so it takes a path, as in A.path(p, {}{}, q)",
                                         in_.peek().text, type == Type::map ? "(x)" : ""));
      }
      return parameter();
    }
    return in_.accept("eps") ? Tree{Form::epsilon}
                             : variables_.use(in_.take_name("a variable, eps or a symbol in quotes"));
  }

  /// `(p, q)`, `(p, u, q)` or `(p, h(x), q)`.
  Tree path(std::size_t of) {
    const std::string hint = "a path has two states, and between them at most a word or h(x) for a map h";
    in_.expect("(", hint);
    Tree result = tree(Form::path, {term({Sort::Of::state, of})}, of);
    in_.expect(",", hint);
    if (const std::optional<Type> type = next_parameter(); type && type != Type::symbol) {
      result.form = Form::reads;
      Tree& word = result.parts.emplace_back(parameter());
      word.parts = type == Type::map ? arguments("a map", {Sort()}) : Trees();
      in_.expect(",", hint);
    }
    if (in_.peek(1).text == ",") {
      in_.fail(in_.peek(), hint);
    }
    result.parts.push_back(term({Sort::Of::state, of}));
    in_.expect(")", hint);
    return result;
  }

  Tree term(Sort sort) {
    const RuleToken& start = in_.peek();
    if (sort.of == Sort::Of::set && in_.accept("{")) {
      return set_of(sort);
    }
    Tree result = plain_term();
    variables_.require(result, start, sort);
    return result;
  }

  /// `{q | …}`, or a list such as `{}` or `{p, q}`.
  Tree set_of(Sort sort) {
    const Sort of_members{Sort::Of::state, sort.operand};
    const bool is_list = in_.peek(1).text != "|";
    const RuleToken member = is_list ? RuleToken{"member", in_.peek().offset} : in_.take_name("a variable");
    Tree result{Form::set_of, result_.variable_count++, {variables_.bind(member)}, sort};
    variables_.require(result.parts[0], member, of_members);
    result.parts.push_back(in_.accept("|") ? condition() : Tree{Form::disjunction});
    variables_.close(1);
    for (bool has_more = is_list && in_.peek().text != "}"; has_more; has_more = in_.accept(",")) {
      result.parts[1].parts.push_back(tree(Form::equal, {result.parts[0], term(of_members)}));
    }
    in_.expect("}");
    return result;
  }

  Trees arguments(const std::string& of, const std::vector<Sort>& sorts) {
    const std::string hint = fmt::format("{} has {}", of, counted(sorts.size(), "place"));
    Trees terms;
    for (const Sort& sort : sorts) {
      in_.expect(terms.empty() ? "(" : ",", hint);
      terms.push_back(term(sort));
    }
    if (sorts.empty() && in_.peek().text == "(") {
      in_.fail(in_.peek(), hint);
    }
    if (!sorts.empty()) {
      in_.expect(")", hint);
    }
    return terms;
  }

  Tree state() {
    const std::size_t kind = place_by_name(result_.kinds, in_.peek().text);
    if (kind == result_.kinds.size()) {
      in_.fail_expecting("a state of the result",
                         "the kinds that `states` declares are " + names_of(result_.kinds));
    }
    in_.take();
    return tree(Form::state, arguments(result_.kinds[kind].name, result_.kinds[kind].places), kind);
  }

  void refuse_variables_only_in_braces(const Rule& rule) const {
    Rule outside = rule;
    for (Tree& part : outside.head) {
      std::erase_if(part.parts, [](const Tree& term) { return term.form == Form::set_of; });
    }
    const Trees named = variables_of(outside);
    for (const Tree& variable : variables_of(rule)) {
      if (std::ranges::none_of(named, [&](const Tree& other) { return other.index == variable.index; })) {
        in_.fail(variables_.first_token_of(variable),
                 fmt::format("{0} occurs only inside the braces, so there would be one set for each {0}; "
                             "write `some {0}:` before it",
                             variable.name));
      }
    }
  }

  Tree condition() {
    Trees alternatives;
    do {
      Trees conjuncts;
      do {
        conjuncts.push_back(nested([&] { return negation(); }));
      } while (in_.accept("and"));
      alternatives.push_back(all(conjuncts));
    } while (in_.accept("or"));
    return any(alternatives);
  }

  Tree negation() {
    if (in_.accept("not")) {
      return no(nested([&] { return negation(); }));
    }
    if (in_.accept("(")) {
      Tree result = condition();
      in_.expect(")");
      return result;
    }
    if (in_.peek().text == "some" || in_.peek().text == "all") {
      return quantifier();
    }
    return in_.peek(1).text == "." ? operand_condition() : comparison();
  }

  /// `some p, q: …` and `all q in S: …`. The body reaches as far as it can.
  Tree quantifier() {
    const bool is_some = in_.take().text == "some";
    Trees bound;
    Trees ranges;
    do {
      bound.push_back(variables_.bind(in_.take_name("a variable")));
      if (const RuleToken& sign = in_.peek(); in_.accept("in")) {
        if (in_.accept("Σ")) {
          variables_.require(bound.back(), sign, {});
          ranges.push_back(tree(Form::in_alphabet, {bound.back()}));
          continue;
        }
        ranges.push_back(tree(Form::member, {bound.back(), plain_term()}));
        variables_.relate(bound.back(), ranges.back().parts[1], sign);
      }
    } while (in_.accept(","));
    in_.expect(":");
    const Tree body = condition();
    variables_.close(bound.size());
    return is_some ? exists(bound, all({all(ranges), body})) : forall(bound, implies(all(ranges), body));
  }

  Tree operand_condition() {
    const std::size_t of = operand();
    in_.take();
    if (in_.accept("path")) {
      return path(of);
    }
    const Sort state{Sort::Of::state, of};
    const std::map<std::string, std::pair<Form, std::vector<Sort>>> known = {
        {"initial", {Form::initial, {state}}},      {"final", {Form::final, {state}}},
        {"edge", {Form::edge, {state, {}, state}}}, {"closure", {Form::closure, {state, state}}},
        {"reachable", {Form::reachable, {state}}},  {"live", {Form::live, {state}}}};
    const auto found = known.find(in_.peek().text);
    if (found == known.end()) {
      in_.fail_expecting("initial, final, edge, closure, path, reachable or live");
    }
    in_.take();
    return tree(found->second.first, arguments(found->first, found->second.second), of);
  }

  Tree comparison() {
    if (in_.peek(1).text == "(" && in_.peek().is_name()) {
      in_.fail(in_.peek(), "a condition speaks of an operand, as in A.final(q), or compares variables");
    }
    const RuleToken& start = in_.peek();
    const Tree left = plain_term();
    const bool is_negated = in_.peek(1).text == "in" && in_.accept("not");
    const RuleToken& sign = in_.peek();
    if (!in_.accept("=") && !in_.accept("!=") && !in_.accept("in")) {
      in_.fail_expecting("=, != or in");
    }
    if (sign.text == "in" && in_.accept("Σ")) {
      variables_.require(left, start, {});
      return is_negated ? no(tree(Form::in_alphabet, {left})) : tree(Form::in_alphabet, {left});
    }
    const Tree result = tree(sign.text == "in" ? Form::member : Form::equal, {left, plain_term()});
    variables_.relate(left, result.parts[1], sign);
    return is_negated || sign.text == "!=" ? no(result) : result;
  }

  Tree language(bool is_hint) {
    if (in_.accept("eps")) {
      return {Form::empty_word};
    }
    if (in_.peek().text == "{") {
      in_.fail(in_.peek(), "a hint cannot have braces; a claim in braces is proved without hints");
    }
    if (in_.peek(1).text == "(") {
      return nested([&] { return operation_on_languages(is_hint); });
    }
    Tree run = tree(Form::run, {{Form::initial_states}, {Form::final_states}}, operand());
    while (is_hint && in_.accept(".")) {
      const std::string& end = in_.peek().text;
      if (!in_.accept("to") && !in_.accept("from")) {
        in_.fail_expecting("to or from");
      }
      run.parts[end == "to" ? 1 : 0] = arguments(end, {{Sort::Of::state, run.index}})[0];
    }
    return run;
  }

  Tree operation_on_languages(bool is_hint) {
    const RuleToken& name = in_.take();
    const Operation* row = find_(name.text);
    const bool is_power = row == &operation(Op::power);
    if (row == nullptr || row->is_question() ||
        (row->parameter != Operation::Parameter::none && row->parameter != Operation::Parameter::alphabet &&
         row->parameter != Operation::Parameter::named && !is_power)) {
      in_.fail(name,
               fmt::format("there is no operation {} on languages; `kleenecheck build --help` lists them",
                           quote(name.text, 40)));
    }
    const std::string hint = fmt::format("{} takes {}{}", name.text, counted(row->arity, "operand"),
                                         is_power ? " and a number" : "");
    in_.take();
    Tree result = language(is_hint);
    if (is_power) {
      in_.expect(",", hint);
      result = power_of(result);
    } else if (!keeps_language(*row)) {
      result = applied(row->op, {result});
      while (result.parts.size() < row->arity) {
        in_.expect(",", hint);
        result.parts.push_back(language(is_hint));
      }
      while (entry_of(row->op).is_associative && in_.accept(",")) {
        result = applied(row->op, {result, language(is_hint)});
      }
    }
    if (nodes_in(result).size() > largest_language) {
      in_.fail(name, "written out, this expression is too large");
    }
    in_.expect(")", hint);
    return result;
  }

  Tree power_of(const Tree& base) {
    const std::string& digit = in_.peek().text;
    if (digit.size() != 1 || !is_number(digit)) {
      in_.fail_expecting("a number from 0 to 9");
    }
    Tree result = digit == "0" ? Tree{Form::empty_word} : base;
    for (char copies = '1'; copies < digit[0]; ++copies) {
      result = applied(Op::concat, {result, base});
    }
    in_.take();
    return result;
  }

  RuleLine& in_;
  Construction& result_;
  RuleVariables variables_;
  FindOperation find_;
  std::size_t depth_ = 0;
};

void parse_line(RuleLine& line, Construction& result, const FindOperation& find) {
  LineParser parser(line, result, find);
  const RuleToken& first = line.peek();
  const std::map<std::string, Rule::Says> rule_words = {{"initial", Rule::Says::initial},
                                                        {"final", Rule::Says::final},
                                                        {"edge", Rule::Says::edge},
                                                        {"drop", Rule::Says::drop}};
  if (rule_words.contains(first.text)) {
    parser.rule(rule_words.at(line.take().text));
  } else if (line.accept("reach")) {
    parser.hint();
  } else if (line.accept("promise")) {
    parser.promises();
  } else if (first.text == "construction" || (first.text == "claim" && !result.claim_line.text.empty())) {
    line.fail(first, fmt::format("a file has one {}", first.text));
  } else if (line.accept("claim")) {
    parser.claim();
  } else {
    line.fail_expecting("claim, promise, states, initial, final, edge, drop or reach",
                        "a rule cannot go on in the next line");
  }
}

}  // namespace

Construction parse_shape(std::string_view text, const std::string& file, std::size_t line) {
  RuleLine tokens(text, line, file);
  Construction result;
  LineParser(tokens, result).shape();
  restrict_labels(result);
  return result;
}

Construction parse_construction(std::string_view text, const std::string& file, const FindOperation& find) {
  std::vector<RuleLine> lines;
  for (Lines source(text); source.next();) {
    if (RuleLine line(source.text(), source.number(), file); !line.peek().text.empty()) {
      lines.push_back(std::move(line));
    }
    if (lines.size() > most_lines) {
      throw InputError(file, source.number(), fmt::format("there are more than {} rules", most_lines));
    }
  }
  if (lines.empty()) {
    throw InputError(file, 1, "the file is empty; it starts as in `construction star(A: nfa)`");
  }
  Construction result;
  LineParser(lines[0], result).heading();
  std::vector<RuleLine*> others;
  for (auto line = lines.begin() + 1; line != lines.end(); ++line) {
    if (line->accept("states")) {
      LineParser(*line, result).states();
    } else {
      others.push_back(&*line);
    }
  }
  result.claim_line.line = lines[0].origin().line;
  for (RuleLine* line : others) {
    parse_line(*line, result, find);
  }
  return result;
}

}  // namespace kleenecheck::detail::rules
// NOLINTEND(misc-no-recursion)

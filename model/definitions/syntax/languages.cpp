// Reads the languages of a definition, and calls with their arguments.
#include <fmt/format.h>

#include <kleenecheck/model/definitions/syntax/body.hpp>

// NOLINTBEGIN(misc-no-recursion): see syntax.hpp.
namespace kleenecheck::detail {
namespace {

/// Whether a definition can use its value, and give it its arguments.
bool can_be_called(const Definition& callee) {
  if (!callee.builtin) {
    return callee.sort != Definition::Sort::law;
  }
  const Operation& row = operation(*callee.builtin);
  return (gives_language(row) || row.result == Operation::Result::answer) &&
         row.parameter != Operation::Parameter::words;
}

std::string signature_text(const Definition& callee) {
  constexpr std::array types = {"", ": number", ": word", ": symbol", ": map", ": regex"};
  Word parts;
  for (const std::size_t place : callee.parameters) {
    parts.push_back(callee.variables[place].name +
                    types.at(static_cast<std::size_t>(callee.variables[place].type)));
  }
  return fmt::format("it is {}({})", callee.name, join(parts, ", "));
}

}  // namespace

bool BodyParser::at_call() const {
  return in_.peek().role == Token::Role::name && binding_.find(in_.peek().text) == nullptr &&
         in_.at({"("}, 1);
}

bool BodyParser::at_language() const {
  return at_call() || has_type(in_.peek(), Type::automaton) || has_type(in_.peek(), Type::regex) ||
         in_.at({"{", "Σ", "∅"});
}

Shared BodyParser::callee(Sort wanted) {
  const Token& name = in_.take();
  const bool wants_language = wanted == Sort::operation;
  const auto fits = [&](const Shared& any) {
    return any && can_be_called(*any) && (any->sort == Sort::operation) == wants_language;
  };
  Shared found = lookup_.find(name.text, [&](const std::string& cause) { in_.fail(name, cause); });
  if (const Shared shape = builtin_shape(name.text); !fits(found) && fits(shape)) {
    found = shape;
  }
  if (!found) {
    in_.fail(name, fmt::format("there is no {} {}{}", wants_language ? "operation" : "question or shape",
                               quote(name.text, 40), suggestion(name.text, lookup_.names())));
  }
  if (!fits(found)) {
    in_.fail(name, can_be_called(*found)
                       ? fmt::format("{} gives no {}", name.text, wants_language ? "language" : "yes or no")
                       : name.text + " cannot be used in a definition");
  }
  return found;
}

Node BodyParser::call_of(const Shared& callee, std::vector<Node> arguments) {
  const auto place = std::ranges::find(definition_.callees, callee) - definition_.callees.begin();
  if (place == std::ssize(definition_.callees)) {
    definition_.callees.push_back(callee);
  }
  return {Kind::call, place, std::move(arguments)};
}

Node BodyParser::builtin_call(std::string_view name, std::vector<Node> arguments) {
  return call_of(builtin_scope()->find(name), std::move(arguments));
}

Node BodyParser::argument(const Definition& callee, Type type) {
  const Token& start = in_.peek();
  if (type == Type::automaton) {
    Node operand = language();
    if (callee.reads_shape && operand.kind != Kind::operand) {
      in_.fail(
          start,
          callee.name +
              " is about states and edges, which only a parameter has; the shape of a result is a `promise`");
    }
    return operand;
  }
  if (type == Type::number) {
    return term();
  }
  if (type == Type::map || type == Type::regex) {
    if (!is_variable()) {
      in_.fail_expecting("the name of a parameter", signature_text(callee));
    }
    return {Kind::operand, static_cast<std::int64_t>(binding_.use(in_.take(), type))};
  }
  if (type == Type::word) {
    return nonempty_pattern();
  }
  Node symbol = is_variable() || start.role == Token::Role::quoted ? subscript() : Node();
  if (symbol.parts.empty()) {
    in_.fail_expecting("a symbol", signature_text(callee));
  }
  return symbol;
}

Node BodyParser::call(Sort wanted) {
  const Shared found = callee(wanted);
  const std::string hint = signature_text(*found);
  const bool takes_more = found->builtin && entry_of(*found->builtin).is_associative;
  in_.expect("(", hint);
  std::vector<Node> arguments;
  Word texts;
  while (arguments.size() < found->parameters.size() || (takes_more && in_.at({","}))) {
    if (!arguments.empty()) {
      in_.expect(",", hint);
    }
    const Token& start = in_.peek();
    const Type type = takes_more ? Type::automaton : found->parameter(arguments.size()).type;
    arguments.push_back(nested([&] { return argument(*found, type); }));
    texts.push_back(in_.text_since(start));
  }
  in_.expect(")", hint);
  definition_.sides = texts;
  return call_of(found, std::move(arguments));
}

// `{'a', 'b'}` or `{u}`.
Node BodyParser::finite_set(const Token& start) {
  std::vector<Node> members;
  do {
    for (std::size_t ahead = 0; !in_.at({",", "}", end_token}, ahead); ++ahead) {
      if (is_variable(ahead) && binding_.find(in_.peek(ahead).text) == nullptr) {
        in_.fail(in_.peek(ahead),
                 fmt::format("a fixed symbol is quoted, as in '{}'; a parameter is declared in the heading",
                             in_.peek(ahead).text));
      }
    }
    const Node word = nonempty_pattern();
    binding_.open_braces();
    members.push_back(binding_.close_braces(start, word, {Kind::all}));
  } while (in_.accept(","));
  in_.expect("}", pattern_hint());
  return members.size() == 1 ? members[0] : builtin_call("union", members);
}

Node BodyParser::braces(const Token& start) {
  std::size_t end = 0;
  while (!in_.at({",", "}", "|", ":", end_token}, end) && !in_.at_keyword("in", end)) {
    end = in_.at({"(", "{"}, end) ? after_brackets(end) : end + 1;
  }
  if (in_.at({","}, end) || (end == 1 && in_.at({"}"}, end))) {
    return finite_set(start);
  }
  binding_.open_braces();
  const Node pattern = nonempty_pattern();
  binding_.end_pattern(pattern);
  Node all{Kind::all};
  if (in_.accept_keyword("in")) {
    all.parts.push_back(node(Kind::member, {pattern, language()}));
  }
  const bool has_condition = in_.accept("|") || in_.accept(":");
  if (has_condition) {
    all.parts.push_back(condition());
  }
  in_.expect("}", has_condition && pattern_hint().empty() ? "conditions are joined by a comma, `and` or `or`"
                                                          : pattern_hint());
  return binding_.close_braces(start, pattern, all);
}

Node BodyParser::plain_language() {
  const Token& start = in_.peek();
  if (at_call()) {
    return call(Sort::operation);
  }
  if (has_type(start, Type::automaton) || has_type(start, Type::regex)) {
    const bool is_regex = has_type(start, Type::regex);
    const Node parameter{Kind::operand, static_cast<std::int64_t>(binding_.use(
                                            in_.take(), is_regex ? Type::regex : Type::automaton))};
    return is_regex ? builtin_call("from_regex", {parameter}) : parameter;
  }
  if (in_.accept("Σ")) {
    return {Kind::alphabet};
  }
  const bool is_empty_set = in_.at({"∅"}) || (in_.at({"{"}) && in_.at({"}"}, 1));
  if (is_empty_set || in_.at({empty_word_token})) {
    in_.place += in_.at({"{"}) ? 2U : 1U;
    binding_.open_braces();
    return binding_.close_braces(start, {}, {is_empty_set ? Kind::any : Kind::all});
  }
  if (!in_.accept("{")) {
    in_.fail_expecting("a language",
                       "that is a parameter, an operation, Σ, eps, {} or { PATTERN | CONDITION }");
  }
  return nested([&] { return braces(start); });
}

Node BodyParser::language() {
  Node result = plain_language();
  const bool is_raised = in_.accept("^");
  if (accept_raised("*")) {
    return builtin_call("star", {result});
  }
  if ((is_raised || !in_.peek().follows_blank) && accept_raised("+")) {
    return builtin_call("plus", {result});
  }
  if (is_raised && accept_raised("R")) {
    return builtin_call("reverse", {result});
  }
  if (is_raised) {
    const Node times = exponent();
    return builtin_call("power", {result, times});
  }
  return result;
}

}  // namespace kleenecheck::detail
// NOLINTEND(misc-no-recursion)

#include <kleenecheck/model/definitions/syntax/body.hpp>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <set>

// NOLINTBEGIN(misc-no-recursion): see syntax.hpp.
namespace kleenecheck::detail {
namespace {

bool is_capital(const std::string& name) { return !name.empty() && name[0] >= 'A' && name[0] <= 'Z'; }

}  // namespace

Token BodyParser::take_name(const std::string& what) {
  Token name = in_.peek();
  name.text = in_.next_name();
  if (name.text.empty()) {
    in_.fail_expecting(what);
  }
  in_.place += name.role == Token::Role::name ? 1 : character_count(name.text);
  return name;
}

void BodyParser::parameters() {
  constexpr std::array<std::string_view, 5> types = {"automaton", "number", "word", "symbol", "map"};
  for (bool is_first = true; !in_.accept(")"); is_first = false) {
    if (!is_first && !in_.accept(",")) {
      in_.fail_expecting("`,` or `)`");
    }
    const Token name = take_name("a parameter");
    if (role_of(name, false) == Token::Role::keyword) {
      in_.fail(name, name.text + " is a word of the notation, so a parameter needs another name");
    }
    const bool has_type = in_.accept(":");
    const Token type = has_type ? take_name("number, word, symbol or map") : name;
    const auto* found = has_type && type.text != "nfa" ? std::ranges::find(types, type.text) : types.begin();
    if (found == types.end()) {
      in_.fail(type, "expected number, word, symbol or map; an automaton is a capital letter alone");
    }
    if (!has_type && !is_capital(name.text)) {
      in_.fail(
          name,
          fmt::format("an automaton has a capital letter, and any other parameter a type, as in `{}: word`",
                      name.text));
    }
    binding_.add_parameter(name, static_cast<Type>(found - types.begin()));
  }
}

// The automata of a law, in the order of the alphabet.
void BodyParser::add_capitals() {
  std::map<std::string, Token> capitals;
  for (std::size_t ahead = 1; !in_.at({end_token}, ahead); ++ahead) {
    const Token& token = in_.peek(ahead);
    const bool is_raised =
        in_.at({"^"}, ahead - 1) || (ahead > 1 && in_.at({"^"}, ahead - 2) && in_.at({"(", "{"}, ahead - 1));
    if (token.text.size() == 1 && is_capital(token.text) && !is_raised &&
        binding_.find(token.text) == nullptr) {
      capitals.emplace(token.text, token);
    }
  }
  for (const auto& [name, token] : capitals) {
    binding_.add_parameter(token, Type::automaton);
  }
}

Token::Role BodyParser::role_of(const Token& run, bool is_called) const {
  static const std::set<std::string_view> keywords = {"and", "or",   "not", "in",    "is",     "are",
                                                      "odd", "even", "mod", "if",    "then",   "some",
                                                      "all", "rev",  "len", "count", "promise"};
  const std::string& text = run.text;
  if (keywords.contains(text)) {
    return Token::Role::keyword;
  }
  if (is_called && text.size() == 3 && lower_case(text).starts_with("n_")) {
    return Token::Role::plain;
  }
  // Up to three letters are variables in a row, as in xyz.
  const bool is_numbered = is_number(text.substr(text[1] == '_' ? 2 : 1));
  const bool is_name = binding_.find(text) != nullptr || text == "eps" || text == "gcd" || is_numbered ||
                       character_count(text) > 3 ||
                       (is_called && !has_type({text.substr(text.size() - 1)}, Type::map));
  return is_name ? Token::Role::name : Token::Role::plain;
}

void BodyParser::promises() {
  do {
    const Token name = take_name("a shape");
    const Shared shape = lookup_.find(name.text, [&](const std::string& cause) { in_.fail(name, cause); });
    if (!shape && name.text == "dfa") {
      definition_.promises.insert(definition_.promises.end(), {"deterministic", "complete"});
      continue;
    }
    if (shape && shape->sort == Sort::shape) {
      definition_.callees.push_back(shape);
    } else if (std::ranges::count(promise_names, name.text) == 0 && !denies_a_condition(name.text)) {
      in_.fail(name,
               fmt::format(
                   "there is no shape {}; the built-in ones are {}, and no_ before a condition of a report",
                   name.text, fmt::join(promise_names, ", ")));
    }
    definition_.promises.push_back(name.text);
  } while (in_.accept(","));
}

void BodyParser::read() {
  const bool is_law = definition_.sort == Sort::law;
  if (in_.accept("(")) {
    parameters();
  } else if (!is_law) {
    in_.fail_expecting("`(`", "the parameters follow the name, as in half(A)");
  }
  in_.join_names([&](const Token& run, bool is_called) { return role_of(run, is_called); });
  if (is_law) {
    add_capitals();
  }
  in_.expect(is_law ? ":" : "=");
  const Token& start = in_.peek();
  definition_.body = definition_.sort == Sort::operation ? language() : binding_.close_body(condition());
  const Word sides = definition_.sides;
  if (in_.accept_keyword("if")) {
    definition_.guard = condition();
  }
  definition_.sides = sides;
  definition_.meaning = in_.text_since(start);
  if (definition_.sort == Sort::operation && in_.accept_keyword("promise")) {
    promises();
  }
  expect_the_end();
  binding_.finish();
  if (std::ranges::count(definition_.variables, Type::regex, &Variable::type) > 0 &&
      definition_.parameters.size() > 1) {
    in_.fail(start, "a law about a regex can have no other parameter");
  }
}

void BodyParser::read_language(const std::vector<Variable>& parameters) {
  for (const Variable& parameter : parameters) {
    binding_.add_parameter({parameter.name}, parameter.type);
  }
  in_.join_names([&](const Token& run, bool is_called) { return role_of(run, is_called); });
  const Token& start = in_.peek();
  definition_.body = language();
  definition_.meaning = in_.text_since(start);
  expect_the_end();
  binding_.finish();
}

void BodyParser::expect_the_end() {
  in_.expect(end_token, in_.at({"∪", "∩", "+", "|", "\\", "-"})
                            ? "an operation is written by its name, as in union(A, B)"
                            : "");
}

bool BodyParser::has_type(const Token& token, Type type) const {
  const Variable* variable = token.role == Token::Role::keyword ? nullptr : binding_.find(token.text);
  return variable != nullptr && variable->type == type;
}

bool BodyParser::is_variable(std::size_t ahead) const {
  return in_.peek(ahead).is_letter() && in_.peek(ahead).role != Token::Role::keyword;
}

bool BodyParser::at_item() const {
  return is_variable() || in_.peek().role == Token::Role::quoted || in_.at({"(", empty_word_token}) ||
         in_.at_call("rev");
}

Node BodyParser::base() {
  const Token& start = in_.peek();
  const Node pattern = Grammar::base();
  if (start.text != "(" && in_.at({"..."})) {
    in_.fail(in_.peek(), "a block stands in parentheses, as in (x)...");
  }
  return in_.accept("...") ? binding_.group(start, pattern) : pattern;
}

Node BodyParser::letter() {
  const Token& token = in_.take();
  if (token.role == Token::Role::quoted) {
    const std::string symbol = token.text.substr(1, token.text.size() - 2);
    const auto place = std::ranges::find(definition_.symbols, symbol) - definition_.symbols.begin();
    if (place == std::ssize(definition_.symbols)) {
      definition_.symbols.push_back(symbol);
    }
    return {Kind::symbol, place};
  }
  const bool is_new = binding_.find(token.text) == nullptr;
  if (has_type(token, Type::map) ||
      (is_new && in_.at({"("}) && !in_.peek().follows_blank && !in_.at({"..."}, after_brackets(0)) &&
       !in_.at({"^"}, after_brackets(0)))) {
    const auto map = static_cast<std::int64_t>(binding_.use(token, Type::map));
    in_.expect("(", "a map is applied as in h(w)");
    return {Kind::image, map, {group()}};
  }
  if (is_new && token.role == Token::Role::name &&
      !is_number(token.text.substr(token.text[1] == '_' ? 2 : 1))) {
    in_.fail(token, fmt::format("{} has no parameter {}; a variable is one letter, or a letter and digits",
                                definition_.name, token.text));
  }
  return word_at(binding_.use(token, Type::word));
}

Node BodyParser::factor() {
  const Token& start = in_.peek();
  Node counted = nested([&] { return nonempty_pattern(); });
  const auto is_plain = [](const Node& item) { return item.kind == Kind::symbol || item.kind == Kind::word; };
  if (!std::ranges::all_of(counted.parts, is_plain)) {
    in_.fail(start, "what is counted is a row of symbols, as in count(w, 'a')");
  }
  binding_.require_symbol(start, counted);
  return counted;
}

Node BodyParser::subscript() {
  if (in_.accept("{")) {
    Node counted = factor();
    in_.expect("}");
    return counted;
  }
  const Token& start = in_.peek();
  if (!is_variable() && start.role != Token::Role::quoted) {
    in_.fail_expecting("a symbol to count", pattern_hint());
  }
  Node counted =
      node(Kind::sequence,
           {start.role == Token::Role::quoted ? letter() : word_at(binding_.use(in_.take(), Type::symbol))});
  binding_.require_symbol(start, counted);
  return counted;
}

std::string BodyParser::pattern_hint() const {
  return in_.peek().is_symbol() && !in_.peek().is_letter()
             ? "a fixed symbol is quoted: '" + in_.peek().text + "'"
             : "";
}

void parse_body(Tokens& tokens, const Lookup& lookup, Definition& definition) {
  BodyParser(tokens, lookup, definition).read();
}

void parse_language(Tokens& tokens, const Lookup& lookup, const std::vector<Variable>& parameters,
                    Definition& definition) {
  BodyParser(tokens, lookup, definition).read_language(parameters);
}

}  // namespace kleenecheck::detail
// NOLINTEND(misc-no-recursion)

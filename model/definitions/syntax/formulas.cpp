// The conditions that only definitions have: memberships, quantifiers, questions and equations of languages.
#include <kleenecheck/model/definitions/syntax/body.hpp>

// NOLINTBEGIN(misc-no-recursion): see syntax.hpp.
namespace kleenecheck::detail {

std::size_t BodyParser::after_brackets(std::size_t ahead) const {
  int depth = 0;
  do {
    depth += static_cast<int>(in_.at({"(", "{"}, ahead)) - static_cast<int>(in_.at({")", "}"}, ahead));
  } while (!in_.at({end_token}, ahead++) && depth > 0);
  return ahead;
}

bool BodyParser::ends_a_term(std::size_t ahead) const {
  return in_.peek(ahead).role == Token::Role::keyword &&
         std::ranges::any_of(std::array{"and", "or", "then", "in", "not", "if", "promise"},
                             [&](const char* keyword) { return in_.at_keyword(keyword, ahead); });
}

bool BodyParser::ends_atom(std::size_t ahead) const {
  return in_.at({end_token, ",", "}", ":"}, ahead) || ends_a_term(ahead);
}

// Up to the end of the atom or the closing bar, and outside of exponents, nothing may be what only a term
// has.
bool BodyParser::has_only_patterns(std::size_t ahead, bool is_in_bars) const {
  for (int depth = 0; !ends_atom(ahead) && !(is_in_bars && in_.at({"|"}, ahead)); ++ahead) {
    depth += static_cast<int>(in_.at({"("}, ahead)) - static_cast<int>(in_.at({")"}, ahead));
    if (depth < 0) {
      break;
    }
    const Token& token = in_.peek(ahead);
    if (in_.at({"^"}, ahead) && in_.at({"|"}, ahead + 1)) {
      for (ahead += 2; !in_.at({"|", end_token}, ahead); ++ahead) {
      }
    } else if (in_.at({"^"}, ahead)) {
      ahead = after_brackets(ahead + 1) - 1;
    } else if (in_.at_call("rev", ahead)) {
      ahead += 2;
    } else if (token.is_digit() || token.role == Token::Role::keyword || has_type(token, Type::number) ||
               in_.at({"|", "<", "<=", ">", ">=", "+", "-", "*", "%", "!", "#", "_", "≡", "≢"}, ahead)) {
      return false;
    }
  }
  return true;
}

bool BodyParser::is_condition_in_parentheses() const {
  for (std::size_t ahead = 1, end = in_.at({"("}) ? after_brackets(0) : 0; ahead < end; ++ahead) {
    const bool is_call = in_.peek(ahead).role == Token::Role::name &&
                         binding_.find(in_.peek(ahead).text) == nullptr && in_.at({"("}, ahead + 1);
    if (at_comparison_sign(ahead) || is_call || in_.at({"⊆"}, ahead) ||
        (in_.peek(ahead).role == Token::Role::keyword &&
         (in_.at_keyword("is", ahead) || in_.at_keyword("in", ahead)))) {
      return true;
    }
  }
  return false;
}

// By its first use: in an exponent, or beside a sign of arithmetic, a digit, a length or another number.
bool BodyParser::is_used_as_number(const std::string& name) const {
  const auto is_exponent = [&](std::size_t ahead) {
    while (ahead > 0 && in_.peek(ahead).is_digit()) {
      --ahead;
    }
    return in_.at({"^"}, ahead);
  };
  const auto is_arithmetic = [&](std::size_t ahead) {
    return (in_.peek(ahead).is_digit() && !is_exponent(ahead)) ||
           in_.at({"<", "<=", ">", ">=", "+", "-", "*", "%", "≡"}, ahead) || in_.at_keyword("mod", ahead) ||
           in_.at_keyword("is", ahead);
  };
  const auto is_term = [&](std::size_t ahead) {
    return is_arithmetic(ahead) || in_.at({"|"}, ahead) || has_type(in_.peek(ahead), Type::number) ||
           in_.at_call("len", ahead) || in_.at_call("count", ahead);
  };
  std::size_t ahead = 0;
  while (!in_.at({":", end_token}, ahead)) {
    ++ahead;
  }
  for (++ahead; !in_.at({end_token}, ahead); ++ahead) {
    if (is_variable(ahead) && in_.peek(ahead).text == name) {
      const bool follows_term = ahead > 1 && in_.at({"=", "!="}, ahead - 1) && is_term(ahead - 2);
      return in_.at({"^"}, ahead - 1) || is_arithmetic(ahead - 1) || is_arithmetic(ahead + 1) ||
             follows_term || (in_.at({"=", "!="}, ahead + 1) && is_term(ahead + 2));
    }
  }
  return false;
}

// A comma ends a quantifier's body, unless one of its variables is still to come.
bool BodyParser::goes_on_with(const Word& bound) const {
  Word open = bound;
  bool is_binder = false;
  for (std::size_t ahead = 1, depth = 0; in_.at({","}) && !in_.at({end_token}, ahead); ++ahead) {
    if (in_.at({")", "}"}, ahead) && depth-- == 0) {
      break;
    }
    depth += in_.at({"(", "{"}, ahead) ? 1U : 0U;
    is_binder =
        (is_binder && !in_.at({":"}, ahead)) || in_.at_keyword("some", ahead) || in_.at_keyword("all", ahead);
    if (is_variable(ahead) && std::erase(open, in_.peek(ahead).text) > 0 && !is_binder) {
      return true;
    }
  }
  return false;
}

// Takes `in L`, if that follows the names.
void BodyParser::bind_in_range(const std::vector<Token>& names, Node& ranges) {
  const bool has_range = in_.accept_keyword("in");
  const bool is_natural = has_range && in_.accept("ℕ");
  const std::optional<Node> range = has_range && !is_natural ? std::optional(language()) : std::nullopt;
  for (const Token& name : names) {
    const Node variable = binding_.bind(
        name, is_natural || (!range && is_used_as_number(name.text)) ? Type::number : Type::word);
    ranges.parts.push_back(range ? of_parts(Kind::member, variable, *range) : Node{Kind::all});
  }
}

Node BodyParser::quantifier() {
  const bool is_some = in_.accept_keyword("some") || !in_.accept_keyword("all");
  binding_.open_quantifier();
  Word names;
  Node ranges{Kind::all};
  for (std::vector<Token> listed; listed.empty() ? names.empty() || in_.accept(",") : true;) {
    if (!is_variable()) {
      in_.fail_expecting("a variable");
    }
    names.push_back(listed.emplace_back(in_.take()).text);
    if (in_.accept(",")) {
      continue;
    }
    bind_in_range(std::exchange(listed, {}), ranges);
  }
  in_.expect(":");
  Node body{Kind::all};
  do {
    body.parts.push_back(disjunction());
  } while (goes_on_with(names) && in_.accept(","));
  ranges.parts.push_back(is_some ? body : Node{Kind::negation, implied_negation, {body}});
  const Node some = binding_.close_quantifier(ranges);
  return is_some ? some : Node{Kind::negation, implied_negation, {some}};
}

// `x y in A`, `x not in A`, `a, b in Σ` and `n in ℕ`.
Node BodyParser::memberships() {
  std::size_t ahead = 0;
  while (is_variable(ahead) && in_.at({","}, ahead + 1)) {
    ahead += 2;
  }
  if (in_.at_keyword("in", ahead + 1) && in_.at({"ℕ"}, ahead + 3)) {
    do {
      number(in_.take());
    } while (in_.accept(","));
    in_.place += 3;
    return {Kind::all};
  }
  std::vector<Node> patterns;
  do {
    patterns.push_back(nonempty_pattern());
  } while (in_.accept(","));
  const bool is_denied = in_.accept_keyword("not");
  if (!in_.accept_keyword("in")) {
    in_.fail_expecting("`in`, `not in`, `=` or `!=`", pattern_hint());
  }
  const Node range = language();
  Node all{Kind::all};
  for (const Node& pattern : patterns) {
    const Node member = node(Kind::member, {pattern, range});
    all.parts.push_back(is_denied ? of_parts(Kind::negation, member) : member);
  }
  return all;
}

// A question, two questions with one answer, or two languages that are compared.
Node BodyParser::about_languages() {
  const auto is_compared = [&] { return in_.at({"=", "!=", "⊆", "<="}, after_brackets(1)); };
  const Shared named =
      at_call()
          ? lookup_.find(in_.peek().text, [&](const std::string& cause) { in_.fail(in_.peek(), cause); })
          : nullptr;
  if (at_call() && (!is_compared() || (named && named->sort != Sort::operation))) {
    Node question = call(Sort::question);
    if (!in_.accept("=")) {
      return question;
    }
    const Node other = call(Sort::question);
    return node(Kind::any, {node(Kind::all, {question, other}),
                            node(Kind::negation, {node(Kind::any, {question, other})})});
  }
  const Token& first = in_.peek();
  const Node left = language();
  const std::string left_text = in_.text_since(first);
  if (!in_.at({"=", "!=", "⊆", "<="})) {
    in_.fail_expecting("`=`, `!=` or `⊆`", "a language alone is no condition");
  }
  const std::string sign = in_.take().text;
  const Token& second = in_.peek();
  const Node right = language();
  definition_.sides = {left_text, in_.text_since(second)};
  const Node comparison =
      builtin_call(sign == "=" || sign == "!=" ? "equivalent" : "included", {left, right});
  return sign == "!=" ? of_parts(Kind::negation, comparison) : comparison;
}

Node BodyParser::atom() {
  if (in_.at_keyword("some") || in_.at_keyword("all")) {
    return nested([&] { return quantifier(); });
  }
  if (at_language()) {
    return about_languages();
  }
  std::size_t sign = 0;
  while (!ends_atom(sign) && !at_comparison_sign(sign)) {
    ++sign;
  }
  std::size_t end = sign;
  while (in_.at({","}, end) && is_variable(end + 1) && (sign == 1 || has_only_patterns(0, false))) {
    end += 2;
  }
  if (in_.at_keyword("in", end) || in_.at_keyword("not", end)) {
    return memberships();
  }
  if (in_.at({","}, sign) || !has_only_patterns(0, false)) {
    return comparisons();
  }
  return in_.at({"=", "!="}, sign) ? word_comparison() : memberships();
}

}  // namespace kleenecheck::detail
// NOLINTEND(misc-no-recursion)

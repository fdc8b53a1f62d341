// Reads comparisons, and the connectives between them.
#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include <kleenecheck/model/notation/grammar.hpp>

// NOLINTBEGIN(misc-no-recursion): the number of tokens is limited, and so is the nesting.
namespace kleenecheck::detail {

bool Grammar::at_connective() const {
  return in_.at_keyword("and") || in_.at_keyword("or") || in_.at_keyword("then");
}

bool Grammar::at_comparison_sign(std::size_t ahead) const {
  return in_.at({"=", "!=", "<", "<=", ">", ">=", "≡", "≢"}, ahead);
}

bool Grammar::is_condition_in_parentheses() const {
  int depth = 0;
  for (std::size_t ahead = 0; (ahead == 0 || depth > 0) && !in_.at({end_token}, ahead); ++ahead) {
    depth += static_cast<int>(in_.at({"("}, ahead)) - static_cast<int>(in_.at({")"}, ahead));
    if (depth > 0 &&
        (at_comparison_sign(ahead) || in_.at_keyword("is", ahead) || in_.at_keyword("in", ahead))) {
      return true;
    }
  }
  return false;
}

Node Grammar::condition() {
  is_in_condition_ = true;
  Node result{Kind::all};
  do {
    result.parts.push_back(disjunction());
  } while (in_.accept(",") && (in_.accept_keyword("and") || !in_.at({end_token})));
  return result;
}

Node Grammar::disjunction() {
  const std::size_t earlier = declared_.size();
  Node result{Kind::any};
  do {
    Node& conjunction = result.parts.emplace_back(Node{Kind::all});
    do {
      conjunction.parts.push_back(negation());
    } while (in_.accept_keyword("and"));
  } while (in_.accept_keyword("or"));
  if (result.parts.size() == 1) {
    return result.parts[0];
  }
  refuse_declarations_after(earlier);
  return result;
}

void Grammar::refuse_declarations_after(std::size_t earlier) const {
  if (declared_.size() > earlier) {
    in_.fail(declared_[earlier],
             "a declaration cannot stand under `or`, `not` or `if`; part it from the rest by a comma");
  }
}

Node Grammar::negation() {
  const std::size_t earlier = declared_.size();
  if (in_.accept_keyword("if")) {
    const Node premise = nested([&] { return disjunction(); });
    in_.accept(",");
    if (!in_.accept_keyword("then")) {
      in_.fail_expecting("then");
    }
    Node result = node(Kind::any, {node(Kind::negation, {premise}), nested([&] { return disjunction(); })});
    refuse_declarations_after(earlier);
    return result;
  }
  if (in_.accept_keyword("not")) {
    Node result = node(Kind::negation, {nested([&] { return negation(); })});
    refuse_declarations_after(earlier);
    return result;
  }
  if (is_condition_in_parentheses()) {
    in_.take();
    Node result = nested([&] { return condition(); });
    in_.expect(")");
    return result;
  }
  return atom();
}

Node Grammar::word_comparison() {
  Node result{Kind::all};
  Node left = nonempty_pattern();
  if (!in_.at({"=", "!="})) {
    in_.fail_expecting("= or !=", "a word is declared as in `w in {a,b}*`, and its length is len(w)");
  }
  while (in_.at({"=", "!="})) {
    const Kind kind = in_.take().text == "=" ? Kind::same : Kind::different;
    const Node right = nonempty_pattern();
    result.parts.push_back(node(kind, {std::exchange(left, right), right}));
  }
  return result;
}

Node Grammar::compared(std::string_view sign, const Node& left, const Node& right) {
  if (sign == "=" || sign == "!=") {
    return node(sign == "=" ? Kind::equal : Kind::unequal, {left, right});
  }
  const Kind kind = sign.size() == 1 ? Kind::less : Kind::at_most;
  return sign[0] == '<' ? node(kind, {left, right}) : node(kind, {right, left});
}

// Whether `, j, k` comes next, and then no more of the comparison.
bool Grammar::at_trailing_names() const {
  std::size_t ahead = 0;
  while (in_.at({","}, ahead) && in_.peek(ahead + 1).is_letter()) {
    ahead += 2;
  }
  return ahead > 0 && in_.at({"}", ")"}, ahead);
}

// `(mod 3)` after a comparison for equality makes it one of remainders.
Node Grammar::comparison(const Token& sign, const Node& left, const Node& right,
                         const std::optional<Node>& modulus) const {
  const bool is_negated = sign.text == "!=" || sign.text == "≢";
  if (modulus && (sign.text == "=" || sign.text == "≡" || is_negated)) {
    const Node remainder = node(Kind::modulo, {node(Kind::subtract, {left, right}), *modulus});
    return compared(is_negated ? "!=" : "=", remainder, constant(0));
  }
  if (modulus || sign.text == "≡" || sign.text == "≢") {
    in_.fail(sign, "a congruence is written as in n ≡ 1 (mod 3), or n % 3 = 1");
  }
  return compared(sign.text, left, right);
}

// `i, j >= 0`, `0 <= i < j`, `1 <= i, j` and `n is even`.
Node Grammar::comparisons() {
  std::vector<Node> lefts = {term()};
  while (in_.accept(",")) {
    lefts.push_back(term());
  }
  if (!at_comparison_sign()) {
    return parity(lefts);
  }
  Node result{Kind::all};
  while (at_comparison_sign()) {
    const Token& sign = in_.take();
    const bool is_left_reduced = std::exchange(has_seen_mod_, false) || lefts.back().kind == Kind::modulo;
    std::vector<Node> rights = {term()};
    if (std::exchange(has_seen_mod_, false) && !is_left_reduced) {
      in_.warn(warn_, sign,
               "only the term before `mod` is reduced; a congruence is written as in n = m (mod 3)");
    }
    while (at_trailing_names() && in_.accept(",")) {
      rights.push_back(term());
    }
    const std::optional<Node> modulus = congruence();
    for (const Node& left : lefts) {
      for (const Node& right : rights) {
        result.parts.push_back(comparison(sign, left, right, modulus));
      }
    }
    warn_of_a_likely_slip(sign, lefts.back(), rights.back(), result.parts.size() == 1);
    lefts = rights;
  }
  return result;
}

std::optional<Node> Grammar::congruence() {
  if (!at_congruence()) {
    return std::nullopt;
  }
  in_.place += std::string_view("(mod").size();
  return enclosed_term(")");
}

bool Grammar::at_congruence() const { return in_.at({"("}) && in_.at_keyword("mod", 1); }

void Grammar::warn_of_a_likely_slip(const Token& sign, const Node& left, const Node& right,
                                    bool is_first) const {
  if (is_first && sign.text[0] == '<' && left.kind == Kind::constant && right.kind == Kind::number &&
      in_.at({","}) && in_.peek(1).is_letter() && in_.at({"<", "<="}, 2)) {
    in_.warn(warn_, in_.peek(), "this comma means `and`, so each of the two names has only one bound");
  }
}

Node Grammar::parity(const std::vector<Node>& terms) {
  in_.accept_keyword("is") || in_.accept_keyword("are");
  if (in_.accept_keyword("prime")) {
    Node result{Kind::all};
    std::ranges::transform(terms, std::back_inserter(result.parts), [](const Node& term) {
      return compared("=", node(Kind::call, {term}), constant(1));
    });
    return result;
  }
  const bool is_odd = in_.accept_keyword("odd");
  if (!is_odd && !in_.accept_keyword("even")) {
    in_.fail_expecting("a comparison", "the signs are = != < <= > >=, and `is even`, `is odd`, `is prime`");
  }
  Node result{Kind::all};
  for (const Node& term : terms) {
    result.parts.push_back(compared("=", node(Kind::modulo, {term, constant(2)}), constant(is_odd ? 1 : 0)));
  }
  return result;
}

}  // namespace kleenecheck::detail
// NOLINTEND(misc-no-recursion)

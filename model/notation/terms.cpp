// Reads terms.
#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include <kleenecheck/model/notation/grammar.hpp>

// NOLINTBEGIN(misc-no-recursion): the number of tokens is limited, and so is the nesting.
namespace kleenecheck::detail {
namespace {

constexpr std::int64_t largest_constant = 1'000'000'000;

}  // namespace

Node Grammar::numeral() {
  const Token& start = in_.peek();
  std::int64_t value = 0;
  do {
    value = 10 * value + (in_.take().text[0] - '0');
    if (value > largest_constant) {
      in_.fail(start, "a constant may be at most 1,000,000,000");
    }
  } while (in_.peek().is_digit() && !in_.peek().follows_blank);
  return constant(value);
}

Node Grammar::term() {
  Node result = in_.accept("-") ? of_parts(Kind::subtract, constant(0), product()) : product();
  while (in_.at({"+", "-"})) {
    const Token& sign = in_.take();
    const bool is_enclosed = in_.at({"("});
    const Node next = product();
    const auto is_remainder = [](const Node* part) { return part->kind == Kind::modulo; };
    // On the right of a comparison, that is warned of as a congruence.
    const bool is_on_the_left = at_comparison_sign() || in_.at_keyword("is");
    if (is_remainder(&next) && !is_enclosed && is_on_the_left &&
        std::ranges::none_of(nodes_of(result), is_remainder)) {
      in_.warn(
          warn_, sign,
          fmt::format("only the term after this {0} is reduced; for all of it, write as in (i {0} j) mod 3",
                      sign.text));
    }
    result = node(sign.text == "+" ? Kind::add : Kind::subtract, {result, next});
  }
  return result;
}

Node Grammar::product() {
  bool follows_number = in_.peek().is_digit();
  Node result = power();
  for (;;) {
    has_seen_mod_ = has_seen_mod_ || in_.at_keyword("mod");
    const bool is_modulo = in_.accept("%") || in_.accept_keyword("mod");
    const bool drops_star = follows_number && !at_connective() && !at_congruence() && !in_.at_keyword("is") &&
                            (in_.peek().is_letter() || in_.at({"(", "#"}) || (in_.at({"|"}) && !is_in_bars_));
    if (!is_modulo && !drops_star && !in_.accept("*")) {
      break;
    }
    follows_number = in_.peek().is_digit() && !is_modulo;
    result = node(is_modulo ? Kind::modulo : Kind::multiply, {result, power()});
  }
  if (in_.at({"/", "÷"})) {
    in_.fail(in_.peek(), "there is no division; for k = n/2 write 2k = n");
  }
  return result;
}

Node Grammar::power() {
  Node result = primary();
  if (in_.accept("!")) {
    result = node(Kind::factorial, {result});
  }
  return in_.accept("^") ? of_parts(Kind::power, result, nested([&] { return power(); })) : result;
}

Node Grammar::enclosed_term(std::string_view closing) {
  const bool was_in_bars = std::exchange(is_in_bars_, closing == "|");
  Node result = nested([&] { return term(); });
  is_in_bars_ = was_in_bars;
  in_.expect(closing,
             in_.peek().is_letter() || in_.at({"("}) ? "a product of names needs its *, as in n*m" : "");
  return result;
}

Node Grammar::primary() {
  if (in_.peek().is_digit()) {
    return numeral();
  }
  if (in_.at({"(", "{"})) {
    return enclosed_term(in_.take().text == "(" ? ")" : "}");
  }
  if (in_.accept("|")) {
    return between_bars();
  }
  if (in_.at({"#"}) || (in_.at({"n", "N"}) && in_.at({"_"}, 1))) {
    in_.take();
    in_.accept("_");
    const Node factor = subscript();
    in_.expect("(");
    return node(Kind::count, {measured(")"), factor});
  }
  if (in_.accept_call("gcd")) {
    const Node first = enclosed_term(",");
    return of_parts(Kind::call, first, enclosed_term(")"));
  }
  if (in_.accept_call("len")) {
    return node(Kind::length, {measured(")")});
  }
  if (in_.accept_call("count")) {
    Node result = node(Kind::count, {measured(","), factor()});
    in_.expect(")", "what is counted is a row of symbols, as in count(w,ab)");
    return result;
  }
  if (!in_.peek().is_letter() || at_connective() || (in_.peek(1).is_letter() && !in_.peek(1).follows_blank)) {
    in_.fail_expecting("a term",
                       "names are single letters, a product of names needs its *, and the functions "
                       "are len, count and rev");
  }
  return number(in_.take());
}

Node Grammar::between_bars() {
  if (!is_pattern_ahead(0)) {
    return node(Kind::absolute, {enclosed_term("|")});
  }
  const Node word = measured("|");
  return in_.accept("_") ? of_parts(Kind::count, word, subscript()) : of_parts(Kind::length, word);
}

// A pattern with a word in it.
Node Grammar::measured(std::string_view closing) {
  const Token& start = in_.peek();
  Node result = nested([&] { return nonempty_pattern(); });
  if (start.is_letter() && fixed_word(result)) {
    in_.fail(start, fmt::format("{0} is not declared as a word; add `{0} in {{a,b}}*`", start.text));
  }
  in_.expect(closing, closing == "," ? "count takes a word and a factor, as in count(w,ab)" : "");
  return result;
}

}  // namespace kleenecheck::detail
// NOLINTEND(misc-no-recursion)

// Reads patterns.
#include <fmt/format.h>

#include <utility>

#include <kleenecheck/model/notation/grammar.hpp>

// NOLINTBEGIN(misc-no-recursion): the number of tokens is limited, and so is the nesting.
namespace kleenecheck::detail {

std::string Grammar::pattern_hint() const {
  if (in_.at({"*"})) {
    return "for any number of a's write a^n, and for a product a^(n*m)";
  }
  if (in_.at({"+", "-", "%", "!"})) {
    return "a longer exponent needs parentheses, as in a^(n+1)";
  }
  return in_.at({",", ";", "/"}) ? "the condition comes after | or :"
                                 : "symbols are letters, digits, # and $";
}

Node Grammar::nonempty_pattern() {
  const std::size_t start = in_.place;
  Node result = pattern();
  if (in_.place == start) {
    in_.fail_expecting("a pattern", "the empty word is ε");
  }
  return result;
}

Node Grammar::pattern() {
  Node result;
  while (at_item()) {
    result.parts.push_back(item());
  }
  return result;
}

Node Grammar::group() {
  Node result = nested([&] { return pattern(); });
  in_.expect(")", pattern_hint());
  return result;
}

Node Grammar::reversal(const Token& start, Node pattern) const {
  if (start.is_letter() && fixed_word(pattern).value_or("").size() == 1) {
    in_.fail(start, "this reverses a single symbol; a word has to be declared, as in `w in {a,b}*`");
  }
  return mirrored(std::move(pattern));
}

Node Grammar::base() {
  const Token& start = in_.peek();
  if (in_.accept_call("rev")) {
    return reversal(start, group());
  }
  if (in_.accept("(")) {
    return group();
  }
  return in_.accept(empty_word_token) ? Node() : letter();
}

Node Grammar::item() {
  const Token& start = in_.peek();
  Node result = base();
  if (!in_.accept("^")) {
    return result;
  }
  result =
      accept_raised("R") ? reversal(start, std::move(result)) : of_parts(Kind::repeat, result, exponent());
  if (in_.at({"^"})) {
    in_.fail(in_.peek(), "two exponents in a row; use parentheses or a blank: a^(2^n), (a^2)^n, 0^2 1^n");
  }
  return result;
}

// Takes `text`, `(text)` or `{text}`.
bool Grammar::accept_raised(std::string_view text) {
  const bool is_enclosed = in_.at({"(", "{"}) && in_.at({text}, 1) && in_.at({")", "}"}, 2);
  in_.place += is_enclosed ? 3 : 0;
  return is_enclosed || in_.accept(text);
}

Node Grammar::exponent() {
  if (in_.at({"(", "{", "|"}) || in_.at_call("len") || in_.at_call("count")) {
    return primary();
  }
  if (in_.peek().is_letter()) {
    return number(in_.take());
  }
  if (!in_.peek().is_digit()) {
    in_.fail_expecting("an exponent", in_.at({"*", "+"}) ? "for any number of a's write a^n"
                                                         : "a longer one needs parentheses, as in a^(n-1)");
  }
  Node result = numeral();
  const Token& next = in_.peek();
  if (next.is_letter() && !next.follows_blank && !is_word(next) && !in_.at({"^"}, 1)) {
    in_.fail(next, fmt::format("write ^({0}{1}) for a product, or ^{0} {1} if {1} is a symbol", result.value,
                               next.text));
  }
  return result;
}

}  // namespace kleenecheck::detail
// NOLINTEND(misc-no-recursion)

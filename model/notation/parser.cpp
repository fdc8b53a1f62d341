// From tokens to a Description.
#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include <kleenecheck/model/notation/letter_roles.hpp>

// NOLINTBEGIN(misc-no-recursion): the number of tokens is limited, and so is the nesting.
namespace kleenecheck::detail {
namespace {

constexpr std::int64_t largest_constant = 1'000'000'000;
constexpr std::size_t deepest_nesting = 40;

/// For a branch of `?:`. If an element of a braced list throws there, g++ 12 destroys the earlier ones after
/// their scope has ended.
template <typename... Parts>
Node of_parts(Node::Kind kind, const Parts&... parts) {
  return node(kind, {parts...});
}

class DescriptionParser {
 public:
  DescriptionParser(Tokens& tokens, Names& names, Warn warn)
      : in_(tokens), names_(names), warn_(std::move(warn)) {}

  Description description() {
    in_.accept("$");
    if (in_.peek().is_letter() && in_.at({"="}, 1)) {
      in_.place += 2;
    }
    in_.expect("{", "a language is written as in { a^n b^n | n >= 0 }");
    const bool starts_declared = names_.at_declaration() && names_.is_word(in_.peek()) && !in_.at({","}, 1);
    const Token& first = in_.peek();
    Node pattern = starts_declared ? of_parts(Kind::sequence, names_.word(in_.peek())) : nonempty_pattern();
    const std::string pattern_text = starts_declared ? first.text : in_.text_since(first);
    std::vector<Node> conjuncts;
    if (starts_declared) {
      conjuncts.push_back(declaration());
    }
    if (in_.accept("|") || in_.accept(":")) {
      conjuncts.push_back(condition());
      in_.expect("}", "conditions are joined by a comma, `and` or `or`");
    } else {
      in_.expect("}", pattern_hint());
    }
    while (in_.accept("$") || in_.accept(".")) {
    }
    in_.expect(end_token, "one description has one pair of braces");
    if (suspect_ && conjuncts.empty()) {
      in_.warn(warn_, *suspect_,
               fmt::format("{0} is read as a symbol; for a word, add `| {0} in {{a,b}}*`", suspect_->text));
    }
    Description result = std::move(names_).finish(std::move(pattern), node(Kind::all, std::move(conjuncts)));
    result.pattern_text = pattern_text;
    return result;
  }

  Description family() {
    Node pattern = nonempty_pattern();
    in_.expect(end_token, pattern_hint());
    return std::move(names_).finish(std::move(pattern), {Kind::all});
  }

 private:
  template <typename Read>
  Node nested(const Read& read) {
    if (++depth_ > deepest_nesting) {
      in_.fail(in_.peek(), fmt::format("this is nested more than {} deep", deepest_nesting));
    }
    Node result = read();
    --depth_;
    return result;
  }

  std::string pattern_hint() const {
    if (in_.at({"*"})) {
      return "for any number of a's write a^n, and for a product a^(n*m)";
    }
    if (in_.at({"+", "-", "%", "!"})) {
      return "a longer exponent needs parentheses, as in a^(n+1)";
    }
    return in_.at({",", ";", "/"}) ? "the condition comes after | or :"
                                   : "symbols are letters, digits, # and $";
  }

  bool at_connective() const {
    return in_.at_keyword("and") || in_.at_keyword("or") || in_.at_keyword("then");
  }

  Node nonempty_pattern() {
    const std::size_t start = in_.place;
    Node result = pattern();
    if (in_.place == start) {
      in_.fail_expecting("a pattern", "the empty word is ε");
    }
    return result;
  }

  Node pattern() {
    Node result;
    while ((in_.peek().is_symbol() || in_.at({"(", empty_word_token})) &&
           !(is_in_condition_ && at_connective())) {
      if (!is_in_condition_ && names_.at_declaration() && names_.is_word(in_.peek())) {
        in_.fail(in_.peek(), "a declaration comes after | or :");
      }
      result.parts.push_back(item());
    }
    return result;
  }

  Node group() {
    Node result = nested([&] { return pattern(); });
    in_.expect(")", pattern_hint());
    return result;
  }

  Node reversal(const Token& start, Node pattern) const {
    if (start.is_letter() && fixed_word(pattern).value_or("").size() == 1) {
      in_.fail(start, "this reverses a single symbol; a word has to be declared, as in `w in {a,b}*`");
    }
    return mirrored(std::move(pattern));
  }

  Node base() {
    const Token& start = in_.peek();
    if (in_.accept_call("rev")) {
      return reversal(start, group());
    }
    if (in_.accept("(")) {
      return group();
    }
    in_.take();
    if (start.text == empty_word_token) {
      return {};
    }
    if (!suspect_ && !names_.is_word(start) && start.text == "w" && !in_.at({"^"})) {
      suspect_ = start;
    }
    if (names_.is_word(start)) {
      refuse_other_reversals(start);
      return names_.word(start);
    }
    if (is_in_condition_ && !names_.is_symbol(start)) {
      in_.fail(start, fmt::format("{0} is no symbol of the pattern or of a word; declare a word as in `{0} "
                                  "in {{a,b}}*`, and write rev(w) and ε",
                                  start.text));
    }
    return names_.symbol(start);
  }

  /// Read by the rules, wR would have a symbol R, and w^r would be any power of w.
  void refuse_other_reversals(const Token& word) const {
    const std::size_t ahead = in_.at({"^"}) ? (in_.at({"(", "{"}, 1) ? 2 : 1) : 0;
    const Token& mark = in_.peek(ahead);
    const bool is_suspect =
        ahead == 0
            ? mark.text == "R" && !mark.follows_blank && !names_.is_symbol(mark) && !names_.is_word(mark)
            : in_.at({"r", "T"}, ahead) && (in_.count(mark.text) == 1 || in_.at_keyword("rev", ahead));
    if (is_suspect) {
      in_.fail(mark,
               fmt::format("the reverse is written {0}^R or rev({0}); for anything else, use another letter",
                           word.text));
    }
  }

  Node item() {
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

  /// Takes `text`, `(text)` or `{text}`.
  bool accept_raised(std::string_view text) {
    const bool is_enclosed = in_.at({"(", "{"}) && in_.at({text}, 1) && in_.at({")", "}"}, 2);
    in_.place += is_enclosed ? 3 : 0;
    return is_enclosed || in_.accept(text);
  }

  Node exponent() {
    if (in_.at({"(", "{", "|"}) || in_.at_call("len") || in_.at_call("count")) {
      return primary();
    }
    if (in_.peek().is_letter()) {
      return names_.number(in_.take());
    }
    if (!in_.peek().is_digit()) {
      in_.fail_expecting("an exponent", in_.at({"*", "+"}) ? "for any number of a's write a^n"
                                                           : "a longer one needs parentheses, as in a^(n-1)");
    }
    Node result = numeral();
    const Token& next = in_.peek();
    if (next.is_letter() && !next.follows_blank && !names_.is_word(next) && !in_.at({"^"}, 1)) {
      in_.fail(next, fmt::format("write ^({0}{1}) for a product, or ^{0} {1} if {1} is a symbol",
                                 result.value, next.text));
    }
    return result;
  }

  Node numeral() {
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

  Node term() {
    Node result = in_.accept("-") ? of_parts(Kind::subtract, constant(0), product()) : product();
    while (in_.at({"+", "-"})) {
      const Kind kind = in_.take().text == "+" ? Kind::add : Kind::subtract;
      result = node(kind, {result, product()});
    }
    return result;
  }

  Node product() {
    bool follows_number = in_.peek().is_digit();
    Node result = power();
    for (;;) {
      has_seen_mod_ = has_seen_mod_ || in_.at_keyword("mod");
      const bool is_modulo = in_.accept("%") || in_.accept_keyword("mod");
      const bool drops_star =
          follows_number && !at_connective() && !at_congruence() && !in_.at_keyword("is") &&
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

  Node power() {
    Node result = primary();
    if (in_.accept("!")) {
      result = node(Kind::factorial, {result});
    }
    return in_.accept("^") ? of_parts(Kind::power, result, nested([&] { return power(); })) : result;
  }

  Node enclosed_term(std::string_view closing) {
    const bool was_in_bars = std::exchange(is_in_bars_, closing == "|");
    Node result = nested([&] { return term(); });
    is_in_bars_ = was_in_bars;
    in_.expect(closing,
               in_.peek().is_letter() || in_.at({"("}) ? "a product of names needs its *, as in n*m" : "");
    return result;
  }

  Node primary() {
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
    if (in_.accept_call("len")) {
      return node(Kind::length, {measured(")")});
    }
    if (in_.accept_call("count")) {
      Node result = node(Kind::count, {measured(","), factor()});
      in_.expect(")", "what is counted is a row of symbols, as in count(w,ab)");
      return result;
    }
    if (!in_.peek().is_letter() || at_connective() ||
        (in_.peek(1).is_letter() && !in_.peek(1).follows_blank)) {
      in_.fail_expecting("a term",
                         "names are single letters, a product of names needs its *, and the functions "
                         "are len, count and rev");
    }
    return names_.number(in_.take());
  }

  Node between_bars() {
    if (!is_pattern_ahead()) {
      return node(Kind::absolute, {enclosed_term("|")});
    }
    const Node word = measured("|");
    return in_.accept("_") ? of_parts(Kind::count, word, subscript()) : of_parts(Kind::length, word);
  }

  /// A pattern with a word in it.
  Node measured(std::string_view closing) {
    const Token& start = in_.peek();
    Node result = nested([&] { return nonempty_pattern(); });
    if (start.is_letter() && fixed_word(result)) {
      in_.fail(start, fmt::format("{0} is not declared as a word; add `{0} in {{a,b}}*`", start.text));
    }
    in_.expect(closing, closing == "," ? "count takes a word and a factor, as in count(w,ab)" : "");
    return result;
  }

  Node factor() {
    Node result;
    do {
      if (!in_.peek().is_symbol()) {
        in_.fail_expecting("a symbol to count");
      }
      result.parts.push_back(names_.symbol(in_.take()));
    } while (in_.peek().is_symbol());
    return result;
  }

  Node subscript() {
    if (in_.peek().is_symbol()) {
      return node(Kind::sequence, {names_.symbol(in_.take())});
    }
    in_.expect("{");
    Node result = factor();
    in_.expect("}");
    return result;
  }

  /// Whether a word or ε comes before the next sign that no pattern has.
  bool is_pattern_ahead(std::size_t ahead = 0) const {
    for (; in_.peek(ahead).is_symbol() || in_.at({"(", ")", "^", empty_word_token}, ahead); ++ahead) {
      for (const char* keyword : {"len", "count", "and", "or", "mod", "is", "then"}) {
        if (in_.at_keyword(keyword, ahead)) {
          return false;
        }
      }
      if (in_.at({"#"}, ahead) && in_.at({"("}, ahead + 2)) {
        return false;
      }
      if (names_.is_word(in_.peek(ahead)) || in_.at({empty_word_token}, ahead) || in_.at_call("rev", ahead)) {
        return true;
      }
    }
    return false;
  }

  bool at_comparison_sign(std::size_t ahead = 0) const {
    return in_.at({"=", "!=", "<", "<=", ">", ">=", "≡", "≢"}, ahead);
  }

  bool compares_patterns() const {
    std::size_t sign = 0;
    while (!at_comparison_sign(sign) && !in_.at({end_token, ",", "|"}, sign)) {
      ++sign;
    }
    return is_pattern_ahead() || (in_.at({"=", "!="}, sign) && is_pattern_ahead(sign + 1));
  }

  bool is_condition_in_parentheses() const {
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

  Node condition() {
    is_in_condition_ = true;
    Node result{Kind::all};
    do {
      result.parts.push_back(disjunction());
    } while (in_.accept(",") && (in_.accept_keyword("and") || !in_.at({end_token})));
    return result;
  }

  Node disjunction() {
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

  void refuse_declarations_after(std::size_t earlier) const {
    if (declared_.size() > earlier) {
      in_.fail(declared_[earlier],
               "a declaration cannot stand under `or`, `not` or `if`; part it from the rest by a comma");
    }
  }

  Node negation() {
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
    if (names_.at_declaration()) {
      return declaration();
    }
    return compares_patterns() ? word_comparison() : comparisons();
  }

  /// `Names` has read the sets already. What is left is the bound on the lengths.
  Node declaration() {
    std::vector<Token> declared;
    do {
      declared.push_back(in_.take());
    } while (in_.accept(","));
    in_.accept_keyword("in");
    Node result{Kind::all};
    if (in_.accept("ℕ") || in_.accept("N")) {
      std::for_each(declared.begin(), declared.end(), [&](const Token& name) { names_.number(name); });
      return result;
    }
    declared_.push_back(declared[0]);
    names_.symbol_set();
    const bool is_raised = in_.accept("^");
    const bool is_star = accept_raised("*");
    const bool is_plus = !is_star && accept_raised("+");
    if (!is_star && !is_plus && !is_raised) {
      in_.fail_expecting("* or +",
                         "a word is declared as in `w in {a,b}*`, and one symbol as in `x in {a,b}^1`");
    }
    const Node length = is_star || is_plus ? constant(is_plus ? 1 : 0) : exponent();
    for (const Token& name : declared) {
      if (!names_.is_word(name)) {
        in_.fail(name, "part this declaration from what comes before it by a comma");
      }
      if (!is_star) {
        result.parts.push_back(
            node(is_plus ? Kind::at_most : Kind::equal, {length, node(Kind::length, {names_.word(name)})}));
      }
    }
    return result;
  }

  Node word_comparison() {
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

  static Node compared(std::string_view sign, const Node& left, const Node& right) {
    if (sign == "=" || sign == "!=") {
      return node(sign == "=" ? Kind::equal : Kind::unequal, {left, right});
    }
    const Kind kind = sign.size() == 1 ? Kind::less : Kind::at_most;
    return sign[0] == '<' ? node(kind, {left, right}) : node(kind, {right, left});
  }

  /// Whether `, j, k` comes next, and then no more of the comparison.
  bool at_trailing_names() const {
    std::size_t ahead = 0;
    while (in_.at({","}, ahead) && in_.peek(ahead + 1).is_letter()) {
      ahead += 2;
    }
    return ahead > 0 && in_.at({"}", ")"}, ahead);
  }

  /// `(mod 3)` after a comparison for equality makes it one of remainders.
  Node comparison(const Token& sign, const Node& left, const Node& right,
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

  /// `i, j >= 0`, `0 <= i < j`, `1 <= i, j` and `n is even`.
  Node comparisons() {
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

  std::optional<Node> congruence() {
    if (!at_congruence()) {
      return std::nullopt;
    }
    in_.place += std::string_view("(mod").size();
    return enclosed_term(")");
  }

  bool at_congruence() const { return in_.at({"("}) && in_.at_keyword("mod", 1); }

  void warn_of_a_likely_slip(const Token& sign, const Node& left, const Node& right, bool is_first) const {
    if (is_first && sign.text[0] == '<' && left.kind == Kind::constant && right.kind == Kind::number &&
        in_.at({","}) && in_.peek(1).is_letter() && in_.at({"<", "<="}, 2)) {
      in_.warn(warn_, in_.peek(), "this comma means `and`, so each of the two names has only one bound");
    }
  }

  Node parity(const std::vector<Node>& terms) {
    in_.accept_keyword("is") || in_.accept_keyword("are");
    const bool is_odd = in_.accept_keyword("odd");
    if (!is_odd && !in_.accept_keyword("even")) {
      in_.fail_expecting("a comparison", "the signs are = != < <= > >=, and `is even`, `is odd`");
    }
    Node result{Kind::all};
    for (const Node& term : terms) {
      result.parts.push_back(
          compared("=", node(Kind::modulo, {term, constant(2)}), constant(is_odd ? 1 : 0)));
    }
    return result;
  }

  Tokens& in_;
  Names& names_;
  Warn warn_;
  std::size_t depth_ = 0;
  bool is_in_condition_ = false;
  bool is_in_bars_ = false;
  bool has_seen_mod_ = false;
  std::vector<Token> declared_;
  /// A symbol that was probably meant as a word.
  std::optional<Token> suspect_;
};

}  // namespace

Description parse_description(const std::string& text, const Warn& warn) {
  Tokens tokens(text, "<language>");
  Names names(tokens);
  Description result = DescriptionParser(tokens, names, warn).description();
  simplify(result);
  return result;
}

Description parse_family(const std::string& text, const Alphabet& alphabet,
                         std::vector<std::string> parameters) {
  Tokens tokens(text, "<word>");
  Names names(tokens, alphabet, std::move(parameters));
  return DescriptionParser(tokens, names, {}).family();
}

}  // namespace kleenecheck::detail
// NOLINTEND(misc-no-recursion)

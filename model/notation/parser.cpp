// Reads the descriptions of `pump`, in which a letter is a symbol unless it is declared as a word.
#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <utility>

#include <kleenecheck/model/notation/grammar.hpp>
#include <kleenecheck/model/notation/letter_roles.hpp>

namespace kleenecheck::detail {
namespace {

/// Text that is copied from a page loses its raised letters, so 0ⁿ1ⁿ becomes 0n1n.
std::string with_lost_exponents(const Description& language) {
  const std::string& text = language.pattern_text;
  const auto is_plain = [](const Node* part) { return part->kind != Kind::repeat && !part->is_word(); };
  const auto is_exponent = [&](std::size_t place) {
    return std::string_view("nmkij").find(text[place]) != std::string_view::npos;
  };
  std::string raised;
  for (std::size_t place = 0; place < text.size(); ++place) {
    const bool follows_base = place > 0 && !is_exponent(place - 1) &&
                              (is_letter_or_digit(text[place - 1]) || text[place - 1] == ')');
    raised +=
        follows_base && is_exponent(place) ? fmt::format("^{} ", text[place]) : std::string(1, text[place]);
  }
  return std::ranges::all_of(nodes_of(language.pattern), is_plain) ? join(split(raised, " "), " ") : text;
}

bool is_name(const Node& part) { return part.kind == Kind::number || part.kind == Kind::word; }

bool is_use_of(const Node& part, const Node& name) {
  return part == name || (name.is_word() && part == mirrored(name));
}

/// The words and numbers that are not in the pattern, that an equation is denied of, and that no equation or
/// bound from above pins down.
std::vector<Node> names_only_denied(const Description& language) {
  std::vector<Node> denied;
  std::vector<const Node*> pinned = nodes_of(language.pattern);
  for (std::vector<std::pair<const Node*, bool>> open = {{&language.condition, false}}; !open.empty();) {
    const auto [condition, is_negated] = open.back();
    open.pop_back();
    if (condition->kind >= Kind::negation) {
      for (const Node& part : condition->parts) {
        open.emplace_back(&part, is_negated != (condition->kind == Kind::negation));
      }
      continue;
    }
    const bool is_order = condition->kind == Kind::less || condition->kind == Kind::at_most;
    const bool differs = condition->kind == Kind::unequal || condition->kind == Kind::different;
    for (const Node* part : nodes_of(is_order ? condition->parts[is_negated ? 1 : 0] : *condition)) {
      if (is_order || differs == is_negated) {
        pinned.push_back(part);
      } else if (is_name(*part) && std::ranges::count(denied, *part) == 0) {
        denied.push_back(*part);
      }
    }
  }
  std::erase_if(denied, [&](const Node& name) {
    return std::ranges::any_of(pinned, [&](const Node* part) { return is_use_of(*part, name); });
  });
  return denied;
}

class DescriptionParser : Grammar {
 public:
  DescriptionParser(Tokens& tokens, Names& names, Warn warn)
      : Grammar(tokens, std::move(warn)), names_(names) {}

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
    if (suspect_) {
      in_.warn(warn_, *suspect_,
               fmt::format("{0} is read as a symbol; for a word, add `{0} in {{a,b}}*` to the condition",
                           suspect_->text));
    }
    Description result = std::move(names_).finish(std::move(pattern), node(Kind::all, std::move(conjuncts)));
    result.pattern_text = pattern_text;
    if (const std::string raised = with_lost_exponents(result);
        raised.find('^') != std::string::npos && raised != pattern_text) {
      in_.warn(warn_, first, "every letter here is read as a symbol; for exponents, write " + raised);
    }
    for (const Node& name : names_only_denied(result)) {
      const std::string& letter =
          name.is_word() ? result.words[name.index()].name : result.numbers[name.index()];
      in_.warn(
          warn_, first_use_.at(letter),
          fmt::format("{0} occurs only under a negation, and it is enough that this holds for some {0}. For "
                      "`no {0}`, write `not some {0}: …` before the condition without its negation",
                      letter));
    }
    return result;
  }

  Description family() {
    Node pattern = nonempty_pattern();
    in_.expect(end_token, pattern_hint());
    return std::move(names_).finish(std::move(pattern), {Kind::all});
  }

 private:
  bool is_word(const Token& token) const override { return names_.is_word(token); }
  Node number(const Token& token) override {
    first_use_.emplace(token.text, token);
    return names_.number(token);
  }

  bool at_item() const override {
    return (in_.peek().is_symbol() || in_.at({"(", empty_word_token})) &&
           !(is_in_condition_ && at_connective());
  }

  Node letter() override {
    if (!is_in_condition_ && names_.at_declaration() && names_.is_word(in_.peek())) {
      in_.fail(in_.peek(), "a declaration comes after | or :");
    }
    const Token& start = in_.take();
    if (!suspect_ && !names_.is_word(start) && start.text == "w" && !in_.at({"^"})) {
      suspect_ = start;
    }
    if (names_.is_word(start)) {
      refuse_other_reversals(start);
      first_use_.emplace(start.text, start);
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

  Node factor() override {
    Node result;
    do {
      if (!in_.peek().is_symbol()) {
        in_.fail_expecting("a symbol to count");
      }
      result.parts.push_back(names_.symbol(in_.take()));
    } while (in_.peek().is_symbol());
    return result;
  }

  Node subscript() override {
    if (in_.peek().is_symbol()) {
      return node(Kind::sequence, {names_.symbol(in_.take())});
    }
    in_.expect("{");
    Node result = factor();
    in_.expect("}");
    return result;
  }

  /// Whether a word or ε comes before the next sign that no pattern has.
  bool is_pattern_ahead(std::size_t ahead) const override {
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

  bool compares_patterns() const {
    std::size_t sign = 0;
    while (!at_comparison_sign(sign) && !in_.at({end_token, ",", "|"}, sign)) {
      ++sign;
    }
    return is_pattern_ahead(0) || (in_.at({"=", "!="}, sign) && is_pattern_ahead(sign + 1));
  }

  Node atom() override {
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

  Names& names_;
  /// A symbol that was probably meant as a word.
  std::optional<Token> suspect_;
  std::map<std::string, Token> first_use_;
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

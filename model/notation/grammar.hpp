// The one grammar of patterns, terms and conditions. Descriptions and definitions both read with it, and each
// says what its letters stand for and which further forms it has.
#pragma once

#include <kleenecheck/model/notation/description.hpp>
#include <kleenecheck/model/notation/tokens.hpp>

namespace kleenecheck::detail {

/// For a branch of `?:`. If an element of a braced list throws there, g++ 12 destroys the earlier ones after
/// their scope has ended.
template <typename... Parts>
Node of_parts(Node::Kind kind, const Parts&... parts) {
  return node(kind, {parts...});
}

/// Every member throws InputError, with a caret.
class Grammar {
 public:
  Grammar(Tokens& tokens, Warn warn) : in_(tokens), warn_(std::move(warn)) {}
  Grammar(const Grammar&) = delete;
  Grammar& operator=(const Grammar&) = delete;
  virtual ~Grammar() = default;

 protected:
  virtual bool is_word(const Token& token) const = 0;
  virtual Node number(const Token& token) = 0;

  /// Whether a pattern goes on.
  virtual bool at_item() const = 0;

  /// A symbol or a word of a pattern.
  virtual Node letter() = 0;

  // What is counted: in `count(w, …)`, and in `|w|_…`.
  virtual Node factor() = 0;
  virtual Node subscript() = 0;

  /// Whether a pattern starts there, and not a term.
  virtual bool is_pattern_ahead(std::size_t ahead) const = 0;

  /// A condition without connectives.
  virtual Node atom() = 0;

  template <typename Read>
  Node nested(const Read& read) {  // NOLINT(misc-no-recursion)
    constexpr std::size_t deepest_nesting = 40;
    if (++depth_ > deepest_nesting) {
      in_.fail(in_.peek(), "this is nested more than " + std::to_string(deepest_nesting) + " deep");
    }
    Node result = read();
    --depth_;
    return result;
  }

  virtual std::string pattern_hint() const;
  Node nonempty_pattern();
  Node pattern();
  Node group();
  virtual Node base();
  Node item();
  bool accept_raised(std::string_view text);
  Node exponent();

  Node term();

  /// Whether a word comes next that ends a pattern or a term.
  virtual bool at_connective() const;
  bool at_comparison_sign(std::size_t ahead = 0) const;
  virtual bool is_condition_in_parentheses() const;
  Node condition();
  Node disjunction();
  Node word_comparison();
  Node comparisons();

  Tokens& in_;
  Warn warn_;
  bool is_in_condition_ = false;
  /// The first names of the declarations so far, which may not stand under a connective other than `and`.
  std::vector<Token> declared_;

 private:
  Node reversal(const Token& start, Node pattern) const;

  Node numeral();
  Node product();
  Node power();
  Node enclosed_term(std::string_view closing);
  Node primary();
  Node between_bars();
  Node measured(std::string_view closing);

  void refuse_declarations_after(std::size_t earlier) const;
  Node negation();
  static Node compared(std::string_view sign, const Node& left, const Node& right);
  bool at_trailing_names() const;
  Node comparison(const Token& sign, const Node& left, const Node& right,
                  const std::optional<Node>& modulus) const;
  std::optional<Node> congruence();
  bool at_congruence() const;
  void warn_of_a_likely_slip(const Token& sign, const Node& left, const Node& right, bool is_first) const;
  Node parity(const std::vector<Node>& terms);

  std::size_t depth_ = 0;
  bool is_in_bars_ = false;
  bool has_seen_mod_ = false;
};

}  // namespace kleenecheck::detail

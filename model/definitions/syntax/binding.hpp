// Which variable a letter of a definition stands for, and what binds it.
#pragma once

#include <kleenecheck/model/definitions/syntax/statement.hpp>

namespace kleenecheck::detail {

/// The value of the two negations that `all x: …` is written with.
inline constexpr std::int64_t implied_negation = 1;

/// Every member throws InputError, with a caret.
class Binding {
 public:
  using Type = Variable::Type;

  Binding(const Tokens& tokens, Definition& definition) : in_(tokens), definition_(definition), levels_(1) {}

  void add_parameter(const Token& name, Type type);

  /// Null if the letter has no meaning so far.
  const Variable* find(const std::string& name) const;

  /// The variable's place. A new one gets that type.
  std::size_t use(const Token& name, Type type);

  /// For a place that takes one symbol.
  void require_symbol(const Token& token, const Node& pattern);

  /// The variable that stands for `(pattern)...`.
  Node group(const Token& start, const Node& pattern);

  void open_braces();
  void end_pattern(const Node& pattern);
  Node close_braces(const Token& start, const Node& pattern, const Node& condition);

  /// For `some`. `close_quantifier` gives that condition.
  void open_quantifier() { levels_.push_back({.is_quantifier = true}); }
  Node bind(const Token& name, Type type);
  Node close_quantifier(const Node& body);

  /// For a question or a law, whose body this is.
  Node close_body(const Node& condition);

  void finish() const;

 private:
  struct Level {
    bool is_quantifier = false;
    bool is_in_pattern = false;
    /// Those of a pattern or a quantifier, and those that nothing binds.
    Mask named = 0;
    Mask implied = 0;
    /// Those that nothing binds in inner braces.
    Mask inner = 0;
    /// `g = P` for each `(P)...`.
    std::vector<Node> groups{};
  };

  std::size_t add(const Token& name, Type type);
  std::optional<std::size_t> among(Mask variables, const std::string& name) const;
  std::optional<std::size_t> known(const Token& name) const;
  Level& braces();
  Node bound(Mask variables, const Node& body);
  Node with_blocks(const Level& level, const Node& pattern, const Node& condition, Mask& variables);
  Node closed(const Level& level, const Node& pattern, const Node& condition,
              const std::optional<Node>& last);
  [[noreturn]] void refuse_two_readings(std::size_t variable) const;

  const Tokens& in_;
  Definition& definition_;
  /// The first is the definition's own.
  std::vector<Level> levels_;
  Mask parameters_ = 0;
  bool is_body_closed_ = false;
  std::vector<Token> first_tokens_;
  std::vector<std::pair<Token, std::size_t>> must_be_symbols_;
};

}  // namespace kleenecheck::detail

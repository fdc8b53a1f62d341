// Reads a definition from its parameters on. body.cpp has the heading and the letters, formulas.cpp the
// conditions, and languages.cpp the languages and calls.
#pragma once

#include <kleenecheck/model/definitions/syntax/binding.hpp>

namespace kleenecheck::detail {

class BodyParser : Grammar {
 public:
  BodyParser(Tokens& tokens, const Lookup& lookup, Definition& definition)
      : Grammar(tokens, {}), lookup_(lookup), definition_(definition), binding_(tokens, definition) {}

  void read();
  void read_language(const std::vector<Variable>& parameters);

 private:
  using Sort = Definition::Sort;
  using Type = Variable::Type;

  Token take_name(const std::string& what);
  void parameters();
  void add_capitals();
  Token::Role role_of(const Token& run, bool is_called) const;
  void promises();
  void expect_the_end();

  bool has_type(const Token& token, Type type) const;
  bool is_variable(std::size_t ahead = 0) const;
  /// The place after the bracket that closes the one there.
  std::size_t after_brackets(std::size_t ahead) const;
  bool ends_atom(std::size_t ahead) const;

  bool is_word(const Token& token) const override {
    return token.is_letter() && !has_type(token, Type::number);
  }
  Node number(const Token& token) override { return number_at(binding_.use(token, Type::number)); }
  bool at_item() const override;
  Node base() override;
  Node letter() override;
  Node factor() override;
  Node subscript() override;
  std::string pattern_hint() const override;

  bool at_connective() const override { return in_.peek().role == Token::Role::keyword && ends_a_term(0); }
  bool ends_a_term(std::size_t ahead) const;
  bool has_only_patterns(std::size_t ahead, bool is_in_bars) const;
  bool is_pattern_ahead(std::size_t ahead) const override {
    return !in_.at({"|"}, ahead) && has_only_patterns(ahead, true);
  }
  bool is_condition_in_parentheses() const override;
  bool is_used_as_number(const std::string& name) const;
  bool goes_on_with(const Word& bound) const;
  Node atom() override;
  void bind_in_range(const std::vector<Token>& names, Node& ranges);
  Node quantifier();
  Node memberships();
  Node about_languages();

  bool at_call() const;
  bool at_language() const;
  Shared callee(Sort wanted);
  Node call_of(const Shared& callee, std::vector<Node> arguments);
  Node builtin_call(std::string_view name, std::vector<Node> arguments);
  Node call(Sort wanted);
  Node argument(const Definition& callee, Type type);
  Node language();
  Node plain_language();
  Node finite_set(const Token& start);
  Node braces(const Token& start);

  const Lookup& lookup_;
  Definition& definition_;
  Binding binding_;
};

}  // namespace kleenecheck::detail

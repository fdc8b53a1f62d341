// One line of a rules file: its tokens, and its variables with their sorts.
#pragma once

#include <kleenecheck/model/base/base.hpp>
#include <kleenecheck/model/rules/tree.hpp>

namespace kleenecheck::detail::rules {

struct RuleToken {
  std::string text;
  std::size_t offset = 0;

  bool is_name() const;
  bool is_quoted() const;
};

class RuleLine : public TokenLine<RuleToken> {
 public:
  /// Throws InputError.
  RuleLine(std::string_view text, std::size_t number, const std::string& file);

  /// Without its comment.
  const Origin& origin() const { return origin_; }
  const std::string& whole() const { return line_; }

  /// A name that is no keyword.
  const RuleToken& take_name(const std::string& what);

 private:
  Origin origin_;
};

/// A variable's place gives its sort. Every member throws InputError where two places disagree.
class RuleVariables {
 public:
  RuleVariables(const RuleLine& line, Construction& construction)
      : line_(line), construction_(construction) {}

  /// The innermost of that name, or a new one of the rule.
  Tree use(const RuleToken& token);

  /// A new one, until `close` is called for it.
  Tree bind(const RuleToken& token);
  void close(std::size_t count);

  void require(const Tree& term, const RuleToken& token, Sort sort);

  /// For `=`, or for `in`.
  void relate(const Tree& left, const Tree& right, const RuleToken& sign);

  /// Writes the sorts into the trees, and lists the free variables of each `set_of`.
  void settle(const std::vector<Tree*>& roots);

  const RuleToken& first_token_of(const Tree& variable) const { return known_.at(variable.index).token; }

 private:
  struct Known {
    RuleToken token;
    std::optional<Sort> sort{};
  };

  struct Relation {
    Tree left;
    Tree right;
    RuleToken sign;
  };

  Tree add(const RuleToken& token);
  std::optional<Sort> sort_of(const Tree& term) const;
  std::string described(Sort sort) const;
  void pass_on(const Relation& relation);

  const RuleLine& line_;
  Construction& construction_;
  std::map<std::size_t, Known> known_;
  Trees free_;
  Trees bound_;
  std::vector<Relation> relations_;
};

}  // namespace kleenecheck::detail::rules

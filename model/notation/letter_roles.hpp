// What the letters of a description stand for: symbols, numbers or words.
#pragma once

#include <map>

#include <kleenecheck/model/notation/description.hpp>
#include <kleenecheck/model/notation/tokens.hpp>

namespace kleenecheck::detail {

/// Symbols are numbered as they come, and sorted by `finish`.
class Names {
 public:
  /// Finds the declarations, since a word is used before it is declared. Throws InputError.
  explicit Names(Tokens& tokens);

  /// For a family, whose symbols are given. It may have one number, or else just these.
  Names(Tokens& tokens, const Alphabet& alphabet, std::vector<std::string> numbers);

  bool is_word(const Token& token) const { return words_.contains(token.text); }
  bool is_symbol(const Token& token) const;
  Node word(const Token& token) const { return word_at(words_.at(token.text)); }

  // Both throw InputError if the letter already stands for something else.
  Node symbol(const Token& token);
  Node number(const Token& token);

  /// Reads `{a,b}`.
  Letters symbol_set();

  /// Whether the next tokens are `x, y in`.
  bool at_declaration() const;

  /// Puts the parts together.
  Description finish(Node pattern, Node condition) &&;

 private:
  void declare(const std::vector<Token>& declared);

  Tokens& tokens_;
  Description result_;
  std::vector<std::string> symbols_;
  std::map<std::string, std::size_t> words_;
  bool is_family_ = false;
  std::size_t most_numbers_ = SIZE_MAX;
};

/// Makes the same language easier to work with. A word that only the condition has goes, where an equation or
/// its counts of symbols say all there is to say of it. An exponent that counts symbols moves into the
/// condition.
void simplify(Description& description);

}  // namespace kleenecheck::detail

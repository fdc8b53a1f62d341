// Alphabets and words. An alphabet is the side table that names an automaton's symbols. A word spells its
// symbols by name, so it means the same to every automaton, whatever their alphabets.
//
// A symbol may also stand for a class of characters, or for all symbols that have no place of their own. Its
// name is then one of its members, and `find` gives it for each of them.
#pragma once

#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include <kleenecheck/model/errors.hpp>
#include <kleenecheck/model/ids.hpp>

namespace kleenecheck {

namespace detail {
struct Classes;
}

using Word = std::vector<std::string>;

/// An immutable list of distinct, non-empty names. Copies share their storage.
class Alphabet {
 public:
  Alphabet() = default;

  /// Throws std::invalid_argument if a name is empty or repeated.
  explicit Alphabet(std::vector<std::string> names) : Alphabet(std::move(names), nullptr) {}

  Alphabet(std::vector<std::string> names, std::shared_ptr<const detail::Classes> classes);

  /// Null if each symbol stands only for itself.
  const detail::Classes* classes() const { return table_ ? table_->classes.get() : nullptr; }

  std::span<const std::string> names() const {
    return table_ ? std::span(table_->names) : std::span<const std::string>();
  }
  std::size_t size() const { return names().size(); }
  IdRange<Symbol> symbols() const { return IdRange<Symbol>(size()); }
  const std::string& name(Symbol symbol) const { return names()[index(symbol)]; }
  std::optional<Symbol> find(std::string_view name) const;

  /// Whether every symbol of `other` is here too, in whatever order.
  bool contains(const Alphabet& other) const;

  /// These symbols, followed by those that only `other` has. Classes are cut until they fit both.
  Alphabet merged(const Alphabet& other) const;

  /// The same names in the same order, so that the ids agree.
  bool operator==(const Alphabet& other) const;

 private:
  struct Table {
    std::vector<std::string> names;
    std::vector<Symbol> by_name;
    std::shared_ptr<const detail::Classes> classes;
  };
  std::shared_ptr<const Table> table_;
};

/// Reads a typed word. If all of the alphabet's symbols are single characters, each character is a symbol;
/// otherwise blanks part the symbols. A lone `ε` is the empty word, unless the alphabet has that symbol.
Word parse_word(std::string_view text, const Alphabet& alphabet);

/// Writes a word as `parse_word` reads it. The empty word is the empty string.
std::string format_word(const Word& word, const Alphabet& alphabet);

}  // namespace kleenecheck

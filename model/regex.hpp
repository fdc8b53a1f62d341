// Regular expressions: their syntax, and the constructions between them and automata. docs/regexes.md
// describes the dialects.
#pragma once

#include <memory>
#include <string>
#include <string_view>

#include <kleenecheck/model/nfa.hpp>
#include <kleenecheck/model/reading.hpp>

namespace kleenecheck {

namespace detail {
struct RegexNodes;
}

/// An immutable regular expression over an alphabet. Copies share their storage.
class Regex {
 public:
  explicit Regex(std::shared_ptr<const detail::RegexNodes> nodes) : nodes_(std::move(nodes)) {}

  const Alphabet& alphabet() const;

  /// The number of its symbols and operators, with every repeat and definition written out.
  std::size_t size() const;

  /// Whether its text had `.`, `[^a]` or `Σ`, whose meaning depends on the alphabet.
  bool has_wildcard() const;

  const detail::RegexNodes& nodes() const { return *nodes_; }

 private:
  std::shared_ptr<const detail::RegexNodes> nodes_;
};

/// `a+b` means something else in each.
enum class Dialect { re, sipser, jflap };

/// Reads a regex without its prefix. Its alphabet is the symbols that it mentions and `options.alphabet`.
/// Throws InputError, which points at the column.
Regex parse_regex(std::string_view text, Dialect dialect, const ReadOptions& options = {});

/// Without the prefix, and with no more parentheses than precedence needs.
std::string format_regex(const Regex& regex, Dialect dialect = Dialect::re, const Budget& budget = {});

/// By structural induction, with ε-edges. Linear in the size of the regex.
Nfa thompson(const Regex& regex, const Budget& budget = {});

/// One state for each symbol in the regex, a start, and no ε-edge.
Nfa glushkov(const Regex& regex, const Budget& budget = {});

/// State elimination. For a small automaton it tries several orders, and the minimal DFAs of the language and
/// of its reverse too, and gives the shortest regex that it finds.
Regex to_regex(const Nfa& automaton, const Budget& budget = {});

}  // namespace kleenecheck

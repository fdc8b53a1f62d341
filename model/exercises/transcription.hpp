// The steps from a printed text to the plain notation. They all work on text, and the one parser of that
// notation has the last word. So a phrase that is only half understood is refused.
#pragma once

#include <map>
#include <regex>
#include <set>

#include <kleenecheck/model/exercises/exercises.hpp>

namespace kleenecheck::detail {

[[noreturn]] void refuse_printed(const std::string& cause);

// Text.

/// Patterns and their replacements, which are applied in turn.
class Rewrites {
 public:
  /// In a pattern, `<S>` is a short row of words, `<F>` a row of symbols, `<T>` any text and `<N>` a number
  /// or a name. Each is a group.
  Rewrites(std::initializer_list<std::pair<const char*, const char*>> rows);

  std::string everywhere(std::string text) const;

  /// By the first pattern that matches the whole text.
  std::optional<std::string> whole(const std::string& text) const;

 private:
  std::vector<std::pair<std::regex, std::string>> rows_;
};

/// Without LaTeX, and with ASCII for most signs.
std::string in_plain_type(std::string text);

/// The groups of the first match, with the whole match first. Empty if there is none.
Word groups_of(const std::string& text, const char* pattern);

/// Where `separator` stands outside of all brackets.
std::vector<std::size_t> outer_places(std::string_view text, std::string_view separator);
Word outer_split(const std::string& text, std::string_view separator);

/// The letters that stand for something, and are not part of an English word or of a function's name.
std::set<char> names_in(std::string_view text);

/// Each letter, digit and #.
std::set<char> signs_in(const std::string& text);

/// `{a,b}`.
std::string as_set(const std::set<char>& symbols);

// Conditions.

struct Phrase {  // NOLINT(misc-no-recursion)
  enum class Is {
    /// `text` is in the plain notation.
    plain,
    all,
    any,
    negation,
    /// `text` has its variables, one letter each.
    some,
    /// `subject` is in the regex `text`, where ≈ is the words that start and end with the same symbol.
    regex,
    /// The binary value of `subject` leaves a remainder. `text` has the modulus and that.
    value,
    /// The first part holds of each prefix `text` of `subject`, or of each suffix. The second says the same
    /// without
    /// this form.
    prefixes,
    suffixes,
  };

  Is is = Is::plain;
  std::string text{};
  std::string subject{};
  std::vector<Phrase> parts{};
};

/// What is known of the letters of one pair of braces.
struct Vocabulary {
  std::string whole_text;
  std::string pattern{};
  /// Each word with its symbols, or with Σ, or with Ω for any that the language has.
  std::map<char, std::string> words{};
  /// Those that are said to be in a regex.
  std::set<char> in_regexes{};
  /// Each name for an integer, with the name of what is taken from it.
  std::map<char, char> integers{};
  std::set<char> bound{};
  std::set<char> taken{};

  char fresh(bool is_word);
};

/// With signs for its terms, and an `&` for each `and` that joins no conditions.
std::string with_plain_terms(const std::string& condition);

/// For whole clauses. `@k` is a fresh number, and `@x` and `@y` are fresh words.
const Rewrites& phrase_table();

/// A name for any integer becomes the difference of two for natural numbers.
void find_integers(const std::string& condition, Vocabulary& vocabulary);

Phrase phrase_of(const std::string& condition, Vocabulary& vocabulary);

/// For a pattern or a condition in the plain notation, whose names are all natural numbers.
std::string with_integers(const std::string& text, const Vocabulary& vocabulary);

/// Replaces what stands for a number that no term can give, such as ⌈√n⌉, by a name. Adds what defines it.
std::string without_roundings(std::string text, Vocabulary& vocabulary, Word& conditions);

/// One pair of braces.
Printed read_braces(const std::string& text, const Alphabet& sigma);

// Automata for what the plain notation cannot say.

/// In the syntax of `re:`.
std::string as_plain_regex(const std::string& text, const std::string& sigma);
Printed printed_regex(const std::string& regex);

Nfa automaton_of_remainder(std::size_t modulus, std::size_t remainder);

/// The words whose prefixes are all in `{ x | … }`. Nothing unless its counts stay within bounds on them.
std::optional<Nfa> automaton_of_prefixes(const Description& language);

}  // namespace kleenecheck::detail

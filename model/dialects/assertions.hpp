// Lookaround as automata. An assertion speaks of a text and a place in it, so it is a language of words u#v,
// where # is the place. In the automaton of a regex, each assertion is at first a symbol of its own, a mark.
// `resolve` takes the marks out. It runs each assertion's DFA along the text, and at a mark starts a copy
// that has read # there. The word is accepted only if all those copies end rightly.
#pragma once

#include <kleenecheck/model/errors.hpp>
#include <kleenecheck/model/nfa.hpp>

namespace kleenecheck::detail {

/// The symbols are the classes, then #, and then two marks an assertion: it holds, and it does not.
class Assertions {
 public:
  Assertions(std::size_t classes, std::size_t count, const Budget& budget);

  const Alphabet& alphabet() const { return with_marks_; }
  Symbol place() const { return symbol_at(classes_); }
  Symbol mark(std::size_t assertion, bool is_negative) const {
    return symbol_at(classes_ + 1 + 2 * assertion + (is_negative ? 1 : 0));
  }

  /// Defines the next assertion. Its automaton may have the marks of earlier ones.
  void add(const Nfa& marked);

  /// Over the classes and #, which no assertion sees.
  Nfa resolve(const Nfa& marked) const;

 private:
  struct Check {
    std::uint32_t start = 0;
    /// By state and symbol.
    std::vector<std::uint32_t> next{};
    std::vector<bool> accepts{};
    /// Whether no more text can change that.
    std::vector<bool> is_settled{};
  };

  /// A copy of an assertion's DFA.
  struct Run {
    std::uint32_t assertion;
    std::uint32_t state;
    /// How it must end. The one that has not read # has no duty.
    enum class Duty : std::uint8_t { none, accept, reject } duty;

    auto operator<=>(const Run&) const = default;  // NOLINT(modernize-use-nullptr): clang-tidy 14 sees a 0.
  };

  /// Nothing if one of them has failed.
  std::optional<std::vector<Run>> after(std::vector<Run> runs, Symbol symbol) const;
  bool ends_rightly(const Run& run) const;

  std::size_t classes_;
  Budget budget_;
  Alphabet with_marks_;
  Alphabet without_marks_;
  std::vector<Check> checks_;
};

}  // namespace kleenecheck::detail

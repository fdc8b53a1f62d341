// Constructions that are written as rules. The same rules are run, searched for a counterexample and proved.
// docs/rules.md has the notation.
#pragma once

#include <memory>
#include <span>
#include <string>

#include <kleenecheck/model/definitions.hpp>
#include <kleenecheck/model/nfa.hpp>
#include <kleenecheck/model/reading.hpp>

namespace kleenecheck {

namespace detail::rules {
class Interpreter;
}

/// Immutable. Copies share their storage.
class Rules {
 public:
  /// What the rules are given besides automata.
  struct Arguments {
    /// The symbols, words and maps of the heading, by name.
    std::map<std::string, Argument> parameters{};
    /// More symbols for Σ.
    Alphabet alphabet{};
  };

  /// Reads UTF-8 text with LF line ends. `file` is for messages. Throws InputError.
  explicit Rules(std::string text, std::string file = "<rules>", const Definitions& definitions = {});

  const std::string& name() const;
  const std::string& text() const { return text_; }
  const std::string& file() const { return file_; }
  /// The number of its automata.
  std::size_t arity() const;

  /// The language that the result is to have, such as `star(A)`. Empty if the rules claim nothing.
  std::string claim() const;

  /// The operands are widened to one alphabet. Where the states have sets, only the reachable ones are built.
  /// Throws InputError if there are too few or too many operands or a `dfa` is none, and BudgetExceeded.
  Nfa apply(std::span<const Nfa> operands, const Budget& budget = {}) const;

  /// The same for rules with parameters. Throws InputError if one is missing or of another type.
  Nfa apply(std::span<const Nfa> operands, const Budget& budget, const Arguments& arguments) const;

  /// Not part of the interface.
  const detail::rules::Interpreter& interpreter() const { return *interpreter_; }

 private:
  std::string text_;
  std::string file_;
  std::shared_ptr<const detail::rules::Interpreter> interpreter_;
};

/// A file in any usual encoding, or `-` for standard input. Throws InputError.
Rules read_rules(const std::string& path, const Warn& warn = {}, const Definitions& definitions = {});

/// The constructions that come with kleenecheck, by name.
std::span<const Rules> shipped_rules();

/// Null if none has that name.
const Rules* find_shipped_rules(std::string_view name);

}  // namespace kleenecheck

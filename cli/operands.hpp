// The automata that a command is given, and the flags that say how to read them.
#pragma once

#include <kleenecheck/model/errors.hpp>
#include <kleenecheck/model/nfa.hpp>

#include "cli/command_line.hpp"

namespace kleenecheck::cli {

inline constexpr const char* operand_help = "An automaton: a file, or - for standard input";

class OperandReader {
 public:
  void declare(Arguments& arguments);

  Budget budget() const;

  /// Throws InputError.
  std::vector<Nfa> read(const std::vector<std::string>& operands) const;

 private:
  std::optional<std::string> alphabet_;
  std::optional<std::uint64_t> max_states_;
};

/// `"ab"`, or `ε`, spelled as it must be typed for that alphabet.
std::string show_word(const Word& word, const Alphabet& alphabet);

}  // namespace kleenecheck::cli

// The automata and regexes that a command is given, and the flags that say how to read them.
#pragma once

#include <kleenecheck/model/formats.hpp>

#include "cli/arguments/command_line.hpp"

namespace kleenecheck::cli {

inline constexpr const char* operand_help = "A file, - for standard input, or re:…, sipser:… or jflap:…";

class OperandReader {
 public:
  void declare(Arguments& arguments);

  Budget budget() const;
  Alphabet alphabet() const;

  // Both throw InputError.
  std::vector<Language> read_languages(const std::vector<std::string>& operands) const;
  std::vector<Nfa> read(const std::vector<std::string>& operands) const;

 private:
  std::optional<std::string> alphabet_;
  std::optional<std::string> format_;
  std::optional<std::string> att_;
  std::optional<std::uint64_t> max_states_;
  std::optional<std::uint64_t> max_bytes_;
  std::optional<std::uint64_t> max_nesting_;
  std::optional<std::uint64_t> max_drawn_;
};

/// `typed`, followed by the lines of the file.
std::vector<std::string> with_lines_of(const std::optional<std::string>& file, std::vector<std::string> typed,
                                       const Budget& budget);

}  // namespace kleenecheck::cli

// Automata and regexes as files. docs/formats.md describes the formats. Every reader throws InputError, which
// names the file, the line and the cause.
#pragma once

#include <span>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include <kleenecheck/model/nfa.hpp>
#include <kleenecheck/model/regex.hpp>

namespace kleenecheck {

/// What a file can hold.
using Language = std::variant<Nfa, Regex>;

/// A regex goes through Thompson's construction.
Nfa automaton_of(const Language& language, const Budget& budget = {});

/// Reads UTF-8 text with LF line ends. `file` is for messages, and its extension for the format.
Language parse_language(std::string_view text, const std::string& file = "<text>",
                        const ReadOptions& options = {});

/// Each operand is a file in any usual encoding, `-` for standard input, or a regex with its prefix. In a
/// regex, wildcards range over the symbols of all operands.
std::vector<Language> read_operands(std::span<const std::string> operands, const ReadOptions& options = {});

struct WriteOptions {
  Budget budget{};
  Warn warn{};
};

/// Throws InputError if the format cannot hold one of the symbols.
std::string format_language(const Language& language, Format format, const WriteOptions& options = {});

/// By its name on the command line. Throws InputError, which lists the names.
Format find_format(std::string_view name);

/// The format that a file's extension stands for, in whatever case.
std::optional<Format> format_of_file(const std::string& path);

Nfa parse_json(std::string_view text, const std::string& file = "<text>", const Budget& budget = {});

/// The JSON format, with one transition a line.
std::string format_json(const Nfa& automaton);

/// A transition table as books print it.
std::string format_table(const Nfa& automaton);

/// The table that `fstcompile` needs for the symbols in the automaton's AT&T text.
std::string format_symbol_table(const Alphabet& alphabet);

}  // namespace kleenecheck

// What the commands print. Results go to standard output, progress and warnings to standard error. Only a
// terminal gets colour.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include <kleenecheck/model/json/json.hpp>
#include <kleenecheck/properties/report.hpp>
#include <kleenecheck/solver/pump.hpp>

namespace kleenecheck::cli {

/// Throws InputError if standard output cannot take it.
void print(std::string_view text);
void print_to_error(std::string_view text);
void warn(const std::string& message);

enum class Colour { green, red, yellow, faint, bold };

/// `text` for standard output, in colour if that is a terminal and NO_COLOR is not set.
std::string coloured(Colour colour, std::string_view text);

/// The width of standard error, or 0 if it is no terminal that can redraw a line.
std::size_t error_columns();

/// `text` followed by blanks up to `width` characters.
std::string padded(std::string_view text, std::size_t width);

/// With two blanks before each line that is not empty.
std::string indented(const std::string& text);

/// 1,234,567.
std::string grouped(std::uint64_t number);

/// `word` as a shell must be given it.
std::string shell_quoted(const std::string& word);

// A report as people read it.

/// The sign for a verdict, in its colour.
std::string mark(Verdict verdict);

/// The broken equation, `origin`, and the witness.
std::string format_failure(const Failure& failure, const Report& report, const std::string& origin);

/// The failures, each with a last line about its file, the laws, the statistics and the verdict. The laws get
/// a row each only if they were named, or with `is_verbose`.
std::string format_run(const Report& report, bool is_verbose,
                       const std::function<std::string(const std::string&)>& line_for_witness);

// What `pump` found, as people read it.

std::string format_text(const PumpReport& report, const PumpOptions& asked);

// A run of a word, as `run --trace` shows it.

/// The states after each symbol; then a DFA's pumping split, or an NFA's computation tree.
std::string format_trace(const Nfa& automaton, const Word& word, const Budget& budget);

/// The same as the fields `trace`, `tree` and `split`.
detail::Json trace_fields(const Nfa& automaton, const Word& word, const Budget& budget);

/// `"ab"`, or `ε`, spelled as it must be typed for that alphabet.
std::string show_word(const Word& word, const Alphabet& alphabet);

// Shows on standard error how a run goes: a bar on a terminal, and otherwise a plain line now and then.

class Progress {
 public:
  Progress() = default;
  Progress(const Progress&) = delete;
  Progress& operator=(const Progress&) = delete;

  /// Wipes the bar.
  ~Progress();

  void show(double share, const Report& report);

 private:
  static constexpr double seconds_between_lines = 10;

  bool has_bar_ = false;
  double next_line_ = seconds_between_lines;
};

}  // namespace kleenecheck::cli

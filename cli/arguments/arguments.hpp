// From the command line and the config file to values. A Command declares its flags once, and its help, the
// man page and the completions follow from that. Flags that several commands share come in groups.
#pragma once

#include <string>
#include <vector>

#include "cli/arguments/command_line.hpp"

#include <kleenecheck/model/definitions/definitions.hpp>
#include <kleenecheck/model/formats.hpp>
#include <kleenecheck/model/nfa.hpp>
#include <kleenecheck/properties/report.hpp>
#include <kleenecheck/solver/compare/compare.hpp>

namespace kleenecheck::cli {

// The automata and regexes that a command is given, and the flags that say how to read them.

inline constexpr const char* operand_help =
    "A file, - for standard input, a { description }, or a regex after re: sipser: jflap: py: js: pcre: re2: "
    "ere:";

class OperandReader {
 public:
  explicit OperandReader(const Budget& usual = {}) : usual_(usual) {}

  void declare(Arguments& arguments);

  /// For a command that has no `--time` of its own.
  void declare_time(Arguments& arguments);

  Budget budget() const;
  Alphabet alphabet() const;
  ReadOptions options() const;

  /// For the work on descriptions, from now on.
  detail::Deadline deadline() const;

  // All three throw InputError. The last two put its minimal DFA in the place of a description, and throw
  // OutOfReach if that is not found in time.
  std::vector<detail::Operand> read_operands(const std::vector<std::string>& operands) const;
  Language language_of(const detail::Operand& operand) const;
  std::vector<Nfa> read(const std::vector<std::string>& operands) const;

 private:
  Budget usual_;
  std::optional<double> seconds_;
  std::optional<std::string> alphabet_;
  std::optional<std::string> format_;
  std::optional<std::string> att_;
  std::optional<std::uint64_t> max_states_;
  std::optional<std::uint64_t> max_bytes_;
  std::optional<std::uint64_t> max_nesting_;
  std::optional<std::uint64_t> max_drawn_;
  bool search_ = false;
};

/// The step of a defined operation and its automata, from one typed operand for each of its parameters.
/// Throws InputError.
std::pair<Step, detail::Automata> read_application(Op op, const std::vector<std::string>& typed,
                                                   const OperandReader& reader);

/// The same for any heading, with one operand for each of its entries. Returns the automata.
std::vector<Nfa> read_arguments(const std::vector<detail::Variable>& heading,
                                const std::vector<std::string>& typed, const OperandReader& reader,
                                Rules::Arguments& arguments);

/// `typed`, followed by the lines of the file.
std::vector<std::string> with_lines_of(const std::optional<std::string>& file, std::vector<std::string> typed,
                                       const Alphabet& alphabet, const Budget& budget);

// Where a command's automaton, regex or picture goes, and in which format.

class Destination {
 public:
  void declare(Arguments& arguments);

  /// By `--to`, else by the file's extension, else `usual`. Throws InputError.
  Format format(Format usual) const;

  /// Whether `-o` or `--to` is given.
  bool is_asked_for() const { return file_ || format_; }
  bool is_file() const { return file_ && file_ != "-"; }

  /// Writes the file, or else prints. `alphabet` is for `--symbols`.
  void put(const std::string& content, const Alphabet& alphabet) const;

 private:
  std::optional<std::string> file_;
  std::optional<std::string> format_;
  std::optional<std::string> symbols_file_;
};

/// By the file's extension. Throws InputError unless that is a picture's.
Format picture_format(const std::string& file);

// The files that `check` and `merge` write.

class ReportFiles {
 public:
  void declare(Arguments& arguments);

  /// Makes the files' folders, so that a wrong path shows before a long run. Throws InputError.
  void prepare(Shard shard = {});

  /// So that no earlier run's verdict is taken for that of one which fails to start, or is killed. Files that
  /// are no reports stay until they are replaced, and so do those in `inputs`.
  void remove_old_reports(std::span<const std::string> inputs = {}) const;

  /// Throws InputError if the JSON report would replace that of another shard of a Slurm array.
  void require_no_other_shard(Shard shard) const;

  /// Also adds to the job summary on GitHub Actions. Returns whether all were written, and says why not.
  bool write(const Report& report) const;

 private:
  std::optional<std::string> json_;
  std::optional<std::string> junit_;
  std::optional<std::string> html_;
};

// The files of `--define`.

class DefinitionFiles {
 public:
  void declare(Arguments& arguments);

  /// For a command that does not read the config file itself, `takes_config` has its `define` count where the
  /// flag is not given. Throws InputError.
  Definitions read(bool takes_config) const;

 private:
  std::vector<std::string> paths_;
};

// The folder or the file of `check --corpus`.

/// The automata and regexes in and below `folder`, in the order of their paths. A file with the extension of
/// a format that does not read gets a warning, since lists and notes share those extensions. Throws
/// InputError if none reads.
std::vector<Nfa> read_corpus(const std::string& folder);

/// The regexes of a file, one a line, for a regex tool. One that cannot be put to it gets a warning. Throws
/// InputError if none is left.
std::vector<std::string> read_patterns(const std::string& file, const Capabilities& capabilities);

// How many cores a run may use, and which shard of a run this process is.

/// Those that this process is bound to, or fewer if its container has a quota, or other ranks share them.
std::size_t usable_cores();

/// Adds our modules to the end of PYTHONPATH and NODE_PATH, and fixes Python's hashes. `called` is argv[0].
/// Call it before any thread starts.
void offer_modules(const char* called);

/// `I/N`, or `auto` for the rank that Open MPI or Slurm has given this process. Throws InputError.
Shard parse_shard(const std::string& text);

// A command's flags in a TOML file.

inline constexpr const char* default_config = "kleenecheck.toml";

struct Setting {
  /// The flag, without its dashes.
  std::string key;
  /// One for each time that the flag would be given. A table gives `key=value` for each of its entries.
  std::vector<std::string> values;
  std::size_t line;
};

/// Throws InputError, which names the file, the line and the cause.
std::vector<Setting> read_config(const std::string& path);

// The man page and the shells' completions, made from what the commands declare.

struct Synopsis {
  struct Flag {
    /// With its dashes. An operand has none.
    std::string name;
    /// What it takes, such as FILE. Empty for a switch.
    std::string kind;
    std::string help;
  };

  Command::Help help;
  std::vector<Flag> flags;
};

std::string format_man_page(std::span<const Synopsis> commands, const std::string& version);

/// `shell` is bash, zsh or fish. Throws InputError.
std::string format_completion(std::span<const Synopsis> commands, const std::string& shell);

}  // namespace kleenecheck::cli

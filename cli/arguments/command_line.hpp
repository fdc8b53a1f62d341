// Declares commands and their arguments. CLI11 is slow to compile, so it stays behind this header.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

namespace CLI {
class App;
}

namespace kleenecheck::cli {

enum class Exit { holds = 0, refuted = 1, bad_input = 2, undecided = 3 };

/// The arguments of one command. Every variable that is handed in must outlive the parsing.
class Arguments {
 public:
  explicit Arguments(CLI::App& app) : app_(&app) {}

  void operand(const std::string& name, std::string& value, const std::string& help);
  void operands(const std::string& name, std::vector<std::string>& values, const std::string& help);

  void flag(const std::string& name, bool& value, const std::string& help);
  void text(const std::string& name, const std::string& kind, std::optional<std::string>& value,
            const std::string& help);
  void repeated(const std::string& name, const std::string& kind, std::vector<std::string>& values,
                const std::string& help);
  void natural(const std::string& name, std::optional<std::uint64_t>& value, const std::string& help,
               std::uint64_t least = 0, std::uint64_t most = UINT64_MAX);
  void seconds(const std::string& name, std::optional<double>& value, const std::string& help);

 private:
  CLI::App* app_;
};

class Command {
 public:
  struct Help {
    std::string name;
    std::string summary;
    /// What follows the list of flags. It has examples.
    std::string details;
  };

  Command() = default;
  Command(const Command&) = delete;
  Command& operator=(const Command&) = delete;
  virtual ~Command() = default;

  virtual Help help() const = 0;
  virtual void declare(Arguments& arguments) = 0;

  /// Whether its flags may stand in a config file.
  virtual bool reads_config() const { return false; }

  /// Called in the place of `run` if the arguments are refused, with those filled in that could be read.
  virtual void abandon() {}

  /// Throws InputError and BudgetExceeded.
  virtual Exit run() = 0;

  /// Every command has `--json`.
  bool json = false;
  /// How the user called this program.
  std::string program;
};

/// The command that `words` asks for, with its arguments filled in, or null if the help or the version was
/// printed instead. `words` starts with the program's name. Throws InputError.
Command* parse_command_line(std::span<const std::string> words,
                            std::span<const std::unique_ptr<Command>> commands);

}  // namespace kleenecheck::cli

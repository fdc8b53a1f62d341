#include "cli/arguments/command_line.hpp"

#include <absl/cleanup/cleanup.h>
#include <fmt/format.h>

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <CLI/Version.hpp>
#include <charconv>
#include <cmath>
#include <filesystem>

#include <kleenecheck/model/base/base.hpp>
#include <kleenecheck/model/errors.hpp>

#include "cli/arguments/arguments.hpp"
#include "cli/output/output.hpp"

namespace kleenecheck::cli {
namespace {

using Take = std::function<void(const std::string&)>;

// CLI11 reads `[a,b]` as a list and `++` as the end of a command, and both can be words of an automaton.
// They, and all operands after `--`, pass through it behind a byte that no argument can hold.
constexpr char shield = '\0';

std::string shielded(const std::string& word) {
  return word.starts_with('[') || word == "++" || word == "%%" || word == "{}" ? shield + word : word;
}

std::string unshielded(std::string text) {
  std::erase(text, shield);
  return text;
}

/// The words after the program's name, last first. CLI11 itself leaves a command at a `--` that no required
/// operand follows.
std::vector<std::string> words_for_the_parser(std::span<const std::string> words, const CLI::App& app) {
  std::vector<std::string> shown;
  const CLI::App* command = nullptr;
  bool are_operands = false;
  bool is_value = false;
  for (const std::string& word : words.subspan(1)) {
    if (word == "--" && !are_operands && !is_value) {
      are_operands = command != nullptr;
      continue;
    }
    shown.push_back(are_operands ? shield + word : shielded(word));
    const CLI::Option* option = command != nullptr && !is_value && word.starts_with('-')
                                    ? command->get_option_no_throw(word)
                                    : nullptr;
    is_value = option != nullptr && option->get_items_expected_min() > 0;
    for (const CLI::App* named :
         app.get_subcommands([&](const CLI::App* sub) { return sub->get_name() == word; })) {
      command = command == nullptr ? named : command;
    }
  }
  std::reverse(shown.begin(), shown.end());
  return shown;
}

CLI::Option* add(CLI::App& app, const std::string& name, const std::string& kind, const std::string& help,
                 const Take& take) {
  const auto take_all = [take](const CLI::results_t& words) {
    for (const std::string& word : words) {
      take(unshielded(word));
    }
    return true;
  };
  return app.add_option(name, take_all, help)->type_name(kind);
}

template <typename Number>
std::optional<Number> parse_number(const std::string& text) {
  Number number{};
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
  return error == std::errc() && end == text.data() + text.size() ? std::optional(number) : std::nullopt;
}

/// Gives each flag that the command line lacks its value from the file.
void apply_config(CLI::App& command, const std::string& path) {
  for (const Setting& setting : read_config(path)) {
    CLI::Option* option = command.get_option_no_throw("--" + setting.key);
    if (option == nullptr || setting.key == "config" || setting.key == "help") {
      throw InputError(detail::display_name(path), setting.line,
                       fmt::format("there is no setting {}; `kleenecheck {} --help` lists the flags",
                                   detail::quote(setting.key, 40), command.get_name()));
    }
    try {
      if (option->count() == 0 && !setting.values.empty()) {
        for (const std::string& value : setting.values) {
          option->add_result(shielded(value));
        }
        option->run_callback();
      }
    } catch (const InputError& error) {
      throw InputError(detail::display_name(path), setting.line, detail::printable(error.what()));
    } catch (const CLI::Error& error) {
      throw InputError(detail::display_name(path), setting.line, detail::printable(error.what()));
    }
  }
}

std::vector<Synopsis> synopses_of(CLI::App& app, std::span<const std::unique_ptr<Command>> commands) {
  std::vector<Synopsis> all;
  for (const std::unique_ptr<Command>& command : commands) {
    Synopsis& synopsis = all.emplace_back(Synopsis{command->help(), {}});
    for (const CLI::Option* option : app.get_subcommand(synopsis.help.name)->get_options()) {
      if (option->get_name() != "--help") {
        synopsis.flags.push_back({option->get_name(option->get_positional(), true), option->get_type_name(),
                                  option->get_description()});
      }
    }
  }
  return all;
}

constexpr const char* overview = R"(Examples:
  kleenecheck check                                      hold the built-in constructions against the laws
  kleenecheck check --subject 'python3 my_subject.py'    hold your own library against them
  kleenecheck prove star.rules                           prove a construction for automata of every size
  kleenecheck pump '{ a^n b^n | n >= 0 }'                decide whether a language is regular
  kleenecheck equiv homework.jff 're:(0|1)*1(00)*'       compare two languages
  kleenecheck convert homework.jff -o homework.png       draw an automaton
  kleenecheck COMMAND --help                             a command's flags and examples

Exit status: 0 holds, 1 refuted, 2 bad usage or input, 3 undecided.)";

}  // namespace

void Arguments::operand(const std::string& name, std::string& value, const std::string& help) {
  add(*app_, name, "", help, [&value](const std::string& word) { value = word; })->required();
}

void Arguments::operands(const std::string& name, std::vector<std::string>& values, const std::string& help) {
  add(*app_, name, "", help, [&values](const std::string& word) { values.push_back(word); })
      ->expected(0, -1)
      ->allow_extra_args();
}

void Arguments::flag(const std::string& name, bool& value, const std::string& help) {
  app_->add_flag(name, value, help);
}

void Arguments::text(const std::string& name, const std::string& kind, std::optional<std::string>& value,
                     const std::string& help) {
  add(*app_, name, kind, help, [&value](const std::string& word) { value = word; });
}

void Arguments::repeated(const std::string& name, const std::string& kind, std::vector<std::string>& values,
                         const std::string& help) {
  add(*app_, name, kind, help, [&values](const std::string& word) { values.push_back(word); })->take_all();
}

void Arguments::natural(const std::string& name, std::optional<std::uint64_t>& value, const std::string& help,
                        std::uint64_t least, std::uint64_t most) {
  add(*app_, name, "N", help, [&value, name, least, most](const std::string& word) {
    value = parse_number<std::uint64_t>(word);
    if (!value || *value < least || *value > most) {
      throw InputError(name, fmt::format("expected a whole number from {} to {}, found {}", least, most,
                                         detail::quote(word, 40)));
    }
  });
}

void Arguments::seconds(const std::string& name, std::optional<double>& value, const std::string& help) {
  add(*app_, name, "SECONDS", help, [&value, name](const std::string& word) {
    value = parse_number<double>(word);
    if (!value || !std::isfinite(*value) || *value <= 0) {
      throw InputError(name, "expected a number of seconds above 0, found " + detail::quote(word, 40));
    }
  });
}

namespace {

/// The parser stops at the first bad value.
void abandon(Command& command, CLI::App& parsed) {
  for (CLI::Option* option : parsed.get_options()) {
    try {
      if (option->count() > 0 && !option->get_callback_run()) {
        option->run_callback();
      }
    } catch (const std::runtime_error&) {
      // Only the first mistake is told.
    }
  }
  try {
    command.abandon();
  } catch (const InputError&) {
    // Likewise.
  }
}

}  // namespace

Command* parse_command_line(std::span<const std::string> words,
                            std::span<const std::unique_ptr<Command>> commands) {
  CLI::App app("kleenecheck holds finite automata, and the libraries that build them, against their laws.",
               "kleenecheck");
  app.set_version_flag("--version", "kleenecheck " KLEENECHECK_VERSION);
  app.require_subcommand(0, 1);
  app.footer(overview);
  app.get_formatter()->column_width(26);
#if CLI11_VERSION_MAJOR > 2 || CLI11_VERSION_MINOR >= 6
  app.get_formatter()->enable_footer_formatting(false);  // It would break the example commands.
#endif
  app.get_formatter()->label("REQUIRED", "");
  app.get_formatter()->label("SUBCOMMAND", "COMMAND");

  bool wants_man_page = false;
  std::optional<std::string> shell;
  std::optional<std::string> config;
  Arguments(app).flag("--man", wants_man_page, "Print the man page");
  Arguments(app).text("--completion", "SHELL", shell, "Print the completions for bash, zsh or fish");

  Command* chosen = nullptr;
  std::string hint = "kleenecheck --help";
  for (const std::unique_ptr<Command>& command : commands) {
    const Command::Help help = command->help();
    CLI::App& sub = *app.add_subcommand(help.name, help.summary)->footer(help.details)->group("Commands");
    sub.preparse_callback([&, name = help.name](std::size_t /*remaining*/) {
      chosen = command.get();
      hint = fmt::format("kleenecheck {} --help", name);
    });
    Arguments arguments(sub);
    command->declare(arguments);
    if (command->reads_config()) {
      arguments.text("--config", "FILE", config,
                     fmt::format("More flags, as TOML (default: {}, if it is there)", default_config));
    }
    arguments.flag("--json", command->json, "Print one JSON object");
    command->program = words.front();
  }

  std::vector<std::string> reversed = words_for_the_parser(words, app);
  const absl::Cleanup if_refused = [&] {
    if (std::uncaught_exceptions() > 0 && chosen != nullptr) {
      abandon(*chosen, *app.get_subcommand(chosen->help().name));
    }
  };
  try {
    app.parse(reversed);
  } catch (const CLI::CallForHelp&) {
    print(app.help());
    return nullptr;
  } catch (const CLI::CallForVersion& version) {
    print(std::string(version.what()) + "\n");
    return nullptr;
  } catch (const CLI::ExtrasError&) {
    const std::string extra = app.remaining(true).front();
    const char* kind = chosen == nullptr ? "there is no command" : "there is no place for the operand";
    throw InputError(fmt::format("{} {}; see `{}`", extra.starts_with('-') ? "there is no flag" : kind,
                                 detail::quote(unshielded(extra), 60), hint));
  } catch (const CLI::ParseError& error) {
    throw InputError(fmt::format("{}; see `{}`", detail::printable(error.what()), hint));
  }
  if (wants_man_page || shell) {
    print(shell ? format_completion(synopses_of(app, commands), *shell)
                : format_man_page(synopses_of(app, commands), KLEENECHECK_VERSION));
    return nullptr;
  }
  if (chosen == nullptr) {
    throw InputError("a command is missing\n\n" + app.help());
  }
  if (std::error_code unknown;
      chosen->reads_config() && (config || std::filesystem::exists(default_config, unknown))) {
    apply_config(*app.get_subcommands().front(), config.value_or(default_config));
  }
  return chosen;
}

}  // namespace kleenecheck::cli

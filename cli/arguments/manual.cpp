// The man page and the shells' completions.
#include "cli/arguments/arguments.hpp"

#include <fmt/format.h>

#include <kleenecheck/model/base/base.hpp>
#include <kleenecheck/properties/check.hpp>

namespace kleenecheck::cli {
namespace {

std::string in_roff(std::string_view text) {
  std::string escaped;
  for (detail::Lines lines(text); lines.next();) {
    const std::string line = detail::replaced(detail::replaced(lines.text(), "\\", "\\e"), "-", "\\-");
    escaped +=
        "\\&" +
        detail::replaced(detail::replaced(detail::replaced(line, "'", "\\(aq"), "`", "\\(ga"), "^", "\\(ha") +
        "\n";
  }
  return escaped;
}

std::string law_names() {
  Word names;
  for (const Law& law : laws()) {
    names.push_back(law.name);
  }
  return detail::join(names, " ");
}

std::string for_bash(std::span<const Synopsis> commands) {
  std::string names;
  std::string cases;
  for (const Synopsis& command : commands) {
    names += command.help.name + " ";
    cases += "      " + command.help.name + ") words='";
    for (const Synopsis::Flag& flag : command.flags) {
      cases += flag.name.starts_with('-') ? detail::replaced(flag.name, ",", " ") + " " : "";
    }
    cases += "--help' ;;\n";
  }
  return fmt::format(R"(_kleenecheck() {{
  local current=${{COMP_WORDS[COMP_CWORD]}} words=''
  if ((COMP_CWORD == 1)); then
    words='{}--help --version'
  elif [[ ${{COMP_WORDS[COMP_CWORD-1]}} == --law ]]; then
    words='{}'
  elif [[ $current == -* ]]; then
    case ${{COMP_WORDS[1]}} in
{}    esac
  fi
  COMPREPLY=($(compgen -W "$words" -- "$current"))
}}
complete -o default -F _kleenecheck kleenecheck
)",
                     names, law_names(), cases);
}

std::string in_fish(const std::string& text) {
  return "'" + detail::replaced(detail::replaced(text, "\\", "\\\\"), "'", "\\'") + "'";
}

std::string for_fish(std::span<const Synopsis> commands) {
  std::string text;
  for (const Synopsis& command : commands) {
    text += fmt::format("complete -c kleenecheck -n __fish_use_subcommand -f -a {} -d {}\n",
                        command.help.name, in_fish(command.help.summary));
    for (const Synopsis::Flag& flag : command.flags) {
      if (const std::size_t dashes = flag.name.find("--"); dashes != std::string::npos) {
        text += fmt::format("complete -c kleenecheck -n '__fish_seen_subcommand_from {}' -l {}{}{} -d {}\n",
                            command.help.name, flag.name.substr(dashes + 2), flag.kind.empty() ? "" : " -r",
                            flag.name == "--law" ? " -f -a " + in_fish(law_names()) : "", in_fish(flag.help));
      }
    }
  }
  return text;
}

}  // namespace

std::string format_man_page(std::span<const Synopsis> commands, const std::string& version) {
  std::string text = fmt::format(R"(.\" -*- coding: utf-8 -*-
.TH KLEENECHECK 1 "" "kleenecheck {}" "User Commands"
.SH NAME
kleenecheck \- property tester and verifier for finite automata
.SH SYNOPSIS
.B kleenecheck
.I COMMAND
.RI [ ARGUMENT ]...
.SH EXIT STATUS
0 if the claim holds, 1 if it is refuted, 2 for bad usage or input, and 3 if it is undecided.
.SH COMMANDS
)",
                                 version);
  for (const Synopsis& command : commands) {
    text += fmt::format(".SS kleenecheck {}\n{}", command.help.name, in_roff(command.help.summary + "."));
    for (const Synopsis::Flag& flag : command.flags) {
      text +=
          ".TP\n.B\n" + in_roff(flag.name + (flag.kind.empty() ? "" : " " + flag.kind)) + in_roff(flag.help);
    }
    text += ".PP\n.nf\n" + in_roff(command.help.details) + ".fi\n";
  }
  return text +
         ".SH SEE ALSO\nThe manual is in share/doc/kleenecheck, under the prefix of the installation.\n";
}

std::string format_completion(std::span<const Synopsis> commands, const std::string& shell) {
  if (shell == "bash" || shell == "zsh") {
    return (shell == "zsh" ? "autoload -U +X bashcompinit && bashcompinit\n" : "") + for_bash(commands);
  }
  return shell == "fish" ? for_fish(commands)
                         : throw InputError("--completion",
                                            "expected bash, zsh or fish, found " + detail::quote(shell, 40));
}

}  // namespace kleenecheck::cli

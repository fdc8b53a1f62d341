// `init`: writes a subject, a config file and a CI job from the templates.
#include <fmt/format.h>

#include <algorithm>
#include <filesystem>

#include <kleenecheck/model/base/base.hpp>

#include "cli/commands/commands.hpp"
#include "cli/output/output.hpp"

namespace kleenecheck::cli {
namespace {

#include "templates.inc"

struct Starter {
  std::string_view language;
  std::string_view source;
  std::string_view file;
  std::string_view packages;
  /// Empty if there is nothing to build.
  std::string_view build;
  std::string_view command;
};

constexpr std::array<Starter, 4> starters = {
    {{"python", "../examples/subject.py", "kleenecheck_subject.py", "python3", "",
      "python3 kleenecheck_subject.py"},
     {"javascript", "templates/subject.mjs", "kleenecheck_subject.mjs", "nodejs", "",
      "node kleenecheck_subject.mjs"},
     {"java", "templates/KleenecheckSubject.java", "KleenecheckSubject.java",
      "default-jdk-headless libgoogle-gson-java",
      "javac -cp /usr/share/java/gson.jar -d kleenecheck_classes KleenecheckSubject.java",
      "java -cp /usr/share/java/gson.jar:kleenecheck_classes KleenecheckSubject"},
     {"cpp", "templates/subject.cpp", "kleenecheck_subject.cpp", "g++ nlohmann-json3-dev",
      "g++ -std=c++20 -O1 -o kleenecheck_subject kleenecheck_subject.cpp", "./kleenecheck_subject"}}};

/// For a regex tool. The adapters of Python's and Node's own engines serve as the examples.
std::string subject_of_a_regex_tool(std::string_view language) {
  if (language == "python") {
    return std::string(templates.at("../adapters/python-re/subject.py"));
  }
  if (language != "javascript") {
    throw InputError("--regex", "there is such a subject for python and for javascript");
  }
  return detail::replaced(templates.at("../adapters/v8/subject.mjs"),
                          "import { partsOf, serve } from \"../js/lines.mjs\";\n",
                          "\n" + std::string(templates.at("../adapters/js/lines.mjs")));
}

std::string filled(std::string_view source, const Starter& starter) {
  const std::string text = detail::replaced(
      detail::replaced(templates.at(source), "@PACKAGES@", starter.packages), "@COMMAND@", starter.command);
  return detail::replaced(
      text, "@BUILD@", starter.build.empty() ? "echo 'Build or install your library here.'" : starter.build);
}

class Init : public Command {
 public:
  Help help() const override {
    return {"init", "Write a subject to fill in, a config file and a CI job",
            R"(The files go into the current folder. If one of them is there already, none is written.

Example:
  kleenecheck init python && kleenecheck check)"};
  }

  void declare(Arguments& arguments) override {
    arguments.operand("LANGUAGE", language_, "python, javascript, java or cpp");
    arguments.flag("--regex", is_regex_tool_,
                   "For a tool that matches or rewrites regexes, in python or javascript");
    arguments.text("--ci", "NAME", ci_, "github (the default) or gitlab");
  }

  Exit run() override {
    const auto* starter =
        std::ranges::find_if(starters, [&](const Starter& row) { return row.language == language_; });
    if (starter == starters.end()) {
      throw InputError("expected python, javascript, java or cpp, found " + detail::quote(language_, 40));
    }
    if (ci_ && ci_ != "github" && ci_ != "gitlab") {
      throw InputError("--ci", "expected github or gitlab, found " + detail::quote(*ci_, 40));
    }
    const bool is_gitlab = ci_ == "gitlab";
    const Word paths = {std::string(starter->file), default_config,
                        is_gitlab ? "kleenecheck.gitlab-ci.yml" : ".github/workflows/kleenecheck.yml"};
    write_new(paths, {is_regex_tool_ ? subject_of_a_regex_tool(language_)
                                     : std::string(templates.at(starter->source)),
                      filled("templates/kleenecheck.toml", *starter),
                      filled(is_gitlab ? "templates/gitlab.yml" : "templates/github.yml", *starter)});
    if (json) {
      print(detail::to_line({{"files", paths}, {"build", starter->build}, {"subject", starter->command}}) +
            "\n");
    } else {
      print(fmt::format(
          "Wrote {}.\nThe subject works as it is, with the Debian packages {}. Try it, and then put your "
          "library in it:\n\n{}  {} check\n{}",
          detail::join(paths, ", "), starter->packages,
          starter->build.empty() ? "" : fmt::format("  {}\n", starter->build), shell_quoted(program),
          is_regex_tool_ ? "\nThat first run may well be red: the subject calls the language's own engine, "
                           "which has faults.\n"
                         : ""));
    }
    return Exit::holds;
  }

 private:
  static void write_new(const Word& paths, const Word& texts) {
    std::error_code error;
    for (const std::string& path : paths) {
      if (std::filesystem::exists(std::filesystem::symlink_status(path, error))) {
        throw InputError(path, "this file is there already, so nothing was written");
      }
    }
    for (std::size_t file = 0; file < paths.size(); ++file) {
      std::filesystem::create_directories(std::filesystem::path(paths[file]).parent_path(), error);
      detail::write_atomically(paths[file], texts[file]);
    }
  }

  std::string language_;
  bool is_regex_tool_ = false;
  std::optional<std::string> ci_;
};

}  // namespace

std::unique_ptr<Command> init_command() { return std::make_unique<Init>(); }

}  // namespace kleenecheck::cli

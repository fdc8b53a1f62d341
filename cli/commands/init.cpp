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
  /// For a regex tool, if there is one. The adapters of Python's and Node's own engines serve as the
  /// examples.
  std::string_view source_for_regexes;
  std::string_view file;
  /// For GitLab. Each has curl and unzip.
  std::string_view image;
  std::string_view packages;
  /// Empty if there is nothing to build.
  std::string_view build;
  std::string_view command;
};

constexpr std::array<Starter, 4> starters = {
    {{"python", "templates/subject.py", "../adapters/python-re/subject.py", "kleenecheck_subject.py",
      "python:3", "python3", "", "python3 kleenecheck_subject.py"},
     {"javascript", "templates/subject.mjs", "../adapters/v8/subject.mjs", "kleenecheck_subject.mjs",
      "node:lts", "nodejs", "", "node kleenecheck_subject.mjs"},
     {"java", "templates/KleenecheckSubject.java", "", "KleenecheckSubject.java", "buildpack-deps:stable",
      "default-jdk-headless libgoogle-gson-java",
      "javac -cp /usr/share/java/gson.jar -d kleenecheck_classes KleenecheckSubject.java",
      "java -cp /usr/share/java/gson.jar:kleenecheck_classes KleenecheckSubject"},
     {"cpp", "templates/subject.cpp", "", "kleenecheck_subject.cpp", "buildpack-deps:stable",
      "g++ nlohmann-json3-dev", "g++ -std=c++20 -O1 -o kleenecheck_subject kleenecheck_subject.cpp",
      "./kleenecheck_subject"}}};

/// An address as it can stand between single quotes in YAML, with nothing in it that a CI service expands.
std::string quotable(const std::string& url) {
  const bool is_plain = std::ranges::all_of(url, [](char sign) { return sign > ' ' && sign < '\x7F'; });
  if (!is_plain ||
      !(url.starts_with("https://") || url.starts_with("http://") || url.starts_with("file://"))) {
    throw InputError("--url",
                     "expected an address that begins with https://, in ASCII and without spaces; found " +
                         detail::quote(url, 80));
  }
  return detail::replaced(detail::replaced(url, "'", "%27"), "$", "%24");
}

std::string job_of(const Starter& starter, bool is_gitlab, const std::string& url) {
  const std::string_view script = templates.at("templates/install.sh");
  const std::string install = detail::replaced(detail::trimmed(script.substr(script.find('\n'))), "\n",
                                               is_gitlab ? "\n      " : "\n          ");
  const std::string build = starter.build.empty()
                                ? "echo 'Build or install your library here.'"
                                : fmt::format("{0}apt-get update && {0}apt-get install --yes {1} && {2}",
                                              is_gitlab ? "" : "sudo ", starter.packages, starter.build);
  std::string job(templates.at(is_gitlab ? "templates/gitlab.yml" : "templates/github.yml"));
  job = detail::replaced(detail::replaced(job, "@INSTALL@", install), "@BUILD@", build);
  return detail::replaced(detail::replaced(job, "@IMAGE@", starter.image), "@URL@", url);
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
    arguments.text("--url", "ADDRESS", url_, "Where the CI job gets kleenecheck's package from");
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
    if (is_regex_tool_ && starter->source_for_regexes.empty()) {
      throw InputError("--regex", "there is such a subject for python and for javascript");
    }
    const bool is_gitlab = ci_ == "gitlab";
    const Word paths = {std::string(starter->file), default_config,
                        is_gitlab ? "kleenecheck.gitlab-ci.yml" : ".github/workflows/kleenecheck.yml"};
    write_new(paths,
              {std::string(templates.at(is_regex_tool_ ? starter->source_for_regexes : starter->source)),
               detail::replaced(templates.at("templates/kleenecheck.toml"), "@COMMAND@", starter->command),
               job_of(*starter, is_gitlab, url_ ? quotable(*url_) : "")});
    if (json) {
      print(detail::to_line({{"files", paths}, {"build", starter->build}, {"subject", starter->command}}) +
            "\n");
    } else {
      print(advice(*starter, paths));
    }
    return Exit::holds;
  }

 private:
  std::string advice(const Starter& starter, const Word& paths) const {
    const bool is_built = !starter.build.empty();
    return fmt::format(
        "Wrote {}.\nThe subject works as it is{}. Try it, and then put your library in it:\n\n{}  {} "
        "check\n{}{}",
        detail::join(paths, ", "),
        is_built ? fmt::format(", with the Debian packages {}", starter.packages) : "",
        is_built ? fmt::format("  {}\n", starter.build) : "", shell_quoted(program),
        is_regex_tool_ ? "\nThat first run may well be red: the subject calls the language's own engine, "
                         "which has faults.\n"
                       : "",
        url_ ? ""
             : fmt::format("\nBefore you push, put the address of kleenecheck's package into {}.\n",
                           paths.back()));
  }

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
  std::optional<std::string> url_;
};

}  // namespace

std::unique_ptr<Command> init_command() { return std::make_unique<Init>(); }

}  // namespace kleenecheck::cli

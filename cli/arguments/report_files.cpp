// Writes the report files of `check` and `merge`.
#include "cli/arguments/arguments.hpp"

#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <set>

#include <kleenecheck/model/base/base.hpp>

#include "cli/output/output.hpp"

namespace kleenecheck::cli {

void ReportFiles::declare(Arguments& arguments) {
  arguments.text("--report", "FILE", json_,
                 "Write the JSON report; {shard} in a file's name becomes the shard's index");
  arguments.text("--junit", "FILE", junit_, "Write JUnit XML");
  arguments.text("--html", "FILE", html_, "Write a page that draws each failure");
}

void ReportFiles::prepare(Shard shard) {
  std::set<std::filesystem::path> taken;
  for (std::optional<std::string>* path : {&json_, &junit_, &html_}) {
    if (!*path) {
      continue;
    }
    *path = detail::replaced(**path, "{shard}", std::to_string(shard.index));
    const std::filesystem::path folder = std::filesystem::path(**path).parent_path();
    std::error_code error;
    if (!folder.empty() && !std::filesystem::create_directories(folder, error) && error) {
      throw InputError(detail::display_name(**path), "cannot make its folder: " + error.message());
    }
    if (std::filesystem::is_directory(**path, error)) {
      throw InputError(detail::display_name(**path), "cannot write: it is a folder");
    }
    if (!taken.insert(std::filesystem::absolute(**path, error).lexically_normal()).second) {
      throw InputError(detail::display_name(**path), "two reports cannot go into one file");
    }
  }
}

void ReportFiles::remove_old_report() const {
  if (std::error_code error; json_ && std::filesystem::is_regular_file(*json_, error)) {
    std::filesystem::remove(*json_, error);
  }
}

bool ReportFiles::write(const Report& report) const {
  using Formatter = std::string (*)(const Report&);
  bool all_written = true;
  for (const auto& [path, format] : {std::pair<std::optional<std::string>, Formatter>{json_, format_json},
                                     {junit_, format_junit},
                                     {html_, format_html}}) {
    try {
      if (path) {
        detail::write_atomically(*path, format(report));
      }
    } catch (const InputError& error) {
      print_to_error(std::string("kleenecheck: ") + error.what() + "\n");
      all_written = false;
    }
  }
  // The file is shared by all commands of a step, so it is added to.
  const char* summary = std::getenv("GITHUB_STEP_SUMMARY");
  if (summary != nullptr && *summary != '\0' &&
      !(std::ofstream(summary, std::ios::app) << format_markdown(report) << std::flush)) {
    warn(detail::display_name(summary) + ": cannot add to the job summary");
  }
  return all_written;
}

}  // namespace kleenecheck::cli

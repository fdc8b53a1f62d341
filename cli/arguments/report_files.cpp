// Writes the report files of `check` and `merge`.
#include "cli/arguments/arguments.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <set>

#include <kleenecheck/model/base/base.hpp>

#include "cli/output/output.hpp"

namespace kleenecheck::cli {
namespace {

/// By how each of the three kinds begins.
bool is_report(const std::string& path) {
  std::string start(1000, '\0');
  std::ifstream(path, std::ios::binary).read(start.data(), static_cast<std::streamsize>(start.size()));
  const auto has = [&](const char* text) { return start.find(text) != std::string::npos; };
  return (has("\"format\"") && has("\"verdict\"")) || has("<testsuites name=\"kleenecheck") ||
         has("<title>kleenecheck");
}

}  // namespace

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

void ReportFiles::remove_old_reports(std::span<const std::string> inputs) const {
  for (const std::optional<std::string>& path : {json_, junit_, html_}) {
    std::error_code error;
    const auto is_this = [&](const std::string& input) {
      return std::filesystem::equivalent(input, *path, error);
    };
    if (!path || !std::filesystem::is_regular_file(*path, error) || std::ranges::any_of(inputs, is_this) ||
        !is_report(*path)) {
      continue;
    }
    // Through a link, the report is the file that it points to. That is emptied, so that the link stays
    // whole.
    if (std::filesystem::is_symlink(*path, error)) {
      detail::write_atomically(*path, "");
    } else if (!std::filesystem::remove(*path, error) && error) {
      throw InputError(detail::display_name(*path),
                       "cannot remove the last run's report: " + error.message());
    }
  }
}

void ReportFiles::require_no_other_shard(Shard shard) const {
  std::error_code error;
  if (!json_ || std::getenv("SLURM_ARRAY_TASK_ID") == nullptr ||
      !std::filesystem::is_regular_file(*json_, error)) {
    return;
  }
  std::vector<Report> old;
  try {
    old = parse_reports(detail::read_text(*json_, {}), *json_);
  } catch (const InputError&) {
    return;  // It is no report.
  }
  if (const Shard other = old.front().shard;
      other.count > 1 && (other.count != shard.count || other.index != shard.index)) {
    throw InputError(
        detail::display_name(*json_),
        fmt::format("this is the report of shard {}/{}, and this array makes this process shard {}/{}. "
                    "To run a part of an array again, give --shard I/N; for a new run, remove the file",
                    other.index, other.count, shard.index, shard.count));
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

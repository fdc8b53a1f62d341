// Finds the files to grade.
#include <algorithm>
#include <filesystem>

#include <kleenecheck/solver/grade/grade.hpp>

namespace kleenecheck::detail {
namespace {

namespace fs = std::filesystem;

/// What systems and editors leave in a folder.
bool is_clutter(const std::string& name) {
  return name.starts_with('.') || name.ends_with('~') || name == "__MACOSX" || name == "Thumbs.db" ||
         name == "desktop.ini";
}

/// A folder that cannot be listed counts as a file, so that it gets its line in the report.
Word files_below(const std::string& root) {
  Word files;
  for (Word folders = {root}; !folders.empty();) {
    const std::string folder = std::move(folders.back());
    folders.pop_back();
    std::error_code error;
    for (fs::directory_iterator entry(folder, error); !error && entry != fs::directory_iterator();
         entry.increment(error)) {
      std::error_code unknown;
      if (!is_clutter(entry->path().filename())) {
        (entry->is_directory(unknown) && !entry->is_symlink(unknown) ? folders : files)
            .push_back(entry->path());
      }
    }
    files.insert(files.end(), error ? 1 : 0, folder);
  }
  std::ranges::sort(files);
  return files;
}

}  // namespace

Word answers_in(std::span<const std::string> paths, std::span<const std::string> others) {
  Word answers;
  std::error_code unknown;
  for (const std::string& path : paths) {
    if (!fs::is_directory(path, unknown)) {
      answers.push_back(path);
      continue;
    }
    std::ranges::copy_if(files_below(path), std::back_inserter(answers), [&](const std::string& file) {
      return std::ranges::none_of(
          others, [&](const std::string& other) { return fs::equivalent(file, other, unknown); });
    });
  }
  return answers;
}

}  // namespace kleenecheck::detail

// Reads the folder of `check --corpus`.
#include "cli/arguments/arguments.hpp"

#include <filesystem>
#include <set>

#include <kleenecheck/model/base/base.hpp>

#include "cli/output/output.hpp"

namespace kleenecheck::cli {
namespace {

std::set<std::string> readable_files(const std::string& folder) try {
  std::set<std::string> paths;
  for (const auto& entry : std::filesystem::recursive_directory_iterator(folder)) {
    const std::optional<Format> format = format_of_file(entry.path());
    if (format && format != Format::svg && format != Format::png && entry.is_regular_file()) {
      paths.insert(entry.path());
    }
  }
  return paths;
} catch (const std::filesystem::filesystem_error& error) {
  throw InputError(detail::display_name(folder), "cannot read the folder: " + error.code().message());
}

}  // namespace

std::vector<Nfa> read_corpus(const std::string& folder) {
  std::vector<Nfa> corpus;
  for (const std::string& path : readable_files(folder)) {
    try {
      corpus.push_back(automaton_of(read_operands({&path, 1}, {.warn = warn}).front()));
    } catch (const InputError& error) {
      warn(std::string("left out of the corpus: ") + error.what());
    } catch (const BudgetExceeded& error) {
      warn("left out of the corpus: " + detail::display_name(path) + ": " + error.what());
    }
  }
  if (corpus.empty()) {
    throw InputError(detail::display_name(folder), "no file in this folder holds an automaton or a regex");
  }
  return corpus;
}

}  // namespace kleenecheck::cli

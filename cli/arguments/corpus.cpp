// Reads the folder or the file of `check --corpus`.
#include "cli/arguments/arguments.hpp"

#include <filesystem>
#include <set>

#include <kleenecheck/generators/regexes/regexes.hpp>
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

std::vector<std::string> read_patterns(const std::string& file, const Capabilities& capabilities) {
  const std::string name = detail::display_name(file);
  const std::optional<detail::Flavour> flavour = detail::find_flavour(capabilities.dialect);
  if (!flavour) {
    throw InputError(name, "a file of patterns is for a subject with a dialect; for automata, name a folder");
  }
  std::vector<std::string> patterns;
  const std::string text = detail::read_text(file, warn);
  for (detail::Lines lines(text); lines.next();) {
    const std::size_t start =
        detail::flavour_of(lines.text()) == flavour ? capabilities.dialect.size() + 1 : 0;
    try {
      if (detail::trimmed(lines.text()).empty()) {
        continue;
      }
      const detail::Syntaxes syntax =
          detail::parse_text_regex({name, lines.number(), lines.text(), start, {}}, *flavour).syntax;
      if ((syntax & detail::lacking_syntax(capabilities)).any() ||
          (flavour == detail::Flavour::ere && has(syntax, detail::Syntax::fringe))) {
        throw InputError(name, lines.number(),
                         "it has syntax that the subject lacks, or that POSIX leaves undefined");
      }
      patterns.emplace_back(lines.text().substr(start));
    } catch (const InputError& error) {
      warn(std::string("left out of the corpus: ") + error.what());
    }
  }
  if (patterns.empty()) {
    throw InputError(name, "no line of this file is a regex that the subject can be given");
  }
  return patterns;
}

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

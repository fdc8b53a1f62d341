// Where a command's automaton, regex or picture goes, and in which format.
#include "cli/arguments/arguments.hpp"

#include <unistd.h>

#include <kleenecheck/model/base/base.hpp>

#include "cli/output/output.hpp"

namespace kleenecheck::cli {

void Destination::declare(Arguments& arguments) {
  arguments.text("-o,--output", "FILE", file_, "Write the result there, in the format of its extension");
  arguments.text(
      "--to", "FORMAT", format_,
      "table, csv, tsv, json, jflap, mata, att, dot, tikz, svg, png, or for a regex: regex, sipser, py, "
      "js, pcre, re2, ere");
  arguments.text("--symbols", "FILE", symbols_file_, "Also write the table of symbols that fstcompile needs");
}

Format Destination::format(Format usual) const {
  const Format by_extension = format_of_file(file_.value_or("")).value_or(usual);
  const Format chosen = format_ ? find_format(*format_) : by_extension;
  if (chosen == Format::png && !is_file() && ::isatty(STDOUT_FILENO) == 1) {
    throw InputError("a PNG is not for the terminal; name a file with -o");
  }
  const bool is_spreadsheet = by_extension == Format::csv || by_extension == Format::tsv;
  return chosen == Format::table && is_spreadsheet ? by_extension : chosen;
}

void Destination::put(const std::string& content, const Alphabet& alphabet) const {
  if (symbols_file_) {
    detail::write_atomically(*symbols_file_, format_symbol_table(alphabet));
  }
  if (is_file()) {
    detail::write_atomically(*file_, content);
  } else {
    print(content);
  }
}

Format picture_format(const std::string& file) {
  const std::optional<Format> format = format_of_file(file);
  if (format != Format::svg && format != Format::png && format != Format::dot) {
    throw InputError(detail::display_name(file), "a picture is a .svg, .png or .dot file");
  }
  return *format;
}

}  // namespace kleenecheck::cli

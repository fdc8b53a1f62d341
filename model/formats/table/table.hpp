// Transition tables, as people type them or save them from a spreadsheet. A table has no fixed syntax, so the
// reader tries each separator that the text suggests. Declared here is how a line is cut into cells, and the
// marks that people put in them.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace kleenecheck::detail {

/// Stands for "any run of blanks".
inline constexpr char blank_separator = ' ';

struct TableLine {
  std::vector<std::string> cells;
  /// A quote that is never closed takes the rest of the line.
  bool has_open_quote = false;
};

/// Separators inside quotes and braces do not count. With `,`, `;` or a tab, a spreadsheet's quotes around a
/// whole cell are taken off.
TableLine cut_line(std::string_view line, char separator);

/// The line as it would be in plain text: with straight quotes for curly ones, and without Markdown's
/// backticks, bold and math. Nothing if it has none of those.
std::optional<std::string> in_plain_text(std::string_view line);

/// The names in `{p, q}` or `p,q`, each still in its quotes.
std::vector<std::string> members_of(std::string_view cell);

bool is_quoted(std::string_view cell);

/// Takes off the quotes, if there are any, and reads the escapes between them.
std::string unquoted(std::string_view cell);

struct Marks {
  bool initial = false;
  bool final = false;
};

/// Takes the arrows and stars off the front of `cell`, and a star off its end.
std::string_view without_marks(std::string_view cell, Marks& marks);

/// `a-z` or `0-9`.
bool is_typed_range(std::string_view cell);

/// `-`, `∅`, `{}` and the like.
bool is_no_target(std::string_view cell);

/// What people write above the column of states: `δ`, `state`, `Q\Σ`.
bool is_corner(std::string_view cell);

/// The same, or what may just as well be a name: `Q`, `start`, `state1`.
bool may_be_corner(std::string_view cell);

/// `final`, `accepting` and the like.
bool names_a_column_of_finals(std::string_view cell);

/// A comment, or a rule such as `---+---`.
bool is_decoration(std::string_view line);

}  // namespace kleenecheck::detail

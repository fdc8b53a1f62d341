// The reader and the writer of each file format, behind the public formats.hpp. languages.cpp picks one by
// name or by content. A reader hands the states and edges that it meets to a Collector, which builds the
// automaton.
#pragma once

#include <kleenecheck/model/base/base.hpp>
#include <kleenecheck/model/formats.hpp>
#include <kleenecheck/model/formats/collector.hpp>

namespace kleenecheck::detail {

Nfa read_json(const Source& source);
Nfa read_table(const Source& source);
Language read_jflap(const Source& source);
Nfa read_mata(const Source& source);
Nfa read_att(const Source& source);
Nfa read_dot(const Source& source);
Nfa read_tikz(const Source& source);
Nfa read_ba(const Source& source);
Nfa read_timbuk(const Source& source);
Language read_regex_file(const Source& source);

/// Whether the operand is a regex with its dialect in front.
bool has_prefix(std::string_view operand);

// The steps of `read_operands`. The text of an operand is that of its file, or the regex itself.
void refuse_two_inputs(std::span<const std::string> operands);
std::string operand_text(const std::string& operand, const ReadOptions& options);
std::vector<Language> parse_operands(std::span<const std::string> operands,
                                     const std::function<std::string(std::size_t)>& text_at,
                                     const ReadOptions& options);

/// A regex of any dialect, from its prefix on. Nothing if there is no prefix at `start`.
std::optional<Language> read_prefixed_regex(const std::string& file, std::size_t line_number,
                                            std::string_view line, std::size_t start,
                                            const ReadOptions& options);

/// `format` is `table`, `csv` or `tsv`.
std::string write_table(const Nfa& automaton, Format format, const Budget& budget);
std::string write_jflap(const Nfa& automaton, const WriteOptions& options);
std::string write_mata(const Nfa& automaton, const WriteOptions& options);
std::string write_att(const Nfa& automaton);
std::string write_tikz(const Nfa& automaton, const WriteOptions& options);

inline bool is_for_regexes(Format format) {
  return format == Format::regex || format == Format::sipser ||
         (format >= Format::py && format <= Format::ere);
}

/// The states by their distance from the initial ones. The unreachable ones come last. No layer is empty.
std::vector<std::vector<State>> layers_of(const Nfa& automaton);

/// For a format whose library needs hundreds of bytes for each part of a file. Refuses `count` parts if they
/// are more than `usual`. A budget above the default raises that in proportion.
void admit_parts(const Source& source, std::size_t count, std::size_t usual, std::string_view parts);

/// A table says so in this line if it has no initial state. Otherwise a missing arrow is taken for a slip.
inline constexpr std::string_view no_initial_state_note = "# no initial state";

/// A table says so in this line if its header has classes of characters.
inline constexpr std::string_view classes_note = "# the columns are classes of characters";

/// The same if it has a column for all other symbols.
inline constexpr std::string_view other_note = "# the column other is for any other symbol";

/// Whether a name has to be quoted in a table, so as not to be taken for a mark or a separator.
bool needs_quotes_in_table(std::string_view name);

inline constexpr std::string_view missing_prefix =
    "a regex needs its dialect in front: re:, sipser: or jflap:, or py:, js:, pcre:, re2: or ere:";

/// Whether the line starts with a regex's prefix, maybe after `name =`.
bool is_regex_line(std::string_view line);

/// What the text looks like. Anything unknown is taken for a table.
Format detect_format(std::string_view text);

bool looks_like_ba(std::string_view text);

/// Whether text that is no table is near enough to one for a table's error to help.
bool resembles_table(std::string_view text);

[[noreturn]] void refuse_as_unknown(const Source& source);

/// The symbols that are on no edge.
Word unused_symbols(const Nfa& automaton);

}  // namespace kleenecheck::detail

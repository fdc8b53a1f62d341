// A table has no fixed syntax, so this tries each separator that the text suggests, and takes the first
// reading in which every row fits the header and every target has a row.
#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include <kleenecheck/model/automata/automata.hpp>
#include <kleenecheck/model/dialects/dialects.hpp>
#include <kleenecheck/model/formats/formats.hpp>
#include <kleenecheck/model/formats/table/table.hpp>

namespace kleenecheck::detail {
namespace {

struct NumberedLine {
  std::size_t number;
  std::string_view text;
};

/// A line read as a state's row.
struct Row {
  Marks marks{};
  std::string name{};
  std::size_t name_column = 0;
  std::vector<std::string> targets{};
};

Row row_of(std::vector<std::string> cells, bool has_tocks_marks = false) {
  Row row;
  for (; row.name_column < cells.size(); ++row.name_column) {
    row.name = without_marks(cells[row.name_column], row.marks);
    if (has_tocks_marks && row.name.starts_with('@')) {
      row.marks.final = true;
      row.name = std::string(without_marks(trimmed(std::string_view(row.name).substr(1)), row.marks));
    }
    if (!row.name.empty()) {
      cells.erase(cells.begin(), cells.begin() + static_cast<std::ptrdiff_t>(row.name_column) + 1);
      row.targets = std::move(cells);
      break;
    }
  }
  return row;
}

/// The number of cells up to the last that is not empty.
std::size_t extent(const std::vector<std::string>& cells) {
  return static_cast<std::size_t>(
      std::find_if(cells.rbegin(), cells.rend(), [](const std::string& cell) { return !cell.empty(); })
          .base() -
      cells.begin());
}

/// `{3, 1}` and `{1,3}` have the same key.
std::string key_of_set(std::string_view cell) {
  std::vector<std::string> members = members_of(cell);
  std::sort(members.begin(), members.end());
  return join(members, ",");
}

/// `q,x` or `{(p,x),(q,y)}`, in Tock's notation.
bool changes_a_store(const std::string& cell) {
  return cell.starts_with("{(") || (!cell.starts_with('{') && cell.find(',') != std::string::npos);
}

/// What the comments of a table say.
struct Notes {
  bool may_lack_start = false;
  bool has_classes = false;
  bool has_other = false;
};

class TableReader {
 public:
  TableReader(Source source, std::vector<NumberedLine> lines, char separator, Notes notes)
      : source_(source),
        lines_(std::move(lines)),
        separator_(separator),
        notes_(notes),
        automaton_(source_, [this] { return line_; }) {
    std::erase_if(lines_, [&](const NumberedLine& line) {
      return std::ranges::none_of(line.text, is_letter_or_digit) &&
             extent(cut_line(line.text, separator).cells) == 0;
    });
    is_tocks_ = source.text.find('@') != std::string_view::npos && has_tocks_marks();
  }

  Nfa read() && {
    if (lines_.empty()) {
      source_.fail(1, "there is no table in this file");
    }
    const std::size_t header = notes_.may_lack_start ? 0 : find_header();
    declare_states(header + 1);
    read_header(header);
    for (std::size_t position = header + 1; position < lines_.size(); ++position) {
      read_edges(state_at(position - header - 1), row_at(position));
    }

    return std::move(automaton_).build(Collector::SymbolOrder::as_mentioned);
  }

 private:
  std::vector<std::string> cells_at(std::size_t position) {
    line_ = lines_[position].number;
    TableLine line = cut_line(lines_[position].text, separator_);
    if (line.has_open_quote) {
      source_.fail(line_, "a quote is never closed");
    }
    return std::move(line.cells);
  }

  /// In Tock's tables, `@` marks a final state and `&` is ε. Elsewhere both may be part of a name.
  bool has_tocks_marks() const {
    const auto starts_with_at = [](const std::string& cell) { return cell.starts_with('@'); };
    bool has_mark = false;
    for (std::size_t position = 1; position < lines_.size(); ++position) {
      const Row row = glance_at(position);
      if (row.marks.final || std::ranges::any_of(row.targets, starts_with_at)) {
        return false;
      }
      has_mark = has_mark || starts_with_at(row.name);
    }
    return has_mark;
  }

  Row row_at(std::size_t position) { return row_of(cells_at(position), is_tocks_); }
  Row glance_at(std::size_t position) const {
    return row_of(cut_line(lines_[position].text, separator_).cells, is_tocks_);
  }

  /// The line above the first row. All that stands above the header is a title.
  std::size_t find_header() const {
    std::size_t first = 0;
    while (first < lines_.size() && !glance_at(first).marks.initial) {
      ++first;
    }
    if (first == lines_.size()) {
      source_.fail(lines_.front().number,
                   "read as a transition table, this has no row that -> marks as initial");
    }
    if (first == 0) {
      source_.fail(lines_.front().number, "the header with the symbols is missing above this row");
    }
    if (first == 1) {
      return 0;
    }
    NameTable names;
    for (std::size_t position = 1; position < lines_.size(); ++position) {
      names.add(unquoted(glance_at(position).name));
    }
    const std::size_t width = glance_at(first).targets.size();
    while (first > 1 && is_row(glance_at(first - 1), glance_at(first - 2), width, names)) {
      --first;
    }
    return first - 1;
  }

  static bool is_row(const Row& row, const Row& above, std::size_t width, const NameTable& names) {
    if (row.marks.final) {
      return true;
    }
    const auto is_target = [&](const std::string& cell) {
      return (is_no_target(cell) && !cell.empty()) || cell.starts_with('{') || names.find(unquoted(cell));
    };
    // A header of numbers looks like a row of numbered states, but is one cell short or has a corner.
    const bool could_be_below_header =
        above.targets.size() + 1 >= width && extent(above.targets) + 1 >= extent(row.targets);
    return row.targets.size() >= width && could_be_below_header && !is_corner(row.name) &&
           (extent(row.targets) == 0 || std::ranges::any_of(row.targets, is_target));
  }

  void declare_states(std::size_t first) {
    for (std::size_t position = first; position < lines_.size(); ++position) {
      const Row row = row_at(position);
      const std::string name = unquoted(row.name);
      if (name.empty()) {
        source_.fail(line_, "this row has no state");
      }
      if (const std::optional<State> twin = automaton_.find_state(name)) {
        source_.fail(line_, fmt::format("the state {} already has a row, in line {}", quote(name, 40),
                                        lines_[first + index(*twin)].number));
      }
      const State state = automaton_.state(name);
      was_quoted_.push_back(is_quoted(row.name));
      if (name.starts_with('{')) {
        sets_.emplace(key_of_set(name), state);
      }
      if (row.marks.initial) {
        automaton_.mark_initial(state);
      }
      if (row.marks.final) {
        automaton_.mark_final(state);
        finals_.push_back(state);
      }
      if (extent(row.targets) == 0 && !is_quoted(row.name) && name.find_first_of(":=") != std::string::npos) {
        source_.fail(line_,
                     "this looks like a note, and not like a state's row; put # and a blank before it");
      }
      if (is_tocks_ && std::ranges::any_of(row.targets, changes_a_store)) {
        source_.fail(line_,
                     "in Tock's tables, a cell such as q,x belongs to a pushdown automaton or a Turing "
                     "machine; several targets go in braces");
      }
      if (position == first || row.marks.initial) {
        name_column_ = row.name_column;
        width_ = row.targets.size();
      }
      widest_ = std::max(widest_, extent(row.targets));
    }
  }

  bool is_class(std::string_view cell) const {
    return notes_.has_classes && cell.size() > 1 && cell.find_first_of("[\\") == 0;
  }
  bool is_heading_of_states(std::string_view cell) const { return is_corner(cell) && !is_class(cell); }

  /// How many cells of the header stand left of the symbols.
  std::size_t corner_of(const std::vector<std::string>& header) const {
    if (separator_ == blank_separator) {
      const std::size_t surplus =
          automaton_.state_count() == 0 ? 0 : header.size() - std::min(header.size(), width_);
      return std::max<std::size_t>(surplus, !header.empty() && is_heading_of_states(header.front()) ? 1 : 0);
    }
    // A header may leave out its empty first cells.
    const std::size_t room = extent(header) - std::min(extent(header), widest_);
    const auto empty = static_cast<std::size_t>(
        std::ranges::find_if(header, [](const std::string& cell) { return !cell.empty(); }) - header.begin());
    const bool has_corner = empty < header.size() && is_heading_of_states(header[empty]);
    return std::min(std::max(room, empty + (has_corner ? 1 : 0)), name_column_ + 1);
  }

  void check_corner(std::span<const std::string> corner) {
    const std::string text(trimmed(join(corner, " ")));
    if (text.empty() || std::ranges::any_of(corner, may_be_corner)) {
      return;
    }
    if (std::ranges::any_of(
            corner, [](const std::string& cell) { return character_count(cell) == 1 && cell != "?"; })) {
      source_.fail(
          line_,
          fmt::format("the header has more symbols than the rows have cells; if {} is only the heading of "
                      "the states, write δ there",
                      quote(text, 40)));
    }
    source_.warn(line_,
                 fmt::format("{} is taken for the heading of the states, not for a symbol", quote(text, 40)));
  }

  void read_header(std::size_t position) {
    const std::vector<std::string> header = cells_at(position);
    const std::size_t corner = std::min(corner_of(header), extent(header));
    check_corner(std::span(header).first(corner));
    for (const std::string& cell : std::span(header).subspan(corner, extent(header) - corner)) {
      std::vector<Symbol>& column = columns_.emplace_back();
      const std::vector<std::string> listed = members_of(cell);
      const bool is_list = listed.size() > 1 && std::count(listed.begin(), listed.end(), "") == 0;
      for (const std::string& label : is_list ? listed : Word{cell}) {
        add_symbols(is_tocks_ && label == "&" ? "ε" : label, column);
      }
    }
    if (columns_.empty()) {
      source_.fail(line_, "the header has no symbol");
    }
  }

  void add_symbols(const std::string& label, std::vector<Symbol>& column) {
    if (notes_.has_other && label == "other") {
      column.push_back(automaton_.other_symbol());
    } else if (is_class(label) ||
               (notes_.has_classes && !is_epsilon_label(label) && lone_code(unquoted(label)))) {
      column.push_back(automaton_.class_symbol(is_class(label)
                                                   ? parse_class_text({source_.file, line_, label, 0, {}})
                                                   : CharSet::of(*lone_code(unquoted(label)))));
    } else if (is_typed_range(label)) {
      for (const std::string& character :
           character_range(code_of(label.substr(0, 1)), code_of(label.substr(2)))) {
        column.push_back(symbol_for(character));
      }
    } else if (!label.empty()) {
      column.push_back(symbol_for(label));
    }
  }

  Symbol symbol_for(const std::string& label) {
    if (finals_.empty() && names_a_column_of_finals(label)) {
      source_.fail(line_,
                   fmt::format("a column {} cannot say which states are final; put * before their names",
                               quote(label, 40)));
    }
    const bool is_repeated = is_epsilon_label(label) ? std::exchange(has_epsilon_, true)
                                                     : automaton_.find_symbol(unquoted(label)).has_value();
    if (is_repeated) {
      source_.fail(line_, fmt::format("the header has {} twice", quote(unquoted(label), 40)));
    }
    if (label == "&" && finals_.empty()) {
      source_.warn(line_, "\"&\" is read as a symbol; it is ε only in a table with Tock's mark @");
    }
    if (label == "?") {
      source_.warn(line_,
                   "\"?\" is read as a symbol; if it was an ε that the file's encoding lost, write eps");
    }
    if (is_quoted(label)) {
      return automaton_.symbol(unquoted(label));
    }
    return is_epsilon_label(label) ? epsilon : automaton_.typed_symbol(label);
  }

  void read_edges(State source, const Row& row) {
    if (row.targets.size() < columns_.size() || extent(row.targets) > columns_.size()) {
      const std::size_t count =
          row.targets.size() < columns_.size() ? row.targets.size() : extent(row.targets);
      source_.fail(line_,
                   fmt::format("the row of {} has {}, and the header has {}{}", quote(unquoted(row.name), 40),
                               counted(count, "cell"), counted(columns_.size(), "column"),
                               count < columns_.size() ? "; write - for no edge" : ""));
    }
    for (std::size_t column = 0; column < columns_.size(); ++column) {
      const std::vector<State> targets = targets_in(row.targets[column]);
      if (!targets.empty() && columns_[column].empty()) {
        source_.fail(line_,
                     fmt::format("the cell {} has no symbol above it", quote(row.targets[column], 40)));
      }
      for (const Symbol symbol : columns_[column]) {
        for (const State target : targets) {
          automaton_.add_edge(source, symbol, target);
        }
      }
    }
  }

  std::optional<State> state_named(std::string_view cell) const {
    Marks repeated;
    const std::optional<State> state = automaton_.find_state(unquoted(cell));
    if (state || is_quoted(cell)) {
      return state;
    }
    const std::optional<State> marked = automaton_.find_state(unquoted(without_marks(cell, repeated)));
    if (marked && repeated.final && !std::binary_search(finals_.begin(), finals_.end(), *marked)) {
      source_.fail(line_, fmt::format("the target {} has a star, but its own row has none", quote(cell, 40)));
    }
    return marked;
  }

  // In the table of a subset construction, `{1,3}` and `∅` are names, and books do not quote them. Where the
  // row does quote its name, the same text without quotes keeps its usual meaning.
  std::vector<State> targets_in(const std::string& cell) const {
    std::vector<State> named;
    if (const std::optional<State> state = cell.empty() ? std::nullopt : state_named(cell)) {
      named = {*state};
    } else if (const auto set = cell.starts_with('{') ? sets_.find(key_of_set(cell)) : sets_.end();
               set != sets_.end()) {
      named = {set->second};
    }
    if (!named.empty() && (is_quoted(cell) || !was_quoted_[index(named.front())])) {
      return named;
    }
    if (is_no_target(cell)) {
      return {};
    }
    std::vector<State> targets;
    for (const std::string& member : members_of(cell)) {
      const std::optional<State> target = state_named(member);
      if (!target && !named.empty()) {
        return named;
      }
      if (!target) {
        source_.fail(line_, fmt::format("the state {} has no row", quote(unquoted(member), 40)));
      }
      targets.push_back(*target);
    }
    return targets;
  }

  Source source_;
  std::vector<NumberedLine> lines_;
  char separator_;
  Notes notes_;
  std::size_t line_ = 1;
  Collector automaton_;
  std::vector<bool> was_quoted_;
  std::vector<State> finals_;  // In ascending order.
  absl::flat_hash_map<std::string, State> sets_;
  std::size_t name_column_ = 0;
  std::size_t width_ = 0;   // The cells after the name, in the row of an initial state.
  std::size_t widest_ = 0;  // The same in any row, without the empty ones at its end.
  std::vector<std::vector<Symbol>> columns_;
  bool has_epsilon_ = false;
  bool is_tocks_ = false;
};

/// Those that part the cells of most of the last lines, and then blanks.
std::string likely_separators(std::span<const NumberedLine> lines) {
  const std::span<const NumberedLine> sample = lines.last(std::min<std::size_t>(lines.size(), 50));
  std::string separators;
  for (const char separator : {'\t', '|', ';', ','}) {
    const auto is_parted = [&](const NumberedLine& line) {
      return cut_line(line.text, separator).cells.size() > 1;
    };
    if (2 * static_cast<std::size_t>(std::ranges::count_if(sample, is_parted)) >= sample.size()) {
      separators += separator;
    }
  }
  return separators + blank_separator;
}

}  // namespace

// Some row has an arrow, or most cells name a row.
bool resembles_table(std::string_view text) {
  std::vector<Row> rows;
  for (Lines lines(text.substr(0, 100'000)); lines.next();) {
    std::string line = in_plain_text(lines.text()).value_or(std::string(lines.text()));
    const bool is_quotation = line.starts_with("> ");
    std::ranges::replace_if(
        line, [](char sign) { return std::string_view(",;{}\"").find(sign) != std::string_view::npos; }, ' ');
    if (const Row& row = rows.emplace_back(row_of(cut_line(line, blank_separator).cells, true));
        (row.marks.initial && !row.targets.empty() && !is_quotation) ||
        lines.text().starts_with(no_initial_state_note)) {
      return true;
    }
  }
  NameTable names;
  std::ranges::for_each(rows, [&](const Row& row) { names.add(row.name); });
  std::size_t cells = 0;
  std::size_t targets = 0;
  for (const Row& row : std::span(rows).subspan(std::min<std::size_t>(rows.size(), 1))) {
    cells += row.targets.size();
    targets += static_cast<std::size_t>(std::ranges::count_if(
        row.targets, [&](const std::string& cell) { return is_no_target(cell) || names.find(cell); }));
  }
  return 3 * targets > 2 * cells;
}

Nfa read_table(const Source& source) {
  std::vector<NumberedLine> lines;
  std::deque<std::string> retyped;
  Notes notes;
  for (Lines all(source.text); all.next();) {
    notes = {notes.may_lack_start || all.text().starts_with(no_initial_state_note),
             notes.has_classes || all.text().starts_with(classes_note),
             notes.has_other || all.text().starts_with(other_note)};
    if (!trimmed(all.text()).empty() && !is_decoration(all.text())) {
      std::optional<std::string> plain = in_plain_text(all.text());
      lines.push_back({all.number(), plain ? retyped.emplace_back(*std::move(plain)) : all.text()});
    }
  }
  std::optional<InputError> first_error;
  for (const char separator : likely_separators(lines)) {
    try {
      // The warnings of a reading that is given up are not heard.
      HeldWarnings held(source.options);
      Nfa automaton = TableReader({source.text, source.file, held.options}, lines, separator, notes).read();
      held.pass_on();
      return automaton;
    } catch (const InputError& error) {
      first_error = first_error.value_or(error);
    }
  }
  throw InputError(*first_error);
}

}  // namespace kleenecheck::detail

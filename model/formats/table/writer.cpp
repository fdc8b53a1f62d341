// Writes a transition table.
#include <fmt/format.h>

#include <algorithm>

#include <kleenecheck/model/automata/automata.hpp>
#include <kleenecheck/model/dialects/dialects.hpp>
#include <kleenecheck/model/formats/formats.hpp>
#include <kleenecheck/model/formats/table/table.hpp>

namespace kleenecheck {
namespace detail {
namespace {

std::string table_name(const std::string& name, bool wants_quotes = false) {
  return wants_quotes || needs_quotes_in_table(name) ? quote(name) : name;
}

/// Makes one row at a time, so that a large table is never held as cells.
class TableRows {
 public:
  TableRows(const Nfa& automaton, Format format)
      : automaton_(automaton), format_(format), names_(distinct_names(automaton)) {
    std::transform(names_.begin(), names_.end(), names_.begin(),
                   [](const std::string& name) { return table_name(name); });
    for (const Symbol symbol : automaton.alphabet().symbols()) {
      columns_.push_back(symbol);
    }
    if (automaton.has_epsilon() || columns_.empty()) {
      columns_.push_back(epsilon);
    }
  }

  /// Calls `visit` with the header, and then with each row. The first two cells are the marks and the name.
  template <typename Visit>
  void for_each(Visit visit) const {
    std::vector<std::string> cells = {"", ""};
    for (const Symbol symbol : columns_) {
      cells.push_back(symbol == epsilon ? "ε" : heading_of(symbol));
    }
    visit(cells);
    // A spreadsheet takes what starts with a dash for a formula.
    const bool is_plain = format_ == Format::table;
    const std::string arrow = is_plain ? "->" : "→";
    for (const State state : automaton_.states()) {
      cells[0] = (automaton_.is_initial(state) ? arrow : "") + (automaton_.is_final(state) ? "*" : "");
      cells[1] = names_[index(state)];
      for (std::size_t column = 0; column < columns_.size(); ++column) {
        cells[column + 2] = targets(automaton_.edges(state, columns_[column]), is_plain ? "-" : "∅");
      }
      visit(cells);
    }
  }

 private:
  /// Among classes, a name is in quotes. A class spells the signs that would part cells by their numbers.
  std::string heading_of(Symbol symbol) const {
    const Alphabet& alphabet = automaton_.alphabet();
    const std::string& name = alphabet.name(symbol);
    if (symbol == other_symbol(alphabet)) {
      return "other";
    }
    if (!has_ranges(alphabet) || (member_count(alphabet, symbol) == 1 && is_utf8(name))) {
      const bool is_clear =
          alphabet.classes() == nullptr || (name.size() == 1 && is_letter_or_digit(name[0]));
      return table_name(name, !is_clear || names_a_column_of_finals(name));
    }
    std::string text = class_text(characters_of(alphabet, symbol));
    for (std::size_t at = 0; at < text.size(); ++at) {
      if (text[at] == '\\') {
        at = text[at + 1] == 'p' || text[at + 1] == 'P' ? text.find('}', at) : at + 1;
      } else if (std::string_view(",;|\"{}").find(text[at]) != std::string_view::npos) {
        text.replace(at, 1, fmt::format("\\x{:02x}", text[at]));
      }
    }
    return text;
  }

  std::string targets(std::span<const Edge> edges, const char* none) const {
    if (edges.size() <= 1) {
      return edges.empty() ? none : names_[index(edges.front().target)];
    }
    std::string cell;
    for (const Edge& edge : edges) {
      cell.append(cell.empty() ? "{" : ",").append(names_[index(edge.target)]);
    }
    return cell + "}";
  }

  const Nfa& automaton_;
  Format format_;
  std::vector<std::string> names_;
  std::vector<Symbol> columns_;
};

void append_aligned(std::string& text, const TableRows& rows) {
  // One long cell must not pad every row.
  constexpr std::size_t widest_column = 60;
  std::vector<std::size_t> widths;
  rows.for_each([&](const std::vector<std::string>& cells) {
    widths.resize(cells.size(), 2);
    for (std::size_t column = 0; column < cells.size(); ++column) {
      const std::size_t width = character_count(cells[column]);
      widths[column] = std::max(widths[column], width <= widest_column ? width : 0);
    }
  });
  rows.for_each([&](const std::vector<std::string>& cells) {
    text.append(widths[0] - cells[0].size(), ' ').append(cells[0]).append(" ");
    for (std::size_t column = 1; column + 1 < cells.size(); ++column) {
      text.append(cells[column])
          .append(widths[column] - std::min(widths[column], character_count(cells[column])) + 3, ' ');
    }
    text.append(cells.back()).append("\n");
  });
}

void append_separated(std::string& text, const TableRows& rows, char separator) {
  rows.for_each([&](const std::vector<std::string>& cells) {
    for (const std::string& cell : cells) {
      const bool is_plain = cell.find_first_of(",;\"") == std::string::npos;
      text += is_plain ? cell : "\"" + replaced(cell, "\"", "\"\"") + "\"";
      text += &cell == &cells.back() ? '\n' : separator;
    }
  });
}

}  // namespace

std::string write_table(const Nfa& automaton, Format format, const Budget& budget) {
  budget.admit_cells(2 * automaton.state_count() * automaton.alphabet().size());
  const TableRows rows(automaton, format);
  std::string text;
  if (format == Format::table) {
    append_aligned(text, rows);
  } else {
    append_separated(text, rows, format == Format::csv ? ',' : '\t');
  }
  text += has_ranges(automaton.alphabet()) ? std::string(classes_note) + "\n" : "";
  text += other_symbol(automaton.alphabet()) ? std::string(other_note) + "\n" : "";
  return automaton.initial().empty() ? text.append(no_initial_state_note).append("\n") : text;
}

}  // namespace detail

std::string format_table(const Nfa& automaton) { return detail::write_table(automaton, Format::table, {}); }

}  // namespace kleenecheck

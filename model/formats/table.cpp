#include <algorithm>
#include <array>

#include <kleenecheck/model/detail/text.hpp>
#include <kleenecheck/model/formats.hpp>

namespace kleenecheck {
namespace {

/// Quotes a name that could be taken for the table's own punctuation.
std::string cell_name(const std::string& name) {
  constexpr std::array<std::string_view, 6> marks = {"-", "*", "→", "ε", "λ", "∅"};
  const bool plain =
      !name.empty() && name.find_first_of(" ,;{}\"\\") == std::string::npos &&
      detail::printable(name) == name &&
      std::none_of(marks.begin(), marks.end(), [&](std::string_view mark) { return name.starts_with(mark); });
  return plain ? name : detail::quote(name);
}

std::string targets_cell(std::span<const Edge> edges, const std::vector<std::string>& names) {
  if (edges.size() <= 1) {
    return edges.empty() ? "-" : names[index(edges.front().target)];
  }
  std::vector<std::string> targets;
  for (const Edge& edge : edges) {
    targets.push_back(names[index(edge.target)]);
  }
  return "{" + detail::join(targets, ",") + "}";
}

std::string marks_cell(const Nfa& automaton, State state) {
  return std::string(automaton.is_initial(state) ? "->" : "") + (automaton.is_final(state) ? "*" : "");
}

/// Lines the columns up. The first, which holds the marks, is flush right.
std::string lay_out(const std::vector<std::vector<std::string>>& rows) {
  std::vector<std::size_t> widths(rows.front().size(), 2);
  for (const auto& row : rows) {
    for (std::size_t column = 0; column < row.size(); ++column) {
      widths[column] = std::max(widths[column], detail::character_count(row[column]));
    }
  }
  std::string text;
  for (const auto& row : rows) {
    std::string line = std::string(widths[0] - row[0].size(), ' ') + row[0] + " ";
    for (std::size_t column = 1; column < row.size(); ++column) {
      line += row[column];
      line.append(widths[column] - detail::character_count(row[column]) + 3, ' ');
    }
    text += line.substr(0, line.find_last_not_of(' ') + 1) + "\n";
  }
  return text;
}

}  // namespace

std::string format_table(const Nfa& automaton) {
  std::vector<Symbol> columns;
  std::vector<std::vector<std::string>> rows = {{"", ""}};
  for (const Symbol symbol : automaton.alphabet().symbols()) {
    columns.push_back(symbol);
    rows[0].push_back(cell_name(automaton.alphabet().name(symbol)));
  }
  if (automaton.has_epsilon() || columns.empty()) {
    columns.push_back(epsilon);
    rows[0].emplace_back("ε");
  }

  std::vector<std::string> names;
  for (const State state : automaton.states()) {
    names.push_back(cell_name(automaton.name(state)));
  }
  for (const State state : automaton.states()) {
    rows.push_back({marks_cell(automaton, state), names[index(state)]});
    for (const Symbol symbol : columns) {
      rows.back().push_back(targets_cell(automaton.edges(state, symbol), names));
    }
  }
  return lay_out(rows);
}

}  // namespace kleenecheck

// The levels that a run has finished, in words.
#include <fmt/format.h>

#include <algorithm>

#include <kleenecheck/model/base/base.hpp>
#include <kleenecheck/properties/check.hpp>
#include <kleenecheck/properties/reports/reports.hpp>

namespace kleenecheck::detail {
namespace {

/// Such as "2 states", and "3 states and 2 edges".
Word best_levels(const LawReport& law, std::size_t symbols, std::string_view before_edges) {
  Word levels;
  const auto reach = std::ranges::find(law.exhaustive, symbols, &Reach::symbols);
  const std::size_t whole = reach == law.exhaustive.end() ? 0 : reach->size;
  if (reach != law.exhaustive.end()) {
    levels.push_back(law.measure == LawReport::Measure::length
                         ? fmt::format("|w| ≤ {}", whole)
                         : counted(whole, law.measure == LawReport::Measure::nodes ? "node" : "state"));
  }
  for (const Within& level : law.exhaustive_within) {
    if (level.symbols == symbols && level.states > whole) {
      levels.push_back(
          fmt::format("{}{}{}", counted(level.states, "state"), before_edges, counted(level.edges, "edge")));
    }
  }
  return levels;
}

std::string tuple_of(std::size_t inputs) {
  constexpr std::array names = {"automaton", "pair", "triple"};
  return inputs <= names.size() ? names.at(inputs - 1) : fmt::format("list of {} automata", inputs);
}

std::vector<std::string> finished_levels(const Report& report) {
  const bool are_named = report.settings.contains("laws") && report.settings.at("laws") != "all";
  std::map<std::pair<std::size_t, std::string>, Word> by_phrase;
  for (const LawReport& law : report.laws) {
    Word levels = best_levels(law, 2, " and ");
    if (law.inputs == 0 || levels.empty() ||
        !(are_named || !law.equation.empty() || find_operation(law.name) != nullptr)) {
      continue;
    }
    // Beside a level of more states, that of one says little.
    levels.erase(levels.begin(), levels.begin() + (levels.size() > 1 && levels[0].starts_with("1 ") ? 1 : 0));
    by_phrase[{law.inputs, join(levels, ", or ")}].push_back(law.name);
  }
  Word lines;
  for (const auto& [level, names] : by_phrase) {
    lines.push_back(
        fmt::format("every {} with up to {} ({})", tuple_of(level.first), level.second,
                    names.size() <= 4 ? printable(join(names, ", ")) : counted(names.size(), "law")));
  }
  return lines;
}

}  // namespace

std::string reach_over(const LawReport& law, std::size_t symbols) {
  const Word levels = best_levels(law, symbols, ", ");
  return levels.empty() ? "-" : join(levels, "; ");
}

std::string account_of_levels(const Report& report) {
  const Word lines = finished_levels(report);
  return lines.empty() ? ""
                       : "Exhaustive over two symbols:" + std::string(lines.size() > 1 ? "\n  " : " ") +
                             join(lines, ";\n  ") + ".\n";
}

}  // namespace kleenecheck::detail

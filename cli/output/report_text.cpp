// The report of `check`, as people read it on a terminal.
#include "cli/output/output.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <utility>

#include <kleenecheck/model/base/base.hpp>
#include <kleenecheck/properties/check.hpp>
#include <kleenecheck/properties/reports/reports.hpp>
#include <kleenecheck/properties/runner/runner.hpp>

namespace kleenecheck::cli {
namespace {

using detail::printable;

Colour colour_of(Verdict verdict) {
  if (verdict == Verdict::undecided) {
    return Colour::yellow;
  }
  return verdict == Verdict::holds ? Colour::green : Colour::red;
}

std::string format_not_applicable(const Report& report) {
  if (report.not_applicable.empty()) {
    return {};
  }
  std::map<std::string, std::vector<std::string>> by_reason;
  std::vector<std::string> lacking;
  for (const LawReport& law : report.not_applicable) {
    (law.omission == LawReport::Omission::lacking_operation ? lacking : by_reason[law.note])
        .push_back(law.name);
  }
  std::string text = "\n";
  const auto add = [&](const std::string& reason, const std::vector<std::string>& names) {
    std::string line = "Not checked, since " + reason + ":";
    for (const std::string& name : names) {
      if (line.size() + name.size() > 100) {
        text += std::exchange(line, " ") + "\n";
      }
      line += " " + name + (&name == &names.back() ? ".\n" : ",");
    }
    text += line;
  };
  if (!lacking.empty()) {
    add("the subject lacks an operation", lacking);
  }
  for (const auto& [reason, names] : by_reason) {
    add(reason, names);
  }
  return text;
}

std::string format_laws(const Report& report) {
  std::size_t width = 3;
  bool any_skipped = false;
  for (const LawReport& law : report.laws) {
    width = std::max(width, law.name.size());
    any_skipped = any_skipped || law.skipped > 0;
  }
  const auto row = [&](std::string_view name, std::string_view judged, std::string_view skipped,
                       std::string_view reach) {
    return fmt::format("{} {:>10}{}  {}", padded(name, width), judged,
                       any_skipped ? fmt::format(" {:>8}", skipped) : "", padded(reach, 20));
  };
  std::string text;
  if (!report.laws.empty()) {
    text = coloured(Colour::faint, fmt::format("  {}\n  {}equation", row("", "cases", "", "exhaustive up to"),
                                               row("law", "judged", "skipped", "|Σ| = 1   |Σ| = 2"))) +
           "\n";
  }
  for (const LawReport& law : report.laws) {
    text += fmt::format(
        "{} {}{}\n", mark(law.verdict),
        row(law.name, grouped(law.cases), law.skipped > 0 ? grouped(law.skipped) : "",
            padded(detail::reach_over(law, 1), 10) + detail::reach_over(law, 2)),
        find_law(law.name).equation +
            (law.methods.empty() ? "" : coloured(Colour::faint, "; by " + detail::join(law.methods, ", "))));
    text += law.known == 0 ? "" : fmt::format("    {} more met a known failure\n", grouped(law.known));
    if (!law.note.empty()) {
      text += fmt::format("    {}: {}\n", law.verdict == Verdict::undecided ? "undecided" : "first skip",
                          printable(law.note));
    }
  }
  return text + format_not_applicable(report);
}

std::string format_statistics(const Report& report) {
  std::string text;
  const std::string* group = nullptr;
  for (const Statistic& row : report.statistics) {
    if (group == nullptr || *group != row.group) {
      group = &row.group;
      text += "\n" + coloured(Colour::bold, row.group) + "\n";
    }
    const double share = 100 * static_cast<double>(row.count) / static_cast<double>(row.of);
    text +=
        fmt::format("  {} {:>11}  {}\n", padded(row.name, 32), grouped(row.count),
                    row.count == 0 ? coloured(Colour::yellow, "  never") : fmt::format("{:6.2f}%", share));
  }
  return text;
}

}  // namespace

std::string mark(Verdict verdict) {
  constexpr std::array signs = {"✓", "✗", "?"};
  return coloured(colour_of(verdict), signs.at(static_cast<std::size_t>(verdict)));
}

std::string format_failure(const Failure& failure, const Report& report, const std::string& origin) {
  const std::string sign = failure.known.empty()
                               ? mark(failure.confirmed ? Verdict::refuted : Verdict::undecided)
                               : coloured(Colour::yellow, "~");
  return fmt::format("{} {}   {}   {}\n\n{}", sign, coloured(Colour::bold, blamed_name(failure)),
                     detail::broken_equation(failure), origin, indented(explain(failure, report.subject)));
}

std::string format_run(const Report& report,
                       const std::function<std::string(const std::string&)>& line_for_witness) {
  // Where no input comes back as it was sent, the table of laws says nothing.
  std::string text =
      detail::ended_at_the_adapter(report) ? "" : format_laws(report) + format_statistics(report);
  for (const Failure& failure : report.failures) {
    text += "\n" + format_failure(failure, report, detail::origin_of(failure));
    text += failure.file.empty() ? "" : "  " + line_for_witness(failure.file) + "\n";
  }
  text += "\n";
  for (const std::string& notice : detail::notices_of(report)) {
    text += notice + "\n";
  }
  return fmt::format("{}{}: {}\n", text, coloured(colour_of(report.verdict), name(report.verdict)),
                     detail::summary_of(report));
}

}  // namespace kleenecheck::cli

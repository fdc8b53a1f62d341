// The report of `check`, as people read it on a terminal.
#include "cli/output/output.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <tuple>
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

/// `lead`, and then the names, in lines of a hundred columns.
std::string listed(const std::string& lead, const std::vector<std::string>& names) {
  std::string text;
  std::string line = lead + ":";
  for (const std::string& name : names) {
    if (line.size() + name.size() > 100) {
      text += std::exchange(line, " ") + "\n";
    }
    line += " " + name + (&name == &names.back() ? ".\n" : ",");
  }
  return text + line;
}

std::string format_not_applicable(const Report& report, bool is_verbose) {
  std::map<std::string, std::vector<std::string>> by_reason;
  std::vector<std::string> lacking;
  for (const LawReport& law : report.not_applicable) {
    (law.omission == LawReport::Omission::lacking_operation ? lacking : by_reason[law.note])
        .push_back(law.name);
  }
  std::string text;
  if (!lacking.empty()) {
    text = is_verbose ? listed("Not checked, since the subject lacks an operation", lacking)
                      : fmt::format("Not checked, since the subject lacks an operation: {}.\n",
                                    detail::counted(lacking.size(), "law"));
  }
  for (const auto& [reason, names] : by_reason) {
    text += listed("Not checked, since " + printable(reason), names);
  }
  return text;
}

std::string mark_of(const LawReport& law, const Report& report) {
  return detail::met_only(law, report).empty() ? mark(law.verdict) : coloured(Colour::faint, "·");
}

/// One line for all laws that came out alike.
std::string format_folded_laws(const Report& report) {
  std::map<std::tuple<int, std::string, std::string>, std::vector<std::string>> groups;
  std::size_t passed = 0;
  std::uint64_t fewest = UINT64_MAX;
  for (const LawReport& law : report.laws) {
    if (law.verdict == Verdict::holds) {
      ++passed;
      fewest = std::min(fewest, law.cases);
    } else if (const std::string met = detail::met_only(law, report); !met.empty()) {
      groups[{1, mark_of(law, report), met}].push_back(law.name);
    } else if (law.verdict == Verdict::refuted) {
      groups[{0, mark(law.verdict), "refuted"}].push_back(law.name);
    } else {
      groups[{2, mark(law.verdict), "undecided, since " + printable(law.note)}].push_back(law.name);
    }
  }
  std::string text;
  for (const auto& [group, names] : groups) {
    text += std::get<1>(group) + " " + listed(std::get<2>(group), names);
  }
  return text + (passed == 0
                     ? ""
                     : fmt::format(
                           "{} passed: {}, with at least {} cases each. --verbose shows how far each went.\n",
                           mark(Verdict::holds), detail::counted(passed, "law"), grouped(fewest)));
}

std::string format_laws(const Report& report) {
  std::size_t width = 3;
  std::array<std::size_t, 2> widths = {7, 10};
  bool any_skipped = false;
  for (const LawReport& law : report.laws) {
    width = std::max(width, law.name.size());
    widths = {std::max(widths[0], detail::reach_over(law, 1).size()),
              std::max(widths[1], detail::reach_over(law, 2).size())};
    any_skipped = any_skipped || law.skipped > 0;
  }
  const auto row = [&](std::string_view name, std::string_view judged, std::string_view skipped,
                       std::string_view reach) {
    return fmt::format("{} {:>10}{}  {}", padded(name, width), judged,
                       any_skipped ? fmt::format(" {:>8}", skipped) : "",
                       padded(reach, widths[0] + widths[1] + 6));
  };
  std::string text;
  if (!report.laws.empty()) {
    text =
        coloured(Colour::faint,
                 fmt::format("  {}\n  {}equation", row("", "cases", "", "exhaustive up to"),
                             row("law", "judged", "skipped", padded("|Σ| = 1", widths[0] + 3) + "|Σ| = 2"))) +
        "\n";
  }
  for (const LawReport& law : report.laws) {
    text += fmt::format(
        "{} {}{}\n", mark_of(law, report),
        row(law.name, grouped(law.cases), law.skipped > 0 ? grouped(law.skipped) : "",
            padded(detail::reach_over(law, 1), widths[0] + 3) + detail::reach_over(law, 2)),
        detail::equation_of(law) +
            (law.length ? fmt::format(", on words up to length {}", *law.length) : "") +
            (law.methods.empty()
                 ? ""
                 : coloured(Colour::faint, "; by " + printable(detail::join(law.methods, ", ")))));
    text += law.known == 0 ? "" : fmt::format("    {} more met a known failure\n", grouped(law.known));
    if (const std::string met = detail::met_only(law, report); !met.empty()) {
      text += "    " + met + "\n";
    } else if (!law.note.empty()) {
      const char* skip_or_note = law.skipped > 0 ? "first skip" : "note";
      text += fmt::format("    {}: {}\n", law.verdict == Verdict::undecided ? "undecided" : skip_or_note,
                          printable(law.note));
    }
  }
  return text;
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

std::string format_run(const Report& report, bool is_verbose,
                       const std::function<std::string(const std::string&)>& line_for_witness) {
  std::string text;
  for (const bool are_known : {false, true}) {
    for (const Failure& failure : report.failures) {
      if (failure.known.empty() != are_known) {
        text += "\n" + format_failure(failure, report, detail::origin_of(failure));
        text += failure.file.empty() ? "" : "  " + line_for_witness(failure.file) + "\n";
      }
    }
  }
  // Where no input comes back as it was sent, the laws say nothing.
  if (!detail::ended_at_the_adapter(report)) {
    const bool are_named = report.settings.contains("laws") && report.settings.at("laws") != "all";
    text += (text.empty() ? "" : "\n") +
            (is_verbose || are_named ? format_laws(report) : format_folded_laws(report)) +
            detail::account_of_levels(report) + format_not_applicable(report, is_verbose) +
            format_statistics(report);
  }
  text += "\n";
  for (const std::string& notice : detail::notices_of(report)) {
    text += notice + "\n";
  }
  return fmt::format("{}{}: {}\n", text, coloured(colour_of(report.verdict), name(report.verdict)),
                     detail::summary_of(report));
}

}  // namespace kleenecheck::cli

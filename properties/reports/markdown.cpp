// A report as Markdown.
#include <fmt/format.h>

#include <kleenecheck/model/base/base.hpp>
#include <kleenecheck/properties/reports/reports.hpp>

namespace kleenecheck {
namespace {

/// Nothing in an indented block is markup, and no text can end it.
std::string as_code_block(const std::string& text) {
  return "    " + detail::replaced(detail::trimmed(detail::printable_lines(text)), "\n", "\n    ") + "\n\n";
}

}  // namespace

std::string format_markdown(const Report& report) {
  constexpr std::array signs = {"✅", "❌", "❔"};
  const auto sign = [&](Verdict verdict) { return signs.at(static_cast<std::size_t>(verdict)); };
  Word lines = detail::notices_of(report);
  lines.insert(lines.begin(), detail::printable(report.subject) + ": " + detail::summary_of(report));
  if (const std::string levels = detail::account_of_levels(report); !levels.empty()) {
    lines.emplace_back(detail::trimmed(levels));
  }
  for (const LawReport& law : report.not_applicable) {
    if (law.omission == LawReport::Omission::known_failures) {
      lines.push_back(fmt::format("{} is not checked, since {}.", law.name, law.note));
    }
  }
  lines.insert(lines.end(), report.problems.begin(), report.problems.end());
  std::string text = fmt::format("## {} kleenecheck: {}\n\n{}", sign(report.verdict), name(report.verdict),
                                 as_code_block(detail::join(lines, "\n")));
  for (const Failure& failure : report.failures) {
    // GitHub takes a summary of up to 1 MiB.
    text += fmt::format("### `{}`{}\n\n{}", blamed_name(failure), failure.known.empty() ? "" : " (known)",
                        as_code_block(detail::abridged(detail::account_of(failure, report), 8000)));
  }
  text += "<details><summary>Laws</summary>\n\n| | law | judged | skipped |\n|---|---|--:|--:|\n";
  for (const LawReport& law : report.laws) {
    const bool has_met = !detail::met_only(law, report).empty();
    text += fmt::format("| {} | `{}`{} | {} | {} |\n", has_met ? "➖" : sign(law.verdict), law.name,
                        has_met ? " met only another law's fault" : "", law.cases, law.skipped);
  }
  return text + "\n</details>\n\n";
}

}  // namespace kleenecheck

// The phrases that every form of a report shares.
#include <kleenecheck/properties/reports/reports.hpp>

#include <fmt/format.h>

#include <algorithm>

#include <kleenecheck/model/base/base.hpp>

namespace kleenecheck::detail {
namespace {

std::string_view phrase_for(Report::End end) {
  constexpr std::array endings = {"",
                                  " Stopped at the time limit.",
                                  " Stopped early, after a failure.",
                                  " Interrupted.",
                                  " Stopped early, because the subject no longer answers.",
                                  " A shard is missing."};
  return endings.at(static_cast<std::size_t>(end));
}

}  // namespace

std::string reach_over(const LawReport& law, std::size_t symbols) {
  const auto reach = std::ranges::find_if(
      law.exhaustive, [&](const Reach& candidate) { return candidate.symbols == symbols; });
  if (reach == law.exhaustive.end()) {
    return "-";
  }
  return law.measure == LawReport::Measure::length
             ? fmt::format("|w| ≤ {}", reach->size)
             : counted(reach->size, law.measure == LawReport::Measure::nodes ? "node" : "state");
}

std::string broken_equation(const Failure& failure) {
  if (failure.kind == Failure::Kind::false_law) {
    return printable(failure.witness.steps.back().claim.value().equation);
  }
  return failure.op() ? equation(operation(*failure.op())) : "an input comes back with its language";
}

std::string origin_of(const Failure& failure) {
  if (!failure.known.empty()) {
    return "known: " + printable(failure.known);
  }
  return fmt::format("{} case {}{}{}", failure.confirmed ? "refuted by" : "in doubt after",
                     failure.case_number,
                     failure.law == blamed_name(failure) ? "" : " of " + printable(failure.law),
                     failure.shrinks == 0 ? "" : ", shrunk in " + counted(failure.shrinks, "step"));
}

std::string account_of(const Failure& failure, const Report& report) {
  return fmt::format("{}   {}\n\n{}{}", broken_equation(failure), origin_of(failure),
                     explain(failure, report.subject),
                     failure.file.empty() ? "" : "Witness: " + printable(failure.file) + "\n");
}

std::string summary_of(const Report& report) {
  std::vector<std::string> tallies;
  for (const Verdict verdict : {Verdict::refuted, Verdict::undecided, Verdict::holds}) {
    const auto count = static_cast<std::size_t>(
        std::ranges::count_if(report.laws, [&](const LawReport& law) { return law.verdict == verdict; }));
    if (count > 0) {
      tallies.push_back(fmt::format("{} {}", tallies.empty() ? counted(count, "law") : std::to_string(count),
                                    verdict == Verdict::holds ? "passed" : name(verdict)));
    }
  }
  const auto fresh = static_cast<std::size_t>(
      std::ranges::count_if(report.failures, [](const Failure& failure) { return failure.known.empty(); }));
  const std::size_t known = report.failures.size() - fresh;
  return fmt::format(
      "{}{}{}. {} judged in {:.1f} s, with --seed {}{}.{}",
      fresh == 0 ? "" : counted(fresh, "failure") + "; ",
      tallies.empty() ? (report.failures.empty() ? "no law can be put to this subject" : "no law was checked")
                      : join(tallies, ", "),
      known == 0 ? "" : ", apart from " + counted(known, "known failure"), counted(report.cases, "case"),
      report.seconds, report.seed,
      report.shard.count == 1 ? "" : fmt::format(" --shard {}/{}", report.shard.index, report.shard.count),
      phrase_for(report.end));
}

std::vector<std::string> notices_of(const Report& report) {
  std::vector<std::string> notices;
  if (report.saved > 0) {
    notices.push_back(
        fmt::format("{} saved {} ran first.", report.saved, report.saved == 1 ? "witness" : "witnesses"));
  }
  for (const Failure& failure : report.failures) {
    if (!failure.known.empty() && failure.conditions.empty() && !failure.after) {
      notices.push_back(
          fmt::format("The known failure {} has no condition, so its mark hides all like failures of {}.",
                      printable(failure.file), blamed_name(failure)));
    }
  }
  for (const Known& known : report.gone) {
    notices.push_back(fmt::format("The known failure {} ({}) has gone away, so its mark can go too.",
                                  printable(known.witness), printable(known.reason)));
  }
  return notices;
}

std::string printable_lines(const std::string& text) {
  std::string all;
  for (Lines lines(text); lines.next();) {
    // XML has no way to write these two.
    all += replaced(replaced(printable(lines.text()), "\uFFFE", "\\uFFFE"), "\uFFFF", "\\uFFFF") + "\n";
  }
  return all;
}

}  // namespace kleenecheck::detail

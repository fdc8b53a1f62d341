// The phrases that every form of a report shares.
#include <kleenecheck/properties/reports/reports.hpp>

#include <fmt/format.h>

#include <algorithm>

#include <kleenecheck/model/definitions/definitions.hpp>
#include <kleenecheck/properties/check.hpp>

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

std::string what_was_left_out(const Report& report) {
  std::uint64_t skipped = 0;
  std::uint64_t known = 0;
  for (const LawReport& law : report.laws) {
    skipped += law.skipped;
    known += law.known;
  }
  const auto part = [&](std::uint64_t count, std::string_view what) {
    const double share =
        100 * static_cast<double>(count) / static_cast<double>(report.cases + skipped + known);
    return count == 0 ? ""
                      : fmt::format(" {} ({}%) {}.", counted(count, "more case"),
                                    share < 1 ? "under 1" : fmt::format("{:.0f}", share), what);
  };
  return part(skipped, "skipped") + part(known, "put down to a known failure") +
         (report.shard.count == 1 ? "" : " This is one shard; only `merge` gives the run's verdict.");
}

/// For each measure, the laws that fall shortest in it. Those of the operations themselves say the most.
std::string what_was_never_tested(const Report& report) {
  Word gaps;
  for (const ExtentMeasure& measure : extent_measures) {
    std::map<std::uint64_t, Word> by_bound;
    std::size_t laws = 0;
    const auto falls_short = [&](const LawReport& law) {
      return law.verdict == Verdict::holds && law.untested.contains(measure.name);
    };
    const auto is_of_an_operation = [&](const LawReport& law) {
      return falls_short(law) &&
             (find_operation(law.name) != nullptr || law.equation.starts_with(law.name + "("));
    };
    const bool has_such = std::ranges::any_of(report.laws, is_of_an_operation);
    for (const LawReport& law : report.laws) {
      if (has_such ? is_of_an_operation(law) : falls_short(law)) {
        by_bound[law.untested.at(measure.name)].push_back(law.name);
        ++laws;
      }
    }
    if (laws == 0) {
      continue;
    }
    const auto& [bound, names] = *by_bound.begin();
    gaps.push_back(fmt::format(
        "{} ({}{})", fmt::format(fmt::runtime(measure.phrase), bound, bound == 1 ? "" : "s"),
        names.size() <= 3 ? join(names, ", ") : counted(names.size(), "law"),
        laws == names.size() ? "" : fmt::format(", and a higher bound in {} more", laws - names.size())));
  }
  return gaps.empty() ? "" : " Never tested: " + join(gaps, "; ") + ".";
}

std::string what_was_bounded(const Report& report) {
  std::map<std::size_t, Word> by_length;
  for (const LawReport& law : report.laws) {
    if (law.length && law.verdict != Verdict::refuted) {
      by_length[*law.length].push_back(law.name);
    }
  }
  std::string text;
  for (const auto& [length, names] : by_length) {
    text += fmt::format(" Judged only on words up to length {}: {}.", length, printable(join(names, ", ")));
  }
  return text;
}

}  // namespace

std::string equation_of(const LawReport& law) {
  const auto builtin = std::ranges::find(laws(), law.name, &Law::name);
  return law.equation.empty() && builtin != laws().end() ? builtin->equation : printable(law.equation);
}

std::string broken_equation(const Failure& failure) {
  if (failure.kind == Failure::Kind::false_law) {
    return equation(operation(failure.witness.steps.back().op));
  }
  if (failure.at_exit) {
    return "no sanitizer reports at the subject's exit";
  }
  if (failure.op() && arguments(failure.witness.steps.back()).size() != operation(*failure.op()).arity) {
    return equation(operation(*failure.op())) + ", and so for any number of operands";
  }
  return failure.op() ? equation(operation(*failure.op())) : "an input comes back with its language";
}

std::string origin_of(const Failure& failure) {
  if (!failure.known.empty()) {
    return "known: " + printable(failure.known);
  }
  if (is_untraced(failure)) {
    return "in doubt";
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

bool is_filed_under(const Failure& failure, const LawReport& law, const Report& report) {
  const auto is_its_own = [&](const LawReport& any) {
    return any.name == blamed_name(failure) && any.verdict == Verdict::refuted;
  };
  return failure.known.empty() &&
         (is_its_own(law) || (failure.law == law.name && std::ranges::none_of(report.laws, is_its_own)));
}

std::string met_only(const LawReport& law, const Report& report) {
  const auto is_its = [&](const Failure& failure) { return is_filed_under(failure, law, report); };
  if (law.verdict == Verdict::holds || law.met.empty() || std::ranges::any_of(report.failures, is_its)) {
    return {};
  }
  return fmt::format("met only the {} of {}", law.met.size() == 1 ? "fault" : "faults",
                     printable(join(law.met, ", ")));
}

std::string summary_of(const Report& report) {
  std::vector<std::string> tallies;
  const auto add = [&](std::string_view what, auto is_such) {
    if (const auto count = static_cast<std::size_t>(std::ranges::count_if(report.laws, is_such)); count > 0) {
      tallies.push_back(
          fmt::format("{} {}", tallies.empty() ? counted(count, "law") : std::to_string(count), what));
    }
  };
  const auto has = [&](Verdict verdict) {
    return [&report, verdict](const LawReport& law) {
      return law.verdict == verdict && met_only(law, report).empty();
    };
  };
  add("refuted", has(Verdict::refuted));
  add("met another law's fault", [&](const LawReport& law) { return !met_only(law, report).empty(); });
  add("undecided", has(Verdict::undecided));
  add("passed", has(Verdict::holds));
  const auto fresh = static_cast<std::size_t>(
      std::ranges::count_if(report.failures, [](const Failure& failure) { return failure.known.empty(); }));
  const std::size_t known = report.failures.size() - fresh;
  return fmt::format(
      "{}{}{}. {} judged in {:.1f} s, with --seed {}{}.{}{}{}{}",
      fresh == 0 ? "" : counted(fresh, "failure") + "; ",
      tallies.empty() ? (report.failures.empty() ? "no law can be put to this subject" : "no law was checked")
                      : join(tallies, ", "),
      known == 0 ? "" : ", apart from " + counted(known, "known failure"), counted(report.cases, "case"),
      report.seconds, report.seed,
      report.shard.count == 1 ? "" : fmt::format(" --shard {}/{}", report.shard.index, report.shard.count),
      phrase_for(report.end), what_was_bounded(report), what_was_left_out(report),
      what_was_never_tested(report));
}

std::vector<std::string> notices_of(const Report& report) {
  std::vector<std::string> notices;
  if (report.saved > 0) {
    notices.push_back(
        fmt::format("{} saved {} ran first.", report.saved, report.saved == 1 ? "witness" : "witnesses"));
  }
  for (const Known& known : report.gone) {
    const bool has_changed = std::ranges::any_of(
        report.failures, [&](const Failure& failure) { return failure.file == known.witness; });
    notices.push_back(fmt::format("The known failure {} ({}) {}.", printable(known.witness),
                                  printable(known.reason),
                                  has_changed ? "now fails in another way, which its mark does not cover"
                                              : "has gone away, so its mark can go too"));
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

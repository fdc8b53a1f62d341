// The grades as JSON, CSV and HTML.
#include <fmt/format.h>

#include <array>

#include <kleenecheck/generators/cases/cases.hpp>
#include <kleenecheck/properties/reports/reports.hpp>
#include <kleenecheck/solver/grade/grade.hpp>

namespace kleenecheck::detail {
namespace {

constexpr std::array all_verdicts = {Grade::Verdict::right, Grade::Verdict::wrong, Grade::Verdict::unreadable,
                                     Grade::Verdict::undecided};

std::string score_of(const Grade& grade) { return grade.score ? fmt::format("{:.3f}", *grade.score) : ""; }

/// A spreadsheet would take a cell that starts with a sign for a formula.
std::string csv_cell(const std::string& text) {
  const std::string plain = printable(replaced(text, "\n", " "));
  const std::string cell =
      plain.find_first_of("=+-@") == plain.find_first_not_of(' ') && !plain.empty() ? "'" + plain : plain;
  return cell.find_first_of(",;\"") == std::string::npos ? cell : "\"" + replaced(cell, "\"", "\"\"") + "\"";
}

const char* style_of(Grade::Verdict verdict) {
  constexpr std::array styles = {"holds", "refuted", "undecided", "undecided"};
  return styles.at(static_cast<std::size_t>(verdict));
}

std::string figure_for(const Grade& grade) {
  if (grade.text.empty() && grade.picture.empty()) {
    return "";
  }
  return fmt::format("<figure>{}{}</figure>",
                     grade.text.empty() ? "" : "<pre>" + in_html(grade.text) + "</pre>", grade.picture);
}

std::string section_for(const Grade& grade, std::size_t number) {
  std::string notes;
  for (const std::string& finding : findings_of(grade)) {
    notes += finding.find('\n') == std::string::npos ? "<p class=\"message\">" + in_html(finding) + "</p>\n"
                                                     : "<pre>" + in_html(finding) + "</pre>\n";
  }
  if (!grade.text.empty() && grade.picture.starts_with("<svg")) {
    notes += "<p><small>It is drawn as its minimal DFA.</small></p>\n";
  }
  for (const std::string& warning : grade.warnings) {
    notes += "<p><small>Warning: " + in_html(warning) + "</small></p>\n";
  }
  return fmt::format(
      "<section class=\"failure\" id=\"answer{}\">\n<h2>{}: <span class=\"{}\">{}</span> "
      "<small>{}</small></h2>\n"
      "<div class=\"figures\">{}\n<div>{}</div></div>\n</section>\n",
      number, in_html(printable(grade.file)), style_of(grade.verdict), name(grade.verdict), score_of(grade),
      figure_for(grade), notes);
}

}  // namespace

std::string_view name(Grade::Verdict verdict) {
  constexpr std::array names = {"right", "wrong", "unreadable", "undecided"};
  return names.at(static_cast<std::size_t>(verdict));
}

Word findings_of(const Grade& grade) {
  Word findings;
  if (grade.missing) {
    findings.push_back("wrongly rejects " + quote_word(*grade.missing));
  }
  if (grade.extra) {
    findings.push_back("wrongly accepts " + quote_word(*grade.extra));
  }
  for (const std::string& demand : grade.unmet) {
    const std::string of_size =
        grade.states ? fmt::format("has too many states: {}", *grade.states) : "is no automaton";
    findings.push_back(demand == "states" ? of_size : "lacks the shape " + demand);
  }
  findings.insert(findings.end(), grade.reason.empty() ? 0 : 1, grade.reason);
  return findings;
}

std::string summary_of(const Grading& grading) {
  Word counts;
  for (const Grade::Verdict verdict : all_verdicts) {
    counts.insert(counts.end(), grading.count(verdict) > 0 ? 1 : 0,
                  fmt::format("{} {}", grading.count(verdict), name(verdict)));
  }
  return counted(grading.grades.size(), "answer") + ": " + join(counts, ", ");
}

std::string format_json(const Grading& grading) {
  Json report = {{"format", 1}, {"key", grading.key.file}, {"results", Json::array()}};
  for (const Grade& grade : grading.grades) {
    Json result = {{"file", grade.file}, {"verdict", name(grade.verdict)}, {"score", nullptr}};
    const auto add = [&](const char* field, const auto& value) {
      if (value) {
        result[field] = *value;
      }
    };
    const auto unless_empty = [](const auto& value) { return value.empty() ? nullptr : &value; };
    add("score", grade.score);
    add("missing", grade.missing);
    add("extra", grade.extra);
    add("states", grade.states);
    add("unmet", unless_empty(grade.unmet));
    add("reason", unless_empty(grade.reason));
    add("warnings", unless_empty(grade.warnings));
    report["results"].push_back(std::move(result));
  }
  return to_line(report) + "\n";
}

std::string format_csv(const Grading& grading) {
  std::string text = "file,verdict,score,missing,extra,states,unmet,reason\r\n";
  for (const Grade& grade : grading.grades) {
    Word cells = {grade.file,
                  std::string(name(grade.verdict)),
                  score_of(grade),
                  grade.missing ? quote_word(*grade.missing) : "",
                  grade.extra ? quote_word(*grade.extra) : "",
                  grade.states ? std::to_string(*grade.states) : "",
                  join(grade.unmet, " "),
                  grade.reason.substr(0, grade.reason.find('\n'))};
    std::ranges::transform(cells, cells.begin(), csv_cell);
    text += join(cells, ",") + "\r\n";
  }
  return text;
}

std::string format_html(const Grading& grading) {
  std::string rows;
  std::string sections;
  for (std::size_t place = 0; place < grading.grades.size(); ++place) {
    const Grade& grade = grading.grades[place];
    const std::string findings = join(findings_of(grade), "; ");
    rows +=
        fmt::format("<tr><td><a href=\"#answer{}\">{}</a><td class=\"{}\">{}<td class=\"number\">{}<td>{}\n",
                    place + 1, in_html(printable(grade.file)), style_of(grade.verdict), name(grade.verdict),
                    score_of(grade), in_html(findings.substr(0, findings.find('\n'))));
    sections += section_for(grade, place + 1);
  }
  return fmt::format(
      "{}<h1>{}</h1>\n<h2>The key: {}</h2>\n<div class=\"figures\">{}</div>\n"
      "<table>\n<tr><th>file<th>verdict<th>score<th>findings\n{}</table>\n{}</body>\n</html>\n",
      page_head("grades"), summary_of(grading), in_html(printable(grading.key.file)), figure_for(grading.key),
      rows, sections);
}

}  // namespace kleenecheck::detail

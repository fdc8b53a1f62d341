// A report as JUnit XML.
#include <fmt/format.h>

#include <algorithm>
#include <pugixml.hpp>
#include <sstream>

#include <kleenecheck/model/base/base.hpp>
#include <kleenecheck/properties/check.hpp>
#include <kleenecheck/properties/reports/reports.hpp>

namespace kleenecheck {
namespace {

class Suite {
 public:
  Suite(pugi::xml_node node, const Report& report)
      : node_(node), class_name_("kleenecheck." + one_line(report.subject)) {}

  /// `outcome` is `failure`, `error` or `skipped`, or empty for a pass.
  void add(const std::string& name, const std::string& outcome, const std::string& message,
           const std::string& text) {
    pugi::xml_node test = node_.append_child("testcase");
    test.append_attribute("classname") = class_name_.c_str();
    test.append_attribute("name") = name.c_str();
    test.append_attribute("time") = "0";
    pugi::xml_node detail = test.append_child(outcome.empty() ? "system-out" : outcome.c_str());
    if (!outcome.empty()) {
      detail.append_attribute("message") = one_line(message).c_str();
    }
    detail.text() = detail::printable_lines(text).c_str();
    ++counts_[outcome];
  }

  std::size_t count(const std::string& outcome) { return counts_[outcome]; }

  void write_totals(pugi::xml_node node, double seconds) {
    node.append_attribute("name") = class_name_.c_str();
    node.append_attribute("tests") = count("") + count("failure") + count("error") + count("skipped");
    node.append_attribute("failures") = count("failure");
    node.append_attribute("errors") = count("error");

    node.append_attribute("time") = fmt::format("{:.3f}", seconds).c_str();
  }

 private:
  static std::string one_line(const std::string& text) {
    return std::string(detail::trimmed(detail::printable_lines(detail::printable(text))));
  }

  pugi::xml_node node_;
  std::string class_name_;
  std::map<std::string, std::size_t> counts_;
};

void add_law(Suite& suite, const LawReport& law, const Report& report) {
  const std::string counts =
      fmt::format("{}\n{} judged{}, {} skipped", detail::equation_of(law), detail::counted(law.cases, "case"),
                  law.length ? fmt::format(" on words up to length {}", *law.length) : "", law.skipped);
  if (const std::string met = detail::met_only(law, report); !met.empty()) {
    suite.add(law.name, "skipped", met, counts);
    return;
  }
  if (law.verdict != Verdict::refuted) {
    suite.add(law.name, law.verdict == Verdict::holds ? "" : "error", "undecided: " + law.note, counts);
    return;
  }
  // A report need not say what its laws have met. Such a law shows all that may be the cause.
  const auto is_its_own = [&](const Failure& failure) {
    return detail::is_filed_under(failure, law, report);
  };
  const bool has_its_own = std::ranges::any_of(report.failures, is_its_own);
  std::string text;
  Word messages;
  for (const Failure& failure : report.failures) {
    if (failure.known.empty() && (!has_its_own || is_its_own(failure))) {
      text += detail::account_of(failure, report) + "\n";
      messages.push_back(fmt::format("{} {}", blamed_name(failure), failure.message));
    }
  }
  suite.add(law.name, "failure", detail::join(messages, "; "), text + counts);
}

}  // namespace

std::string format_junit(const Report& report) {
  pugi::xml_document document;
  pugi::xml_node declaration = document.append_child(pugi::node_declaration);
  declaration.append_attribute("version") = "1.0";
  declaration.append_attribute("encoding") = "UTF-8";
  pugi::xml_node all = document.append_child("testsuites");
  pugi::xml_node node = all.append_child("testsuite");
  Suite suite(node, report);
  for (const LawReport& law : report.laws) {
    add_law(suite, law, report);
  }
  for (const LawReport& law : report.not_applicable) {
    if (law.omission == LawReport::Omission::known_failures) {
      suite.add(law.name, "skipped", law.note, "");
    }
  }
  if (!report.problems.empty()) {
    suite.add("warnings", "skipped", report.problems.front(), detail::join(report.problems, "\n"));
  }
  std::size_t known = 0;
  for (const Failure& failure : report.failures) {
    if (!failure.known.empty()) {
      suite.add(fmt::format("known failure {}: {}", ++known, blamed_name(failure)), "skipped", failure.known,
                detail::account_of(failure, report));
    }
  }
  // A run that does not hold must never look green.
  const bool is_refuted = report.verdict == Verdict::refuted;
  if (report.verdict != Verdict::holds && suite.count(is_refuted ? "failure" : "error") == 0) {
    std::string text;
    for (const Failure& failure : report.failures) {
      text += detail::account_of(failure, report) + "\n";
    }
    suite.add("run", is_refuted ? "failure" : "error", detail::summary_of(report),
              text + detail::join(report.problems, "\n"));
  }
  suite.write_totals(all, report.seconds);
  suite.write_totals(node, report.seconds);
  // Jenkins's junit-10.xsd allows this on a suite, but not on the root.
  node.append_attribute("skipped") = suite.count("skipped");
  std::ostringstream out;
  document.save(out, "  ");
  return out.str();
}

}  // namespace kleenecheck

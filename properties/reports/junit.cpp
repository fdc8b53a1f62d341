// A report as JUnit XML.
#include <fmt/format.h>

#include <map>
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

  void add(const detail::TestCase& given) {
    const auto& [name, outcome, message, text] = given;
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

}  // namespace

std::string format_junit(const Report& report) {
  pugi::xml_document document;
  pugi::xml_node declaration = document.append_child(pugi::node_declaration);
  declaration.append_attribute("version") = "1.0";
  declaration.append_attribute("encoding") = "UTF-8";
  pugi::xml_node all = document.append_child("testsuites");
  pugi::xml_node node = all.append_child("testsuite");
  Suite suite(node, report);
  for (const detail::TestCase& test : detail::test_cases(report)) {
    suite.add(test);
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

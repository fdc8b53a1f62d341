#include "tests/support/python_patterns.hpp"

#include <nlohmann/json.hpp>

#include <kleenecheck/model/base/base.hpp>

#include "tests/support/sandbox.hpp"

namespace kleenecheck::test {

std::vector<std::string> python_patterns() {
  std::vector<std::string> patterns;
  for (const std::string& line :
       detail::split(Sandbox().run("/usr/bin/python3 tests/support/python_patterns.py").out, "\n")) {
    patterns.push_back(nlohmann::json::parse(line).get<std::string>());
  }
  return patterns;
}

}  // namespace kleenecheck::test

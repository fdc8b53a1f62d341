#include "tests/support/exercises.hpp"

#include <kleenecheck/model/base/files.hpp>
#include <kleenecheck/model/base/text.hpp>
#include <kleenecheck/model/formats.hpp>

namespace kleenecheck::test {

std::vector<Exercise> exercises_in(const std::string& path) {
  std::vector<Exercise> exercises;
  const std::vector<std::string> lines = detail::split(detail::read_text(path, {}), "\n");
  for (auto line = lines.begin() + 1; line < lines.end(); ++line) {
    const std::vector<std::string> cells = detail::split(*line, "\t");
    exercises.push_back({cells.at(0), cells.at(1), cells.at(2)});
  }
  return exercises;
}

PumpReport pump_operand(const std::string& language, const PumpOptions& options) {
  return language.starts_with("{") ? pump(language, options)
                                   : pump(automaton_of(read_operands(std::array{language})[0]), options);
}

PumpReport pump_until(const std::string& language, PumpOptions options,
                      const std::function<bool(const PumpReport&)>& got_far_enough) {
  for (options.patience.seconds = 1;; options.patience.seconds *= 2) {
    PumpReport report = pump(language, options);
    if (got_far_enough(report) || report.seconds < options.patience.seconds) {
      return report;
    }
  }
}

}  // namespace kleenecheck::test

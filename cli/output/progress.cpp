// The progress of a run, on standard error.

#include <fmt/format.h>

#include <kleenecheck/model/base/base.hpp>

#include "cli/output/output.hpp"

namespace kleenecheck::cli {

Progress::~Progress() {
  if (has_bar_) {
    print_to_error("\r\033[K");
  }
}

void Progress::show(double share, const Report& report) {
  const std::string status =
      fmt::format("{:3.0f}%  {:.0f} s  {} cases  {}", 100 * share, report.seconds, grouped(report.cases),
                  detail::counted(report.failures.size(), "failure"));
  const std::size_t columns = error_columns();
  if (columns == 0) {
    if (report.seconds >= next_line_) {
      next_line_ = report.seconds + seconds_between_lines;
      print_to_error(status + "\n");
    }
    return;
  }
  // A line that wraps cannot be redrawn.
  const std::size_t width = columns > 80 ? 30 : columns - std::min<std::size_t>(columns, 50);
  std::string bar;
  for (std::size_t cell = 0; cell < width; ++cell) {
    bar += static_cast<double>(cell) < share * static_cast<double>(width) ? "█" : "░";
  }
  print_to_error("\r" + bar + (" " + status).substr(0, columns - width - 1) + "\033[K");
  has_bar_ = true;
}

}  // namespace kleenecheck::cli

// Shows on standard error how a run goes: a bar on a terminal, and otherwise a plain line now and then.
#pragma once

#include <kleenecheck/properties/report.hpp>

namespace kleenecheck::cli {

class Progress {
 public:
  Progress() = default;
  Progress(const Progress&) = delete;
  Progress& operator=(const Progress&) = delete;

  /// Wipes the bar.
  ~Progress();

  void show(double share, const Report& report);

 private:
  static constexpr double seconds_between_lines = 10;

  bool has_bar_ = false;
  double next_line_ = seconds_between_lines;
};

}  // namespace kleenecheck::cli

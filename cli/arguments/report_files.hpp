// The files that `check` and `merge` write.
#pragma once

#include <kleenecheck/properties/report.hpp>

#include "cli/arguments/command_line.hpp"

namespace kleenecheck::cli {

class ReportFiles {
 public:
  void declare(Arguments& arguments);

  /// Makes the files' folders, so that a wrong path shows before a long run. Throws InputError.
  void prepare(Shard shard = {});

  /// So that `merge` cannot take an earlier run's report for that of a shard that has failed to start.
  void remove_old_report() const;

  /// Also adds to the job summary on GitHub Actions. Returns whether all were written, and says why not.
  bool write(const Report& report) const;

 private:
  std::optional<std::string> json_;
  std::optional<std::string> junit_;
  std::optional<std::string> html_;
};

}  // namespace kleenecheck::cli

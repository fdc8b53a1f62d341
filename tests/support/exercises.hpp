// Tables of languages with their verdicts.
#pragma once

#include <kleenecheck/solver/pump.hpp>

namespace kleenecheck::test {

struct Exercise {
  std::string language;
  std::string verdict;
  /// `-` for a language that is not regular.
  std::string pumping_length;
};

/// The rows of a file with these three columns, after its heading.
std::vector<Exercise> exercises_in(const std::string& path);

/// For a description or a regex.
PumpReport pump_operand(const std::string& language, const PumpOptions& options);

/// For a search that may end only with its time. It gets twice as much again and again, until it has got far
/// enough or ends by itself, so a slow machine only takes longer.
PumpReport pump_until(const std::string& language, PumpOptions options,
                      const std::function<bool(const PumpReport&)>& got_far_enough);

}  // namespace kleenecheck::test

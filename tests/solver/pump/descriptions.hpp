// Random descriptions over a and b, each with a membership test that was put together along with its text.
// That test uses neither the parser nor the oracle.
#pragma once

#include <cstdint>
#include <functional>
#include <string>

namespace kleenecheck::test {

struct Described {
  std::string text;
  std::function<bool(const std::string&)> has;
};

/// If `is_regular`, each name occurs once, and each comparison is of one count with a constant, or of a
/// remainder.
Described random_description(std::uint32_t seed, bool is_regular);

}  // namespace kleenecheck::test

// Properties whose one case is a whole run of the gate. They take too long to shrink, so each round has a
// seed of its own, which a failure names.
#pragma once

#include <gmock/gmock.h>

#include <cstdlib>

#include <kleenecheck/generators/random/random.hpp>

namespace kleenecheck::test {

/// KLEENECHECK_ROUNDS asks for another number of them.
inline void for_rounds(std::uint64_t rounds, const std::function<void(detail::Random&)>& body) {
  const char* asked = std::getenv("KLEENECHECK_ROUNDS");
  for (std::uint64_t round = 0; round < (asked == nullptr ? rounds : std::stoull(asked)); ++round) {
    SCOPED_TRACE("round " + std::to_string(round));
    detail::Random random(rc::Random({round, 1, 2, 3}));
    body(random);
  }
}

}  // namespace kleenecheck::test

// cvc5 answers the queries that Z3 has answered.
#pragma once

#include <span>

#include <kleenecheck/solver/query.hpp>

namespace kleenecheck::test {

struct SecondOpinion {
  std::size_t agreed = 0;
  std::size_t gave_up = 0;
  /// Each query on which it disagreed, or which it could not read, with what it said.
  std::vector<std::string> objections{};
};

/// It gives up after so many of its own steps, which is the same on every machine.
SecondOpinion second_opinion(std::span<const Query> queries, int steps_each = 40'000);

}  // namespace kleenecheck::test

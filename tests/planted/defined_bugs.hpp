// A library of the shipped definitions, by their textbook constructions, with methods and many operands. It
// has one slip at a time, or none.
#pragma once

#include <kleenecheck/properties/library.hpp>

namespace kleenecheck::test {

struct DefinedBug {
  std::string slip;
  /// What is to be blamed.
  std::string op;
  std::string method{};
};

const std::vector<DefinedBug>& defined_bugs();

/// Without a slip, it is right.
Library<Nfa> usual_library(const std::string& slip = {});

}  // namespace kleenecheck::test

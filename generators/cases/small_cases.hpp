// The case at a position of a law's levels. Neighbours differ in their method, their parameter or one input,
// so the next case is made by changing that in the last.
#pragma once

#include <kleenecheck/generators/cases/levels.hpp>

namespace kleenecheck::detail {

/// Makes it from nothing. The position must lie in an open level.
Case small_case_at(const Levels& levels, std::uint64_t position);

/// For one thread.
class SmallCases {
 public:
  /// The same case. It stays until the next call.
  const Case& at(const Levels& levels, std::uint64_t position);

 private:
  struct Kept {
    const Enumeration* list = nullptr;
    std::uint64_t place = 0;
    Nfa automaton;
  };

  const Nfa& input_at(const Enumeration& list, std::uint64_t place, std::size_t digit);

  const Levels* levels_ = nullptr;
  const Levels::Block* block_ = nullptr;
  Alphabet alphabet_;
  /// One for each of the block's variants, unless they are many.
  std::vector<Case> cases_;
  /// One for each list of the block but the first, which has the rest.
  std::vector<Kept> inputs_;
};

}  // namespace kleenecheck::detail

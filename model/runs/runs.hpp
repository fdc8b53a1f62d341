// The ways to run one word that the public runs.hpp declares: as a tree of branches, by recursion on the
// first symbol, and up to the first state that repeats.
#pragma once

#include <cstddef>

#include <kleenecheck/model/runs.hpp>

namespace kleenecheck::detail {

/// xyⁱz, for x and y of these lengths.
template <typename Sequence>
Sequence pumped(const Sequence& word, std::size_t x, std::size_t y, std::size_t i) {
  const auto begin = word.begin() + static_cast<std::ptrdiff_t>(x);
  const auto end = begin + static_cast<std::ptrdiff_t>(y);
  Sequence result(word.begin(), begin);
  for (std::size_t copy = 0; copy < i; ++copy) {
    result.insert(result.end(), begin, end);
  }
  result.insert(result.end(), end, word.end());
  return result;
}

/// For each branch, the numbers of its children. One more list, at the end, has the roots.
std::vector<std::vector<std::size_t>> children_in(const std::vector<Branch>& tree);

}  // namespace kleenecheck::detail

// Tries the splits of one word.
#include <kleenecheck/solver/pump/oracle/oracle.hpp>

#include <algorithm>

namespace kleenecheck::detail {

std::vector<std::size_t> exponents_up_to(std::size_t highest) {
  std::vector<std::size_t> result = {0};
  for (std::size_t i = 2; i <= highest; ++i) {
    result.push_back(i);
  }
  return result;
}

SplitTrial try_splits(const Description& language, const Letters& word, std::size_t length,
                      const std::vector<std::size_t>& exponents, std::size_t most_survivors, Prover& prover) {
  SplitTrial trial;
  for (std::size_t y = 1; y <= length; ++y) {
    for (std::size_t x = 0; x + y <= length && trial.survivors.size() < most_survivors; ++x) {
      Survivor split{x, y};
      const auto leaving = std::ranges::find_if(exponents, [&](std::size_t i) {
        return split.memberships.emplace_back(membership(language, pumped(word, x, split.y, i), prover))
                   .truth == Truth::no;
      });
      if (leaving == exponents.end()) {
        trial.survivors.push_back(std::move(split));
      } else {
        trial.leaving.push_back({x, split.y, *leaving});
      }
    }
  }
  std::sort(trial.leaving.begin(), trial.leaving.end(),
            [](const LeavingSplit& left, const LeavingSplit& right) {
              return std::pair(left.x, left.y) < std::pair(right.x, right.y);
            });
  return trial;
}

}  // namespace kleenecheck::detail

// Small random choices from RapidCheck's source, or from a fuzzer's bytes. The generators are rc::Gens, but
// each fills a whole automaton or case from one rc::Random through this. RapidCheck's own combinators split
// the source and allocate for every choice, which would cost more than judging the case: see `choices` in
// docs/benchmarks.md.
#pragma once

#include <rapidcheck/Random.h>

#include <cstdint>
#include <iterator>
#include <span>

namespace kleenecheck::detail {

/// Draw at most once in one expression. Compilers differ in the order of arguments, and a seed must give the
/// same cases with each.
class Random {
 public:
  explicit Random(const rc::Random& source) : source_(source) {}

  /// A fuzzer's bytes make the choices, one or two a choice, for as long as they last.
  explicit Random(std::span<const std::uint8_t> bytes) : bytes_(bytes) {}

  /// From 0 up to, but without, `count`, which must be at least 1.
  std::size_t below(std::size_t count) {
    if (const std::size_t width = count > 256 ? 2 : 1; bytes_.size() >= width) {
      const std::size_t roll = bytes_[0] + 256 * (width - 1) * bytes_[width - 1];
      bytes_ = bytes_.subspan(width);
      return roll % count;
    }
    if (count > 1024) {
      return source_.next() % count;
    }
    if (left_ == 0) {
      bits_ = source_.next();
      left_ = 4;
    }
    const std::uint64_t roll = bits_ & 0xFFFFU;
    bits_ >>= 16U;
    --left_;
    return roll * count >> 16U;
  }

  std::size_t between(std::size_t least, std::size_t most) { return least + below(most - least + 1); }
  bool one_in(std::size_t count) { return below(count) == 0; }

  template <typename Range>
  const auto& pick(const Range& range) {
    return range[below(std::size(range))];
  }

 private:
  std::span<const std::uint8_t> bytes_;
  rc::Random source_;
  std::uint64_t bits_ = 0;
  int left_ = 0;
};

}  // namespace kleenecheck::detail

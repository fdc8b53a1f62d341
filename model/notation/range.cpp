// g++ 12 takes the inactive member of the union in Boost's integers for uninitialized.
#ifndef __clang__
#pragma GCC diagnostic ignored "-Wmaybe-uninitialized"
#endif

#include <kleenecheck/model/notation/range.hpp>

#include <algorithm>
#include <array>

namespace kleenecheck::detail {
namespace {

using Bound = std::optional<BigInt>;

constexpr unsigned most_bits = 20'000;

Bound sum_of(const Bound& left, const Bound& right) {
  return left && right ? Bound(*left + *right) : Bound();
}
Bound opposite_of(const Bound& bound) { return bound ? Bound(-*bound) : Bound(); }
Range opposite_of(const Range& range) { return {opposite_of(range.most), opposite_of(range.least)}; }

/// Of naturals, and nothing if it is too large to write down.
Bound raised(const Bound& base, const Bound& exponent) {
  if (exponent == BigInt(0) || (base && *base <= 1)) {
    return exponent == BigInt(0) ? BigInt(1) : *base;
  }
  if (!base || !exponent || *exponent * (msb(*base) + 1) > most_bits) {
    return std::nullopt;
  }
  return pow(*base, exponent->convert_to<unsigned>());
}

Bound factorial(const Bound& bound) {
  if (!bound || *bound > most_bits / 10) {
    return std::nullopt;
  }
  BigInt result = 1;
  for (auto factor = bound->convert_to<unsigned>(); factor > 1; --factor) {
    result *= factor;
  }
  return result;
}

BigInt too_large() { return BigInt(1) << (most_bits / 4); }

}  // namespace

Range operator+(const Range& left, const Range& right) {
  return {sum_of(left.least, right.least), sum_of(left.most, right.most)};
}

Range operator-(const Range& left, const Range& right) { return left + opposite_of(right); }

Range operator*(const Range& left, const Range& right) {
  for (const Range* factor : {&left, &right}) {
    if (factor->is_point() && *factor->least == 0) {
      return *factor;
    }
  }
  if (left.least && left.most && right.least && right.most) {
    const std::array<BigInt, 4> corners = {*left.least * *right.least, *left.least * *right.most,
                                           *left.most * *right.least, *left.most * *right.most};
    const auto [least, most] = std::minmax_element(corners.begin(), corners.end());
    return {*least, *most};
  }
  if ((!left.is_natural() && !left.is_negative()) || (!right.is_natural() && !right.is_negative())) {
    return {};
  }
  const Range size = {*absolute_of(left).least * *absolute_of(right).least, std::nullopt};
  return left.is_natural() == right.is_natural() ? size : opposite_of(size);
}

Range absolute_of(const Range& range) {
  if (range.is_natural() || range.is_negative()) {
    return range.is_natural() ? range : opposite_of(range);
  }
  return {BigInt(0), range.least && range.most ? Bound(std::max(-*range.least, *range.most)) : Bound()};
}

Range remainder_of(const Range& left, const Range& right) {
  const Range divisor = absolute_of(right);
  if (divisor.most == BigInt(0)) {
    return absolute_of(left);
  }
  if (left.is_point() && divisor.is_point()) {
    return Range::point((*left.least % *divisor.least + *divisor.least) % *divisor.least);
  }
  if (left.is_natural() && left.most && *left.most < *divisor.least) {
    return left;
  }
  return {BigInt(0), *divisor.least > 0 ? sum_of(divisor.most, BigInt(-1)) : Bound()};
}

Range natural_part(const Range& range) {
  return {range.is_natural() ? *range.least : 0, range.is_negative() ? BigInt(0) : range.most};
}

Range power_of(const Range& base, const Range& exponent) {
  const Range times = natural_part(exponent);
  const Range size = absolute_of(base);
  // 0 to the 0 is 1, and so is more than 0 to the 1.
  const bool may_be_zero = *size.least == 0 && times.most != BigInt(0);
  const Bound most = size.most == BigInt(0) ? raised(size.most, times.least) : raised(size.most, times.most);
  Range result = {may_be_zero ? BigInt(0) : raised(size.least, times.least).value_or(too_large()), most};
  if (base.is_natural() || (times.is_point() && *times.least % 2 == 0)) {
    return result;
  }
  return base.is_negative() && times.is_point() ? opposite_of(result) : Range{opposite_of(most), most};
}

Range factorial_of(const Range& range) {
  const Range natural = natural_part(range);
  return {factorial(natural.least).value_or(too_large()), factorial(natural.most)};
}

}  // namespace kleenecheck::detail

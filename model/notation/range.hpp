// Interval arithmetic on integers of any size. A result holds every value that the operation can give on
// members of its operands, and for single values it is exact unless that is astronomically large.
#pragma once

#include <boost/multiprecision/cpp_int.hpp>
#include <optional>

namespace kleenecheck::detail {

using BigInt =
    boost::multiprecision::number<boost::multiprecision::cpp_int_backend<>, boost::multiprecision::et_off>;

struct Range {
  /// Nothing stands for no bound.
  std::optional<BigInt> least{};
  std::optional<BigInt> most{};

  static Range point(const BigInt& value) { return {value, value}; }
  bool is_point() const { return least && least == most; }
  bool is_natural() const { return least && *least >= 0; }
  bool is_negative() const { return most && *most < 0; }
};

Range operator+(const Range& left, const Range& right);
Range operator-(const Range& left, const Range& right);
Range operator*(const Range& left, const Range& right);

/// Never negative. The remainder by 0 is the absolute value.
Range remainder_of(const Range& left, const Range& right);
Range absolute_of(const Range& range);

// These pass over the negative members of `exponent` and `range`.
Range power_of(const Range& base, const Range& exponent);
Range factorial_of(const Range& range);
Range natural_part(const Range& range);

}  // namespace kleenecheck::detail

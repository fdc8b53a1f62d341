// Sets of code points, as sorted ranges, and the coarsest classes that several of them are made of.
#pragma once

#include <compare>
#include <cstdint>
#include <initializer_list>
#include <span>
#include <string_view>
#include <vector>

namespace kleenecheck::detail {

inline constexpr char32_t last_code_point = 0x10FFFF;

/// Both ends belong to it.
struct CharRange {
  char32_t first;
  char32_t last;

  auto operator<=>(const CharRange&) const =
      default;  // NOLINT(modernize-use-nullptr): clang-tidy 14 sees a 0.
};

class CharSet {
 public:
  CharSet() = default;
  /// The ranges may overlap, and come in any order.
  explicit CharSet(std::vector<CharRange> ranges);
  CharSet(char32_t first, char32_t last) : ranges_{{first, last}} {}

  static CharSet of(char32_t code) { return {code, code}; }
  static CharSet all() { return {0, last_code_point}; }
  static CharSet surrogates() { return {0xD800, 0xDFFF}; }
  /// From the ends of its ranges, as in `U"09AF"`.
  static CharSet between(std::u32string_view ends);

  /// No two of them touch.
  std::span<const CharRange> ranges() const { return ranges_; }
  bool empty() const { return ranges_.empty(); }
  std::size_t size() const;
  char32_t least() const { return ranges_.front().first; }
  char32_t greatest() const { return ranges_.back().last; }
  bool contains(char32_t code) const;
  bool contains(const CharSet& other) const { return (other - *this).empty(); }

  /// A letter or a digit if it has one, and a surrogate only if it has nothing else. It must not be empty.
  char32_t readable_member() const;

  CharSet operator~() const;
  CharSet operator|(const CharSet& other) const;
  CharSet operator&(const CharSet& other) const;
  CharSet operator-(const CharSet& other) const { return *this & ~other; }
  bool operator==(const CharSet&) const = default;
  bool operator<(const CharSet& other) const { return ranges_ < other.ranges_; }

 private:
  std::vector<CharRange> ranges_;
};

/// The fewest disjoint sets of which each of `sets` is a union, in the order of their least members.
std::vector<CharSet> coarsest_classes(std::span<const CharSet> sets);

}  // namespace kleenecheck::detail

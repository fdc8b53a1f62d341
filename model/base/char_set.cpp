#include <kleenecheck/model/base/char_set.hpp>

#include <utf8proc.h>

#include <algorithm>
#include <array>

namespace kleenecheck::detail {
namespace {

/// Whether it shows as a sign of its own.
bool is_visible(char32_t code) {
  const utf8proc_category_t category = utf8proc_category(static_cast<utf8proc_int32_t>(code));
  return (category >= UTF8PROC_CATEGORY_LU && category <= UTF8PROC_CATEGORY_LO) ||
         (category >= UTF8PROC_CATEGORY_ND && category <= UTF8PROC_CATEGORY_SO);
}

}  // namespace

CharSet::CharSet(std::vector<CharRange> ranges) {
  if (!std::ranges::is_sorted(ranges)) {
    std::ranges::sort(ranges);
  }
  for (const CharRange range : ranges) {
    if (!ranges_.empty() && range.first <= ranges_.back().last + 1) {
      ranges_.back().last = std::max(ranges_.back().last, range.last);
    } else {
      ranges_.push_back(range);
    }
  }
}

CharSet CharSet::between(std::u32string_view ends) {
  std::vector<CharRange> ranges;
  for (; ends.size() >= 2; ends.remove_prefix(2)) {
    ranges.push_back({ends[0], ends[1]});
  }
  return CharSet(std::move(ranges));
}

std::size_t CharSet::size() const {
  std::size_t count = 0;
  for (const CharRange range : ranges_) {
    count += range.last - range.first + 1;
  }
  return count;
}

bool CharSet::contains(char32_t code) const {
  const auto found = std::ranges::lower_bound(ranges_, code, {}, &CharRange::last);
  return found != ranges_.end() && found->first <= code;
}

char32_t CharSet::readable_member() const {
  constexpr std::array<CharRange, 5> liked = {{{'a', 'z'}, {'A', 'Z'}, {'0', '9'}, {'!', '~'}, {' ', ' '}}};
  for (const CharRange wanted : liked) {
    const auto found = std::ranges::lower_bound(ranges_, wanted.first, {}, &CharRange::last);
    if (found != ranges_.end() && found->first <= wanted.last) {
      return std::max(found->first, wanted.first);
    }
  }
  for (const CharRange range : ranges().first(std::min<std::size_t>(ranges_.size(), 16))) {
    for (char32_t code = range.first; code <= range.last && code - range.first < 80; ++code) {
      if (is_visible(code)) {
        return code;
      }
    }
  }
  const CharSet proper = *this - surrogates() - of(0);
  return proper.empty() ? least() : proper.least();
}

CharSet CharSet::operator~() const {
  CharSet gaps;
  char32_t next = 0;
  for (const CharRange range : ranges_) {
    if (range.first > next) {
      gaps.ranges_.push_back({next, range.first - 1});
    }
    next = range.last + 1;
  }
  if (next <= last_code_point) {
    gaps.ranges_.push_back({next, last_code_point});
  }
  return gaps;
}

CharSet CharSet::operator|(const CharSet& other) const {
  std::vector<CharRange> both(ranges_.size() + other.ranges_.size());
  std::ranges::merge(ranges_, other.ranges_, both.begin());
  return CharSet(std::move(both));
}

CharSet CharSet::operator&(const CharSet& other) const {
  CharSet common;
  for (auto left = ranges_.begin(), right = other.ranges_.begin();
       left != ranges_.end() && right != other.ranges_.end();) {
    const CharRange overlap{std::max(left->first, right->first), std::min(left->last, right->last)};
    if (overlap.first <= overlap.last) {
      common.ranges_.push_back(overlap);
    }
    ++(left->last < right->last ? left : right);
  }
  return common;
}

// The ends of all ranges cut the code points into pieces. Each set then splits the classes of the pieces that
// it covers off from the rest.
std::vector<CharSet> coarsest_classes(std::span<const CharSet> sets) {
  std::vector<char32_t> cuts;
  for (const CharSet& set : sets) {
    for (const CharRange range : set.ranges()) {
      cuts.insert(cuts.end(), {range.first, range.last + 1});
    }
  }
  std::ranges::sort(cuts);
  cuts.erase(std::unique(cuts.begin(), cuts.end()), cuts.end());

  std::vector<std::size_t> class_of(cuts.size());  // Class 0 is in no set.
  std::vector<std::size_t> split_into(1);
  for (const CharSet& set : sets) {
    const std::size_t first_new = split_into.size();
    for (const CharRange range : set.ranges()) {
      auto piece = static_cast<std::size_t>(std::ranges::lower_bound(cuts, range.first) - cuts.begin());
      for (; cuts[piece] <= range.last; ++piece) {
        if (split_into[class_of[piece]] < first_new) {
          split_into[class_of[piece]] = split_into.size();
          split_into.push_back(0);
        }
        class_of[piece] = split_into[class_of[piece]];
      }
    }
  }
  std::vector<std::size_t> place(split_into.size(), SIZE_MAX);
  std::vector<std::vector<CharRange>> classes;
  for (std::size_t piece = 0; piece < cuts.size(); ++piece) {
    if (class_of[piece] != 0) {
      place[class_of[piece]] = std::min(place[class_of[piece]], classes.size());
      classes.resize(std::max(classes.size(), place[class_of[piece]] + 1));
      classes[place[class_of[piece]]].push_back({cuts[piece], cuts[piece + 1] - 1});
    }
  }
  return {classes.begin(), classes.end()};
}

}  // namespace kleenecheck::detail

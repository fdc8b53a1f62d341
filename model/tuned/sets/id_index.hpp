// Finds the id of a key that is stored elsewhere. A hash only says where to look: the caller compares the
// keys. The table can be prefetched, and it grows in one pass in order, without a look at any key.
#pragma once

#include <cstdint>

#include <kleenecheck/model/tuned/sets/buffer.hpp>

namespace kleenecheck::detail {

/// Adds a value to a running hash, whose high half is the one to use.
constexpr std::uint64_t mixed(std::uint64_t hash, std::uint64_t value) {
  hash = (hash ^ value) * 0x9E3779B97F4A7C15U;
  return hash ^ (hash >> 29U);
}

constexpr std::uint32_t tag_of(std::uint64_t hash) {
  return static_cast<std::uint32_t>((hash * 0xD6E8FEB86659FD93U) >> 32U);
}

class IdIndex {
 public:
  void prefetch(std::uint32_t tag) const { __builtin_prefetch(slots_.begin() + (tag >> shift_)); }

  /// The id with this tag for which `is_equal` holds, or else the next one, from 0.
  template <typename IsEqual>
  std::uint32_t find_or_add(std::uint32_t tag, IsEqual is_equal) {
    std::size_t place = tag >> shift_;
    for (; slots_[place].id != vacant; place = (place + 1) & (slots_.size() - 1)) {
      if (slots_[place].tag == tag && is_equal(slots_[place].id)) {
        return slots_[place].id;
      }
    }
    slots_[place] = {tag, count_++};
    if (count_ > slots_.size() / 8 * 5 && shift_ > 0) [[unlikely]] {
      grow();
    }
    return count_ - 1;
  }

 private:
  static constexpr std::uint32_t vacant = UINT32_MAX;
  struct Slot {
    std::uint32_t tag;
    std::uint32_t id;
  };

  void grow() {
    // Small tables grow faster, since their memory is no concern.
    shift_ -= shift_ > 20 ? 2 : 1;
    const Buffer<Slot> old =
        std::exchange(slots_, Buffer<Slot>(std::size_t{1} << (32 - shift_), {0, vacant}));
    for (const Slot slot : old) {
      if (slot.id != vacant) {
        std::size_t place = slot.tag >> shift_;
        while (slots_[place].id != vacant) {
          place = (place + 1) & (slots_.size() - 1);
        }
        slots_[place] = slot;
      }
    }
  }

  Buffer<Slot> slots_{64, {0, vacant}};
  std::uint32_t shift_ = 26;
  std::uint32_t count_ = 0;
};

}  // namespace kleenecheck::detail

// A hash that never changes.
#pragma once

#include <cstdint>
#include <string_view>

namespace kleenecheck::detail {

/// FNV-1a. Seeds and file names are made from it, so unlike std::hash it is the same everywhere.
inline std::uint64_t stable_hash(std::string_view text) {
  std::uint64_t hash = 0xCBF29CE484222325U;
  for (const char byte : text) {
    hash = (hash ^ static_cast<unsigned char>(byte)) * 0x100000001B3U;
  }
  return hash;
}

}  // namespace kleenecheck::detail

// Interns sequences of 32-bit values in one arena. Equal sequences get the same dense id, in order of
// first appearance.
#pragma once

#include <absl/container/flat_hash_set.h>
#include <absl/container/inlined_vector.h>

#include <cstdint>
#include <span>

namespace kleenecheck::detail {

class SequenceTable {
 public:
  using Sequence = std::span<const std::uint32_t>;

  SequenceTable();
  SequenceTable(const SequenceTable&) = delete;
  SequenceTable& operator=(const SequenceTable&) = delete;
  ~SequenceTable() = default;

  /// `sequence` must not point into this table.
  std::uint32_t intern(Sequence sequence);

  /// Valid until the next `intern`.
  Sequence operator[](std::uint32_t id) const {
    return {arena_.data() + ends_[id], ends_[id + 1] - ends_[id]};
  }
  std::size_t size() const { return ends_.size() - 1; }
  std::size_t cells() const { return arena_.size(); }

 private:
  // The hash set holds ids alone, and looks their sequences up in the arena.
  struct Hash {
    const SequenceTable* table;
    std::size_t operator()(std::uint32_t id) const;
  };
  struct Equal {
    const SequenceTable* table;
    bool operator()(std::uint32_t left, std::uint32_t right) const;
  };

  absl::InlinedVector<std::uint32_t, 64> arena_;
  absl::InlinedVector<std::size_t, 16> ends_;
  absl::flat_hash_set<std::uint32_t, Hash, Equal> ids_;
};

}  // namespace kleenecheck::detail

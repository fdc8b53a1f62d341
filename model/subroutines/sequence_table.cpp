#include <kleenecheck/model/subroutines/sequence_table.hpp>

#include <absl/types/span.h>

#include <algorithm>

namespace kleenecheck::detail {

SequenceTable::SequenceTable() : ends_(1, 0), ids_(15, Hash{this}, Equal{this}) {}

std::size_t SequenceTable::Hash::operator()(std::uint32_t id) const {
  const Sequence sequence = (*table)[id];
  return absl::HashOf(absl::MakeConstSpan(sequence.data(), sequence.size()));
}

bool SequenceTable::Equal::operator()(std::uint32_t left, std::uint32_t right) const {
  const Sequence first = (*table)[left];
  const Sequence second = (*table)[right];
  return std::equal(first.begin(), first.end(), second.begin(), second.end());
}

std::uint32_t SequenceTable::intern(Sequence sequence) {
  for (const std::uint32_t value : sequence) {
    arena_.push_back(value);
  }
  ends_.push_back(arena_.size());
  const auto [found, is_new] = ids_.insert(static_cast<std::uint32_t>(size() - 1));
  if (!is_new) {
    ends_.pop_back();
    arena_.resize(ends_.back());
  }
  return *found;
}

}  // namespace kleenecheck::detail

#include <kleenecheck/model/tuned/antichains.hpp>

#include <kleenecheck/model/errors.hpp>

namespace kleenecheck::detail {

bool Antichains::was_asked_before(std::uint32_t state, std::uint32_t set) {
  const std::uint64_t pair = std::uint64_t{state} << 32U | set;
  work_ += 4;
  if (ids_.find_or_add(tag_of(mixed(0, pair)), [&](std::uint32_t id) { return asked_[id] == pair; }) <
      asked_.size()) {
    return true;
  }
  asked_.push_back(pair);
  return false;
}

bool Antichains::has_subset(std::span<const Entry> entries, std::uint32_t set) {
  const std::uint32_t members = sets_.note(set).members;
  const std::uint64_t others = ~sets_.note(set).signature;
  for (auto entry = entries.rbegin(); entry != entries.rend(); ++entry) {
    if ((entry->signature & others) == 0 &&
        (entry->set == set ||
         (sets_.note(entry->set).members < members && sets_.are_nested(set, entry->set, work_)))) {
      work_ += static_cast<std::size_t>(entry - entries.rbegin()) / 2;
      return true;
    }
  }
  work_ += entries.size() / 2;
  return false;
}

void Antichains::enlarge(Chain& chain) {
  const auto order = static_cast<std::size_t>(std::bit_width(chain.size));
  auto first = static_cast<std::uint32_t>(entries_.size());
  if (free_[order] != 0) {
    first = free_[order] - 1;
    free_[order] = entries_[first].ticket;
  } else {
    Budget{UINT32_MAX / 16}.admit_edges(entries_.size());
    entries_.extend(std::size_t{1} << order);
  }
  if (chain.size > 0) {
    std::copy_n(entries_.begin() + chain.first, chain.size, entries_.begin() + first);
    entries_[chain.first].ticket = std::exchange(free_[order - 1], chain.first + 1);
  }
  chain.first = first;
}

void Antichains::insert(Chain& chain, std::size_t reach, Entry entry) {
  outdone_.clear();
  const std::uint32_t members = sets_.note(entry.set).members;
  Entry* const end = entries_.begin() + chain.first + chain.size;
  Entry* kept = end - reach;
  for (const Entry old : std::span(kept, end)) {
    if ((entry.signature & ~old.signature) == 0 && sets_.note(old.set).members > members &&
        sets_.are_nested(entry.set, old.set, work_)) {
      outdone_.push_back(old.ticket);
    } else {
      *kept++ = old;
    }
  }
  work_ += reach / 2;
  chain.size -= static_cast<std::uint32_t>(outdone_.size());
  if (outdone_.empty() && (chain.size & (chain.size - 1)) == 0) {
    enlarge(chain);
  }
  entries_[chain.first + chain.size++] = entry;
}

bool Antichains::admit(std::uint32_t state, std::uint32_t set, std::uint32_t ticket) {
  constexpr std::size_t longest_short_chain = 32;
  constexpr std::size_t reach_without_credit = 4;
  constexpr std::int64_t credit_a_pair = 24;
  constexpr std::int64_t credit_a_success = 4000;

  Chain& chain = chains_[state];
  const bool is_long = chain.size > longest_short_chain;
  if (is_long && was_asked_before(state, set)) {
    return false;
  }
  const std::size_t work_before = work_;
  work_ += 4;
  const std::size_t reach = is_long && credit_ < 0 ? reach_without_credit : chain.size;
  const bool is_covered =
      has_subset(entries_.between(chain.first, chain.first + chain.size).last(reach), set);
  if (!is_covered) {
    insert(chain, reach, {sets_.note(set).signature, set, ticket});
  }
  if (is_long) {
    credit_ +=
        (is_covered ? credit_a_success : credit_a_pair) - static_cast<std::int64_t>(work_ - work_before);
  }
  return !is_covered;
}

}  // namespace kleenecheck::detail

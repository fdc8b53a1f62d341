// A partial DFA over classes of symbols: what lies between the tuned determinization and its result.
#pragma once

#include <kleenecheck/model/errors.hpp>
#include <kleenecheck/model/tuned/sets/sets.hpp>

namespace kleenecheck::detail {

/// State 0 is the start, and all states are reachable. A state's arcs ascend by label.
struct ClassDfa {
  Buffer<std::uint32_t> offsets{1, 0};
  Buffer<Arc> arcs;
  Buffer<std::uint8_t> is_final;

  std::uint32_t size() const { return static_cast<std::uint32_t>(is_final.size()); }
  std::span<const Arc> arcs_of(std::uint32_t state) const {
    return arcs.between(offsets[state], offsets[state + 1]);
  }

  /// Adds the state that has the arcs since the last one.
  void close_state(bool final) {
    offsets.push_back(static_cast<std::uint32_t>(arcs.size()));
    is_final.push_back(final ? 1 : 0);
  }
};

/// With an edge for each symbol of each arc's class.
Dfa spelled_out(ClassDfa dfa, const SymbolClasses& classes, const Alphabet& alphabet,
                std::vector<std::string> names, const Budget& budget);

inline constexpr std::uint32_t dead_block = UINT32_MAX;

/// For each state a number below `dfa.size()`, which is the same for those that accept the same words. It is
/// `dead_block` for those that accept none.
Buffer<std::uint32_t> equivalence_blocks(const ClassDfa& dfa, std::size_t labels);

}  // namespace kleenecheck::detail

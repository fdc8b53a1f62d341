// States and symbols are dense 32-bit ids of distinct types, so that one cannot be passed for the other.
#pragma once

#include <cstddef>
#include <cstdint>

namespace kleenecheck {

/// A state of one automaton.
enum class State : std::uint32_t {};

/// A symbol of one alphabet.
enum class Symbol : std::uint32_t {};

/// The label of an edge that reads nothing. It sorts after every symbol.
inline constexpr Symbol epsilon{UINT32_MAX};

constexpr std::uint32_t index(State state) { return static_cast<std::uint32_t>(state); }
constexpr std::uint32_t index(Symbol symbol) { return static_cast<std::uint32_t>(symbol); }
constexpr State state_at(std::size_t position) { return static_cast<State>(position); }
constexpr Symbol symbol_at(std::size_t position) { return static_cast<Symbol>(position); }

/// The first `count` ids, for a range-based loop.
template <typename Id>
class IdRange {
 public:
  struct Iterator {
    std::size_t position;

    Id operator*() const { return static_cast<Id>(position); }
    void operator++() { ++position; }
    bool operator==(const Iterator&) const = default;
  };

  explicit IdRange(std::size_t count) : count_(count) {}
  Iterator begin() const { return {0}; }
  Iterator end() const { return {count_}; }

 private:
  std::size_t count_;
};

}  // namespace kleenecheck

// How far a law's cases went, so that a verdict can say what was never tested.
#pragma once

#include <array>
#include <map>
#include <string>

#include <kleenecheck/generators/cases/cases.hpp>

namespace kleenecheck::detail {

/// The most that any of some cases had, in the order of `extent_measures`.
class Extent {
 public:
  using ByName = std::map<std::string, std::uint64_t>;

  Extent() = default;
  explicit Extent(const Case& request) { add(request); }
  explicit Extent(const ByName& named);

  /// As far as it is known of a case that was not even drawn.
  explicit Extent(const Aim& aim);

  void add(const Case& request);
  void add(const Extent& other);
  ByName by_name() const;

  /// Its own values, where `left_out` goes well beyond them.
  ByName short_of(const Extent& left_out) const;

 private:
  std::array<std::uint32_t, 9> most_{};
};

}  // namespace kleenecheck::detail

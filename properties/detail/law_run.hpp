// One law's share of a run: its cases, in their fixed order, and the tally of what became of them.
#pragma once

#include <kleenecheck/generators/detail/small_cases.hpp>
#include <kleenecheck/properties/detail/plan.hpp>

namespace kleenecheck::detail {

class LawRun {
 public:
  /// Throws NotApplicable.
  LawRun(const Law& law, const Capabilities& capabilities, const CheckOptions& options, Catalogue& catalogue);

  const Law& law() const { return *law_; }

  /// Even numbers are the enumerated cases, as long as there are any. All others are random.
  Case case_at(std::uint64_t number);

  // Each of these is about the case that `case_at` gave last.
  void count_right();
  void count_skipped(const std::string& reason);
  void count_refuted();

  /// The law can no longer hold, though nothing has refuted it.
  void doubt(const std::string& reason);

  void stop() { stopped_ = true; }
  bool is_stopped() const { return stopped_; }

  LawReport report() const;

 private:
  const Law* law_;
  Plan plan_;
  std::optional<SmallCases> small_;
  std::uint64_t seed_;
  std::uint64_t name_hash_;
  LawReport tally_;
  std::optional<std::uint64_t> position_;  // Of the last case, if it was an enumerated one.
  std::uint64_t right_in_a_row_ = 0;       // Of the enumerated cases, from the first.
  bool refuted_ = false;
  std::string doubt_;
  bool stopped_ = false;
};

}  // namespace kleenecheck::detail

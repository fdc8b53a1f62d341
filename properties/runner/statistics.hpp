// Counts what the cases of a run were like, so that a user can see a blind spot.
#pragma once

#include <map>

#include <kleenecheck/model/operations/operations.hpp>
#include <kleenecheck/properties/report.hpp>

namespace kleenecheck::detail {

class Statistics {
 public:
  /// For a case that was judged.
  void count(const Case& judged, bool from_corpus);

  /// Every feature of each group that occurred, also those that never did.
  std::vector<Statistic> list() const;

 private:
  void tally(std::string_view group, std::string_view name, bool is_met);

  /// One row for each range that ends at one of `bounds`, and one for the rest.
  void tally_range(std::string_view group, std::size_t number, std::span<const std::size_t> bounds);

  void count_pair(const Nfa& left, const Nfa& right);
  void count_question(const Step& step, const Automata& operands);

  std::vector<Statistic> rows_;
  std::map<std::string, std::size_t, std::less<>> positions_;
};

}  // namespace kleenecheck::detail

// Counts the features of inputs, pairs and cases.
#include <algorithm>

#include <kleenecheck/properties/runner/statistics.hpp>

#include <fmt/format.h>

#include <kleenecheck/generators/cases/cases.hpp>
#include <kleenecheck/generators/shrinking/shrinking.hpp>
#include <kleenecheck/model/base/base.hpp>

namespace kleenecheck::detail {
namespace {

constexpr std::array<std::size_t, 8> size_bounds = {1, 2, 4, 8, 16, 32, 64, 256};
constexpr std::array<std::size_t, 6> length_bounds = {0, 2, 4, 8, 64, 256};
constexpr Budget statistics_budget{100'000};

}  // namespace

void Statistics::tally(std::string_view group, std::string_view name, bool is_met) {
  const auto [entry, is_new] = positions_.try_emplace(fmt::format("{}\n{}", group, name), rows_.size());
  if (is_new) {
    rows_.push_back({std::string(group), std::string(name)});
  }
  rows_[entry->second].count += is_met ? 1 : 0;
  ++rows_[entry->second].of;
}

void Statistics::tally_range(std::string_view group, std::size_t number,
                             std::span<const std::size_t> bounds) {
  std::size_t least = 0;
  for (const std::size_t most : bounds) {
    tally(group, least == most ? std::to_string(most) : fmt::format("{}-{}", least, most),
          least <= number && number <= most);
    least = most + 1;
  }
  tally(group, fmt::format("{} or more", least), number >= least);
}

void Statistics::count_pair(const Nfa& left, const Nfa& right) {
  const auto is_within = [](const Nfa& inner, const Nfa& outer) {
    return included(inner, outer, statistics_budget);
  };
  const Answer forth = is_within(left, right);
  const Answer back = is_within(right, left);
  tally("pairs of inputs", "equal languages", forth && back);
  tally("pairs of inputs", "one within the other", forth.answer != back.answer);
  tally("pairs of inputs", "unequal alphabets", left.alphabet() != right.alphabet());
  if (!forth || !back) {
    tally_range("length of the shortest word that tells a pair apart",
                std::min(forth ? SIZE_MAX : forth.word->size(), back ? SIZE_MAX : back.word->size()),
                length_bounds);
  }
}

void Statistics::count_question(const Step& step, const Automata& operands) {
  if (operation(step.op).result == Operation::Result::answer) {
    tally("questions whose answer is yes", operation(step.op).name,
          std::get<Answer>(carry_out(step, operands, statistics_budget)).answer);
  }
}

void Statistics::count(const Case& judged, bool from_corpus) {
  for (const Nfa& input : judged.inputs) {
    tally_range("states of an input", input.state_count(), size_bounds);
    tally_range("symbols of an input", input.alphabet().size(), size_bounds);
    for (const Trait& trait : traits()) {
      tally("inputs", replaced(trait.name, "_", " "), trait.is_in(input));
    }
    tally("inputs", "complete DFA", has_shape(input, Shape::deterministic | Shape::complete));
  }
  std::vector<int> uses(judged.inputs.size() + judged.steps.size());
  bool takes_twice = false;
  for (const Step& step : judged.steps) {
    const std::span<const std::uint32_t> values = arguments(step);
    const bool is_twice = takes_one_value_twice(step);
    takes_twice = takes_twice || is_twice;
    for (const std::uint32_t value : values.subspan(is_twice ? 1 : 0)) {
      ++uses[value];
    }
  }
  tally("cases", "several steps", judged.steps.size() > 1);
  tally("cases", "a value that several steps use", *std::max_element(uses.begin(), uses.end()) > 1);
  tally("cases", "one value as both operands", takes_twice);
  tally("cases", "from the corpus", from_corpus);
  try {
    if (judged.inputs.size() > 1) {
      count_pair(judged.inputs[0], judged.inputs[1]);
    }
    if (judged.steps.size() == 1 && !judged.inputs.empty()) {
      count_question(judged.steps[0],
                     operands_by(judged.steps[0], [&](std::size_t input) { return judged.inputs[input]; }));
    }
  } catch (const BudgetExceeded&) {
    // Such a case is left out of these two groups.
  }
}

std::vector<Statistic> Statistics::list() const {
  std::vector<Statistic> rows = rows_;
  const auto first_of_group = [&](const Statistic& row) {
    return std::ranges::find_if(rows_, [&](const Statistic& other) { return other.group == row.group; });
  };
  std::stable_sort(rows.begin(), rows.end(), [&](const Statistic& left, const Statistic& right) {
    return first_of_group(left) < first_of_group(right);
  });
  return rows;
}

}  // namespace kleenecheck::detail

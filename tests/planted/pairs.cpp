// Joins two libraries by asking the judge which of them is wrong.
#include "tests/planted/pairs.hpp"

#include <kleenecheck/properties/outcome/outcome.hpp>

namespace kleenecheck::test {

std::vector<std::pair<const Bug*, const Bug*>> planted_pairs() {
  const std::vector<Bug> carried = carried_bugs();
  const auto takes_one_step = [&](const Bug& bug) {
    return std::ranges::count(carried, bug.name, &Bug::name) == 0;
  };
  std::vector<std::pair<const Bug*, const Bug*>> pairs;
  for (const Bug& first : planted_bugs()) {
    for (const Bug& second : planted_bugs()) {
      if (&first != &second && first.blamed.front() == second.blamed.front() && takes_one_step(first) &&
          takes_one_step(second)) {
        pairs.emplace_back(&first, &second);
      }
    }
  }
  return pairs;
}

Bug both_of(const Bug& first, const Bug& second) {
  const auto library = [=](const Step& step, Object& left, Object& right) {
    if (step.op != first.blamed.front()) {
      return Object{perform(step, {left.automaton(), right.automaton()}, Budget{200'000})};
    }
    const Object given = first.library(step, left, right);
    Case alone{{left.automaton(), right.automaton()}, {step}};
    alone.steps[0].args = {0, 1};
    detail::Judge judge;
    return detail::failure_of_step(alone, 0, {left.value, right.value}, given.value, {}, judge)
               ? given
               : second.library(step, left, right);
  };
  return {first.name + " and " + second.name,
          {first.blamed.front()},
          library,
          first.needs | second.needs,
          first.names || second.names};
}

bool shows_alone(const Report& report, const Bug& bug, const Bug& other) {
  return std::ranges::any_of(report.failures, [&](const Failure& failure) {
    const auto fails_on = [&](const Bug& planted) {
      return replay({.file = "", .subject = "", .request = failure.witness}, *subject_with(planted))
                 .verdict == Verdict::refuted;
    };
    return failure.confirmed && failure.known.empty() && fails_on(bug) && !fails_on(other);
  });
}

}  // namespace kleenecheck::test

#include <kleenecheck/generators/generators.hpp>
#include <kleenecheck/properties/check.hpp>
#include <kleenecheck/properties/failures/failures.hpp>
#include <kleenecheck/properties/laws/laws.hpp>

namespace kleenecheck {

std::function<void()> property(const Law& law, Subject& subject, std::size_t states) {
  return [&subject, cases = detail::Plan(law, subject.capabilities(), states).random_cases()] {
    detail::Session session(subject, Patience());
    const detail::Outcome outcome = detail::Examiner(session).examine(*cases);
    if (outcome.finding) {
      const Failure failure = detail::put_to_oracle(*outcome.finding);
      RC_FAIL(explain(failure, subject.capabilities().name));
    }
    if (outcome.judged == 0) {
      RC_DISCARD(outcome.skipped);
    }
  };
}

}  // namespace kleenecheck

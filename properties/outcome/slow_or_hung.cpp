// A right subject may have slow algorithms and large results, and must not be refuted for that. But only an
// answer explains a time-out: a slow one, to the same case or to a smaller one that it shrinks to. That the
// case is large explains nothing, and neither does a pause at some other time.
#include <algorithm>

#include <kleenecheck/generators/cases/cases.hpp>
#include <kleenecheck/properties/outcome/outcome.hpp>

namespace kleenecheck::detail {

double slow_seconds(double timeout) { return timeout / 10; }

double hurried_seconds(const Session& session) {
  // To give up sooner than the subject can start again would save little.
  return std::min(session.timeout(), std::max(0.05, session.seconds_to_start()));
}

bool is_trivial(const Case& request) {
  // After the first step, the operands are the subject's own results, which may be far larger than ours.
  return request.steps.size() <= 1 && all_states(request) <= 3 && bulk_of(request) <= 12 &&
         !is_demanding(request);
}

double utmost_seconds(const Case& request, double timeout) {
  return is_trivial(request) ? timeout : 4 * timeout;
}

bool explains_a_timeout(const Case& answered, double seconds, double timeout) {
  // A subject that takes its time whatever it is given shows no growth by that.
  return seconds >= (is_trivial(answered) ? timeout / 2 : slow_seconds(timeout));
}

std::optional<Skip> as_merely_long(const Reply& reply, const Case& request) {
  return reply.is_too_long && (request.steps.size() > 1 || is_demanding(request))
             ? std::optional(Skip{Skip::Reason::too_large,
                                  "unsupported: the reply to a large case is too long to read"})
             : std::nullopt;
}

}  // namespace kleenecheck::detail
